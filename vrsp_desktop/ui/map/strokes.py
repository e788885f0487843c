"""Draws legs: solid when loaded, dashed when empty, with an arrow for their direction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath

from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.easel import Easel, faded, path_through, pen
from vrsp_desktop.ui.map.frame import Flags, both
from vrsp_desktop.ui.map.legs import Legs

EMPTY_DASHES = (5.0, 4.0)
WAITING_DASHES = (2.0, 3.0)
# A wide pen costs about twenty times what a hairline does, so only this much line gets one.
_MOST_WIDE_PIXELS = 16_000
_MOST_WIDE_LEGS = 150
_SHORTEST_WITH_ARROW = 22
_MOST_HAIRLINE_ARROWS = 700


@dataclass(frozen=True)
class Stroke:
    """With no `colour`, each leg takes its truck's. A cased line has a rim of the land's colour."""

    width: float
    colour: QColor | None = None
    dashes: tuple[float, ...] = ()
    is_cased: bool = False
    has_arrows: bool = True


def paint_legs(easel: Easel, legs: Legs, stroke: Stroke) -> None:
    if not legs:
        return
    west, south, east, north = easel.frame.box(margin=8)
    low, high = legs.bounds
    is_seen = both((high >= (west, south)) & (low <= (east, north)))
    if not is_seen.any():
        return
    lengths = np.linalg.norm(high - low, axis=1) * easel.frame.scale
    ink = float(np.minimum(lengths[is_seen], easel.frame.width).sum())
    has_arrow = is_seen & (lengths > _SHORTEST_WITH_ARROW) & stroke.has_arrows
    if ink <= _MOST_WIDE_PIXELS and is_seen.sum() <= _MOST_WIDE_LEGS:
        _paint_wide(easel, legs, stroke, is_seen, has_arrow)
    elif easel.is_print:
        _paint_wide(easel, legs, replace(stroke, width=0.9), is_seen, has_arrow)
    else:
        # The more ink there is, the fainter each line, so that busy corridors still show.
        crowding = ink / (easel.frame.width * easel.frame.height) / easel.density
        opacity = float(np.interp(crowding, (0.08, 0.25, 1, 3), (0.95, 0.55, 0.25, 0.1)))
        _paint_hairlines(easel, legs, stroke, is_seen, has_arrow, opacity)


def _paint_wide(easel: Easel, legs: Legs, stroke: Stroke, is_seen: Flags, has_arrow: Flags) -> None:
    painter, pixels = easel.painter, easel.frame.pixels(legs.points)
    seen = sorted(np.flatnonzero(is_seen).tolist(), key=lambda leg: bool(legs.is_loaded[leg]))
    parts = [slice(legs.firsts[leg], legs.firsts[leg + 1]) for leg in seen]
    paths = [path_through(pixels[part], legs.joined[part], 1.5 * legs.has_roads) for part in parts]
    colours = [stroke.colour or easel.route_colour(legs.owners[leg][-1]) for leg in seen]
    if stroke.is_cased:
        casing = pen(faded(easel.colours.land, 0.85), stroke.width + 3)
        for path in paths:
            painter.strokePath(path, casing)
    for leg, path, colour in zip(seen, paths, colours, strict=True):
        if legs.is_loaded[leg]:
            painter.strokePath(path, pen(colour, stroke.width, stroke.dashes))
        else:
            painter.strokePath(path, pen(colour, stroke.width * 0.75, EMPTY_DASHES))
    heads = _heads(easel.frame.pixels(legs.middles[seen]), 2.2 + 1.3 * stroke.width)
    painter.setPen(pen(easel.colours.land, 1) if stroke.is_cased else Qt.PenStyle.NoPen)
    for leg, head, colour in zip(seen, heads.tolist(), colours, strict=True):
        if has_arrow[leg]:
            painter.setBrush(colour)
            painter.drawPolygon([QPointF(*corner) for corner in head])


def _paint_hairlines(
    easel: Easel, legs: Legs, stroke: Stroke, is_seen: Flags, has_arrow: Flags, opacity: float
) -> None:
    """One path for each colour and kind of line, however many legs there are."""
    pixels = easel.frame.pixels(legs.points)
    middles = easel.frame.pixels(legs.middles)
    has_arrow = has_arrow & easel.frame.holds(middles[:, 0])
    if has_arrow.sum() > _MOST_HAIRLINE_ARROWS:
        has_arrow[:] = False
    wings = _heads(middles[has_arrow], 2.4)[:, :3]
    for colour, is_coloured in _by_colour(easel, legs, stroke):
        for is_loaded, dashes in ((False, EMPTY_DASHES), (True, stroke.dashes)):
            is_wanted = is_seen & is_coloured & (legs.is_loaded == is_loaded)
            drawn = np.flatnonzero(is_wanted[legs.leg_of])
            path = path_through(
                pixels.take(drawn, axis=0), legs.joined[drawn], step=2 * legs.has_roads
            )
            dashes = tuple(dash * easel.density * 0.7 for dash in dashes)
            easel.painter.strokePath(path, pen(faded(colour, opacity), 0, dashes))
        arrows = _chevrons(wings[is_coloured[has_arrow]])
        easel.painter.strokePath(arrows, pen(faded(colour, min(1, opacity + 0.25)), 0))


def _by_colour(easel: Easel, legs: Legs, stroke: Stroke) -> Sequence[tuple[QColor, Flags]]:
    if stroke.colour:
        return [(stroke.colour, np.ones(len(legs), dtype=bool))]
    shades = range(theme.ROUTE_COLOURS)
    return [(theme.shade_colour(shade, dark=easel.dark), legs.shades == shade) for shade in shades]


def _heads(middles: Floats, size: float) -> Floats:
    """The four corners of each arrowhead: a wing, the tip, the other wing and the notch."""
    at, step = middles[:, 0], middles[:, 1] - middles[:, 0]
    ahead = size * step / np.maximum(np.linalg.norm(step, axis=1), 1e-9)[:, None]
    aside = 0.8 * ahead[:, ::-1] * (1, -1)
    return np.stack([at - ahead + aside, at + ahead, at - ahead - aside, at - ahead / 2], axis=1)


def _chevrons(wings: Floats) -> QPainterPath:
    return path_through(wings.reshape(-1, 2), np.arange(3 * len(wings)) % 3 != 2)
