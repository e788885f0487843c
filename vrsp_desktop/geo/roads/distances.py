"""Fills a day's matrices from a road server, a block at a time."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.formatting import number_text
from vrsp_desktop.geo.roads import LEAST_SLOWDOWN, MOST_SLOWDOWN
from vrsp_desktop.geo.roads.osrm import OsrmClient, Progress, ServerError
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import Floats, Matrix, Travel

# A server takes 100 by 100 cells a request unless it is set up otherwise.
_SIDE = 100
# The matrices of many more would pass the day file's limit of size.
_MOST_SITES = 5_000
_FAR_SNAP_KM = 1
_MOST_NAMED = 10

# The site rows that legs lead from, and to.
Block = tuple[Sequence[int], Sequence[int]]


class RoadDistances(NamedTuple):
    """The filled matrices, and what to tell the user about them."""

    travel: Travel
    summary: str
    warnings: list[str]


def estimated_rows(day: Day) -> list[int]:
    """The sites that alone need fetching; none if the day lacks a matrix and needs them all."""
    if day.travel.km is None or day.travel.minutes is None:
        return []
    estimated = set(day.travel.estimated)
    return [row for row, site in enumerate(day.sites) if site.id in estimated]


def check_sites(day: Day) -> None:
    if not day.sites:
        raise Refusal(tr("The day has no sites yet."))
    if len(day.sites) > _MOST_SITES:
        most = number_text(_MOST_SITES)
        raise Refusal(tr("Road distances can be fetched for up to {most} sites.", most=most))
    if unplaced := [site.id for site in day.sites if site.lat is None or site.lon is None]:
        text = tr(
            "Road distances need a latitude and longitude for every site. Missing: {sites}",
            sites=", ".join(unplaced[:_MOST_NAMED]) + "…" * (len(unplaced) > _MOST_NAMED),
        )
        raise Refusal(text)


def fetch_distances(
    day: Day, server: OsrmClient, *, slowdown: float, everything: bool, progress: Progress
) -> RoadDistances:
    """Only the rows and columns of estimated sites, if there are any and not `everything`."""
    if not LEAST_SLOWDOWN <= slowdown <= MOST_SLOWDOWN:
        least, most = number_text(LEAST_SLOWDOWN), number_text(MOST_SLOWDOWN)
        raise Refusal(tr("The slowdown must be from {least} to {most}.", least=least, most=most))
    check_sites(day)
    rows = [] if everything else estimated_rows(day)
    table = _MatrixBuilder(day, server, slowdown, keep=bool(rows))
    rows = rows or list(range(len(day.sites)))
    waiting = deque(_blocks(rows, len(day.sites)))
    done, total = 0, sum(map(_cells, waiting))
    too_big = _SIDE**2 + 1
    while waiting:
        progress(done, total)
        block = waiting.popleft()
        if _cells(block) < too_big and table.fill(block):
            done += _cells(block)
        else:
            too_big = min(too_big, _cells(block))
            waiting.extendleft(_halves(block))
    progress(total, total)
    travel = replace(day.travel, km=Matrix(table.km), minutes=Matrix(table.minutes), estimated=())
    summary = tr(
        "Road distances fetched. Sites: {count}. Truck slowdown: {factor}.",
        count=number_text(len(rows)),
        factor=number_text(slowdown),
    )
    return RoadDistances(travel, summary, table.warnings(rows))


def _blocks(rows: list[int], sites: int) -> Iterator[Block]:
    others = sorted(set(range(sites)).difference(rows))
    for origins, destinations in ((rows, list(range(sites))), (others, rows)):
        for a in range(0, len(origins), _SIDE):
            for b in range(0, len(destinations), _SIDE):
                yield origins[a : a + _SIDE], destinations[b : b + _SIDE]


def _cells(block: Block) -> int:
    return len(block[0]) * len(block[1])


def _halves(block: Block) -> list[Block]:
    a, b = block
    if len(a) > len(b):
        return [(a[: len(a) // 2], b), (a[len(a) // 2 :], b)]
    return [(a, b[: len(b) // 2]), (a, b[len(b) // 2 :])]


class _MatrixBuilder:
    """The new matrices while they fill. The day's own are never written to."""

    def __init__(self, day: Day, server: OsrmClient, slowdown: float, *, keep: bool) -> None:
        self._day, self._server, self._slowdown = day, server, slowdown
        self.km, self.minutes = (
            matrix.values.copy() if keep and matrix else np.zeros((len(day.sites),) * 2)
            for matrix in (day.travel.km, day.travel.minutes)
        )
        self._snap_km = np.zeros(len(day.sites))

    def fill(self, block: Block) -> bool:
        """False if the server wants a smaller block."""
        # OSRM takes no table of one point, whose only cell is zero anyway.
        asked = list(dict.fromkeys([*block[0], *block[1]]))
        if len(asked) == 1:
            return True
        place = {row: str(at) for at, row in enumerate(asked)}
        options = {
            "annotations": "duration,distance",
            "sources": ";".join(place[row] for row in block[0]),
            "destinations": ";".join(place[row] for row in block[1]),
        }
        try:
            answer = self._server.ask("table", self._day.roads.positions[asked].tolist(), options)
        except ServerError as error:
            if error.code == "TooBig" and _cells(block) > 1:
                return False
            raise self._naming_the_site(error, asked) from None
        try:
            self._store(block, answer)
        except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
            text = tr(
                "{host} did not send a whole table of distances and times.", host=self._server.host
            )
            raise ServerError(text) from error
        return True

    def warnings(self, rows: Sequence[int]) -> list[str]:
        sites = self._day.sites
        found = [
            tr(
                "{site} is {km} km from the nearest road on the server's map, so its distances"
                " may be wrong. Check its position.",
                site=sites[row].id,
                km=number_text(self._snap_km[row], 1),
            )
            for row in rows
            if self._snap_km[row] > _FAR_SNAP_KM
        ]
        if cut := int(np.isinf(self.km).sum()):
            worst = np.argmax(np.isinf(self.km).sum(0) + np.isinf(self.km).sum(1))
            text = tr(
                "Legs with no road: {count}. {site} has the most of them.",
                count=number_text(cut),
                site=sites[worst].id,
            )
            found.append(text)
        return found

    def _store(self, block: Block, answer: Any) -> None:
        metres, seconds = (_values(answer[key], block) for key in ("distances", "durations"))
        road = np.isfinite(metres) & np.isfinite(seconds)
        elsewhere = np.not_equal.outer(*block)
        for matrix, values in (
            (self.km, np.round(metres / 1000, 3)),
            (self.minutes, np.round(seconds / 60 * self._slowdown, 2)),
        ):
            matrix[np.ix_(*block)] = np.where(elsewhere, np.where(road, values, np.inf), 0)
        for rows, key in zip(block, ("sources", "destinations"), strict=True):
            for row, waypoint in zip(rows, answer.get(key) or (), strict=False):
                snap_km = float(waypoint.get("distance", 0)) / 1000
                self._snap_km[row] = max(self._snap_km[row], snap_km)

    def _naming_the_site(self, error: ServerError, asked: Sequence[int]) -> ServerError:
        place = re.search(r"coordinate (\d+)", error.said)
        if error.code != "NoSegment" or not place or int(place[1]) >= len(asked):
            return error
        site = self._day.sites[asked[int(place[1])]].id
        return ServerError(tr("The server finds no road near {site}.", site=site))


def _values(rows: Any, block: Block) -> Floats:
    """`null` becomes NaN. OSRM can give two points on one stretch a slightly negative distance."""
    values = np.array(rows, dtype=np.float64)
    if values.shape != tuple(map(len, block)):
        raise ValueError(values.shape)
    return np.maximum(values, 0)
