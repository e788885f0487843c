"""What stands round the map's edge: the scale bar, notes on the day, and the key."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.map.easel import Easel, faded, map_font, pen
from vrsp_desktop.ui.map.frame import Frame
from vrsp_desktop.ui.map.land import round_below
from vrsp_desktop.ui.map.marks import Shape, stamp, symbol
from vrsp_desktop.ui.map.scene import Focus, Scene
from vrsp_desktop.ui.map.strokes import EMPTY_DASHES, WAITING_DASHES

_EDGE = 8
_LONGEST_BAR = 100
_SAMPLE = 18
# Room for the scale bar or a credit.
_ABOVE_FOOT = 24
_NARROWEST_WITH_KEY = 300


class _Entry(NamedTuple):
    """A line of the key. With no shape, its sample is a line."""

    text: str
    shape: Shape | None = None
    hollow: bool = False
    dashes: tuple[float, ...] = ()


def scale_bar(frame: Frame, scene: Scene) -> tuple[float, str]:
    """Its length in pixels, true for the middle of the view, and its caption."""
    km_a_pixel = scene.ground.km_per_unit(frame.north) / frame.scale
    km = round_below(_LONGEST_BAR * km_a_pixel)
    if km < 1:
        return km / km_a_pixel, tr("{metres} m", metres=number_text(km * 1000))
    return km / km_a_pixel, f"{number_text(km)} {tr('km')}"


def notes(scene: Scene, *, is_print: bool = False) -> list[str]:
    ground, travel, lines = scene.ground, scene.day.travel, []
    guessed = int((ground.is_placed & ~ground.is_given).sum())
    if not scene.day.sites:
        lines.append(tr("No sites yet. Right-click to add one, or import a sheet."))
    elif ground.kind == "sketch":
        lines.append(tr("No coordinates: laid out from the distances"))
    elif guessed:
        lines.append(tr("Hollow sites are placed from the distances"))
    if unplaced := int((~ground.is_placed).sum()):
        lines.append(tr("Sites with no position: {count}", count=number_text(unplaced)))
    # In the window the status bar says where the distances come from.
    if not is_print:
        return lines
    if travel.km is None and ground.is_placed.sum() > 1:
        lines.append(tr("Distances are straight-line estimates"))
    elif travel.estimated:
        count = number_text(len(travel.estimated))
        lines.append(tr("Sites with estimated distances: {count}", count=count))
    return lines


def paint_furniture(
    easel: Easel, focus: Focus, credit: str = "", *, has_key: bool = True
) -> list[QRectF]:
    """Gives the places that it covers."""
    easel.painter.setFont(map_font(small=True))
    places = [_paint_scale_bar(easel, focus.scene)]
    if credit:
        places.append(_paint_lines(easel, [credit], easel.frame.height - 2, at_right=True))
    if lines := notes(focus.scene, is_print=easel.is_print):
        places.append(_paint_lines(easel, lines, places[0].top() - 2, at_right=False))
    if has_key and easel.frame.width >= _NARROWEST_WITH_KEY and (entries := _key_entries(focus)):
        places.append(_paint_key(easel, entries, focus))
    return places


def _paint_scale_bar(easel: Easel, scene: Scene) -> QRectF:
    painter, (length, caption) = easel.painter, scale_bar(easel.frame, scene)
    metrics = QFontMetricsF(painter.font())
    height = metrics.height() + 4
    width = length + metrics.horizontalAdvance(caption) + 18
    card = _card(easel, QRectF(_EDGE, easel.frame.height - _EDGE - height, width, height))
    left, y = card.left() + 6.5, round(card.center().y()) + 2.5
    corners = ((left, y - 5), (left, y), (left + round(length), y), (left + round(length), y - 5))
    painter.setPen(pen(easel.colours.text, 1))
    painter.drawPolyline([QPointF(*corner) for corner in corners])
    painter.drawText(card.adjusted(length + 12, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, caption)
    return card


def _paint_lines(easel: Easel, lines: list[str], bottom: float, *, at_right: bool) -> QRectF:
    text = "\n".join(lines)
    size = QFontMetricsF(easel.painter.font()).size(0, text)
    width, height = size.width() + 12, size.height() + 4
    left = easel.frame.width - width - 2 if at_right else _EDGE
    card = _card(easel, QRectF(left, bottom - height, width, height))
    easel.painter.setPen(easel.colours.muted)
    easel.painter.drawText(card.adjusted(6, 2, 0, 0), 0, text)
    return card


def _key_entries(focus: Focus) -> list[_Entry]:
    scene = focus.scene
    entries: list[_Entry] = []
    if scene.routes or focus.routes:
        entries += [_Entry(tr("Loaded")), _Entry(tr("Empty"), dashes=EMPTY_DASHES)]
    if scene.routes or focus.routes or focus.detailed_vehicles:
        entries += [_Entry(tr("Start"), Shape.START), _Entry(tr("End"), Shape.END)]
    if any(len(v.starts) > 1 or len(v.ends) > 1 for v in focus.detailed_vehicles):
        entries.append(_Entry(tr("Not chosen"), Shape.START, hollow=True))
    if scene.waiting and scene.plan:
        entries.append(_Entry(tr("Unserved"), Shape.UNSERVED))
    elif scene.waiting:
        entries.append(_Entry(tr("Not planned"), dashes=WAITING_DASHES))
    return entries


def _paint_key(easel: Easel, entries: list[_Entry], focus: Focus) -> QRectF:
    painter, colours = easel.painter, easel.colours
    metrics = QFontMetricsF(painter.font())
    line = round(metrics.height()) + 1
    width = max(metrics.horizontalAdvance(entry.text) for entry in entries) + _SAMPLE + 20
    card = _card(easel, _key_place(easel.frame, width, line * len(entries) + 8, focus))
    for at, (text, shape, hollow, dashes) in enumerate(entries):
        row = QRectF(card.left() + 6, card.top() + 4 + at * line, width, line)
        y = round(row.center().y())
        if shape:
            ink = colours.bad if shape is Shape.UNSERVED else colours.muted
            image = symbol(easel, shape, ink, 9, hollow)
            stamp(easel, image, [(row.left() + _SAMPLE / 2, y)])
        else:
            painter.setPen(pen(colours.muted, 2, dashes))
            painter.drawLine(QLineF(row.left(), y, row.left() + _SAMPLE, y))
        painter.setPen(colours.muted)
        painter.drawText(row.adjusted(_SAMPLE + 6, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)
    return card


def _key_place(frame: Frame, width: float, height: float, focus: Focus) -> QRectF:
    """The top left corner, unless another covers fewer of the sites in focus."""
    right, low = frame.width - width - _EDGE, frame.height - height - _ABOVE_FOOT
    corners = ((_EDGE, _EDGE), (right, low), (_EDGE, low - _ABOVE_FOOT))
    sites = frame.pixels(focus.scene.ground.points[focus.rows if focus.detailed_routes else []])

    def covered(place: QRectF) -> int:
        return sum(place.adjusted(-24, -12, 24, 12).contains(x, y) for x, y in sites.tolist())

    return min((QRectF(x, y, width, height) for x, y in corners), key=covered)


def _card(easel: Easel, place: QRectF) -> QRectF:
    easel.painter.setPen(Qt.PenStyle.NoPen)
    easel.painter.setBrush(faded(easel.colours.base, 0.82))
    easel.painter.drawRoundedRect(place, 4, 4)
    return place
