"""The map as a picture for exports. It is always light, and needs no window."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.map.background import paint_background
from vrsp_desktop.ui.map.labels import label_highlight, paint_labels, site_labels
from vrsp_desktop.ui.map.legs import Shapes
from vrsp_desktop.ui.map.overlays import paint_overlays
from vrsp_desktop.ui.map.painting import PaintContext, smooth_painter
from vrsp_desktop.ui.map.renderer import paint_highlight, paint_plan
from vrsp_desktop.ui.map.scene import Highlight, MapScene
from vrsp_desktop.ui.map.site_layout import SiteLayout
from vrsp_desktop.ui.map.viewport import viewport_around


def map_image(
    day: Day, routes: Sequence[Route], size: QSize, shapes: Shapes | None = None, scale: float = 1
) -> QImage:
    """Fitted to `routes`, or to all sites. A single route has its stops numbered and named.

    `size` is in pixels, and `scale` enlarges lines and text.
    """
    is_whole_plan = bool(day.plan and tuple(routes) == day.plan.routes and len(routes) != 1)
    plan = day.plan if is_whole_plan else Plan(routes=tuple(routes)) if routes else None
    scene = MapScene(day, SiteLayout(day), plan, shapes or {})
    highlight = Highlight(scene, routes=routes if len(routes) == 1 else ())
    points = np.vstack([Highlight(scene, routes=routes).points, *scene.unplanned_legs.bounds])
    width, height = size.width() / scale, size.height() / scale
    view = viewport_around(scene.layout, points if routes else points[:0], width, height)
    image = QImage(size, QImage.Format.Format_RGB32)
    with smooth_painter(image) as painter:
        painter.scale(scale, scale)
        context = PaintContext(painter, view, dark=False, pixel_ratio=scale, is_print=True)
        paint_background(context, scene.layout)
        marks = paint_highlight(context, highlight) if highlight else paint_plan(context, scene)
        covered = paint_overlays(context, highlight)
        if highlight:
            label_highlight(context, highlight, marks, covered)
        else:
            paint_labels(context, site_labels(context, scene, marks, covered))
    return image
