"""What the tabs that hold a grid have in common: a bar above it, and a line of help below."""

from PySide6.QtCore import QMargins
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import describe
from vrsp_desktop.ui.tables.grid import Grid
from vrsp_desktop.ui.tables.notes import Note


class GridPage(QWidget):
    def __init__(self, grid: Grid, search_name: str) -> None:
        super().__init__()
        self.grid = grid
        self.search = search_box(search_name)
        self.bar = QHBoxLayout()
        self.bar.setContentsMargins(QMargins(6, 5, 4, 5))
        self.bar.setSpacing(3)
        self.bar.addWidget(self.search, 1)
        self.note = Note()
        self.cell_note = Note()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self.bar)
        layout.addWidget(self.note)
        layout.addWidget(grid, 1)
        layout.addWidget(self.cell_note)
        self.setFocusProxy(grid)
        self.setTabOrder(grid, self.search)
        self.search.returnPressed.connect(self._enter_grid)
        grid.selectionModel().currentChanged.connect(self.explain_cell)

    def explain_cell(self) -> None:
        """The error of the cell under the cursor, for those who do not hover."""
        index = self.grid.currentIndex()
        fault = self.grid.cells.fault(index.row(), index.column()) if index.isValid() else ""
        self.cell_note.say(fault, "bad")

    def _enter_grid(self) -> None:
        if columns := self.grid.shown_columns():
            self.grid.go_to(0, columns[0])


def search_box(name: str) -> QLineEdit:
    box = QLineEdit()
    box.setPlaceholderText(name)
    box.setClearButtonEnabled(True)
    box.addAction(theme.icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
    describe(box, name)
    return box
