"""Where the sites lie in the map's plane: Web Mercator on the globe, else kilometres."""

import math
import re
from collections.abc import Iterable
from functools import cached_property
from typing import Literal

import numpy as np

from vrsp_desktop.geo.basemap import latitude_at, mercator
from vrsp_desktop.language import phrase
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.travel import EARTH_RADIUS_KM, Floats

Position = tuple[float, float]
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)
# The values of `Site.placed` that are not exact, and what each means.
APPROXIMATELY = {
    "street": phrase("Placed on its street, not at its house"),
    "postcode": phrase("Placed at the centre of its postcode"),
    "district": phrase("Placed at the centre of its district"),
    "town": phrase("Placed at the centre of its town"),
}
_LANDMARKS = 60
_NEIGHBOURS = 3
_GOLDEN_ANGLE = 2.399963


class SiteLayout:
    """The sites' points in the plane: a row for each, NaN if it cannot be placed.

    `has_position` marks the sites that have coordinates; other points come from the km matrix.
    """

    def __init__(self, day: Day) -> None:
        self.sites, self._km = day.sites, day.travel.km
        self.row_of = day.roads.index
        positions = day.roads.positions
        self.has_position = np.isfinite(positions.sum(axis=1))
        km = (
            self._km.values if self._km and self._km.values.shape == (len(day.sites),) * 2 else None
        )
        self.kind: Literal["globe", "plane", "matrix"] = "globe"
        if self.has_position.any() and not day.roads.on_globe:
            self.kind = "plane"
        elif not self.has_position.any() and km is not None and day.sites:
            self.kind = "matrix"
        self._west = _western_edge(positions[self.has_position, 0]) if self.on_globe else 0
        self.points = np.where(self.has_position[:, None], self.to_plane(positions), np.nan)
        if km is not None and self.kind == "matrix":
            self.points = _embed_distances(km)
        elif km is not None and not self.has_position.all():
            unit = self.km_per_unit(float(np.nanmean(self.points[:, 1])))
            self.points = _place_by_neighbours(km, self.points, 1 / unit / day.travel.detour)
        self.is_placed = np.isfinite(self.points.sum(axis=1))
        is_rough = np.array([site.placed in APPROXIMATELY for site in day.sites], dtype=bool)
        is_inferred = ~self.has_position & (self.kind != "matrix")
        self.is_approximate = (is_rough & self.has_position) | (is_inferred & self.is_placed)

    @cached_property
    def has_korean_names(self) -> bool:
        names = [site.name or site.id for site in self.sites[:100]]
        return 2 * sum(bool(re.search("[가-힣]", name)) for name in names) > len(names)

    @property
    def on_globe(self) -> bool:
        return self.kind == "globe"

    def matches(self, day: Day) -> bool:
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


def _embed_distances(km: Floats) -> Floats:
    """Landmark multidimensional scaling (de Silva and Tenenbaum, 2004): linear in the sites."""
    landmarks = np.unique(np.linspace(0, len(km) - 1, _LANDMARKS).astype(np.intp))
    to_sites = _both_ways(km, landmarks, np.arange(len(km)))
    known = np.isfinite(to_sites)
    # Sites with no road between them are drawn well apart.
    far = 1.5 * to_sites[known].max(initial=0) or 1
    squares = np.where(known, to_sites, far) ** 2
    among = squares[:, landmarks]
    means = among.mean(axis=1)
    values, vectors = np.linalg.eigh(-(among - means - means[:, None] + means.mean()) / 2)
    points = np.zeros((len(km), 2))
    for axis, (value, vector) in enumerate(zip(values[::-1][:2], vectors.T[::-1], strict=False)):
        if value > 1e-9 * far**2:
            along = vector @ (means[:, None] - squares) / (2 * np.sqrt(value))
            # An eigenvector's sign is arbitrary, and the map should not flip after an edit.
            points[:, axis] = along if along[0] <= 0 else -along
    return points


def _place_by_neighbours(km: Floats, points: Floats, units_per_km: float) -> Floats:
    """Fill the NaN rows of `points` from the nearest sites that have a position."""
    is_placed = ~np.isnan(points).any(axis=1)
    placed, filled = np.flatnonzero(is_placed), points.copy()
    for row in np.flatnonzero(~is_placed):
        distances = _both_ways(km, np.array([row]), placed)[0]
        nearest = np.argsort(distances)[:_NEIGHBOURS]
        nearest = nearest[np.isfinite(distances[nearest])]
        if len(nearest):
            anchors, reach = points[placed[nearest]], distances[nearest] * units_per_km
            filled[row] = _at_distances(anchors, reach, row * _GOLDEN_ANGLE)
    return filled


def _at_distances(anchors: Floats, reach: Floats, angle: float) -> Floats:
    """The point on the circle round the nearest anchor that best suits the others."""
    angles = angle + np.linspace(0, 2 * np.pi, 72, endpoint=False)
    circle = anchors[0] + reach[0] * np.column_stack([np.cos(angles), np.sin(angles)])
    misses = np.linalg.norm(circle[:, None] - anchors[1:], axis=2) - reach[1:]
    best: Floats = circle[np.argmin((misses**2).sum(axis=1))]
    return best


def _both_ways(km: Floats, rows: np.ndarray, columns: np.ndarray) -> Floats:
    """The shorter direction of each pair; infinite where neither is known."""
    pair = np.stack([km[np.ix_(rows, columns)], km[np.ix_(columns, rows)].T])
    shorter: Floats = np.where((pair >= 0) & (pair < 1e12), pair, np.inf).min(axis=0)
    shorter[rows[:, None] == columns] = 0
    return shorter
