"""A list whose rows have two lines, for panels too narrow for columns."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QResizeEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.lazy_table import Index, LazyTable

_ICON, _GAP = 16, 8
_ONE_LINE = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine


class CardText(NamedTuple):
    """`title` and `figure` make the first line, and `detail` the second."""

    icon: str
    ink: theme.Ink
    title: str
    figure: str
    detail: str

    def __str__(self) -> str:
        return f"{self.title}  {self.figure}\n{self.detail}".strip()


class CardList(LazyTable):
    """Shows each item as the `CardText` that `card` makes of it."""

    def __init__(self, name: str, card: Callable[[Any], CardText]) -> None:
        super().__init__(name, {name: 1}, lambda item: [str(card(item))])
        self.card = card
        self.setItemDelegate(_CardDelegate(self))
        self.setAlternatingRowColors(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 9)
        self.horizontalHeader().setFixedHeight(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The text about the chosen row takes room from the list, and must not cover that row."""
        super().resizeEvent(event)
        if self.current is not None:
            self.scrollTo(self.currentIndex())


class _CardDelegate(QStyledItemDelegate):
    """Paints an icon and two lines."""

    def __init__(self, cards: CardList) -> None:
        super().__init__(cards)
        self._cards = cards

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        card, colours = self._cards.card(self._cards.items[index.row()]), theme.colours()
        rect = option.rect
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, colours.accent_fill)
        painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, colours.window)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(colours.accent)
            painter.drawRect(rect.adjusted(0, 0, -1, -1))
        place = QRect(rect.left() + _GAP, rect.center().y() - _ICON // 2, _ICON, _ICON)
        theme.icon(card.icon, card.ink).paint(painter, place)
        body = rect.adjusted(_ICON + 2 * _GAP, 4, -_GAP, -5)
        half = body.height() // 2
        first, second = body.adjusted(0, 0, 0, -half), body.adjusted(0, half, 0, 0)
        painter.setFont(option.font)
        _write(painter, second, card.detail, colours.muted)
        painter.setPen(colours.text)
        painter.drawText(first, _ONE_LINE | Qt.AlignmentFlag.AlignRight, card.figure)
        first.setRight(first.right() - painter.fontMetrics().horizontalAdvance(card.figure) - _GAP)
        bold = QFont(option.font)
        bold.setBold(True)
        painter.setFont(bold)
        _write(painter, first, card.title, colours.text)
        painter.restore()


def _write(painter: QPainter, rect: QRect, text: str, colour: QColor) -> None:
    painter.setPen(colour)
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, rect.width())
    painter.drawText(rect, _ONE_LINE, fitted)
