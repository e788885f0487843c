"""The pyqtgraph view box that pans and zooms the map."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QPainter

from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.easel import Easel
from vrsp_desktop.ui.map.frame import Frame
from vrsp_desktop.ui.map.scene import Focus
from vrsp_desktop.ui.map.stack import Stack

# Pixels for each unit: from the whole world to a few streets, and far wider for x and y.
_GLOBE_SCALES = (0.7, 150_000)
_PLANE_SCALES = (1e-30, 1e5)
_WHEEL_STEP = 1.0022


class MapBox(pg.ViewBox):  # type: ignore[misc]
    """One item paints everything, since pyqtgraph slows beyond a few hundred items."""

    clicked = Signal(object)
    # A site was dragged: its id, and the point of the plane where it was dropped.
    site_dropped = Signal(str, object)

    def __init__(self, focus: Focus) -> None:
        super().__init__(lockAspect=True, enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.focus = focus
        self.stack = Stack()
        # Paints what follows the pointer, above the kept layers.
        self.paint_above: Callable[[Easel], None] = lambda easel: None
        # The site that a drag from this place would move, if any.
        self.movable_at: Callable[[QPointF], str | None] = lambda place: None
        # The site being dragged, and where it is now.
        self.carried: tuple[str, Floats] | None = None

    @property
    def frame(self) -> Frame:
        (west, east), (south, north) = self.viewRange()
        width, height = max(self.width(), 1), max(self.height(), 1)
        return Frame((west + east) / 2, (south + north) / 2, width / (east - west), width, height)

    def show_frame(self, frame: Frame) -> None:
        west, south, east, north = frame.box()
        self.setRange(xRange=(west, east), yRange=(south, north), padding=0)

    def scaleBy(self, s: Any = None, center: Any = None, x: Any = None, y: Any = None) -> None:
        least, most = _GLOBE_SCALES if self.focus.scene.ground.on_globe else _PLANE_SCALES
        scale = self.frame.scale
        factor = scale / float(np.clip(scale / s[1], min(least, scale), max(most, scale)))
        super().scaleBy((factor, factor), center)

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        # pyqtgraph's own aims by the view as it was last painted, and so drifts on a fast wheel.
        factor = _WHEEL_STEP ** -event.delta()
        aim = QPointF(*self.frame.point_at(event.pos().x(), event.pos().y()))
        self.scaleBy((factor, factor), aim)
        event.accept()
        self.sigRangeChangedManually.emit([True, True])

    def mouseClickEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            event.accept()
            self.clicked.emit(event)

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            event.ignore()
            return
        site = self.movable_at(event.buttonDownPos()) if event.isStart() else None
        if site is None and self.carried is None:
            super().mouseDragEvent(event, axis)
            return
        event.accept()
        point = self.frame.point_at(event.pos().x(), event.pos().y())
        self.carried = carried = (self.carried[0] if self.carried else str(site), point)
        if event.isFinish():
            self.carried = None
            self.site_dropped.emit(*carried)
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        density = painter.device().devicePixelRatioF()
        easel = Easel(painter, self.frame, theme.is_dark(), density)
        self.stack.paint(easel, self.focus)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.paint_above(easel)
