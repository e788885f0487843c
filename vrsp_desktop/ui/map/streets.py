"""The streets of the day's prepared map, under the routes, with their names when close up."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QTransform

from vrsp_desktop.geo.basemap import Box, Lines, latitude_at, mercator
from vrsp_desktop.geo.maps.streets import Street, streets_in
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.travel import Floats, Travel
from vrsp_desktop.ui.map.background import widened
from vrsp_desktop.ui.map.markers import OccupiedArea
from vrsp_desktop.ui.map.painting import PaintContext, faded, map_font, path_through, pen

# For each rank of street, its width in pixels and its opacity.
_STYLES = ((2.6, 0.95), (2.0, 0.8), (1.4, 0.75), (1.0, 0.6))
# Wide pens are slow, so a rank with more points than this is drawn in hairlines.
_MOST_WIDE_POINTS = 2500
_MOST_NAMES_TRIED = 120


class StreetLayer(NamedTuple):
    """Streets in the map's plane: their lines by rank, and the stretches that can bear a name.

    `stretches` has the two ends of each, the longest first.
    """

    lines: dict[int, Lines]
    names: list[str]
    stretches: Floats


def street_layer(context: PaintContext, map_key: str) -> StreetLayer | None:
    """None if there is no street in view."""
    return _street_layer(map_key, widened(context.view.box())) if map_key else None


def paint_streets(context: PaintContext, layer: StreetLayer) -> None:
    for rank, lines in sorted(layer.lines.items(), reverse=True):
        width, opacity = _STYLES[rank]
        is_wide = context.is_print or (width > 1 and len(lines.points) <= _MOST_WIDE_POINTS)
        path = path_through(context.view.pixels(lines.points), lines.joined, step=1)
        ink = faded(context.colours.border, opacity)
        context.painter.strokePath(path, pen(ink, width if is_wide else 0))
    _paint_names(context, layer, faded(context.colours.muted, 0.85))


def _paint_names(context: PaintContext, layer: StreetLayer, ink: QColor) -> None:
    """Each once, beside a straight stretch that is nearly as long as it."""
    painter, view, font = context.painter, context.view, map_font(small=True)
    metrics, occupied, named = QFontMetricsF(font), OccupiedArea(view, ()), set()
    first, last = (view.pixels(layer.stretches[:, end]) for end in (0, 1))
    middles, steps = (first + last) / 2, last - first
    rows = np.flatnonzero(view.holds(middles) & (np.hypot(*steps.T) > 30))
    painter.setFont(font)
    painter.setPen(ink)
    for row in rows[:_MOST_NAMES_TRIED]:
        name, (across, down) = layer.names[row], steps[row]
        width, height = metrics.horizontalAdvance(name), metrics.height()
        if name in named or width > 1.5 * math.hypot(across, down):
            continue
        upright = (math.degrees(math.atan2(down, across)) + 90) % 180 - 90
        turn = QTransform().translate(*middles[row]).rotate(upright)
        text = QRectF(-width / 2, -height, width, height)
        if place := occupied.first_free([turn.mapRect(text)]):
            occupied.take(place)
            named.add(name)
            painter.save()
            painter.setTransform(turn, True)
            painter.drawText(text, Qt.AlignmentFlag.AlignCenter, name)
            painter.restore()


@lru_cache(maxsize=8)
def _street_layer(map_key: str, box: Box) -> StreetLayer | None:
    bounds = box[0], latitude_at(box[1]), box[2], latitude_at(box[3])
    if not (streets := streets_in(Day(travel=Travel(map=map_key)), bounds)):
        return None
    ranks = {street.rank for street in streets}
    lines = {rank: _lines([each for each in streets if each.rank == rank]) for rank in ranks}
    return StreetLayer(lines, *_straight_stretches([each for each in streets if each.name]))


def _lines(streets: list[Street]) -> Lines:
    east, latitude = np.concatenate([street.points for street in streets]).T
    joined = np.ones(len(east), dtype=bool)
    joined[np.cumsum([len(street.points) for street in streets]) - 1] = False
    return Lines(np.column_stack([east, mercator(latitude)]), joined)


def _straight_stretches(streets: list[Street]) -> tuple[list[str], Floats]:
    if not streets:
        return [], np.empty((0, 2, 2))
    lines = _lines(streets)
    lasts = np.flatnonzero(~lines.joined)
    firsts = np.append(0, lasts[:-1] + 1)
    along = np.append(0, np.cumsum(np.hypot(*np.diff(lines.points, axis=0).T)))
    ends = np.stack([lines.points[firsts], lines.points[lasts]], axis=1)
    chords = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    rows = np.flatnonzero(chords > 0.98 * (along[lasts] - along[firsts]))
    rows = rows[np.argsort(-chords[rows])]
    return [streets[row].name for row in rows], ends[rows]
