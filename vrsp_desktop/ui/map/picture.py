"""The map as a picture for exports. It is always light, and needs no window."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.map.easel import Easel, smooth_painter
from vrsp_desktop.ui.map.frame import frame_around
from vrsp_desktop.ui.map.ground import Ground
from vrsp_desktop.ui.map.labels import paint_labels
from vrsp_desktop.ui.map.land import paint_land
from vrsp_desktop.ui.map.layers import name_focus, paint_focus, paint_plan, plan_labels
from vrsp_desktop.ui.map.legs import Shapes
from vrsp_desktop.ui.map.overlays import paint_furniture
from vrsp_desktop.ui.map.scene import Focus, Scene


def map_image(
    day: Day, routes: Sequence[Route], size: QSize, shapes: Shapes | None = None, scale: float = 1
) -> QImage:
    """Fitted to `routes`, or to all sites. A single route has its stops numbered and named.

    `size` is in pixels, and `scale` enlarges lines and text.
    """
    is_whole_plan = bool(day.plan and tuple(routes) == day.plan.routes and len(routes) != 1)
    plan = day.plan if is_whole_plan else Plan(routes=tuple(routes)) if routes else None
    scene = Scene(day, Ground(day), plan, shapes or {})
    focus = Focus(scene, routes=routes if len(routes) == 1 else ())
    points = np.vstack([Focus(scene, routes=routes).points, *scene.waiting_legs.bounds])
    width, height = size.width() / scale, size.height() / scale
    frame = frame_around(scene.ground, points if routes else points[:0], width, height)
    image = QImage(size, QImage.Format.Format_RGB32)
    with smooth_painter(image) as painter:
        painter.scale(scale, scale)
        easel = Easel(painter, frame, dark=False, density=scale, is_print=True)
        paint_land(easel, scene.ground)
        marks = paint_focus(easel, focus) if focus else paint_plan(easel, scene)
        covered = paint_furniture(easel, focus)
        if focus:
            name_focus(easel, focus, marks, covered, usual={})
        else:
            paint_labels(easel, plan_labels(easel, scene, marks, covered))
    return image
