"""What stands round the map's edge: the scale bar, notes on the day, and the map data's credit."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from vrsp_desktop.formatting import distance_unit, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.map.background import round_below
from vrsp_desktop.ui.map.painting import (
    PaintContext,
    faded,
    map_font,
    pen,
)
from vrsp_desktop.ui.map.scene import MapScene
from vrsp_desktop.ui.map.viewport import Viewport

_EDGE = 8
_LONGEST_BAR = 100
_FEET_IN_A_MILE = 5280


def scale_bar(view: Viewport, scene: MapScene) -> tuple[float, str]:
    """Its length in pixels, true for the middle of the view, and its caption."""
    unit = distance_unit(scene.day.units)
    each_pixel = scene.layout.km_per_unit(view.north) / view.scale / unit.size
    if _LONGEST_BAR * each_pixel >= 1:
        length = round_below(_LONGEST_BAR * each_pixel)
        return length / each_pixel, f"{number_text(length)} {unit.symbol}"
    is_metric = scene.day.units.distance == "km"
    each_pixel *= 1000 if is_metric else _FEET_IN_A_MILE
    length = round_below(_LONGEST_BAR * each_pixel)
    number = number_text(length)
    return length / each_pixel, tr("{metres} m", metres=number) if is_metric else tr(
        "{feet} ft", feet=number
    )


def notes(scene: MapScene, *, is_print: bool = False) -> list[str]:
    layout, travel, lines = scene.layout, scene.day.travel, []
    if not scene.day.sites:
        lines.append(tr("No sites yet. Right-click to add one, or import a sheet."))
    elif layout.kind == "matrix":
        lines.append(tr("No coordinates: laid out from the distances"))
    if scene.plan and scene.is_filtered and not is_print:
        shown, planned = (number_text(len(plan.routes)) for plan in (scene.shown, scene.plan))
        lines.append(tr("Filter: {n} of {all} routes", n=shown, all=planned))
    if unplaced := int((~layout.is_placed).sum()):
        lines.append(tr("Sites with no position: {count}", count=number_text(unplaced)))
    # In the window the status bar says where the distances come from.
    if not is_print:
        return lines
    if travel.km is None and layout.is_placed.sum() > 1:
        lines.append(tr("Distances are straight-line estimates"))
    elif travel.estimated:
        count = number_text(len(travel.estimated))
        lines.append(tr("Sites with estimated distances: {count}", count=count))
    return lines


def paint_overlays(context: PaintContext, scene: MapScene, credit: str = "") -> list[QRectF]:
    """Gives the places that it covers."""
    context.painter.setFont(map_font(small=True))
    view, places = context.view, [_paint_scale_bar(context, scene)]
    if credit:
        place = _text_place(context, credit)
        place.moveBottomRight(QPointF(view.width - 2, view.height - 2))
        if place.intersects(places[0]):
            place.moveBottom(places[0].top() - 2)
        places.append(_paint_text(context, credit, place))
    if text := "\n".join(notes(scene, is_print=context.is_print)):
        # At the top or above the scale bar, wherever it hides fewer sites.
        top = _text_place(context, text).translated(_EDGE, _EDGE)
        low = top.translated(0, min(place.top() for place in places) - 2 - top.bottom())
        x, y = view.pixels(scene.layout.points[scene.freight_counts > 0]).T

        def hidden(at: QRectF) -> int:
            return int(((x < at.right() + 8) & (y > at.top() - 8) & (y < at.bottom() + 8)).sum())

        places.append(_paint_text(context, text, min(top, low, key=hidden)))
    return places


def _paint_scale_bar(context: PaintContext, scene: MapScene) -> QRectF:
    painter, (length, caption) = context.painter, scale_bar(context.view, scene)
    metrics = QFontMetricsF(painter.font())
    height = metrics.height() + 4
    width = length + metrics.horizontalAdvance(caption) + 18
    card = _card(context, QRectF(_EDGE, context.view.height - _EDGE - height, width, height))
    left, y = card.left() + 6.5, round(card.center().y()) + 2.5
    corners = ((left, y - 5), (left, y), (left + round(length), y), (left + round(length), y - 5))
    painter.setPen(pen(context.colours.text, 1))
    painter.drawPolyline([QPointF(*corner) for corner in corners])
    painter.drawText(card.adjusted(length + 12, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, caption)
    return card


def _text_place(context: PaintContext, text: str) -> QRectF:
    size = QFontMetricsF(context.painter.font()).size(0, text)
    return QRectF(0, 0, size.width() + 12, size.height() + 4)


def _paint_text(context: PaintContext, text: str, place: QRectF) -> QRectF:
    _card(context, place)
    context.painter.setPen(context.colours.muted)
    context.painter.drawText(place.adjusted(6, 2, 0, 0), 0, text)
    return place


def _card(context: PaintContext, place: QRectF) -> QRectF:
    context.painter.setPen(Qt.PenStyle.NoPen)
    context.painter.setBrush(faded(context.colours.base, 0.82))
    context.painter.drawRoundedRect(place, 4, 4)
    return place
