"""The shown plan's routes as rows. A row's spans are worked out when it is first seen."""

from itertools import count
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.model.assignments import Assignments
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.map.pointing import route_text
from vrsp_desktop.ui.timeline.spans import Span, finish_of, span_text, spans_of

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()
_WORKING_DAY = (360, 1080)


class RouteRows(QAbstractListModel):
    def __init__(self, audit: IncrementalChecker) -> None:
        super().__init__()
        self._audit = audit
        self.day = Day()
        self.routes: tuple[Route, ...] = ()
        self.hours: tuple[float, float] = _WORKING_DAY
        self._given: tuple[Route, ...] = ()
        self._assignments = Assignments(None)
        self._spans: dict[int, list[Span]] = {}

    def show(self, day: Day, routes: tuple[Route, ...]) -> None:
        """In the order of the fleet, so that a truck keeps its place from one plan to the next."""
        is_resized = len(routes) != len(self.routes)
        if is_resized:
            self.beginResetModel()
        if routes is not self._given or day.vehicles is not self.day.vehicles:
            place = dict(zip(day.vehicle_by_id, count()))
            self.routes = tuple(sorted(routes, key=lambda route: place.get(route.vehicle, -1)))
        if routes is not self._given:
            self._assignments = Assignments(Plan(routes=routes))
        if routes is not self._given or day.travel is not self.day.travel:
            self.hours = _hours(day, routes)
        self.day, self._given, self._spans = day, routes, {}
        if is_resized:
            self.endResetModel()

    def touched_by(self, selection: Selection) -> list[int]:
        trucks = selection.vehicles.union(self._assignments.trucks_with(selection.freights))
        return [row for row, route in enumerate(self.routes) if route.vehicle in trucks]

    def spans(self, row: int) -> list[Span]:
        if row not in self._spans:
            self._spans[row] = spans_of(self.day, self.routes[row])
        return self._spans[row]

    def breaches(self, row: int) -> list[Breach]:
        return self._audit.route_breaches(self.day, self.routes[row])

    def description(self, row: int, span: Span | None = None) -> str:
        text = span_text(span) if span else route_text(self.day, self.routes[row])
        broken = (b.message for b in self.breaches(row) if not span or b.stop == span.stop)
        return "\n".join([text, *broken])

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.routes)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.isValid() and role == Role.AccessibleTextRole:
            spans = map(span_text, self.spans(index.row()))
            return "\n".join([self.description(index.row()), *spans])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation is Qt.Orientation.Vertical and 0 <= section < len(self.routes):
            if role == Role.DisplayRole:
                return self.routes[section].vehicle
            if role == Role.ToolTipRole:
                return tooltip(self.description(section))
        return None


def _hours(day: Day, routes: tuple[Route, ...]) -> tuple[float, float]:
    """From the first departure to the last arrival."""
    if not routes:
        return _WORKING_DAY
    first = min(route.depart for route in routes)
    return first, max(first + 60, *(finish_of(day, route) for route in routes))
