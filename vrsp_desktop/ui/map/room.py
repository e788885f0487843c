"""Keeps labels and marks from covering one another."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QRectF

from vrsp_desktop.ui.map.frame import Frame

_CELL = 2


class Room:
    def __init__(self, frame: Frame) -> None:
        self._whole = QRectF(0, 0, frame.width, frame.height)
        self._taken = np.zeros((int(frame.height / _CELL) + 1, int(frame.width / _CELL) + 1), bool)

    def take(self, place: QRectF) -> None:
        self._taken[self._cells(place)] = True

    def first_free(self, places: Iterable[QRectF]) -> QRectF | None:
        """The first that is wholly in view and covers nothing."""
        for place in places:
            if self._whole.contains(place) and not self._taken[self._cells(place)].any():
                return place
        return None

    def _cells(self, place: QRectF) -> tuple[slice, slice]:
        edges = (place.left(), place.top(), place.right(), place.bottom())
        left, top, right, bottom = (int(edge // _CELL) for edge in edges)
        return slice(max(top, 0), max(bottom + 1, 0)), slice(max(left, 0), max(right + 1, 0))
