"""The map above the land: the whole plan, and then what stands out from it."""

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from vrsp_desktop.model.records import Freight
from vrsp_desktop.ui.map.calls import calls_of, paint_calls
from vrsp_desktop.ui.map.easel import Easel, faded, pen
from vrsp_desktop.ui.map.labels import Labels, bold_labels, paint_labels, usual_labels
from vrsp_desktop.ui.map.marks import Shape, stamp, symbol
from vrsp_desktop.ui.map.room import Room
from vrsp_desktop.ui.map.scene import Focus, Scene
from vrsp_desktop.ui.map.strokes import WAITING_DASHES, Stroke, paint_legs
from vrsp_desktop.ui.map.terminals import paint_terminals

# What each site covers with its marks, by its row.
Marks = dict[int, QRectF]

_MOST_STAMPS = 1200
_FEW_MARKS = 50


def paint_plan(easel: Easel, scene: Scene) -> Marks:
    colours = easel.colours
    if not scene.plan:
        orders = Stroke(1.4, faded(colours.muted, 0.8), WAITING_DASHES)
        paint_legs(easel, scene.waiting_legs, orders)
    paint_legs(easel, scene.legs, Stroke(2.2 if len(scene.legs) <= 30 else 1.6))
    if scene.plan:
        paint_legs(easel, scene.waiting_legs, Stroke(1.4, colours.bad, WAITING_DASHES))
    paint_sites(easel, scene)
    marks = paint_terminals(easel, scene, scene.routes)
    return _paint_unserved(easel, scene, scene.waiting if scene.plan else ()) | marks


def plan_labels(easel: Easel, scene: Scene, marks: Marks, covered: Sequence[QRectF]) -> Labels:
    room = Room(easel.frame)
    for place in (*covered, *marks.values()):
        room.take(place)
    return usual_labels(easel, scene, marks, room)


def paint_focus(easel: Easel, focus: Focus) -> Marks:
    """All of it but its names and numbers."""
    scene, colours = focus.scene, easel.colours
    paint_legs(easel, focus.former_legs, Stroke(6, faded(colours.muted, 0.4)))
    is_detailed = bool(focus.detailed_routes)
    paint_legs(easel, focus.legs, Stroke(3 if is_detailed else 1.8, is_cased=is_detailed))
    ink = colours.bad if scene.plan else colours.accent
    paint_legs(easel, focus.waiting_legs, Stroke(2.6, ink, (3, 3), is_cased=True))
    _paint_rings(easel, focus)
    marks = {} if is_detailed else paint_terminals(easel, scene, focus.routes)
    return _paint_unserved(easel, scene, focus.waiting if scene.plan else ()) | marks


def name_focus(
    easel: Easel, focus: Focus, marks: Marks, covered: Sequence[QRectF], usual: Labels
) -> Labels:
    """Of the `usual` names, those that are not in its way stay where they were."""
    room, calls = Room(easel.frame), calls_of(focus)
    for place in (*covered, *marks.values()):
        room.take(place)
    marks = marks | paint_calls(easel, focus.scene, calls, room)
    bold = bold_labels(easel, focus, calls, marks, room)
    others = {
        site: label
        for site, label in usual.items()
        if site not in bold and room.first_clear([label.place])
    }
    paint_labels(easel, others, opacity=0.66)
    paint_labels(easel, bold)
    return others | bold


def paint_ring(easel: Easel, pixel: Iterable[float], colour: QColor, radius: float = 8) -> None:
    easel.painter.setPen(pen(colour, 1.8))
    easel.painter.setBrush(faded(colour, 0.18))
    easel.painter.drawEllipse(QPointF(*pixel), radius, radius)


def paint_sites(easel: Easel, scene: Scene, opacity: float = 1) -> None:
    ground, colour = scene.ground, faded(easel.colours.text, 0.8 * opacity)
    pixels = easel.frame.pixels(ground.points)
    in_view = easel.frame.holds(pixels, margin=4)
    count = int(in_view.sum())
    if count > _MOST_STAMPS:
        easel.painter.setPen(pen(faded(colour, 0.8 * opacity), 1.2 if easel.is_print else 0))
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
        stamp(easel, image, pixels[in_view & is_drawn].tolist())


def _paint_unserved(easel: Easel, scene: Scene, freights: Sequence[Freight]) -> Marks:
    pixels = _in_view(easel, scene, {freight.origin for freight in freights})
    are_few = len(pixels) <= _FEW_MARKS
    image = symbol(easel, Shape.UNSERVED, easel.colours.bad, 12 if are_few else 7)
    stamp(easel, image, islice(pixels.values(), _MOST_STAMPS))
    return {row: QRectF(x - 6, y - 6, 12, 12) for row, (x, y) in pixels.items() if are_few}


def _paint_rings(easel: Easel, focus: Focus) -> None:
    """Round selected sites, and round both ends of selected freights."""
    sites = {*focus.sites, *(site for f in focus.freights for site in (f.origin, f.destination))}
    pixels = _in_view(easel, focus.scene, sites).values()
    if len(pixels) <= _FEW_MARKS:
        for pixel in pixels:
            paint_ring(easel, pixel, easel.colours.accent, 14 if focus.detailed_routes else 9)
    if len(pixels) <= _MOST_STAMPS:
        stamp(easel, symbol(easel, Shape.DOT, easel.colours.accent, 6), pixels)


def _in_view(easel: Easel, scene: Scene, sites: set[str]) -> dict[int, list[float]]:
    """The pixel of each, by its row."""
    if not sites:
        return {}
    rows = np.array(sorted(scene.ground.rows(sites)), dtype=np.intp)
    pixels = easel.frame.pixels(scene.ground.points[rows])
    seen = easel.frame.holds(pixels, margin=8)
    return dict(zip(rows[seen].tolist(), pixels[seen].tolist(), strict=True))
