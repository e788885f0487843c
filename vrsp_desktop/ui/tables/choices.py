"""The values that a cell's editor offers."""

from collections.abc import Mapping

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.cell_text import edit_text, typed_value
from vrsp_desktop.text.notation import plain

SITE_KINDS = (Kind.SITE, Kind.SITES)
_HALF_HOUR = 30


def choices_for(day: Day, column: Column) -> Mapping[str, str]:
    """Each choice, with any other words that it may be found by."""
    if column.kind is Kind.FLAG:
        return {tr("Yes"): "", tr("No"): ""}
    if column.kind is Kind.PRIORITY:
        return dict.fromkeys("12345", "")
    if column.kind in SITE_KINDS:
        return {site.id: site.name for site in day.sites if site.id}
    if column.kind in (Kind.TIME, Kind.HOUR):
        last = DAY_MINUTES * (2 if column.kind is Kind.TIME else 1)
        return {edit_text(column, minute): "" for minute in range(0, last + 1, _HALF_HOUR)}
    if column.kind in (Kind.VEHICLE_TYPE, Kind.VEHICLE_TYPES):
        names = {vehicle.type for vehicle in day.vehicles}
        names.update(body for kind in day.freight_types for body in kind.vehicle_types)
    elif column.kind in (Kind.FREIGHT_TYPE, Kind.FREIGHT_TYPES):
        names = {freight.type for freight in day.freights} | set(day.type_by_id)
    elif column.key == "shipper":
        names = {freight.shipper for freight in day.freights}
    else:
        names = set()
    return dict.fromkeys(sorted(filter(None, names), key=str.casefold), "")


class CellReader:
    """Reads what is typed into one column. A site may be given in any case, or by its name."""

    def __init__(self, day: Day, column: Column) -> None:
        self._column, self._date = column, day.date
        self._names = choices_for(day, column) if column.kind in TEXT_KINDS | LIST_KINDS else {}
        self._sites: dict[str, set[str]] = {}

    def value(self, text: str) -> object:
        value = typed_value(self._column, text, self._date, self._names)
        if self._column.kind is Kind.SITE and isinstance(value, str):
            return self._site(value)
        if self._column.kind is Kind.SITES and isinstance(value, tuple):
            return tuple(dict.fromkeys(map(self._site, value)))
        return value

    def _site(self, text: str) -> str:
        if text in self._names:
            return text
        if not self._sites:
            for site, name in self._names.items():
                for spelling in (site, name or site):
                    self._sites.setdefault(plain(spelling), set()).add(site)
        meant = self._sites.get(plain(text), set())
        return min(meant) if len(meant) == 1 else text
