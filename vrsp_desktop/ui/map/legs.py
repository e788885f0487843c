"""Legs between sites as lines: solid when loaded, dashed when empty, with an arrow each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.schedule import Schedule
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.theme import route_shade
from vrsp_desktop.ui.map.painting import PaintContext, faded, path_through, pen
from vrsp_desktop.ui.map.site_layout import SiteLayout
from vrsp_desktop.ui.map.viewport import Flags, both

# The road from one site to another, as (longitude, latitude) pairs.
Shapes = Mapping[tuple[str, str], Floats]
# The trucks or freights on each leg, by its two sites and whether it is driven loaded.
LegUsers = dict[tuple[str, str, bool], list[str]]

# Every leg bows to its right, which keeps the way there apart from the way back.
_BOW = 0.07
# Thousands of legs are a haze in which nobody sees corners, so their bows get fewer points.
_MANY = 1500
EMPTY_DASHES = (5.0, 4.0)
UNPLANNED_DASHES = (2.0, 3.0)
# A wide pen costs about twenty times what a hairline does, so only this much line gets one.
_MOST_WIDE_PIXELS = 16_000
_MOST_WIDE_LEGS = 150
_SHORTEST_WITH_ARROW = 22
_MOST_HAIRLINE_ARROWS = 700


def route_legs(day: Day, routes: Iterable[Route]) -> LegUsers:
    users: LegUsers = {}
    for route in routes:
        here, is_loaded = route.start, False
        stops = [(stop.site, stop.orders > 0) for stop in Schedule(day, route).stops]
        for there, leaves_loaded in (*stops, (route.end, False)):
            if here != there:
                users.setdefault((here, there, is_loaded), []).append(route.vehicle)
            here, is_loaded = there, leaves_loaded
    return users


def freight_legs(freights: Iterable[Freight]) -> LegUsers:
    users: LegUsers = {}
    for freight in freights:
        if freight.origin != freight.destination:
            users.setdefault((freight.origin, freight.destination, True), []).append(freight.id)
    return users


class LegLines:
    """Many legs in one array: leg `n` is `points[firsts[n] : firsts[n + 1]]`.

    A leg to a site that is not on the map is left out.
    """

    def __init__(self, layout: SiteLayout, users: LegUsers, shapes: Shapes) -> None:
        rows = np.array(
            [(layout.row_of.get(a, -1), layout.row_of.get(b, -1)) for a, b, _ in users], np.intp
        ).reshape(-1, 2)
        is_drawn = both(np.append(layout.is_placed, False)[rows])
        self.keys = [key for key, drawn in zip(users, is_drawn.tolist(), strict=True) if drawn]
        self.users = users
        self.owners = [users[key] for key in self.keys]
        self.is_loaded = np.array([key[2] for key in self.keys], dtype=bool)
        arcs = _arcs(*layout.points[rows[is_drawn].T])
        sizes = np.full(len(arcs), arcs.shape[1])
        self.points: Floats = arcs.reshape(-1, 2)
        # Two points a leg, its middle and a little after, for its arrow.
        self.middles: Floats = arcs[:, arcs.shape[1] // 2 :][:, :2].copy()
        self.has_roads = bool(shapes and layout.on_globe and self.keys)
        if self.has_roads:
            lines = list(arcs)
            for leg, key in enumerate(self.keys):
                if (road := shapes.get(key[:2])) is not None and len(road):
                    lines[leg] = np.vstack([arcs[leg, 0], layout.to_plane(road), arcs[leg, -1]])
                    self.middles[leg], sizes[leg] = _middle(lines[leg]), len(lines[leg])
            self.points = np.concatenate(lines)
        self.firsts = np.append(0, np.cumsum(sizes))
        self.leg_of = np.repeat(np.arange(len(sizes)), sizes)
        self.joined = np.ones(len(self.points), dtype=bool)
        self.joined[self.firsts[1:] - 1] = False

    def __len__(self) -> int:
        return len(self.keys)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """The lowest and the highest corner of each leg."""
        if not self.keys:
            return self.points, self.points
        firsts = self.firsts[:-1]
        return np.minimum.reduceat(self.points, firsts), np.maximum.reduceat(self.points, firsts)

    @cached_property
    def shades(self) -> NDArray[np.intp]:
        """Where trucks share a leg, the last one's colour shows."""
        return np.array([route_shade(owners[-1]) for owners in self.owners], dtype=np.intp)

    def nearest(self, point: Floats, reach: float) -> int | None:
        low, high = self.bounds
        is_near = both((low - reach <= point) & (point <= high + reach))
        starts = np.flatnonzero(is_near[self.leg_of] & self.joined)
        if not len(starts):
            return None
        a, step = self.points[starts], self.points[starts + 1] - self.points[starts]
        along = ((point - a) * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-30)
        misses = np.linalg.norm(a + np.clip(along, 0, 1)[:, None] * step - point, axis=1)
        best = np.argmin(misses)
        return int(self.leg_of[starts[best]]) if misses[best] <= reach else None


def _arcs(a: Floats, b: Floats) -> Floats:
    along = np.linspace(0, 1, 5 if len(a) > _MANY else 11)[:, None]
    step = (b - a)[:, None]
    right = step[..., ::-1] * (1, -1)
    arcs: Floats = a[:, None] + along * step + 4 * _BOW * along * (1 - along) * right
    return arcs


def _middle(line: Floats) -> Floats:
    driven = np.append(0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1)))
    wanted = driven[-1] * np.array([0.5, 0.53])
    return np.column_stack([np.interp(wanted, driven, axis) for axis in line.T])


