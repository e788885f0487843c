"""Paints a truck's row, and below a lone selected truck its load against its capacity."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from vrsp_desktop.language import tr
from vrsp_desktop.model.records import Vehicle, limit
from vrsp_desktop.model.spelling import number_text
from vrsp_desktop.ui import theme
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

    @property
    def _colour(self) -> QColor:
        return theme.route_colour(self.rows.routes[self.row].vehicle)

    def paint(self, freights: Collection[str], hovered: Span | None) -> None:
        """The stops of `freights`, and the hovered one, show their windows as bands."""
        spans = self.rows.spans(self.row)
        places = places_of(spans, self.ruler, self.area.top() + BAR_TOP)
        stops = [(s, place) for s, place in zip(spans, places, strict=True) if s.stop is not None]
        marked = [(s, place) for s, place in stops if s.freight in freights or s == hovered]
        for span, _ in marked:
            self._paint_window_band(span)
        for span, place in zip(spans, places, strict=True):
            if span.stop is None:
                paint_bar(self.painter, span.activity, place, self._colour)
                self._name_destination(span, place)
        for span, place in stops:
            paint_bar(self.painter, span.activity, place, self._colour)
            self._paint_window(span)
        broken = {breach.stop for breach in self.rows.breaches(self.row)}
        self._outline([place for _, place in marked], theme.colours().text)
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

    def _paint_window(self, span: Span) -> None:
        """A thread runs from the stop to each limit, so that it is clear whose limit it is."""
        opens = span.earliest or span.begin
        closes = span.latest if span.latest < math.inf else span.begin
        left, right = self.ruler.x(min(opens, span.begin)), self.ruler.x(max(closes, span.begin))
        y = self.area.top() + BAR_TOP + BAR_HEIGHT + 4
        self.painter.fillRect(QRectF(left, y, right - left, 1), faded(theme.colours().muted, 0.22))
        if span.earliest:
            self._paint_limit(span.earliest, is_deadline=False)
        self._paint_limit(span.latest, is_deadline=True)

    def _paint_limit(self, time: float, *, is_deadline: bool) -> None:
        top = self.area.top() + BAR_TOP + BAR_HEIGHT + 1
        if time < math.inf:
            paint_limit(self.painter, self.ruler.x(time), top, is_deadline=is_deadline)

    def _paint_window_band(self, span: Span) -> None:
        if span.earliest or span.latest < math.inf:
            left, right = self.ruler.x(span.earliest), self.ruler.x(span.latest)
            band = QRectF(left, self.area.top(), right - left, ROW_HEIGHT - 1)
            self.painter.fillRect(band, faded(theme.colours().good, 0.14))

    def _outline(self, places: list[QRectF], colour: QColor) -> None:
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
        painter.setPen(pen(self._colour, 1.4))
        painter.setBrush(faded(self._colour, 0.3))
        painter.drawPolygon([*corners, QPointF(corners[-1].x(), y(0))])
        painter.setPen(pen(colours.bad if peak > vehicle.kg else colours.muted, 1, (4, 3)))
        full = round(y(vehicle.kg)) + 0.5
        painter.drawLine(QLineF(chart.left(), full, chart.right(), full))
        self._caption_load(chart, corners, peak, vehicle)

    def _caption_load(
        self, chart: QRectF, corners: list[QPointF], peak: int, vehicle: Vehicle
    ) -> None:
        metrics = self.painter.fontMetrics()
        self.painter.setPen(theme.colours().text)
        for span, (left, right) in zip(self.rows.spans(self.row), pairwise(corners), strict=True):
            tons = f"{number_text(span.kg / 1000)} {tr('t')}"
            room = QRectF(left.x(), chart.top(), right.x() - left.x(), chart.height())
            if span.activity is Activity.LOADED and metrics.horizontalAdvance(tons) < room.width():
                flags = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
                self.painter.drawText(room, flags, tons)
        text = tr(
            "At most {load} of {capacity} t",
            load=number_text(peak / 1000),
            capacity=number_text(vehicle.tons),
        )
        width = metrics.horizontalAdvance(text)
        after = max(corners[-1].x() + 8, chart.left() + 8)
        fits_after = after + width < chart.right()
        x = after if fits_after else min(corners[0].x(), chart.right()) - width - 8
        self.painter.setPen(theme.colours().bad if peak > vehicle.kg else theme.colours().muted)
        self.painter.drawText(QPointF(max(x, chart.left() + 4), chart.bottom() - 3), text)
