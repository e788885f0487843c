"""Paints the map in layers: the background, the whole plan, the highlight and the labels."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar, cast

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from vrsp_desktop.ui.map.background import Underlay, paint_background, paint_underlay
from vrsp_desktop.ui.map.labels import Labels, label_highlight, paint_labels, site_labels
from vrsp_desktop.ui.map.legs import UNPLANNED_DASHES, Stroke, paint_legs
from vrsp_desktop.ui.map.markers import (
    Marks,
    paint_route_ends,
    paint_selection_rings,
    paint_sites,
    paint_unserved,
)
from vrsp_desktop.ui.map.overlays import paint_overlays
from vrsp_desktop.ui.map.painting import (
    PaintContext,
    blank_image,
    faded,
    smooth_painter,
)
from vrsp_desktop.ui.map.scene import Highlight, MapScene
from vrsp_desktop.ui.map.site_layout import SiteLayout

T = TypeVar("T")
# How strongly the plan shows behind a highlight.
_DIMMED = 0.2


class MapRenderer:
    """Keeps each layer as an image, and paints again only those that have changed."""

    def __init__(self) -> None:
        self.underlay: Underlay | None = None
        self.credit = ""
        self.has_legend = True
        # Places that the view's buttons cover.
        self.covered: Sequence[QRectF] = ()
        # As last painted.
        self.labels: Labels = {}
        self._cache: dict[str, tuple[object, object]] = {}
        self._plan_marks: Marks = {}

    def clear_cache(self) -> None:
        self._cache.clear()

    def paint(self, context: PaintContext, highlight: Highlight) -> None:
        self._draw_layer(context, highlight, self._paint_whole)

    def _paint_whole(self, context: PaintContext, highlight: Highlight) -> None:
        scene, marks = highlight.scene, {}
        if highlight:
            self._draw_layer(context, scene, self._paint_dimmed)
            marks = paint_highlight(context, highlight)
        else:
            self._draw_layer(context, scene.layout, self._paint_background)
            self._draw_layer(context, scene, self._paint_plan)
        covered = paint_overlays(context, highlight, self.credit, has_legend=self.has_legend)
        covered += self.covered
        lay_out = partial(site_labels, context, scene, self._plan_marks, covered)
        usual = self._cached("labels", context, scene, lay_out)
        bold, occupied = label_highlight(context, highlight, marks, covered)
        # The usual names stay where they were, unless something is now in their way.
        others = {
            site: label
            for site, label in usual.items()
            if site not in bold and occupied.first_clear([label.place])
        }
        paint_labels(context, others, opacity=0.66 if highlight else 1)
        self.labels = others | bold

    def _paint_background(self, context: PaintContext, layout: SiteLayout) -> None:
        paint_background(context, layout)
        if self.underlay and layout.on_globe:
            paint_underlay(context, self.underlay)

    def _paint_plan(self, context: PaintContext, scene: MapScene) -> None:
        self._plan_marks = paint_plan(context, scene)

    def _paint_dimmed(self, context: PaintContext, scene: MapScene) -> None:
        self._draw_layer(context, scene.layout, self._paint_background)
        context.painter.setOpacity(_DIMMED)
        self._draw_layer(context, scene, self._paint_plan)
        context.painter.setOpacity(1)
        paint_sites(context, scene, opacity=0.45)

    def _draw_layer(
        self, context: PaintContext, content: T, paint: Callable[[PaintContext, T], None]
    ) -> None:
        def painted() -> QImage:
            image = blank_image(context.view.width, context.view.height, context.pixel_ratio)
            with smooth_painter(image) as painter:
                paint(replace(context, painter=painter), content)
            return image

        context.painter.drawImage(0, 0, self._cached(paint.__name__, context, content, painted))

    def _cached(
        self, name: str, context: PaintContext, content: object, make: Callable[[], T]
    ) -> T:
        """Made again only when the viewport, the theme or its `content` is another."""
        key = (context.view, context.dark, context.pixel_ratio, content)
        if name not in self._cache or self._cache[name][0] != key:
            self._cache[name] = (key, make())
        return cast(T, self._cache[name][1])


def paint_plan(context: PaintContext, scene: MapScene) -> Marks:
    colours = context.colours
    if not scene.plan:
        orders = Stroke(1.4, faded(colours.muted, 0.8), UNPLANNED_DASHES)
        paint_legs(context, scene.unplanned_legs, orders)
    paint_legs(context, scene.legs, Stroke(2.2 if len(scene.legs) <= 30 else 1.6))
    if scene.plan:
        paint_legs(context, scene.unplanned_legs, Stroke(1.4, colours.bad, UNPLANNED_DASHES))
    paint_sites(context, scene)
    marks = paint_route_ends(context, scene, scene.routes)
    return paint_unserved(context, scene, scene.unplanned if scene.plan else ()) | marks


def paint_highlight(context: PaintContext, highlight: Highlight) -> Marks:
    """All of it but its names and numbers."""
    scene, colours = highlight.scene, context.colours
    paint_legs(context, highlight.replaced_legs, Stroke(6, faded(colours.muted, 0.4)))
    is_detailed = bool(highlight.detailed_routes)
    paint_legs(context, highlight.legs, Stroke(3 if is_detailed else 1.8, is_cased=is_detailed))
    ink = colours.bad if scene.plan else colours.accent
    paint_legs(context, highlight.unplanned_legs, Stroke(2.6, ink, (3, 3), is_cased=True))
    paint_selection_rings(context, highlight)
    marks = {} if is_detailed else paint_route_ends(context, scene, highlight.routes)
    return paint_unserved(context, scene, highlight.unplanned if scene.plan else ()) | marks
