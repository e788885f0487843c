"""What stands round the map's edge: the scale bar, notes on the day, and the legend."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.map.background import round_below
from vrsp_desktop.ui.map.legs import EMPTY_DASHES, UNPLANNED_DASHES
from vrsp_desktop.ui.map.painting import (
    PaintContext,
    Symbol,
    faded,
    map_font,
    pen,
)
from vrsp_desktop.ui.map.scene import Highlight, MapScene
from vrsp_desktop.ui.map.viewport import Viewport

_EDGE = 8
_LONGEST_BAR = 100
_SAMPLE = 18
# Room for the scale bar or a credit.
_ABOVE_FOOT = 24
_NARROWEST_WITH_LEGEND = 300


class _LegendEntry(NamedTuple):
    """A line of the legend. With no shape, its sample is a line."""

    text: str
    shape: Symbol | None = None
    hollow: bool = False
    dashes: tuple[float, ...] = ()


def scale_bar(view: Viewport, scene: MapScene) -> tuple[float, str]:
    """Its length in pixels, true for the middle of the view, and its caption."""
    km_a_pixel = scene.layout.km_per_unit(view.north) / view.scale
    km = round_below(_LONGEST_BAR * km_a_pixel)
    if km < 1:
        return km / km_a_pixel, tr("{metres} m", metres=number_text(km * 1000))
    return km / km_a_pixel, f"{number_text(km)} {tr('km')}"


def notes(scene: MapScene, *, is_print: bool = False) -> list[str]:
    layout, travel, lines = scene.layout, scene.day.travel, []
    guessed = int((layout.is_placed & ~layout.has_position).sum())
    if not scene.day.sites:
        lines.append(tr("No sites yet. Right-click to add one, or import a sheet."))
    elif layout.kind == "matrix":
        lines.append(tr("No coordinates: laid out from the distances"))
    elif guessed:
        lines.append(tr("Hollow sites are placed from the distances"))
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


def paint_overlays(
    context: PaintContext, highlight: Highlight, credit: str = "", *, has_legend: bool = True
) -> list[QRectF]:
    """Gives the places that it covers."""
    context.painter.setFont(map_font(small=True))
    places = [_paint_scale_bar(context, highlight.scene)]
    if credit:
        places.append(_paint_lines(context, [credit], context.view.height - 2, at_right=True))
    if lines := notes(highlight.scene, is_print=context.is_print):
        places.append(_paint_lines(context, lines, places[0].top() - 2, at_right=False))
    if (
        has_legend
        and context.view.width >= _NARROWEST_WITH_LEGEND
        and (entries := _legend_entries(highlight))
    ):
        places.append(_paint_legend(context, entries, highlight))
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


def _paint_lines(
    context: PaintContext, lines: list[str], bottom: float, *, at_right: bool
) -> QRectF:
    text = "\n".join(lines)
    size = QFontMetricsF(context.painter.font()).size(0, text)
    width, height = size.width() + 12, size.height() + 4
    left = context.view.width - width - 2 if at_right else _EDGE
    card = _card(context, QRectF(left, bottom - height, width, height))
    context.painter.setPen(context.colours.muted)
    context.painter.drawText(card.adjusted(6, 2, 0, 0), 0, text)
    return card


def _legend_entries(highlight: Highlight) -> list[_LegendEntry]:
    scene = highlight.scene
    entries: list[_LegendEntry] = []
    if scene.routes or highlight.routes:
        entries += [_LegendEntry(tr("Loaded")), _LegendEntry(tr("Empty"), dashes=EMPTY_DASHES)]
    if scene.routes or highlight.routes or highlight.detailed_vehicles:
        entries += [_LegendEntry(tr("Start"), Symbol.START), _LegendEntry(tr("End"), Symbol.END)]
    if any(len(v.starts) > 1 or len(v.ends) > 1 for v in highlight.detailed_vehicles):
        entries.append(_LegendEntry(tr("Not chosen"), Symbol.START, hollow=True))
    if scene.unplanned and scene.plan:
        entries.append(_LegendEntry(tr("Unserved"), Symbol.UNSERVED))
    elif scene.unplanned:
        entries.append(_LegendEntry(tr("Not planned"), dashes=UNPLANNED_DASHES))
    return entries


def _paint_legend(
    context: PaintContext, entries: list[_LegendEntry], highlight: Highlight
) -> QRectF:
    painter, colours = context.painter, context.colours
    metrics = QFontMetricsF(painter.font())
    line = round(metrics.height()) + 1
    width = max(metrics.horizontalAdvance(entry.text) for entry in entries) + _SAMPLE + 20
    card = _card(context, _legend_place(context.view, width, line * len(entries) + 8, highlight))
    for at, (text, shape, hollow, dashes) in enumerate(entries):
        row = QRectF(card.left() + 6, card.top() + 4 + at * line, width, line)
        y = round(row.center().y())
        if shape:
            ink = colours.bad if shape is Symbol.UNSERVED else colours.muted
            image = context.symbol(shape, ink, 9, hollow)
            context.draw(image, [(row.left() + _SAMPLE / 2, y)])
        else:
            painter.setPen(pen(colours.muted, 2, dashes))
            painter.drawLine(QLineF(row.left(), y, row.left() + _SAMPLE, y))
        painter.setPen(colours.muted)
        painter.drawText(row.adjusted(_SAMPLE + 6, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, text)
    return card


def _legend_place(view: Viewport, width: float, height: float, highlight: Highlight) -> QRectF:
    """The top left corner, unless another covers fewer of the sites highlighted."""
    right, low = view.width - width - _EDGE, view.height - height - _ABOVE_FOOT
    corners = ((_EDGE, _EDGE), (right, low), (_EDGE, low - _ABOVE_FOOT))
    sites = view.sites(
        highlight.scene.layout, highlight.site_ids if highlight.detailed_routes else ()
    )

    def covered(place: QRectF) -> int:
        return sum(place.adjusted(-24, -12, 24, 12).contains(x, y) for x, y in sites.values())

    return min((QRectF(x, y, width, height) for x, y in corners), key=covered)


def _card(context: PaintContext, place: QRectF) -> QRectF:
    context.painter.setPen(Qt.PenStyle.NoPen)
    context.painter.setBrush(faded(context.colours.base, 0.82))
    context.painter.drawRoundedRect(place, 4, 4)
    return place