@dataclass(frozen=True)
class Stroke:
    """A line style. With no `colour`, each leg takes its vehicle's. A cased line has a pale rim."""

    width: float
    colour: QColor | None = None
    dashes: tuple[float, ...] = ()
    is_cased: bool = False
    has_arrows: bool = True


def paint_legs(context: PaintContext, legs: LegLines, stroke: Stroke) -> None:
    if not legs:
        return
    west, south, east, north = context.view.box(margin=8)
    low, high = legs.bounds
    is_seen = both((high >= (west, south)) & (low <= (east, north)))
    if not is_seen.any():
        return
    lengths = np.linalg.norm(high - low, axis=1) * context.view.scale
    ink = float(np.minimum(lengths[is_seen], context.view.width).sum())
    has_arrow = is_seen & (lengths > _SHORTEST_WITH_ARROW) & stroke.has_arrows
    if ink <= _MOST_WIDE_PIXELS and is_seen.sum() <= _MOST_WIDE_LEGS:
        _paint_wide(context, legs, stroke, is_seen, has_arrow)
    elif context.is_print:
        _paint_wide(context, legs, replace(stroke, width=0.9), is_seen, has_arrow)
    else:
        # The more ink there is, the fainter each line, so that busy corridors still show.
        crowding = ink / (context.view.width * context.view.height) / context.pixel_ratio
        opacity = float(np.interp(crowding, (0.08, 0.25, 1, 3), (0.95, 0.55, 0.25, 0.1)))
        _paint_hairlines(context, legs, stroke, is_seen, has_arrow, opacity)


def _paint_wide(
    context: PaintContext, legs: LegLines, stroke: Stroke, is_seen: Flags, has_arrow: Flags
) -> None:
    painter, pixels = context.painter, context.view.pixels(legs.points)
    seen = sorted(np.flatnonzero(is_seen).tolist(), key=lambda leg: bool(legs.is_loaded[leg]))
    parts = [slice(legs.firsts[leg], legs.firsts[leg + 1]) for leg in seen]
    paths = [path_through(pixels[part], legs.joined[part], 1.5 * legs.has_roads) for part in parts]
    colours = [stroke.colour or context.route_colour(legs.owners[leg][-1]) for leg in seen]
    if stroke.is_cased:
        casing = pen(faded(context.colours.land, 0.85), stroke.width + 3)
        for path in paths:
            painter.strokePath(path, casing)
    for leg, path, colour in zip(seen, paths, colours, strict=True):
        if legs.is_loaded[leg]:
            painter.strokePath(path, pen(colour, stroke.width, stroke.dashes))
        else:
            painter.strokePath(path, pen(colour, stroke.width * 0.75, EMPTY_DASHES))
    heads = _arrowheads(context.view.pixels(legs.middles[seen]), 2.2 + 1.3 * stroke.width)
    painter.setPen(pen(context.colours.land, 1) if stroke.is_cased else Qt.PenStyle.NoPen)
    for leg, head, colour in zip(seen, heads.tolist(), colours, strict=True):
        if has_arrow[leg]:
            painter.setBrush(colour)
            painter.drawPolygon([QPointF(*corner) for corner in head])


def _paint_hairlines(
    context: PaintContext,
    legs: LegLines,
    stroke: Stroke,
    is_seen: Flags,
    has_arrow: Flags,
    opacity: float,
) -> None:
    """One path for each colour and kind of line, however many legs there are."""
    pixels = context.view.pixels(legs.points)
    middles = context.view.pixels(legs.middles)
    has_arrow = has_arrow & context.view.holds(middles[:, 0])
    if has_arrow.sum() > _MOST_HAIRLINE_ARROWS:
        has_arrow[:] = False
    wings = _arrowheads(middles[has_arrow], 2.4)[:, :3]
    for colour, is_coloured in _by_colour(context, legs, stroke):
        for is_loaded, dashes in ((False, EMPTY_DASHES), (True, stroke.dashes)):
            is_wanted = is_seen & is_coloured & (legs.is_loaded == is_loaded)
            drawn = np.flatnonzero(is_wanted[legs.leg_of])
            path = path_through(
                pixels.take(drawn, axis=0), legs.joined[drawn], step=2 * legs.has_roads
            )
            dashes = tuple(dash * context.pixel_ratio * 0.7 for dash in dashes)
            context.painter.strokePath(path, pen(faded(colour, opacity), 0, dashes))
        arrows = _chevrons(wings[is_coloured[has_arrow]])
        context.painter.strokePath(arrows, pen(faded(colour, min(1, opacity + 0.25)), 0))


def _by_colour(
    context: PaintContext, legs: LegLines, stroke: Stroke
) -> Sequence[tuple[QColor, Flags]]:
    if stroke.colour:
        return [(stroke.colour, np.ones(len(legs), dtype=bool))]
    shades = range(theme.ROUTE_COLOURS)
    return [
        (theme.shade_colour(shade, dark=context.dark), legs.shades == shade) for shade in shades
    ]


def _arrowheads(middles: Floats, size: float) -> Floats:
    """The four corners of each arrowhead: a wing, the tip, the other wing and the notch."""
    at, step = middles[:, 0], middles[:, 1] - middles[:, 0]
    ahead = size * step / np.maximum(np.linalg.norm(step, axis=1), 1e-9)[:, None]
    aside = 0.8 * ahead[:, ::-1] * (1, -1)
    return np.stack([at - ahead + aside, at + ahead, at - ahead - aside, at - ahead / 2], axis=1)


def _chevrons(wings: Floats) -> QPainterPath:
    return path_through(wings.reshape(-1, 2), np.arange(3 * len(wings)) % 3 != 2)
