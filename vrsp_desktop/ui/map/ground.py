"""Where the sites lie in the map's plane: Web Mercator on the globe, else kilometres."""

import math
from collections.abc import Iterable
from typing import Literal

import numpy as np

from vrsp_desktop.geo.basemap import latitude_at, mercator
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.travel import EARTH_RADIUS_KM, Floats
from vrsp_desktop.ui.map.sketch import beside_neighbours, sketched

Position = tuple[float, float]
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)


class Ground:
    """`points` has a row for each site, NaN if it cannot be placed.

    `is_given` marks the sites that have coordinates; other points come from the km matrix.
    """

    def __init__(self, day: Day) -> None:
        self.sites, self._km = day.sites, day.travel.km
        self.row_of = day.roads.index
        positions = day.roads.positions
        self.is_given = np.isfinite(positions.sum(axis=1))
        km = (
            self._km.values if self._km and self._km.values.shape == (len(day.sites),) * 2 else None
        )
        self.kind: Literal["globe", "plane", "sketch"] = "globe"
        if self.is_given.any() and not day.roads.on_globe:
            self.kind = "plane"
        elif not self.is_given.any() and km is not None and day.sites:
            self.kind = "sketch"
        self._west = _western_edge(positions[self.is_given, 0]) if self.on_globe else 0
        self.points = np.where(self.is_given[:, None], self.to_plane(positions), np.nan)
        if km is not None and self.kind == "sketch":
            self.points = sketched(km)
        elif km is not None and not self.is_given.all():
            unit = self.km_per_unit(float(np.nanmean(self.points[:, 1])))
            self.points = beside_neighbours(km, self.points, 1 / unit / day.travel.detour)
        self.is_placed = np.isfinite(self.points.sum(axis=1))

    @property
    def on_globe(self) -> bool:
        return self.kind == "globe"

    def suits(self, day: Day) -> bool:
        return day.sites is self.sites and day.travel.km is self._km

    def rows(self, sites: Iterable[str]) -> list[int]:
        """Of those that are on the map."""
        found = (self.row_of.get(site) for site in sites)
        return [row for row in found if row is not None and self.is_placed[row]]

    def to_plane(self, positions: Floats) -> Floats:
        """From (longitude, latitude) or (x, y) pairs."""
        if not self.on_globe:
            return positions
        east = (positions[:, 0] - self._west) % 360 + self._west
        return np.column_stack([east, mercator(positions[:, 1])])

    def position_at(self, point: Floats) -> Position:
        """To about a metre."""
        east, north = map(float, point)
        if not self.on_globe:
            return round(east, 3), round(north, 3)
        return round((east + 180) % 360 - 180, 5), round(latitude_at(north), 5)

    def km_per_unit(self, north: float) -> float:
        return KM_PER_DEGREE * math.cos(math.radians(latitude_at(north))) if self.on_globe else 1


def _western_edge(longitudes: Floats) -> float:
    """Cut the world in the widest gap between sites, so that no route spans the date line's cut."""
    if not len(longitudes):
        return -180
    ordered = np.sort(longitudes)
    gaps = np.diff(ordered, prepend=ordered[-1] - 360)
    widest = int(np.argmax(gaps))
    return float(ordered[widest] - gaps[widest] / 2)
