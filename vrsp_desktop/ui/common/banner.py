"""A tinted strip that says one thing, with buttons for what to do about it."""

from collections.abc import Sequence
from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QWidget

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import push_button
from vrsp_desktop.ui.common.plain_text import label

Tone = Literal["accent", "good", "warning", "bad"]


class Banner(QWidget):
    """Hidden until it has something to `say`. A `narrow` one has its buttons under the text."""

    def __init__(self, tone: Tone, commands: Sequence[QAction], *, narrow: bool = False) -> None:
        super().__init__()
        self._tone = tone
        self.text = label(wrap=True)
        buttons = QHBoxLayout()
        for command in commands:
            buttons.addWidget(push_button(command))
        buttons.addStretch()
        way = QBoxLayout.Direction
        layout = QBoxLayout(way.TopToBottom if narrow else way.LeftToRight, self)
        layout.setContentsMargins(10, 5, 6, 5)
        layout.setSpacing(5)
        layout.addWidget(self.text, 1)
        layout.addLayout(buttons)
        self.hide()

    def say(self, text: str) -> None:
        self.text.setText(text)
        self.setVisible(bool(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.fillRect(self.rect(), getattr(colours, f"{self._tone}_fill"))
            painter.fillRect(0, 0, 3, self.height(), getattr(colours, self._tone))
