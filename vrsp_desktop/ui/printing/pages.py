"""Lays the overview and the drivers' sheets out on pages, for a PDF or a printer."""

import math
from collections.abc import Callable, Collection, Sequence
from functools import cache, partial

from PySide6.QtCore import QMarginsF, QRectF, QSize, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QFontDatabase,
    QImage,
    QPagedPaintDevice,
    QPageLayout,
    QPaintEngine,
    QPainter,
    QPalette,
    QTextDocument,
)

from vrsp_desktop.files.export.formats import ExportRequest
from vrsp_desktop.files.export.message import joined
from vrsp_desktop.files.export.report import Report
from vrsp_desktop.formatting import date_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.theme import LIGHT
from vrsp_desktop.ui.map.picture import map_image
from vrsp_desktop.ui.printing import page_text
from vrsp_desktop.ui.printing.page_breaks import PageSlice, pages_of

_MARGIN_MM = 13
_FOOTER = 26
# How much of its height a map gives up, if that saves a page.
_MOST_SHRINK = 130
# One family for both alphabets, and one whose Chinese characters have their Korean forms.
_FAMILIES = ("Noto Sans CJK KR", "Noto Sans KR", "Malgun Gothic", "Apple SD Gothic Neo")


def print_pages(
    device: QPagedPaintDevice, report: Report, request: ExportRequest, only: Collection[str] = ()
) -> None:
    """With `only`, just those trucks' sheets. A sheet runs on to more pages where it must."""
    drivers = [route for route in report.itineraries if not only or route.vehicle.id in only]
    sections = [partial(page_text.driver_sheet, report, route) for route in drivers]
    if not only:
        sections.insert(0, partial(page_text.overview, report))
    about = joined(report.title, date_text(report.day.date), report.distance_note)
    painter = QPainter()
    if not painter.begin(device):
        raise Refusal(tr("Printing could not begin. Check the printer."))
    with painter:
        page = _fit(painter, device)
        # A preview holds every page in memory, and is seen only on a screen.
        sharpness = 1 if painter.paintEngine().type() == QPaintEngine.Type.Picture else 2
        wanted, number, started = device.pageRanges(), 0, False
        for done, make in enumerate(sections):
            request.progress(done, len(sections))
            section, document = _fitted(make, page)
            picture = _map(request, section, sharpness)
            document.addResource(
                QTextDocument.ResourceType.ImageResource, QUrl(page_text.MAP), picture
            )
            pages = pages_of(document, page.height())
            for at, slices in enumerate(pages, 1):
                number += 1
                if wanted.isEmpty() or wanted.contains(number):
                    if started:
                        device.newPage()
                    started = True
                    _paint_page(painter, document, slices)
                    _paint_footer(
                        painter, page, about, joined(section.name, f"{at} / {len(pages)}")
                    )


def _fit(painter: QPainter, device: QPagedPaintDevice) -> QSizeF:
    """Scale so that any paper is `page_text.WIDTH` wide within its margins. Returns the body."""
    layout = device.pageLayout()
    dots_per_mm = device.logicalDpiX() / 25.4
    own = layout.margins(QPageLayout.Unit.Millimeter)
    sides = (own.left(), own.top(), own.right(), own.bottom())
    more = QMarginsF(*(max(0, _MARGIN_MM - side) * dots_per_mm for side in sides))
    area = QRectF(0, 0, device.width(), device.height()).marginsRemoved(more)
    scale = min(area.width(), area.height()) / page_text.WIDTH
    painter.translate(area.topLeft())
    painter.scale(scale, scale)
    return QSizeF(area.width() / scale, area.height() / scale - _FOOTER)


@cache
def _font(pixels: int) -> QFont:
    font = QFont()
    installed = [family for family in _FAMILIES if QFontDatabase.hasFamily(family)]
    font.setFamilies([*installed, font.family()])
    font.setPixelSize(pixels)
    # Letters are spaced for the paper, not for a screen's pixels.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A substituted glyph has no character in the PDF, so a search would miss digits and "fi".
    for feature in ("locl", "liga"):
        font.setFeature(QFont.Tag(feature), 0)
    return font


def _fitted(
    make: Callable[[int], page_text.Section], page: QSizeF
) -> tuple[page_text.Section, QTextDocument]:
    """A section that would run just over its page gets a lower map."""
    section = make(0)
    document = _document(section, page.width())
    over = document.size().height() - page.height()
    if 0 < over < _MOST_SHRINK:
        section = make(math.ceil(over) + 1)
        document = _document(section, page.width())
    return section, document


def _document(section: page_text.Section, width: float) -> QTextDocument:
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setDefaultFont(_font(11))
    document.setDefaultStyleSheet(page_text.STYLE)
    document.setHtml(section.html)
    document.setTextWidth(width)
    return document


def _map(request: ExportRequest, section: page_text.Section, sharpness: int) -> QImage:
    size = QSize(*section.map_size) * sharpness
    image = map_image(request.day, section.routes, size, shapes=request.shapes, scale=sharpness)
    with QPainter(image) as painter:
        painter.setPen(LIGHT.border)
        painter.drawRect(image.rect().adjusted(0, 0, -1, -1))
    return image


def _paint_page(painter: QPainter, document: QTextDocument, slices: Sequence[PageSlice]) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    # Not the window's own, which may be dark.
    context.palette.setColor(QPalette.ColorRole.Text, LIGHT.text)
    filled = 0.0
    for part in slices:
        area = QRectF(0, part.top, document.textWidth(), part.height)
        # Rows that only touch the part would be in the PDF unseen, and be found by a search.
        context.clip = area.adjusted(0, 2, 0, -2)
        painter.save()
        painter.translate(0, filled - part.top)
        painter.setClipRect(area)
        document.documentLayout().draw(painter, context)
        painter.restore()
        filled += part.height


def _paint_footer(painter: QPainter, page: QSizeF, left: str, right: str) -> None:
    painter.setFont(_font(9))
    painter.setPen(LIGHT.muted)
    area = QRectF(0, page.height(), page.width(), _FOOTER)
    for text, side, share in (
        (left, Qt.AlignmentFlag.AlignLeft, 0.7),
        (right, Qt.AlignmentFlag.AlignRight, 0.28),
    ):
        room = int(area.width() * share)
        fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room)
        painter.drawText(area, side | Qt.AlignmentFlag.AlignBottom, fitted)
