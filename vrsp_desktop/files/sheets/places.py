"""Makes a site of every place that the rows name, and finds out where it is."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from functools import partial

from vrsp_desktop.editing.day_edits import add_rows, set_cells
from vrsp_desktop.files.sheets.findings import Findings, UnplacedSite, listed
from vrsp_desktop.files.sheets.sheet_reading import SheetValues
from vrsp_desktop.files.sheets.times import Cells
from vrsp_desktop.geo.towns import Town, find_towns
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import SITES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Site
from vrsp_desktop.text.notation import plain

_DETAILS = ("address", "lat", "lon")


class SiteCollector:
    """Collects the places of one import. `mentions` says where each was first named."""

    def __init__(self, sites: Sequence[Site]) -> None:
        self._ids = {site.id: site.id for site in sites}
        self._similar = _by_loose_name(sites)
        self._new: dict[str, Cells] = {}
        self._clashes: dict[str, None] = {}
        self.mentions: dict[str, Callable[[], str]] = {}

    def link(self, reading: SheetValues, rows: Sequence[Cells]) -> None:
        """Put the ids of sites in place of the names in `rows`."""
        for index, cells in enumerate(rows):
            for key in ("origin", "destination"):
                details = {part: cells.pop(f"{key}_{part}", None) for part in _DETAILS}
                if name := cells.get(key) or details["address"]:
                    cells[key] = self.id_of(name, partial(reading.where, index, key))
                    self._describe(cells[key], details)
            for key in ("starts", "ends"):
                if cells.get(key):
                    cells[key] = tuple(
                        self.id_of(name, partial(reading.where, index, key, name))
                        for name in cells[key]
                    )

    def id_of(self, name: str, where: Callable[[], str]) -> str:
        """The site with this id or, apart from case and spaces, this id, name or address."""
        if name not in self._ids:
            loose = _loose(name)
            if loose not in self._similar:
                self._similar[loose], self._new[name], self.mentions[name] = name, {}, where
            self._ids[name] = self._similar[loose]
        return self._ids[name]

    def add_to(self, day: Day, findings: Findings) -> Day:
        if self._clashes:
            text = tr(
                "These places have several addresses, and the first is used: {names}.",
                names=listed(self._clashes),
            )
            findings.warnings.append(text)
        return add_rows(day, SITES, ({"id": name, **cells} for name, cells in self._new.items()))

    def _describe(self, site: str, details: Cells) -> None:
        if (cells := self._new.get(site)) is not None:
            for part, value in details.items():
                if value is not None and cells.setdefault(part, value) != value:
                    self._clashes[site] = None


def locate(
    day: Day,
    mentions: Mapping[str, Callable[[], str]],
    measured: Container[str],
    chosen: Mapping[str, Town],
    findings: Findings,
) -> Day:
    """Put each mentioned site with no position at its town. `measured` ones need no position."""
    moves: dict[int, Cells] = {}
    for row, site in enumerate(day.sites):
        if site.id not in mentions or site.id in measured or _has_position(site):
            continue
        towns = () if day.roads.on_plane else _towns_of(site)
        if len(towns) != 1:
            findings.places.append(UnplacedSite(site.id, mentions[site.id](), towns))
        if town := towns[0] if len(towns) == 1 else chosen.get(site.id):
            moves[row] = {"lat": town.lat, "lon": town.lon}
    if moves:
        names = listed(day.sites[row].id for row in moves)
        findings.warnings.append(tr("Placed at the centre of their town: {names}.", names=names))
    return set_cells(day, SITES, moves)


def _has_position(site: Site) -> bool:
    """A mistyped position is to be mended, not replaced."""
    keys = ("lat", "lon", "x", "y")
    return any(getattr(site, key) is not None or key in site.rejected for key in keys)


def _towns_of(site: Site) -> tuple[Town, ...]:
    found = (find_towns(text) for text in (site.address, site.name, site.id) if text)
    return tuple(next(filter(None, found), ()))


def _loose(name: str) -> str:
    return plain(name).replace(" ", "")


def _by_loose_name(sites: Sequence[Site]) -> dict[str, str]:
    """Only the spellings that mean one site alone. Ids come before names and addresses."""
    similar: dict[str, str] = {}
    for key in ("address", "name", "id"):
        owners = defaultdict(list)
        for site in sites:
            owners[_loose(getattr(site, key))].append(site.id)
        similar |= {name: ids[0] for name, ids in owners.items() if name and len(ids) == 1}
    return similar
