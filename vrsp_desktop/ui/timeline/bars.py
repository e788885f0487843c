"""Draws one span. Each activity has its own shape, so colour is never the only cue."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.easel import faded, pen
from vrsp_desktop.ui.map.strokes import EMPTY_DASHES
from vrsp_desktop.ui.timeline.ruler import Ruler
from vrsp_desktop.ui.timeline.spans import Activity, Span

BAR_HEIGHT = 14
_NARROWEST_STOP = 9


def places_of(spans: list[Span], ruler: Ruler, top: float) -> list[QRectF]:
    """Stops that take no time get room of their own, side by side, so each can be pointed at."""
    places, free = [], -math.inf
    for span in spans:
        left, right = ruler.x(span.begin), ruler.x(span.end)
        if span.stop is not None:
            left = max(min(left, (left + right - _NARROWEST_STOP) / 2), free)
            right = free = max(right, left + _NARROWEST_STOP)
        places.append(QRectF(left, top, right - left, BAR_HEIGHT))
    return places


def paint_bar(painter: QPainter, activity: Activity, place: QRectF, colour: QColor) -> None:
    colours, middle = theme.colours(), place.center().y()
    line = QLineF(place.left(), middle, place.right(), middle)
    if activity is Activity.EMPTY:
        painter.setPen(pen(colour, 2, EMPTY_DASHES))
        painter.drawLine(line)
    elif activity is Activity.WAITING:
        painter.setPen(pen(faded(colours.muted, 0.5), 6, (1, 3)))
        painter.drawLine(line.translated(round(place.left()) - place.left(), 0))
    elif activity is Activity.LOADED:
        painter.fillRect(place.adjusted(0, 1, 0, -1), faded(colour, 0.3))
    else:
        _paint_stop(painter, activity is Activity.LOADING, place, colour)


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
