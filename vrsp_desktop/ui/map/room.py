"""Keeps labels and marks from covering one another."""

from collections.abc import Iterable

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QRegion

from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.frame import Frame


class Room:
    def __init__(self, frame: Frame) -> None:
        self._whole = QRectF(0, 0, frame.width, frame.height)
        self._taken = QRegion()
        self._avoided = QRegion()

    def take(self, place: QRectF) -> None:
        self._taken = self._taken.united(place.toAlignedRect())

    def avoid(self, pixels: Floats) -> None:
        """Points that are covered only by what must show and has no other place."""
        for x, y in pixels.astype(int).tolist():
            self._avoided = self._avoided.united(QRect(x - 2, y - 2, 4, 4))

    def first_clear(self, places: Iterable[QRectF]) -> QRectF | None:
        """The first that is free, and covers nothing that is to be avoided."""
        avoided = self._avoided
        return self.first_free(p for p in places if not avoided.intersects(p.toAlignedRect()))

    def first_free(self, places: Iterable[QRectF]) -> QRectF | None:
        """The first that is wholly in view and covers nothing."""
        for place in places:
            if not self._taken.intersects(place.toAlignedRect()) and self._whole.contains(place):
                return place
        return None
