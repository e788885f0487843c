"""A read-only table of any length, whose cells are worded only when they come into view."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QMargins,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QIcon, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import tooltip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_Role = Qt.ItemDataRole


class LazyTable(QTableView):
    """`columns` gives each heading its width in letters; the last takes what is left."""

    # The item under the cursor, and the one that was double-clicked or entered.
    reached = Signal(object)
    chosen = Signal(object)

    def __init__(
        self,
        name: str,
        columns: dict[str, int],
        cells: Callable[[Any], Sequence[str]],
        icon: Callable[[Any], QIcon | None] = lambda item: None,
    ) -> None:
        super().__init__()
        self.placeholder = ""
        self._model = _LazyModel(list(columns), cells, icon)
        self.setModel(self._model)
        self.setAccessibleName(name)
        plain_rows(self)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAlternatingRowColors(True)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        for column, letters in enumerate(columns.values()):
            header.resizeSection(column, letters * self.fontMetrics().horizontalAdvance("0"))
        self.selectionModel().selectionChanged.connect(self._reach)
        self.doubleClicked.connect(lambda: self.chosen.emit(self.current))

    @property
    def items(self) -> Sequence[Any]:
        return self._model.items

    @property
    def current(self) -> Any:
        rows = self.selectionModel().selectedRows()
        return self.items[rows[0].row()] if rows else None

    def show_items(self, items: Sequence[Any]) -> None:
        self._model.beginResetModel()
        self._model.items = items
        self._model.endResetModel()
        self.horizontalHeader().setVisible(bool(items))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.current is not None:
            self.chosen.emit(self.current)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.items:
            paint_placeholder(self, self.placeholder, QMargins(16, 0, 16, 0))

    def _reach(self) -> None:
        if self.current is not None:
            self.reached.emit(self.current)


def paint_placeholder(view: QTableView, text: str, margins: QMargins) -> None:
    with QPainter(view.viewport()) as painter:
        painter.setPen(theme.colours().muted)
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(view.viewport().rect().marginsRemoved(margins), flags, text)


def plain_rows(view: QTableView) -> None:
    """Make a table look and act like a list. Unlike Qt's lists, it lays out only what shows."""
    view.setFrameShape(QFrame.Shape.NoFrame)
    view.setShowGrid(False)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    view.horizontalHeader().setStretchLastSection(True)
    view.verticalHeader().hide()
    view.verticalHeader().setMinimumSectionSize(1)
    view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)


class _LazyModel(QAbstractTableModel):
    """A row for each of `items`."""

    def __init__(
        self,
        headings: list[str],
        cells: Callable[[Any], Sequence[str]],
        icon: Callable[[Any], QIcon | None],
    ) -> None:
        super().__init__()
        self.items: Sequence[Any] = ()
        self._headings, self._cells, self._icon = headings, cells, icon

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return self._headings[section]
        return None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        if role == _Role.DecorationRole and index.column() == 0:
            return self._icon(self.items[index.row()])
        if role in (_Role.DisplayRole, _Role.ToolTipRole):
            text = self._cells(self.items[index.row()])[index.column()]
            return text if role == _Role.DisplayRole else tooltip(text)
        return None
