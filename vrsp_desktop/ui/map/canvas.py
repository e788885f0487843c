"""The map as a widget: it pans, zooms, fits, and says what is under the pointer."""

from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip

from vrsp_desktop.language import tr
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.map.box import MapBox
from vrsp_desktop.ui.map.easel import Easel, pen
from vrsp_desktop.ui.map.frame import frame_around
from vrsp_desktop.ui.map.layers import paint_ring
from vrsp_desktop.ui.map.legs import Legs, freight_traffic
from vrsp_desktop.ui.map.pointing import Target, description, target_at
from vrsp_desktop.ui.map.scene import Focus, Scene
from vrsp_desktop.ui.map.strokes import Stroke, paint_legs

ZOOM_STEP = 1.6
_PAN_PIXELS = 60
_PANS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_ZOOMS = {Qt.Key.Key_Plus: ZOOM_STEP, Qt.Key.Key_Equal: ZOOM_STEP, Qt.Key.Key_Minus: 1 / ZOOM_STEP}


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, focus: Focus) -> None:
        self.box = MapBox(focus)
        self.hovered: Target | None = None
        # Until the user pans or zooms, the map keeps fitting the day as the window changes.
        self.is_fitted = True
        self.is_picking = False
        super().__init__(background=None)
        self.setCentralItem(self.box)
        self.setAccessibleName(tr("Map"))
        self.setAccessibleDescription(tr("Arrow keys pan; plus and minus zoom."))
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.box.paint_above = self._paint_above
        self.box.sigRangeChangedManually.connect(self._leave_fit)

    @property
    def shown(self) -> Scene:
        return self.box.focus.scene

    def show_focus(self, focus: Focus) -> None:
        if focus.scene is not self.shown:
            self.hovered = None
        self.box.focus = focus
        self.box.update()

    def fit(self) -> None:
        self.fit_to(np.empty((0, 2)))
        self.is_fitted = True

    def fit_to(self, points: Floats) -> None:
        now = self.box.frame
        self.box.show_frame(frame_around(self.shown.ground, points, now.width, now.height))
        self.is_fitted = False

    def reveal(self, points: Floats) -> None:
        """Pan, and zoom out if need be, unless `points` are in view already."""
        now = self.box.frame
        if not self.is_fitted and not now.holds(now.pixels(points), margin=-4).all():
            wanted = frame_around(self.shown.ground, points, now.width, now.height)
            scale = min(wanted.scale, now.scale) if len(points) > 1 else now.scale
            self.box.show_frame(replace(wanted, scale=scale))

    def zoom(self, factor: float) -> None:
        self.box.scaleBy((1 / factor, 1 / factor))
        self.is_fitted = False

    def pan(self, across: float, up: float) -> None:
        """In pixels."""
        scale = self.box.frame.scale
        self.box.translateBy(x=across / scale, y=up / scale)
        self.is_fitted = False

    def target_at(self, place: QPointF) -> Target | None:
        target = target_at(self.box.focus, self.box.frame, place.x(), place.y())
        if target and target.table == "sites":
            return target
        known = self.shown.ground.row_of
        labels = self.box.stack.labels.items()
        named = (site for site, label in labels if label.place.contains(place) and site in known)
        return next((Target("sites", (site,)) for site in named), target)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        before = self.box.frame
        super().resizeEvent(event)
        if self.is_fitted:
            self.fit()
        else:
            self.box.show_frame(replace(before, width=self.width(), height=self.height()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _PANS:
            is_fine = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self.pan(*(step * (4 if is_fine else _PAN_PIXELS) for step in _PANS[key]))
        elif key in _ZOOMS:
            self.zoom(_ZOOMS[key])
        else:
            event.ignore()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        is_free = not event.buttons() and not self.is_picking
        self._hover(self.target_at(event.position()) if is_free else None)
        if is_free:
            shape = (
                Qt.CursorShape.PointingHandCursor if self.hovered else Qt.CursorShape.ArrowCursor
            )
            is_movable = self.box.movable_at(event.position()) is not None
            self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if is_movable else shape)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._hover(None)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            target = self.target_at(QPointF(event.pos()))
            text = tooltip(description(self.shown, target)) if target else ""
            QToolTip.showText(event.globalPos(), text, self)
            return True
        return bool(super().viewportEvent(event))

    def _leave_fit(self) -> None:
        self.is_fitted = False

    def _hover(self, target: Target | None) -> None:
        if target != self.hovered:
            self.hovered = target
            QToolTip.hideText()
            self.box.update()

    def _paint_above(self, easel: Easel) -> None:
        scene, frame, accent = self.shown, easel.frame, easel.colours.accent
        if self.box.carried:
            site, point = self.box.carried
            for home in frame.pixels(scene.ground.points[scene.ground.rows([site])]):
                easel.painter.setPen(pen(accent, 1.5, (4, 3)))
                easel.painter.drawLine(QLineF(*home, *frame.pixels(point)))
            paint_ring(easel, frame.pixels(point), accent)
        elif self.is_picking:
            # Where Enter picks.
            x, y = frame.width / 2, frame.height / 2
            easel.painter.setPen(pen(accent, 1.5))
            easel.painter.drawLines([QLineF(x - 9, y, x + 9, y), QLineF(x, y - 9, x, y + 9)])
        elif self.hovered:
            _paint_hovered(easel, scene, self.hovered, self.box.focus)


def _paint_hovered(easel: Easel, scene: Scene, target: Target, focus: Focus) -> None:
    name = target.ids[0]
    if target.table == "sites":
        for pixel in easel.frame.pixels(scene.ground.points[scene.ground.rows([name])]):
            paint_ring(easel, pixel, easel.colours.accent)
    elif target.table == "freights":
        legs = Legs(scene.ground, freight_traffic(scene.freights([name])), {})
        paint_legs(easel, legs, Stroke(2.6, easel.colours.text, (3, 3), is_cased=True))
    # A selected route is bold already, and painting it again would cover its numbers.
    elif not any(route.vehicle in target.ids for route in focus.detailed_routes):
        legs = scene.legs_of([route for route in scene.routes if route.vehicle == name])
        paint_legs(easel, legs, Stroke(2.6, is_cased=True))
