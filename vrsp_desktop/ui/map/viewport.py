"""The part of the map's plane that is in view."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLocale

from vrsp_desktop.geo.basemap import Box, latitude_at, mercator
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.site_layout import SiteLayout

Flags = NDArray[np.bool_]
# The x and y of sites, by their rows in the table.
SitePixels = dict[int, list[float]]
_WORLD = np.array([[-165, mercator(-50)], [178, mercator(70)]])
_KOREA = np.array([[126, mercator(34.3)], [129.6, mercator(38.4)]])
# Room for labels at the sides, and for the scale bar below.
_MARGINS = np.array([52, 34])
# How much is shown round a single site.
_AROUND_ONE_KM = 40


@dataclass(frozen=True)
class Viewport:
    """A centre, a size in pixels and a `scale`: pixels for each unit of the plane."""

    east: float
    north: float
    scale: float
    width: float
    height: float

    def pixels(self, points: Floats) -> Floats:
        shift = (self.width / 2 - self.east * self.scale, self.height / 2 + self.north * self.scale)
        pixels: Floats = points * (self.scale, -self.scale) + shift
        return pixels

    def point_at(self, x: float, y: float) -> Floats:
        across, down = (x - self.width / 2) / self.scale, (y - self.height / 2) / self.scale
        return np.array([self.east + across, self.north - down])

    def box(self, margin: float = 0) -> Box:
        west, north = self.point_at(-margin, -margin)
        east, south = self.point_at(self.width + margin, self.height + margin)
        return float(west), float(south), float(east), float(north)

    def degrees(self) -> Box:
        """`box` in longitudes and latitudes."""
        west, south, east, north = self.box()
        return west, latitude_at(south), east, latitude_at(north)

    def holds(self, pixels: Floats, margin: float = 0) -> Flags:
        x, y = pixels.T
        inside: Flags = (x >= -margin) & (x <= self.width + margin)
        inside &= (y >= -margin) & (y <= self.height + margin)
        return inside

    def sites(self, layout: SiteLayout, ids: Iterable[str], margin: float = 0) -> SitePixels:
        """Those of these sites that are in view."""
        rows = np.array(layout.rows(ids), dtype=np.intp)
        pixels = self.pixels(layout.points[rows])
        seen = self.holds(pixels, margin)
        return dict(zip(rows[seen].tolist(), pixels[seen].tolist(), strict=True))


def both(pairs: Flags) -> Flags:
    """Several times faster than `all` along so short an axis."""
    return pairs[:, 0] & pairs[:, 1]


def viewport_around(layout: SiteLayout, points: Floats, width: float, height: float) -> Viewport:
    """The closest view of `points`, or else of all sites, or else of where they may be."""
    if not len(points):
        points = (
            layout.points[layout.is_placed] if layout.is_placed.any() else _default_area(layout)
        )
    low, high = points.min(axis=0), points.max(axis=0)
    east, north = map(float, (low + high) / 2)
    km = layout.km_per_unit(north)
    least = (_AROUND_ONE_KM if (high == low).all() else 0.5) / km
    size = np.maximum((width, height), 1)
    usable = np.maximum(size - 2 * _MARGINS, size / 2)
    scale = float((usable / np.maximum(high - low, least)).min())
    return Viewport(east, north, scale, width, height)


def _default_area(layout: SiteLayout) -> Floats:
    is_in_korea = QLocale.system().territory() == QLocale.Country.SouthKorea
    return _KOREA if layout.has_korean_names or is_in_korea else _WORLD
