"""Legs between sites as lines: solid when loaded, dashed when empty, with an arrow each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath

from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.schedule import Activity, Schedule
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.route_colours import RouteColours
from vrsp_desktop.ui.map.painting import PaintContext, faded, path_through, pen
from vrsp_desktop.ui.map.site_layout import SiteLayout
from vrsp_desktop.ui.map.viewport import Flags, both

# The road from one site to another, as (longitude, latitude) pairs.
Shapes = Mapping[tuple[str, str], Floats]
# Every leg bows to its right, which keeps the way there apart from the way back.
_BOW = 0.07
# Thousands of legs are a haze in which nobody sees corners, so their bows get fewer points.
_MANY = 1500
_GREY = -1
EMPTY_DASHES = (5.0, 4.0)
UNPLANNED_DASHES = (2.0, 3.0)
# A wide pen costs about twenty times what a hairline does, so only this much line gets one.
_MOST_WIDE_PIXELS = 16_000
_MOST_WIDE_LEGS = 150
_SHORTEST_WITH_ARROW = 22
_MOST_HAIRLINE_ARROWS = 700


class MapLeg(NamedTuple):
    """The way between two sites, or a `part` of it, from and to a share of its length."""

    origin: str
    destination: str
    is_loaded: bool = True
    is_driven: bool = False
    part: tuple[float, float] = (0, 1)


# The vehicles or freights on each leg.
LegUsers = dict[MapLeg, list[str]]


def route_legs(schedule: Schedule, now: float | None) -> list[MapLeg]:
    """In order. The one that the vehicle is on at `now` is cut in two there."""
    route, legs = schedule.route, []
    # Each site that it drives to, by when it has arrived, and whether it then leaves loaded.
    goals: list[tuple[int | None, str, float, bool]] = []
    for at, stop in enumerate(schedule.stops):
        if via := stop.stop.via:
            goals.append((at, via.site, via.leave, bool(goals) and goals[-1][-1]))
        goals.append((at, stop.site, stop.begin, stop.orders > 0))
    here, is_loaded = route.start, False
    for stop_at, there, arrived, leaves_loaded in (
        *goals,
        (None, route.end, schedule.finish, False),
    ):
        if here != there:
            done = (
                0
                if now is None
                else 1
                if now >= arrived
                else _driven(schedule, stop_at, there, now)
            )
            legs += [MapLeg(here, there, is_loaded, True, (0, done))] if done > 0 else []
            legs += [MapLeg(here, there, is_loaded, False, (done, 1))] if done < 1 else []
        here, is_loaded = there, leaves_loaded
    return legs


def _driven(schedule: Schedule, stop: int | None, site: str, now: float) -> float:
    """The share of the drive to a site that lies before `now`. Breaks do not count."""
    drives = [
        s for s in schedule.spans if (s.activity, s.stop, s.site) == (Activity.DRIVE, stop, site)
    ]
    driven = sum(min(max(now - span.begin, 0), span.minutes) for span in drives)
    return driven / sum(span.minutes for span in drives) if drives else 0


def freight_legs(freights: Iterable[Freight]) -> LegUsers:
    users: LegUsers = {}
    for freight in freights:
        if freight.origin != freight.destination:
            users.setdefault(MapLeg(freight.origin, freight.destination), []).append(freight.id)
    return users


class LegLines:
    """Many legs in one array: leg `n` is `points[firsts[n] : firsts[n + 1]]`.

    A leg to a site that is not on the map is left out.
    """

    def __init__(
        self,
        layout: SiteLayout,
        users: LegUsers,
        shapes: Shapes | None = None,
        colours: RouteColours | None = None,
    ) -> None:
        row_of = layout.row_of
        ends = [(row_of.get(leg.origin, -1), row_of.get(leg.destination, -1)) for leg in users]
        rows = np.array(ends, np.intp).reshape(-1, 2)
        is_drawn = both(np.append(layout.is_placed, False)[rows])
        self.keys = list(compress(users, is_drawn.tolist()))
        self.users, self._colours = users, colours
        self.owners = [users[key] for key in self.keys]
        self.is_loaded = np.array([key.is_loaded for key in self.keys], dtype=bool)
        self.is_driven = np.array([key.is_driven for key in self.keys], dtype=bool)
        arcs = _arcs(*layout.points[rows[is_drawn].T])
        sizes = np.full(len(arcs), arcs.shape[1])
        # Two points a leg, its middle and a little after, for its arrow.
        self.middles: Floats = arcs[:, arcs.shape[1] // 2 :][:, :2].copy()
        roads = shapes if shapes and layout.on_globe else {}
        self.has_roads, lines = False, {}
        for leg, key in enumerate(self.keys):
            if (road := roads.get((key.origin, key.destination))) is not None and len(road):
                lines[leg] = np.vstack([arcs[leg, 0], layout.to_plane(road), arcs[leg, -1]])
                self.has_roads = True
            if key.part != (0, 1):
                lines[leg] = _part(lines.get(leg, arcs[leg]), *key.part)
        for leg, line in lines.items():
            self.middles[leg], sizes[leg] = _part(line, 0.5, 0.53)[[0, -1]], len(line)
        self.points: Floats = arcs.reshape(-1, 2)
        if lines:
            self.points = np.concatenate([lines.get(leg, arc) for leg, arc in enumerate(arcs)])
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
        """Where vehicles share a leg, the last one's colour shows. A driven leg is `_GREY`."""
        shade = self._colours.shade if self._colours else lambda _: _GREY
        return np.where(self.is_driven, _GREY, [shade(owners[-1]) for owners in self.owners])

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


def _part(line: Floats, begin: float, end: float) -> Floats:
    """The line between two shares of its length."""
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1)))
    first, last = begin * along[-1], end * along[-1]
    wanted = np.concatenate([[first], along[(along > first) & (along < last)], [last]])
    return np.column_stack([np.interp(wanted, along, axis) for axis in line.T])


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
    has_arrow = is_seen & (lengths > _SHORTEST_WITH_ARROW) & ~legs.is_driven & stroke.has_arrows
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
    seen = sorted(
        np.flatnonzero(is_seen).tolist(),
        key=lambda leg: (not legs.is_driven[leg], bool(legs.is_loaded[leg])),
    )
    parts = [slice(legs.firsts[leg], legs.firsts[leg + 1]) for leg in seen]
    paths = [path_through(pixels[part], legs.joined[part], 1.5 * legs.has_roads) for part in parts]
    colours = [stroke.colour or _shade_colour(context, legs.shades[leg]) for leg in seen]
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
    shades = np.unique(legs.shades).tolist()
    return [(_shade_colour(context, shade), legs.shades == shade) for shade in shades]


def _shade_colour(context: PaintContext, shade: int) -> QColor:
    return (
        driven_colour(context) if shade == _GREY else theme.shade_colour(shade, dark=context.dark)
    )


def driven_colour(context: PaintContext) -> QColor:
    """For what is over by the day's clock."""
    return context.colours.disabled


def _arrowheads(middles: Floats, size: float) -> Floats:
    """The four corners of each arrowhead: a wing, the tip, the other wing and the notch."""
    at, step = middles[:, 0], middles[:, 1] - middles[:, 0]
    ahead = size * step / np.maximum(np.linalg.norm(step, axis=1), 1e-9)[:, None]
    aside = 0.8 * ahead[:, ::-1] * (1, -1)
    return np.stack([at - ahead + aside, at + ahead, at - ahead - aside, at - ahead / 2], axis=1)


def _chevrons(wings: Floats) -> QPainterPath:
    return path_through(wings.reshape(-1, 2), np.arange(3 * len(wings)) % 3 != 2)
