"""Names the sites that there is room for: those in focus first, then the busiest."""

from collections.abc import Iterator, Mapping

import numpy as np
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF

from vrsp_desktop.model.spelling import clock_text
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.map.calls import Call
from vrsp_desktop.ui.map.easel import Easel, map_font
from vrsp_desktop.ui.map.frame import Frame
from vrsp_desktop.ui.map.legs import Legs
from vrsp_desktop.ui.map.marks import stamp, word
from vrsp_desktop.ui.map.room import Room
from vrsp_desktop.ui.map.scene import Focus

_PIXELS_FOR_EACH_NAME = 8500
_MOST_IN_BOLD = 24
_MOST_TRIED = 200
_MOST_AVOIDED = 300
_FEW = 40
_RECEDED = 0.66


def paint_labels(
    easel: Easel, focus: Focus, calls: list[Call], marks: Mapping[int, QRectF], room: Room
) -> dict[str, QRectF]:
    """Gives the place of each name drawn, by site id."""
    scene, frame, colours = focus.scene, easel.frame, easel.colours
    pixels = frame.pixels(scene.ground.points)
    in_view = frame.holds(pixels)
    bold = [row for row in focus.rows if in_view[row]] if len(focus.rows) <= _MOST_IN_BOLD else []
    others = np.flatnonzero(in_view)
    others = others[np.argsort(-scene.use[others], kind="stable")[:_MOST_TRIED]]
    # Where sites are many, names keep their distance so as not to bury the routes.
    gap = 1 if len(others) <= _FEW else 9
    most = max(_FEW * (gap == 1), frame.width * frame.height / _PIXELS_FOR_EACH_NAME)
    if focus.detailed_routes:
        room.avoid(_along(frame, focus.legs))
    rows = [*bold, *(() if easel.is_print and bold else others.tolist())]
    times = _times(focus, calls)
    line = QFontMetricsF(map_font()).height()
    placed: dict[str, QRectF] = {}
    for row in dict.fromkeys(rows):
        site, is_bold, (x, y) = scene.day.sites[row], row in bold, pixels[row].tolist()
        mark = marks.get(row) or QRectF(x - 4, y - 4, 8, 8)
        # Lettering a name is the slow part, so first see whether even a short one would fit.
        if not is_bold and not room.first_free(_around(mark, QSizeF(line, line))):
            continue
        image = word(
            easel, (site.name or site.id) + times.get(site.id, ""), colours.text, bold=is_bold
        )
        size = image.deviceIndependentSize()
        place = room.first_clear(_around(mark, size))
        if is_bold and not place:
            place = room.first_free(_around(mark, size))
        if place:
            spacing = 0 if is_bold else gap
            room.take(place.adjusted(-spacing, -spacing, spacing, spacing))
            room.take(mark)
            easel.painter.setOpacity(1 if is_bold or not focus else _RECEDED)
            stamp(easel, image, np.array([place.center().x(), place.center().y()]))
            placed[site.id] = place
            if len(placed) >= most + len(bold):
                break
    easel.painter.setOpacity(1)
    return placed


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


def _around(mark: QRectF, size: QSizeF) -> Iterator[QRectF]:
    width, height, middle = size.width(), size.height(), mark.center()
    right, left = mark.right() + 2, mark.left() - width - 2
    above, below = mark.top() - height - 2, mark.bottom() + 2
    level, centred = middle.y() - height / 2, middle.x() - width / 2
    corners = ((right, level), (left, level), (centred, above), (centred, below))
    for x, y in (*corners, (right, above), (right, below), (left, above), (left, below)):
        yield QRectF(x, y, width, height)
