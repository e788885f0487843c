"""Legs between sites as lines in the map's plane, all in one array."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common.theme import route_shade
from vrsp_desktop.ui.map.frame import both
from vrsp_desktop.ui.map.ground import Ground

# The road from one site to another, as (longitude, latitude) pairs.
Shapes = Mapping[tuple[str, str], Floats]
# The trucks or freights on each leg, by its two sites and whether it is driven loaded.
Traffic = dict[tuple[str, str, bool], list[str]]

# Every leg bows to its right, which keeps the way there apart from the way back.
_BOW = 0.07
# Thousands of legs are a haze in which nobody sees corners, so their bows get fewer points.
_MANY = 1500


def route_traffic(day: Day, routes: Iterable[Route]) -> Traffic:
    traffic: Traffic = {}
    freights = day.freight_by_id
    for route in routes:
        calls, aboard = [(route.start, False)], 0
        for stop in route.stops:
            if freight := freights.get(stop.freight):
                is_load = stop.action == "load"
                aboard += 1 if is_load else -1
                calls.append((freight.origin if is_load else freight.destination, aboard > 0))
        for (a, is_loaded), (b, _) in pairwise([*calls, (route.end, False)]):
            if a != b:
                traffic.setdefault((a, b, is_loaded), []).append(route.vehicle)
    return traffic


def freight_traffic(freights: Iterable[Freight]) -> Traffic:
    traffic: Traffic = {}
    for freight in freights:
        if freight.origin != freight.destination:
            traffic.setdefault((freight.origin, freight.destination, True), []).append(freight.id)
    return traffic


class Legs:
    """Leg `n` is `points[firsts[n] : firsts[n + 1]]`. A leg to a site off the map is left out."""

    def __init__(self, ground: Ground, traffic: Traffic, shapes: Shapes) -> None:
        rows = np.array(
            [(ground.row_of.get(a, -1), ground.row_of.get(b, -1)) for a, b, _ in traffic], np.intp
        ).reshape(-1, 2)
        is_drawn = both(np.append(ground.is_placed, False)[rows])
        self.keys = [key for key, drawn in zip(traffic, is_drawn.tolist(), strict=True) if drawn]
        self.traffic = traffic
        self.owners = [traffic[key] for key in self.keys]
        self.is_loaded = np.array([key[2] for key in self.keys], dtype=bool)
        bows = _bows(*ground.points[rows[is_drawn].T])
        sizes = np.full(len(bows), bows.shape[1])
        self.points: Floats = bows.reshape(-1, 2)
        # Two points a leg, its middle and a little after, for its arrow.
        self.middles: Floats = bows[:, bows.shape[1] // 2 :][:, :2].copy()
        self.has_roads = bool(shapes and ground.on_globe and self.keys)
        if self.has_roads:
            lines = list(bows)
            for leg, key in enumerate(self.keys):
                if (road := shapes.get(key[:2])) is not None and len(road):
                    lines[leg] = np.vstack([bows[leg, 0], ground.to_plane(road), bows[leg, -1]])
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


def _bows(a: Floats, b: Floats) -> Floats:
    along = np.linspace(0, 1, 5 if len(a) > _MANY else 11)[:, None]
    step = (b - a)[:, None]
    right = step[..., ::-1] * (1, -1)
    bows: Floats = a[:, None] + along * step + 4 * _BOW * along * (1 - along) * right
    return bows


def _middle(line: Floats) -> Floats:
    driven = np.append(0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1)))
    wanted = driven[-1] * np.array([0.5, 0.53])
    return np.column_stack([np.interp(wanted, driven, axis) for axis in line.T])
