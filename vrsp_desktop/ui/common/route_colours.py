"""Gives each route a colour that differs from its neighbours', on the map and in the lists."""

import zlib
from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import route_sites
from vrsp_desktop.ui.common import theme

# Routes are neighbours where they cross the same cell of a grid this many cells wide.
_GRID = 12
# A second grid, shifted by half a cell, catches those that lie either side of a line.
_CELLS = 2 * _GRID**2
# A vehicle leaves its own shade only for one that is this much rarer along its route.
_LOYALTY = 0.05
# The first shades are the most distinct, so few routes keep to this many.
_DISTINCT = 6


class RouteColours:
    """Greedy graph colouring: in the fleet's order, each route takes the shade rarest around it.

    Few routes all differ, and so do any two that follow one another in a list.
    """

    def __init__(self, day: Day, routes: Sequence[Route]) -> None:
        self.sites, self.routes = day.sites, routes
        self._shades: dict[str, int] = {}
        ordered = in_fleet_order(day, routes)
        usage = np.zeros((_CELLS + len(day.sites), theme.ROUTE_COLOURS))
        for route, cells in zip(ordered, _cells_along(day, ordered), strict=True):
            rarity = (usage[cells].sum(axis=0) / max(len(cells), 1)).tolist()
            shade = self._shades[route.vehicle] = self._choose(route.vehicle, rarity)
            usage[cells, shade] += 1

    def shade(self, vehicle: str) -> int:
        """A vehicle without a route has the shade that it would like best."""
        return self._shades[vehicle] if vehicle in self._shades else _own_shade(vehicle)

    def colour(self, vehicle: str, *, dark: bool | None = None) -> QColor:
        return theme.shade_colour(self.shade(vehicle), dark=dark)

    def _choose(self, vehicle: str, usage: list[float]) -> int:
        count, own, given = theme.ROUTE_COLOURS, _own_shade(vehicle), self._shades.values()
        barred = set(given) if len(given) < count else {next(reversed(given))}
        barred.update(range(max(len(self.routes), _DISTINCT), count))
        free = [shade % count for shade in range(own, own + count) if shade % count not in barred]
        least = min(usage[shade] for shade in free)
        return next(shade for shade in free if usage[shade] <= least + _LOYALTY)


_last: list[RouteColours] = []


def route_colours(day: Day, routes: Sequence[Route]) -> RouteColours:
    """Worked out once for each plan."""
    for known in _last:
        if known.routes is routes and known.sites is day.sites:
            return known
    colours = RouteColours(day, routes)
    _last[:] = [colours]
    return colours


def in_fleet_order(day: Day, routes: Sequence[Route]) -> list[Route]:
    """So that each vehicle keeps its place from one plan to the next."""
    place = {name: at for at, name in enumerate(day.vehicle_by_id)}
    return sorted(routes, key=lambda route: place.get(route.vehicle, -1))


def _own_shade(vehicle: str) -> int:
    return zlib.crc32(vehicle.encode(errors="replace")) % theme.ROUTE_COLOURS


def _cells_along(day: Day, routes: Sequence[Route]) -> list[list[int]]:
    """The grid cells that each route crosses, and after those a cell for each of its sites."""
    index = day.roads.index
    rows = [[index[site] for site in route_sites(day, route) if site in index] for route in routes]
    legs = [leg for sites in rows for leg in zip(sites, sites[1:] + sites[-1:], strict=True)]
    if not legs:
        return rows
    ends = day.roads.positions[np.array(legs).T]
    known = ends[0][np.isfinite(ends[0].sum(axis=1))]
    low, size = (known.min(axis=0), np.ptp(known, axis=0).max()) if len(known) else (0, 0)
    origin, destination = np.nan_to_num((ends - low) / (size or 1)) * (_GRID - 1)
    along = np.linspace(0, 1, _GRID)[:, None, None]
    points = origin + along * (destination - origin)
    first, second = ((points + shift).astype(int) @ (_GRID, 1) for shift in (0, 0.5))
    crossed = iter(np.vstack([first, second + _CELLS // 2]).T.tolist())
    return [
        list({cell for site in sites for cell in (_CELLS + site, *next(crossed))}) for sites in rows
    ]
