"""Paints a truck's row, and below a lone selected truck its load against its capacity."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.records import Vehicle, limit
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.easel import faded, pen
from vrsp_desktop.ui.timeline.bars import BAR_HEIGHT, paint_bar, paint_limit, places_of
from vrsp_desktop.ui.timeline.model import RouteRows
from vrsp_desktop.ui.timeline.ruler import Ruler
from vrsp_desktop.ui.timeline.spans import Activity, Span

ROW_HEIGHT = 24
LOAD_HEIGHT = 42
BAR_TOP = 3


@dataclass(frozen=True)
class RowPainter:
    """`area` is the part of the row that is in view."""

    painter: QPainter
    rows: RouteRows
    row: int
    ruler: Ruler
    area: QRectF

    @cached_property
    def _colour(self) -> QColor:
        return theme.route_colour(self.rows.routes[self.row].vehicle)

    def paint(self, freights: Collection[str], hovered: Span | None) -> None:
        """The stops of `freights`, and the hovered one, stand out with their windows."""
        spans = self.rows.spans(self.row)
        places = places_of(spans, self.ruler, self.area.top() + BAR_TOP)
        stops = [(s, place) for s, place in zip(spans, places, strict=True) if s.stop is not None]
        marked = {s.stop: place for s, place in stops if s.freight in freights or s == hovered}
        for span, place in zip(spans, places, strict=True):
            if span.stop is None:
                paint_bar(self.painter, span.activity, place, self._colour)
                self._name_destination(span, place)
        for span, place in stops:
            paint_bar(self.painter, span.activity, place, self._colour)
            self._paint_window(span, is_marked=span.stop in marked)
        broken = {breach.stop for breach in self.rows.breaches(self.row)}
        self._outline(list(marked.values()), theme.colours().text)
        self._outline([place for s, place in stops if s.stop in broken], theme.colours().bad)
        if vehicle := self.rows.day.vehicle_by_id.get(self.rows.routes[self.row].vehicle):
            self._paint_limit(limit(vehicle.finish_by), is_deadline=True)
            if self.area.height() > ROW_HEIGHT and spans:
                self._paint_load(vehicle, spans)

    def _name_destination(self, span: Span, place: QRectF) -> None:
        room = place.intersected(self.area).adjusted(8, -1, -8, 1)
        if span.activity is Activity.LOADED and room.width() > 30:
            metrics, name = self.painter.fontMetrics(), " ".join(span.site.split())
            text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, int(room.width()))
            self.painter.setPen(theme.colours().text)
            flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            self.painter.drawText(room, flags, text)

    def _paint_window(self, span: Span, *, is_marked: bool) -> None:
        """A thread runs from the stop to each limit, so that it is clear whose limit it is."""
        opens = span.earliest or span.begin
        closes = span.latest if span.latest < math.inf else span.begin
        left, right = self.ruler.x(min(opens, span.begin)), self.ruler.x(max(closes, span.begin))
        y = self.area.top() + BAR_TOP + BAR_HEIGHT + 4
        ink = faded(theme.colours().text, 0.8 if is_marked else 0.15)
        self.painter.fillRect(QRectF(left, y, right - left, 1), ink)
        if span.earliest:
            self._paint_limit(span.earliest, is_deadline=False)
        self._paint_limit(span.latest, is_deadline=True)

    def _paint_limit(self, time: float, *, is_deadline: bool) -> None:
        top = self.area.top() + BAR_TOP + BAR_HEIGHT + 1
        if time < math.inf:
            paint_limit(self.painter, self.ruler.x(time), top, is_deadline=is_deadline)

    def _outline(self, places: list[QRectF], colour: QColor) -> None:
        if not places:
            return
        self.painter.setPen(pen(colour, 1.6))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        for place in places:
            self.painter.drawRoundedRect(place.adjusted(-0.6, -1, 0.6, 1), 3, 3)

    def _paint_load(self, vehicle: Vehicle, spans: list[Span]) -> None:
        painter, colours = self.painter, theme.colours()
        chart = self.area.adjusted(0, ROW_HEIGHT + 4, 0, -4)
        peak = max(span.kg for span in spans)
        most = max(vehicle.kg, peak, 1)

        def y(kg: int) -> float:
            return chart.bottom() - chart.height() * max(kg, 0) / most

        corners = [QPointF(self.ruler.x(spans[0].begin), y(0))]
        for span in spans:
            corners.append(QPointF(self.ruler.x(span.end), y(span.kg)))
        painter.setPen(pen(self._colour, 1))
        painter.setBrush(faded(self._colour, 0.3))
        painter.drawPolygon([*corners, QPointF(corners[-1].x(), y(0))])
        painter.setPen(pen(colours.bad if peak > vehicle.kg else colours.muted, 1, (4, 3)))
        full = round(y(vehicle.kg)) + 0.5
        painter.drawLine(QLineF(chart.left(), full, chart.right(), full))
        self._caption_load(chart, corners)

    def _caption_load(self, chart: QRectF, corners: list[QPointF]) -> None:
        metrics = self.painter.fontMetrics()
        self.painter.setPen(theme.colours().text)
        for span, (left, right) in zip(self.rows.spans(self.row), pairwise(corners), strict=True):
            tons = f"{number_text(span.kg / 1000)} {tr('t')}"
            # Inside a tall step, and on top of a low one.
            is_tall = chart.bottom() - right.y() >= metrics.height()
            bottom = chart.bottom() if is_tall else right.y()
            room = QRectF(QPointF(left.x(), chart.top()), QPointF(right.x(), bottom))
            if span.activity is Activity.LOADED and metrics.horizontalAdvance(tons) < room.width():
                flags = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
                self.painter.drawText(room, flags, tons)
