"""Paints the timeline's rows and legend. Shapes tell activities apart, never colour alone."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.records import Vehicle, limit
from vrsp_desktop.model.schedule import Activity, ScheduledStop, Span
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.legs import EMPTY_DASHES
from vrsp_desktop.ui.map.painting import faded, map_font, pen
from vrsp_desktop.ui.timeline.model import TimelineModel, activity_text, handled
from vrsp_desktop.ui.timeline.time_scale import TimeScale

BAR_HEIGHT = 14
_NARROWEST_STOP = 9
ROW_HEIGHT = 24
LOAD_HEIGHT = 42
BAR_TOP = 3
_GAP = 14
# The legend's activities, each with the freights aboard.
_SAMPLES = (
    (Activity.DRIVE, 1),
    (Activity.DRIVE, 0),
    (Activity.WAIT, 0),
    (Activity.LOAD, 1),
    (Activity.UNLOAD, 0),
)


def places_of(spans: list[Span], scale: TimeScale, top: float) -> list[QRectF]:
    """Stops that take no time get room of their own, side by side, so each can be pointed at."""
    places, free = [], -math.inf
    for span in spans:
        left, right = scale.x(span.begin), scale.x(span.end)
        if handled(span) is not None:
            left = max(min(left, (left + right - _NARROWEST_STOP) / 2), free)
            right = free = max(right, left + _NARROWEST_STOP)
        places.append(QRectF(left, top, right - left, BAR_HEIGHT))
    return places


def paint_bar(painter: QPainter, span: Span, place: QRectF, colour: QColor) -> None:
    colours, middle = theme.colours(), place.center().y()
    line = QLineF(place.left(), middle, place.right(), middle)
    if span.activity is Activity.DRIVE and not span.orders:
        painter.setPen(pen(colour, 2, EMPTY_DASHES))
        painter.drawLine(line)
    elif span.activity is Activity.WAIT:
        painter.setPen(pen(faded(colours.muted, 0.5), 6, (1, 3)))
        painter.drawLine(line.translated(round(place.left()) - place.left(), 0))
    elif span.activity is Activity.DRIVE:
        painter.fillRect(place.adjusted(0, 1, 0, -1), faded(colour, 0.3))
    else:
        _paint_stop(painter, span.activity is Activity.LOAD, place, colour)


def paint_limit(painter: QPainter, x: float, top: float, *, is_deadline: bool) -> None:
    """A wedge that points into the window: right from its opening, left from its deadline."""
    colours, into = theme.colours(), -5 if is_deadline else 5
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.warning if is_deadline else colours.muted)
    painter.drawPolygon([QPointF(x, top - 2), QPointF(x, top + 4), QPointF(x + into, top + 4)])


def _paint_stop(painter: QPainter, is_load: bool, place: QRectF, colour: QColor) -> None:
    """Loading is solid with an arrow up; unloading is hollow with an arrow down."""
    paper, centre = theme.colours().base, place.center()
    painter.setPen(pen(colour, 1))
    painter.setBrush(colour if is_load else paper)
    painter.drawRoundedRect(place.adjusted(0.8, 0.5, -0.8, -0.5), 2, 2)
    tip = -2.5 if is_load else 2.5
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(paper if is_load else colour)
    painter.drawPolygon([centre + QPointF(*p) for p in ((0, tip), (-2.8, -tip), (2.8, -tip))])


@dataclass(frozen=True)
class RowPainter:
    """Paints a route's row and, if it is expanded, its load. `area` is the part in view."""

    painter: QPainter
    rows: TimelineModel
    row: int
    scale: TimeScale
    area: QRectF

    @cached_property
    def _colour(self) -> QColor:
        return theme.route_colour(self.rows.routes[self.row].vehicle)

    def paint(self, freights: Collection[str], hovered: Span | None) -> None:
        """The stops of `freights`, and the hovered one, stand out with their windows."""
        schedule, colours = self.rows.schedule(self.row), theme.colours()
        spans, broken = schedule.spans, {breach.stop for breach in self.rows.breaches(self.row)}
        bars = zip(spans, places_of(spans, self.scale, self.area.top() + BAR_TOP), strict=True)
        for span, place in sorted(bars, key=lambda bar: handled(bar[0]) is not None):
            paint_bar(self.painter, span, place, self._colour)
            self._name_destination(span, place)
            if (at := handled(span)) is not None:
                is_marked = schedule.stops[at].stop.freight in freights or span == hovered
                self._paint_window(schedule.stops[at], is_marked=is_marked)
                if is_marked or at in broken:
                    self.painter.setPen(pen(colours.bad if at in broken else colours.text, 1.6))
                    self.painter.setBrush(Qt.BrushStyle.NoBrush)
                    self.painter.drawRoundedRect(place.adjusted(-0.6, -1, 0.6, 1), 3, 3)
        if vehicle := self.rows.day.vehicle_by_id.get(self.rows.routes[self.row].vehicle):
            self._paint_limit(limit(vehicle.finish_by), is_deadline=True)
            if self.area.height() > ROW_HEIGHT and spans:
                self._paint_load(vehicle, spans)

    def _name_destination(self, span: Span, place: QRectF) -> None:
        room = place.intersected(self.area).adjusted(8, -1, -8, 1)
        if span.activity is Activity.DRIVE and span.orders and room.width() > 30:
            metrics, name = self.painter.fontMetrics(), " ".join(span.site.split())
            text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, int(room.width()))
            self.painter.setPen(theme.colours().text)
            flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            self.painter.drawText(room, flags, text)

    def _paint_window(self, stop: ScheduledStop, *, is_marked: bool) -> None:
        """A thread runs from the stop to each limit, so that it is clear whose limit it is."""
        opens = stop.earliest or stop.begin
        closes = stop.latest if stop.latest < math.inf else stop.begin
        left, right = self.scale.x(min(opens, stop.begin)), self.scale.x(max(closes, stop.begin))
        y = self.area.top() + BAR_TOP + BAR_HEIGHT + 4
        ink = faded(theme.colours().text, 0.8 if is_marked else 0.15)
        self.painter.fillRect(QRectF(left, y, right - left, 1), ink)
        if stop.earliest:
            self._paint_limit(stop.earliest, is_deadline=False)
        self._paint_limit(stop.latest, is_deadline=True)

    def _paint_limit(self, time: float, *, is_deadline: bool) -> None:
        top = self.area.top() + BAR_TOP + BAR_HEIGHT + 1
        if time < math.inf:
            paint_limit(self.painter, self.scale.x(time), top, is_deadline=is_deadline)

    def _paint_load(self, vehicle: Vehicle, spans: list[Span]) -> None:
        painter, colours = self.painter, theme.colours()
        chart = self.area.adjusted(0, ROW_HEIGHT + 4, 0, -4)
        peak = max(span.kg for span in spans)
        most = max(vehicle.kg, peak, 1)

        def y(kg: int) -> float:
            return chart.bottom() - chart.height() * max(kg, 0) / most

        corners = [QPointF(self.scale.x(spans[0].begin), y(0))]
        for span in spans:
            corners.append(QPointF(self.scale.x(span.end), y(span.kg)))
        painter.setPen(pen(self._colour, 1))
        painter.setBrush(faded(self._colour, 0.3))
        painter.drawPolygon([*corners, QPointF(corners[-1].x(), y(0))])
        painter.setPen(pen(colours.bad if peak > vehicle.kg else colours.muted, 1, (4, 3)))
        full = round(y(vehicle.kg)) + 0.5
        painter.drawLine(QLineF(chart.left(), full, chart.right(), full))
        self._caption_load(chart, spans, corners)

    def _caption_load(self, chart: QRectF, spans: list[Span], corners: list[QPointF]) -> None:
        metrics = self.painter.fontMetrics()
        self.painter.setPen(theme.colours().text)
        for span, (left, right) in zip(spans, pairwise(corners), strict=True):
            tons = f"{number_text(span.kg / 1000)} {tr('t')}"
            # Inside a tall step, and on top of a low one.
            is_tall = chart.bottom() - right.y() >= metrics.height()
            bottom = chart.bottom() if is_tall else right.y()
            room = QRectF(QPointF(left.x(), chart.top()), QPointF(right.x(), bottom))
            if (
                span.activity is Activity.DRIVE
                and span.orders
                and metrics.horizontalAdvance(tons) < room.width()
            ):
                flags = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
                self.painter.drawText(room, flags, tons)


class Legend(QWidget):
    """The line below the timeline that says what its shapes mean."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, BAR_HEIGHT + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(map_font(small=True))
            x, top = 8.0, (self.height() - BAR_HEIGHT) // 2
            for activity, orders in _SAMPLES:
                span = Span(activity, 0, 60, "", 0, orders, 0)
                sample = QRectF(x, top, 23 if handled(span) is None else 11, BAR_HEIGHT)
                paint_bar(painter, span, sample, theme.colours().muted)
                x = self._caption(painter, sample.right(), activity_text(activity, orders))
            for text, is_deadline in ((tr("Window opens"), False), (tr("Window closes"), True)):
                paint_limit(painter, x + 5 * is_deadline, top + 6, is_deadline=is_deadline)
                x = self._caption(painter, x + 5, text)

    def _caption(self, painter: QPainter, x: float, text: str) -> float:
        """Gives where the next entry begins."""
        place = QRectF(
            x + 4, 0, painter.fontMetrics().horizontalAdvance(text) + _GAP, self.height()
        )
        painter.setPen(theme.colours().muted)
        painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, text)
        return round(place.right())
