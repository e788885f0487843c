"""The marks for where routes start and end, when there are too many routes to number."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from vrsp_desktop.model.plan import Route
from vrsp_desktop.ui.common.theme import route_shade, shade_colour
from vrsp_desktop.ui.map.easel import Easel
from vrsp_desktop.ui.map.marks import Shape, stamp, symbol
from vrsp_desktop.ui.map.scene import Scene

# The size of a mark, for up to so many in view. With more still, they show on zooming in.
_SIZES = ((50, 10), (150, 7), (600, 5))


class _Terminal(NamedTuple):
    shape: Shape
    vehicle: str
    row: int
    x: float
    y: float


def paint_terminals(easel: Easel, scene: Scene, routes: Sequence[Route]) -> dict[int, QRectF]:
    """Gives what each site then covers, by its row. The smallest marks may be written over."""
    terminals, size = _in_view(easel, scene, routes)
    alike: dict[tuple[Shape, int], list[tuple[float, float]]] = {}
    places: dict[int, QRectF] = {}
    for shape, vehicle, row, x, y in terminals:
        middle = x + _shift(shape, size)
        alike.setdefault((shape, route_shade(vehicle)), []).append((middle, y))
        if size > _SIZES[-1][1]:
            mark = QRectF(middle - size / 2, y - size / 2, size, size)
            places[row] = places.get(row, QRectF(x - 3, y - 3, 6, 6)).united(mark)
    for (shape, shade), centres in alike.items():
        stamp(easel, symbol(easel, shape, shade_colour(shade, dark=easel.dark), size), centres)
    return places


def _shift(shape: Shape, size: int) -> float:
    """A start stands left of its site and an end right of it, since one site is often both."""
    return (size * 0.75 + 0.5) * (-1 if shape is Shape.START else 1)


def _in_view(easel: Easel, scene: Scene, routes: Sequence[Route]) -> tuple[list[_Terminal], int]:
    starts = {route.start: route.vehicle for route in routes}
    ends = {route.end: route.vehicle for route in routes}
    found = []
    for shape, trucks in ((Shape.START, starts), (Shape.END, ends)):
        rows = np.array(scene.ground.rows(trucks), dtype=np.intp)
        pixels = easel.frame.pixels(scene.ground.points[rows])
        seen = easel.frame.holds(pixels)
        if seen.sum() > _SIZES[-1][0]:
            return [], 0
        for row, (x, y) in zip(rows[seen].tolist(), pixels[seen].tolist(), strict=True):
            found.append(_Terminal(shape, trucks[scene.day.sites[row].id], row, x, y))
    return next(((found, size) for most, size in _SIZES if len(found) <= most), ([], 0))
