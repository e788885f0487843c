"""A tinted line that says something about a table, with a button if something can be done."""

from typing import Literal

from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import label

Tone = Literal["accent", "warning", "bad"]
_LONGEST = 400


class Note(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.label = label(wrap=True)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.button = QToolButton()
        self._tone: Tone = "accent"
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        self.hide()

    def say(self, text: str, tone: Tone = "accent", remedy: QAction | None = None) -> None:
        """With no text the note hides."""
        self._tone = tone
        self.label.setText(text[:_LONGEST])
        if remedy and remedy is not self.button.defaultAction():
            for former in self.button.actions():
                self.button.removeAction(former)
            self.button.setDefaultAction(remedy)
            self.button.setAccessibleName(remedy.iconText())
        self.button.setVisible(remedy is not None)
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), getattr(theme.colours(), f"{self._tone}_fill"))
