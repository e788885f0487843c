"""What the tabs that hold a grid have in common: a bar above it, and a line of help below."""

from itertools import zip_longest
from typing import Literal

from PySide6.QtCore import QMargins
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import describe, label
from vrsp_desktop.ui.tables.grid import GridView

Tone = Literal["accent", "warning", "bad"]
_LONGEST_NOTE = 400


class Note(QWidget):
    """A tinted line about a table, with a button or two if something can be done."""

    def __init__(self) -> None:
        super().__init__()
        self.label = label(wrap=True)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.buttons = [QToolButton(), QToolButton()]
        self._tone: Tone = "accent"
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.addWidget(self.label, 1)
        for button in self.buttons:
            layout.addWidget(button)
        self.hide()

    def say(self, text: str, tone: Tone = "accent", *remedies: QAction) -> None:
        """With no text the note hides."""
        self._tone = tone
        self.label.setText(text[:_LONGEST_NOTE])
        for button, remedy in zip_longest(self.buttons, remedies):
            if remedy and remedy is not button.defaultAction():
                for former in button.actions():
                    button.removeAction(former)
                button.setDefaultAction(remedy)
            button.setVisible(remedy is not None)
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), getattr(theme.colours(), f"{self._tone}_fill"))


class GridPage(QWidget):
    """A grid with a search bar above it, and the error of the current cell below."""

    def __init__(self, grid: GridView, search_name: str, note: Note | None = None) -> None:
        super().__init__()
        self.grid = grid
        self.search = search_box(search_name)
        self.bar = QHBoxLayout()
        self.bar.setContentsMargins(QMargins(6, 5, 4, 5))
        self.bar.setSpacing(3)
        self.bar.addWidget(self.search, 1)
        self.note = note or Note()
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
        model, cell = self.grid.grid_model, (index.row(), index.column())
        if index.isValid() and (fault := model.fault(*cell)):
            self.cell_note.say(fault, "bad")
        else:
            self.cell_note.say(model.warning(*cell) if index.isValid() else "", "warning")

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
