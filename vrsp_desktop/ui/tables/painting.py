"""Paints a grid's cells in one pass. Qt's own way calls into Python eight times for each."""

from functools import lru_cache

from PySide6.QtCore import QLine, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen, QStaticText, QTextLayout
from PySide6.QtWidgets import QHeaderView, QTableView

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.tables.grid_model import RIGHT, GridModel

# A row or a column in view: its number, where it begins, and its size.
Section = tuple[int, int, int]
# A selected block: top, bottom, left and right.
Range = tuple[int, int, int, int]

_PADDING = 5
_MARK = 12
_CORNER = 7
_LONGEST_SHOWN = 300


def paint_cells(view: QTableView, model: GridModel, selected: list[Range], dirty: QRect) -> None:
    rows = _sections(view.verticalHeader(), dirty.top(), dirty.bottom())
    columns = _sections(view.horizontalHeader(), dirty.left(), dirty.right())
    if not rows or not columns:
        return
    with QPainter(view.viewport()) as painter:
        for row in rows:
            spans = [(left, right) for top, end, left, right in selected if top <= row[0] <= end]
            if row[0] % 2 and view.alternatingRowColors():
                painter.fillRect(0, row[1], _end(columns), row[2], theme.colours().stripe)
            _paint_fills(painter, model, row, columns, spans)
        _paint_lines(painter, rows, columns)
        for column in columns:
            _paint_texts(painter, model, column, rows)
        if view.hasFocus():
            painter.setPen(theme.colours().accent)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(view.visualRect(view.currentIndex()).adjusted(0, 0, -1, -1))


def _sections(header: QHeaderView, first: int, last: int) -> list[Section]:
    sections = []
    while first <= last and (number := header.logicalIndexAt(first)) >= 0:
        begin, size = header.sectionViewportPosition(number), header.sectionSize(number)
        sections.append((number, begin, size))
        first = begin + size
    return sections


def _end(sections: list[Section]) -> int:
    return sections[-1][1] + sections[-1][2]


def _paint_fills(
    painter: QPainter,
    model: GridModel,
    row: Section,
    columns: list[Section],
    selected: list[tuple[int, int]],
) -> None:
    colours, (number, y, height) = theme.colours(), row
    for column, x, width in columns:
        is_faulty = bool(model.fault(number, column))
        fill: QColor | None = colours.bad_fill if is_faulty else model.background(number, column)
        if selected and any(left <= column <= right for left, right in selected):
            fill = colours.accent_fill
        if fill:
            painter.fillRect(x, y, width, height, fill)
        # The corner shows on a selected cell too, and to those who cannot tell the colour.
        if is_faulty:
            corner = QPoint(x + width - 1, y)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.bad)
            painter.drawPolygon([corner, corner - QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])


def _paint_lines(painter: QPainter, rows: list[Section], columns: list[Section]) -> None:
    right, bottom = _end(columns) - 1, _end(rows) - 1
    painter.setPen(QPen(theme.colours().faint_line, 0))
    painter.drawLines(
        [QLine(0, y + height - 1, right, y + height - 1) for _, y, height in rows]
        + [QLine(x + width - 1, 0, x + width - 1, bottom) for _, x, width in columns]
    )


def _paint_texts(painter: QPainter, model: GridModel, column: Section, rows: list[Section]) -> None:
    number, x, width = column
    font, usual = painter.font().toString(), theme.colours().text
    is_right, ink = model.alignment(number) == RIGHT, None
    down = (rows[0][2] - 1 - painter.fontMetrics().height()) // 2
    for row, y, height in rows:
        left, right = x + _PADDING, x + width - 1 - _PADDING
        if not number and (mark := model.decoration(row)):
            mark.paint(painter, left - 1, y, _MARK, height - 1)
            left += _MARK + 2
        if text := model.display_text(row, number):
            if (wanted := model.foreground(row, number) or usual) is not ink:
                painter.setPen(ink := wanted)
            static_text, length, offset = _static_text(text[:_LONGEST_SHOWN], right - left, font)
            painter.drawStaticText(
                right - length if is_right else left, y + down - offset, static_text
            )


@lru_cache(maxsize=5000)
def _static_text(text: str, room: int, font_description: str) -> tuple[QStaticText, int, int]:
    """Laid out once and cut to fit, with its length and its `_baseline_offset` in pixels."""
    metrics = _metrics(font_description)
    length = metrics.horizontalAdvance(text)
    if length > room:
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
        length = metrics.horizontalAdvance(text)
    static_text = QStaticText(text)
    static_text.setTextFormat(Qt.TextFormat.PlainText)
    return static_text, length, 0 if text.isascii() else _baseline_offset(text, font_description)


def _baseline_offset(text: str, font_description: str) -> int:
    """Hangul may come from a taller font, and would then stand below its neighbours."""
    layout = QTextLayout(text, _font(font_description))
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    return round(line.ascent()) - _metrics(font_description).ascent()


@lru_cache(maxsize=4)
def _metrics(font_description: str) -> QFontMetrics:
    return QFontMetrics(_font(font_description))


def _font(description: str) -> QFont:
    font = QFont()
    font.fromString(description)
    return font
