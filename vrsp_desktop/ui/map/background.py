"""The map's bottom layer: sea, land and borders, or a grid for a day in x and y."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from vrsp_desktop.geo.basemap import Box, Lines, basemap, mercator, scale_for
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.painting import PaintContext, faded, path_through, pen
from vrsp_desktop.ui.map.site_layout import SiteLayout

# Paints above the land: given the box in view in degrees, and a way from degrees to pixels.
Underlay = Callable[[QPainter, Box, Callable[[Floats], Floats]], None]
# Closer than this, a coast that is a kilometre out would put sites in the sea.
_CLOSEST_COAST_KM = (6, 25)
_WIDEST_SQUARE = 110


def paint_background(context: PaintContext, layout: SiteLayout, *, has_streets: bool) -> None:
    view, colours = context.view, context.colours
    whole = QRectF(0, 0, view.width, view.height)
    km_wide = view.width / view.scale * layout.km_per_unit(view.north)
    coast = float(np.interp(km_wide, _CLOSEST_COAST_KM, (0, 1))) if layout.on_globe else 0
    context.painter.fillRect(whole, colours.sea if coast else colours.land)
    if coast:
        _paint_coasts(context)
    if 0 < coast < 1:
        context.painter.fillRect(whole, faded(colours.land, 1 - coast))
    if not coast and not has_streets and layout.kind != "matrix":
        _paint_grid(context)


def paint_underlay(context: PaintContext, underlay: Underlay) -> None:
    def to_pixels(degrees: Floats) -> Floats:
        return context.view.pixels(np.column_stack([degrees[:, 0], mercator(degrees[:, 1])]))

    context.painter.save()
    underlay(context.painter, context.view.degrees(), to_pixels)
    context.painter.restore()


def round_below(most: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is at most `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return power * (5 if most >= 5 * power else 2 if most >= 2 * power else 1)


def _paint_coasts(context: PaintContext) -> None:
    painter, view, colours = context.painter, context.view, context.colours
    # The detail that a view 600 pixels wide would get at this scale.
    land, borders = _outlines(scale_for(600 / view.scale), widened(view.box(margin=8)))
    coast = path_through(view.pixels(land.points), land.joined, step=1)
    # The coast's own smooth line covers the jagged edge, and a smooth fill takes much longer.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, context.is_print)
    painter.fillPath(coast, colours.land)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    width = 0.6 if context.is_print else 0
    painter.strokePath(coast, pen(faded(colours.border, 0.75), width))
    frontier = path_through(view.pixels(borders.points), borders.joined, step=1)
    painter.strokePath(frontier, pen(colours.border.darker(80 if context.dark else 112), width))


@lru_cache(maxsize=16)
def _outlines(scale: str, box: Box) -> tuple[Lines, Lines]:
    return basemap(scale).land.within(box), basemap(scale).borders.within(box)


def widened(box: Box) -> Box:
    """To round edges, so that a small pan or zoom finds its outlines already cut out."""
    step = 2.0 ** math.floor(math.log2(max(box[2] - box[0], box[3] - box[1]) / 3))
    west, south = (math.floor(edge / step) * step for edge in box[:2])
    east, north = (math.ceil(edge / step) * step for edge in box[2:])
    return west, south, east, north


def _paint_grid(context: PaintContext) -> None:
    view = context.view
    step = round_below(_WIDEST_SQUARE / view.scale)
    west, _, _, north = view.box()
    side = step * view.scale
    across = np.arange(-west % step * view.scale, view.width, side).round() + 0.5
    down = np.arange(north % step * view.scale, view.height, side).round() + 0.5
    context.painter.setPen(pen(faded(context.colours.border, 0.3), 1))
    context.painter.drawLines(
        [QLineF(x, 0, x, view.height) for x in across] + [QLineF(0, y, view.width, y) for y in down]
    )
