"""Land and borders from Natural Earth, in the Web Mercator plane that street tiles use too.

Both axes of that plane are in degrees of longitude, so the world is a square 360 wide.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vrsp_desktop.bundled import resource
from vrsp_desktop.model.travel import Floats

# Natural Earth's scales, each with the widest view, in degrees, that it is drawn for.
SCALES = {"10m": 14.0, "50m": 70.0, "110m": math.inf}
STEPS_PER_DEGREE = 500
MOST_LATITUDE = 85.0511287798
# West, south, east and north.
Box = tuple[float, float, float, float]


def mercator(latitude: ArrayLike) -> Floats:
    radians = np.radians(np.clip(latitude, -MOST_LATITUDE, MOST_LATITUDE))
    north: Floats = np.degrees(np.arcsinh(np.tan(radians)))
    return north


def latitude_at(north: float) -> float:
    return math.degrees(math.atan(math.sinh(math.radians(max(-180, min(north, 180))))))


class Lines(NamedTuple):
    """Many lines in one array. `joined` says of each point whether its line goes on."""

    points: Floats
    joined: NDArray[np.bool_]


class Outlines:
    """The rings of the land, or the lines of the borders, at one scale."""

    def __init__(self, steps: NDArray[np.int32], sizes: NDArray[np.int64]) -> None:
        east, latitude = np.cumsum(steps, axis=1) / STEPS_PER_DEGREE
        self._points = np.column_stack([east, mercator(latitude)])
        self._sizes = sizes
        self._firsts = np.cumsum(sizes) - sizes
        self._low = np.minimum.reduceat(self._points, self._firsts)
        self._high = np.maximum.reduceat(self._points, self._firsts)

    def within(self, box: Box) -> Lines:
        """The outlines that reach into `box`, from any copy of the world that it spans.

        Points outside are pressed against its edge, where all but the ends of each run are
        dropped: a continent then costs only its visible coast, and still fills correctly.
        """
        turns = range(math.floor(box[0] / 360 - 0.5), math.ceil(box[2] / 360 + 0.5) + 1)
        parts = [self._reaching(box, 360 * turn) for turn in turns]
        points = np.clip(np.concatenate([part.points for part in parts]), box[:2], box[2:])
        joined = np.concatenate([part.joined for part in parts])
        needed = np.ones(len(points), dtype=bool)
        for axis, edge in zip((0, 1, 0, 1), box, strict=True):
            pressed = points[:, axis] == edge
            pressed_on = pressed & joined
            in_run = pressed_on[:-2] & pressed_on[1:-1] & pressed[2:]
            needed[1:-1] &= ~in_run
        # Where two edges meet, the point that turns the corner must stay.
        in_corner = np.isin(points[:, 0], box[::2]) & np.isin(points[:, 1], box[1::2])
        needed[1:] |= in_corner[1:] & (points[1:] != points[:-1]).any(axis=1)
        return Lines(points[needed], joined[needed])

    def _reaching(self, box: Box, shift: float) -> Lines:
        low, high = (box[0] - shift, box[1]), (box[2] - shift, box[3])
        seen = ((self._high >= low) & (self._low <= high)).all(axis=1)
        sizes = self._sizes[seen]
        ends = np.cumsum(sizes)
        rows = np.arange(sizes.sum()) + np.repeat(self._firsts[seen] - (ends - sizes), sizes)
        joined = np.ones(len(rows), dtype=bool)
        joined[ends - 1] = False
        return Lines(self._points.take(rows, axis=0) + np.array([shift, 0]), joined)


class Basemap(NamedTuple):
    """The outlines of one scale."""

    land: Outlines
    borders: Outlines


def scale_for(degrees_wide: float) -> str:
    return next(scale for scale, widest in SCALES.items() if degrees_wide <= widest)


@cache
def basemap(scale: str) -> Basemap:
    with np.load(resource("basemap", f"{scale}.npz")) as baked:
        return Basemap(
            Outlines(baked["land_steps"], baked["land_sizes"]),
            Outlines(baked["borders_steps"], baked["borders_sizes"]),
        )
