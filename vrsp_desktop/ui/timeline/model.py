"""The shown plan's routes as rows. A row's spans are worked out when it is first seen."""

import math
from itertools import count
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.formatting import clock_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.schedule import Activity, Schedule, Span
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.map.hit_testing import route_summary

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()
_WORKING_DAY = (360, 1080)


class TimelineModel(QAbstractListModel):
    """A row for each route, in the order of the fleet."""

    def __init__(self, checker: IncrementalChecker) -> None:
        super().__init__()
        self._checker = checker
        self.day = Day()
        self.routes: tuple[Route, ...] = ()
        self.hours: tuple[float, float] = _WORKING_DAY
        self._given: tuple[Route, ...] = ()
        self._schedules: dict[int, Schedule] = {}

    def show(self, day: Day, routes: tuple[Route, ...]) -> None:
        """In the order of the fleet, so that a truck keeps its place from one plan to the next."""
        is_resized = len(routes) != len(self.routes)
        if is_resized:
            self.beginResetModel()
        if routes is not self._given or day.vehicles is not self.day.vehicles:
            place = dict(zip(day.vehicle_by_id, count()))
            self.routes = tuple(sorted(routes, key=lambda route: place.get(route.vehicle, -1)))
        if routes is not self._given or day.travel is not self.day.travel:
            self.hours = _hours(day, routes)
        self.day, self._given, self._schedules = day, routes, {}
        if is_resized:
            self.endResetModel()

    def schedule(self, row: int) -> Schedule:
        if row not in self._schedules:
            self._schedules[row] = Schedule(self.day, self.routes[row])
        return self._schedules[row]

    def breaches(self, row: int) -> list[Breach]:
        return self._checker.route_breaches(self.day, self.routes[row])

    def description(self, row: int, span: Span | None = None) -> str:
        text = self._span_text(row, span) if span else route_summary(self.day, self.routes[row])
        broken = (b.message for b in self.breaches(row) if not span or b.stop == handled(span))
        return "\n".join([text, *broken])

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.routes)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.isValid() and role == Role.AccessibleTextRole:
            spans = (self._span_text(index.row(), s) for s in self.schedule(index.row()).spans)
            return "\n".join([self.description(index.row()), *spans])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation is Qt.Orientation.Vertical and 0 <= section < len(self.routes):
            if role == Role.DisplayRole:
                return self.routes[section].vehicle
            if role == Role.ToolTipRole:
                return tooltip(self.description(section))
        return None

    def _span_text(self, row: int, span: Span) -> str:
        times = "–".join(dict.fromkeys(map(clock_text, (span.begin, span.end))))
        what, at = activity_text(span.activity, span.orders), handled(span)
        stop = None if at is None else self.schedule(row).stops[at]
        what += f" {stop.stop.freight}" if stop else ""
        lines = [f"{times}  {what} {'→' if span.activity is Activity.DRIVE else '·'} {span.site}"]
        if stop and stop.earliest:
            lines.append(tr("Not before {time}", time=clock_text(stop.earliest)))
        if stop and stop.latest < math.inf:
            lines.append(tr("Not after {time}", time=clock_text(stop.latest)))
        if span.kg:
            lines.append(tr("{tons} t aboard", tons=number_text(span.kg / 1000)))
        return "\n".join(lines)


def handled(span: Span) -> int | None:
    """The position of the stop that is loaded or unloaded in this span, if any."""
    return span.stop if span.activity in (Activity.LOAD, Activity.UNLOAD) else None


def activity_text(activity: Activity, orders: int) -> str:
    if activity is Activity.DRIVE:
        return tr("Loaded") if orders else tr("Empty")
    return {Activity.LOAD: tr("Loading"), Activity.UNLOAD: tr("Unloading")}.get(
        activity, tr("Waiting")
    )


def _hours(day: Day, routes: tuple[Route, ...]) -> tuple[float, float]:
    """From the first departure to the last arrival."""
    if not routes:
        return _WORKING_DAY
    first = min(route.depart for route in routes)
    return first, max(first + 60, *(Schedule(day, route).finish for route in routes))
