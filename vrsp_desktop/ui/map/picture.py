"""The map as a picture for exports. It is always light, and needs no window."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QImage

from vrsp_desktop.geo.roads.shapes import road_shapes
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.map.legend import LEGEND_HEIGHT, paint_legend
from vrsp_desktop.ui.map.legs import Shapes
from vrsp_desktop.ui.map.painting import PaintContext, smooth_painter
from vrsp_desktop.ui.map.renderer import MapRenderer
from vrsp_desktop.ui.map.scene import Highlight, MapScene
from vrsp_desktop.ui.map.site_layout import SiteLayout
from vrsp_desktop.ui.map.viewport import viewport_around


def map_image(
    day: Day, routes: Sequence[Route], size: QSize, shapes: Shapes | None = None, scale: float = 1
) -> QImage:
    """Fitted to `routes` of the day's plan, or to all sites. A single one has its stops numbered.

    `size` is in pixels, and `scale` enlarges lines and text. `shapes` default to the day's own.
    """
    is_whole = tuple(routes) == day.routes and len(routes) != 1
    shown = day.plan if day.plan and is_whole else Plan(routes=tuple(routes))
    scene = MapScene(day, SiteLayout(day), day.plan, shown, shapes or road_shapes(day))
    highlight = Highlight(scene, routes=routes if len(routes) == 1 else ())
    points = np.vstack([Highlight(scene, routes=routes).points, *scene.unplanned_legs.bounds])
    width, height = size.width() / scale, max(size.height() / scale - LEGEND_HEIGHT, 1)
    view = viewport_around(scene.layout, points if routes else points[:0], width, height)
    image = QImage(size, QImage.Format.Format_RGB32)
    with smooth_painter(image) as painter:
        painter.scale(scale, scale)
        context = PaintContext(painter, view, dark=False, pixel_ratio=scale, is_print=True)
        MapRenderer().paint(context, highlight)
        paint_legend(context, highlight, QRectF(0, height, width, LEGEND_HEIGHT))
    return image
