"""The map above the land: the whole plan, and then what stands out from it."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.calls import calls_of, paint_calls
from vrsp_desktop.ui.map.easel import Easel, faded, pen
from vrsp_desktop.ui.map.furniture import paint_furniture
from vrsp_desktop.ui.map.labels import paint_labels
from vrsp_desktop.ui.map.marks import Shape, stamp, symbol
from vrsp_desktop.ui.map.room import Room
from vrsp_desktop.ui.map.scene import Focus, Scene
from vrsp_desktop.ui.map.strokes import WAITING_DASHES, Stroke, paint_legs
from vrsp_desktop.ui.map.terminals import paint_terminals, terminal_places

# How strongly the plan shows behind a focus.
RECEDED = 0.2
_MOST_STAMPS = 1200
_FEW_MARKS = 50


def paint_plan(easel: Easel, scene: Scene) -> None:
    colours = easel.colours
    if not scene.plan:
        orders = Stroke(1.4, faded(colours.muted, 0.8), WAITING_DASHES)
        paint_legs(easel, scene.waiting_legs, orders)
    paint_legs(easel, scene.legs, Stroke(2.2 if len(scene.legs) <= 30 else 1.6))
    if scene.plan:
        paint_legs(easel, scene.waiting_legs, Stroke(1.4, colours.bad, WAITING_DASHES))
    _paint_sites(easel, scene)
    paint_terminals(easel, scene, scene.routes)
    if scene.plan:
        _paint_unserved(easel, scene, scene.waiting)


def paint_focus(
    easel: Easel, focus: Focus, credit: str = "", covered: Sequence[QRectF] = ()
) -> dict[str, QRectF]:
    """With the names and the furniture. Gives the place of each name, by site id."""
    scene, colours, room = focus.scene, easel.colours, Room(easel.frame)
    if focus:
        _paint_sites(easel, scene, opacity=0.45)
        paint_legs(easel, focus.former_legs, Stroke(6, faded(colours.muted, 0.4)))
        is_detailed = bool(focus.detailed_routes)
        paint_legs(easel, focus.legs, Stroke(3 if is_detailed else 1.8, is_cased=is_detailed))
        is_unserved = bool(scene.plan and focus.waiting)
        ink = colours.bad if is_unserved else colours.accent
        paint_legs(easel, focus.waiting_legs, Stroke(2.6, ink, (3, 3), is_cased=True))
        _paint_rings(easel, focus)
        if not is_detailed:
            paint_terminals(easel, scene, focus.routes)
        if is_unserved:
            _paint_unserved(easel, scene, focus.waiting)
    for place in (*paint_furniture(easel, focus, credit), *covered):
        room.take(place)
    calls = calls_of(focus)
    marks = paint_calls(easel, scene, calls, room)
    if not calls:
        marks = terminal_places(easel, scene, focus.routes if focus else scene.routes)
        for place in (*marks.values(), *_unserved_places(easel, scene)):
            room.take(place)
    return paint_labels(easel, focus, calls, marks, room)


def paint_ring(easel: Easel, pixel: Floats, colour: QColor, radius: float = 8) -> None:
    easel.painter.setPen(pen(colour, 1.8))
    easel.painter.setBrush(faded(colour, 0.18))
    easel.painter.drawEllipse(QPointF(*pixel), radius, radius)


def _paint_sites(easel: Easel, scene: Scene, opacity: float = 1) -> None:
    ground, colour = scene.ground, faded(easel.colours.text, 0.8 * opacity)
    pixels = easel.frame.pixels(ground.points)
    in_view = easel.frame.holds(pixels, margin=4)
    count = int(in_view.sum())
    if count > _MOST_STAMPS:
        easel.painter.setPen(pen(faded(colour, 0.5 * opacity), 1.5))
        easel.painter.drawPointsNp(*np.ascontiguousarray(pixels[in_view].T))
        return
    is_guessed = ~ground.is_given & (ground.kind != "sketch")
    size = 6 if count <= _FEW_MARKS else 4
    for is_drawn, image in (
        (
            ~is_guessed & (scene.use == 0),
            symbol(easel, Shape.DOT, faded(colour, opacity / 2), size),
        ),
        (~is_guessed & (scene.use > 0), symbol(easel, Shape.DOT, colour, size)),
        (is_guessed, symbol(easel, Shape.DOT, colour, 6, hollow=True)),
    ):
        stamp(easel, image, pixels[in_view & is_drawn])


def _paint_unserved(easel: Easel, scene: Scene, freights: Sequence[Freight]) -> None:
    pixels = _in_view(easel, scene, {freight.origin for freight in freights})
    size = 12 if len(pixels) <= _FEW_MARKS else 7
    stamp(easel, symbol(easel, Shape.UNSERVED, easel.colours.bad, size), pixels[:_MOST_STAMPS])


def _unserved_places(easel: Easel, scene: Scene) -> list[QRectF]:
    origins = {freight.origin for freight in scene.waiting} if scene.plan else set()
    pixels = _in_view(easel, scene, origins).tolist()
    return [QRectF(x - 3, y - 3, 6, 6) for x, y in pixels] if len(pixels) <= _FEW_MARKS else []


def _paint_rings(easel: Easel, focus: Focus) -> None:
    """Round selected sites, and round both ends of selected freights."""
    sites = {*focus.sites, *(site for f in focus.freights for site in (f.origin, f.destination))}
    pixels = _in_view(easel, focus.scene, sites)
    if len(pixels) <= _FEW_MARKS:
        for pixel in pixels:
            paint_ring(easel, pixel, easel.colours.accent, 14 if focus.detailed_routes else 9)
    if len(pixels) <= _MOST_STAMPS:
        stamp(easel, symbol(easel, Shape.DOT, easel.colours.accent, 6), pixels)


def _in_view(easel: Easel, scene: Scene, sites: set[str]) -> Floats:
    pixels = easel.frame.pixels(scene.ground.points[sorted(scene.ground.rows(sites))])
    return pixels[easel.frame.holds(pixels, margin=8)]
