"""Puts the map together from layers, and paints again only those that have changed."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from vrsp_desktop.ui.map.easel import Easel, blank_image, smooth_painter
from vrsp_desktop.ui.map.labels import Labels, paint_labels
from vrsp_desktop.ui.map.land import Underlay, paint_land, paint_underlay
from vrsp_desktop.ui.map.layers import name_focus, paint_focus, paint_plan, paint_sites, plan_labels
from vrsp_desktop.ui.map.overlays import paint_furniture
from vrsp_desktop.ui.map.scene import Focus, Scene

T = TypeVar("T")
# How strongly the plan shows behind a focus.
_RECEDED = 0.2


class Stack:
    def __init__(self) -> None:
        self.underlay: Underlay | None = None
        self.credit = ""
        self.has_key = True
        # Places that the view's buttons cover.
        self.covered: Sequence[QRectF] = ()
        # As last painted.
        self.labels: Labels = {}
        self._kept: dict[str, tuple[Hashable, Any]] = {}

    def forget(self) -> None:
        self._kept.clear()

    def paint(self, easel: Easel, focus: Focus) -> None:
        whole, self.labels = self._layer("whole", easel, focus, self._paint_whole)
        easel.painter.drawImage(0, 0, whole)

    def _paint_whole(self, easel: Easel, focus: Focus) -> Labels:
        scene = focus.scene
        plan, plan_marks = self._layer("plan", easel, scene, paint_plan)
        if focus:
            easel.painter.drawImage(0, 0, self._layer("receded", easel, scene, self._recede)[0])
            marks = paint_focus(easel, focus)
        else:
            self._draw_land(easel, scene)
            easel.painter.drawImage(0, 0, plan)
        covered = paint_furniture(easel, focus, self.credit, has_key=self.has_key)
        covered += self.covered
        usual = self._keep(
            "labels", easel, scene, lambda: plan_labels(easel, scene, plan_marks, covered)
        )
        if focus:
            return name_focus(easel, focus, marks, covered, usual)
        # They may have been laid out while the key stood in another corner.
        clear = {
            s: name for s, name in usual.items() if not any(map(name.place.intersects, covered))
        }
        paint_labels(easel, clear)
        return clear

    def _recede(self, easel: Easel, scene: Scene) -> None:
        self._draw_land(easel, scene)
        easel.painter.setOpacity(_RECEDED)
        easel.painter.drawImage(0, 0, self._layer("plan", easel, scene, paint_plan)[0])
        easel.painter.setOpacity(1)
        paint_sites(easel, scene, opacity=0.45)

    def _draw_land(self, easel: Easel, scene: Scene) -> None:
        def paint(own: Easel, _kind: str) -> None:
            paint_land(own, scene.ground)
            if self.underlay and scene.ground.on_globe:
                paint_underlay(own, self.underlay)

        easel.painter.drawImage(0, 0, self._layer("land", easel, scene.ground.kind, paint)[0])

    def _layer(
        self, name: str, easel: Easel, content: Hashable, paint: Callable[[Easel, Any], T]
    ) -> tuple[QImage, T]:
        def painted() -> tuple[QImage, T]:
            image = blank_image(easel.frame.width, easel.frame.height, easel.density)
            with smooth_painter(image) as painter:
                return image, paint(Easel(painter, easel.frame, easel.dark, easel.density), content)

        return self._keep(name, easel, content, painted)

    def _keep(self, name: str, easel: Easel, content: Hashable, make: Callable[[], T]) -> T:
        """Made again only when the view, the theme or its `content` is another."""
        key = (easel.frame, easel.dark, easel.density, content)
        if name not in self._kept or self._kept[name][0] != key:
            self._kept[name] = (key, make())
        kept: T = self._kept[name][1]
        return kept
