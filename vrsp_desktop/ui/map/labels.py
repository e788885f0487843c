"""Names the sites that there is room for: the busiest, and in bold those in focus."""

from collections.abc import Iterator, Mapping
from copy import copy
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QImage

from vrsp_desktop.formatting import clock_text
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.calls import Call
from vrsp_desktop.ui.map.easel import Easel
from vrsp_desktop.ui.map.frame import Frame
from vrsp_desktop.ui.map.legs import Legs
from vrsp_desktop.ui.map.marks import stamp, word
from vrsp_desktop.ui.map.room import Room
from vrsp_desktop.ui.map.scene import Focus, Scene

_PIXELS_FOR_EACH_NAME = 8500
_MOST_IN_BOLD = 24
_MOST_TRIED = 160
_MOST_AVOIDED = 300
_FEW = 40
_SHORT_NAME = QSizeF(16, 16)


class Label(NamedTuple):
    place: QRectF
    image: QImage


# By site id.
Labels = dict[str, Label]


def usual_labels(easel: Easel, scene: Scene, marks: Mapping[int, QRectF], room: Room) -> Labels:
    """`marks` holds what a site covers, by its row, where that is more than its dot."""
    frame = easel.frame
    pixels = frame.pixels(scene.ground.points)
    rows = np.flatnonzero(frame.holds(pixels))
    rows = rows[np.argsort(-scene.use[rows], kind="stable")[:_MOST_TRIED]]
    # Where sites are many, names keep their distance so as not to bury the routes.
    gap = 1 if len(rows) <= _FEW else 9
    most = max(_FEW * (gap == 1), frame.width * frame.height / _PIXELS_FOR_EACH_NAME)
    labels: Labels = {}
    for row, (x, y) in zip(rows.tolist(), pixels[rows].tolist(), strict=True):
        site, mark = scene.day.sites[row], marks.get(row) or QRectF(x - 4, y - 4, 8, 8)
        # Lettering a name is the slow part, so first see whether even a short one would fit.
        if not room.first_free(_beside(mark, _SHORT_NAME)):
            continue
        image = word(easel, site.name or site.id, easel.colours.text)
        if place := room.first_free(_beside(mark, image.deviceIndependentSize())):
            room.take(place.adjusted(-gap, -gap, gap, gap))
            room.take(mark)
            labels[site.id] = Label(place, image)
            if len(labels) >= most:
                break
    return labels


def bold_labels(
    easel: Easel, focus: Focus, calls: list[Call], marks: Mapping[int, QRectF], room: Room
) -> Labels:
    """They keep off the route where they can."""
    scene, frame, times = focus.scene, easel.frame, _times(focus, calls)
    if focus.detailed_routes:
        room.avoid(_along(frame, focus.legs))
    pixels = frame.pixels(scene.ground.points[focus.rows])
    seen = np.flatnonzero(frame.holds(pixels)).tolist()
    wanted = []
    for at in seen if len(seen) <= _MOST_IN_BOLD or easel.is_print else ():
        row, (x, y) = focus.rows[at], pixels[at].tolist()
        site, mark = scene.day.sites[row], marks.get(row) or QRectF(x - 7, y - 7, 14, 14)
        text = (site.name or site.id) + times.get(site.id, "")
        wanted.append((site.id, mark, word(easel, text, easel.colours.text, bold=True)))
    labels = _placed(wanted, copy(room))
    if len(labels) < len(wanted):
        # Those that found no room choose first this time.
        again = _placed(sorted(wanted, key=lambda each: each[0] in labels), copy(room))
        labels = max(labels, again, key=len)
    for label in labels.values():
        room.take(label.place)
    return labels


def _placed(wanted: list[tuple[str, QRectF, QImage]], room: Room) -> Labels:
    labels: Labels = {}
    for site, mark, image in wanted:
        size = image.deviceIndependentSize()
        places = [*_beside(mark, size), *_at_corners(mark, size)]
        if place := room.first_clear(places) or room.first_free(places):
            room.take(place)
            labels[site] = Label(place, image)
    return labels


def paint_labels(easel: Easel, labels: Labels, opacity: float = 1) -> None:
    easel.painter.setOpacity(opacity)
    for place, image in labels.values():
        stamp(easel, image, [(place.center().x(), place.center().y())])
    easel.painter.setOpacity(1)


def _along(frame: Frame, legs: Legs) -> Floats:
    """Pixels in view along the legs, closer together than a name is high."""
    pixels = frame.pixels(legs.points)
    if not len(pixels):
        return pixels
    steps = np.linalg.norm(np.diff(pixels, axis=0), axis=1) * legs.joined[:-1]
    driven = np.append(0, np.cumsum(steps))
    wanted = np.linspace(0, driven[-1], int(min(driven[-1] / 10, _MOST_AVOIDED)) + 1)
    points = np.column_stack([np.interp(wanted, driven, axis) for axis in pixels.T])
    return points[frame.holds(points)]


def _times(focus: Focus, calls: list[Call]) -> dict[str, str]:
    """When the one selected truck is first at each site."""
    timed = reversed(calls) if len(focus.routes) == 1 else ()
    return {call.site: f" {clock_text(call.time)}" for call in timed if call.time is not None}


def _beside(mark: QRectF, size: QSizeF) -> Iterator[QRectF]:
    width, height, middle = size.width(), size.height(), mark.center()
    level, centred = middle.y() - height / 2, middle.x() - width / 2
    yield QRectF(mark.right() + 2, level, width, height)
    yield QRectF(mark.left() - width - 2, level, width, height)
    yield QRectF(centred, mark.top() - height - 2, width, height)
    yield QRectF(centred, mark.bottom() + 2, width, height)


def _at_corners(mark: QRectF, size: QSizeF) -> Iterator[QRectF]:
    for x in (mark.center().x(), mark.center().x() - size.width()):
        for y in (mark.top() - size.height() - 2, mark.bottom() + 2):
            yield QRectF(x, y, size.width(), size.height())
