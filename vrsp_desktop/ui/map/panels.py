"""The small panels that float above the map."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import tool_button
from vrsp_desktop.ui.common.plain_text import label
from vrsp_desktop.ui.map.painting import pen


class _FloatingPanel(QWidget):
    """A rounded card above the map."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.colours().line, 1))
            painter.setBrush(theme.colours().base)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)


class ButtonPanel(_FloatingPanel):
    """The column of buttons in the map's corner."""

    def __init__(self, parent: QWidget, commands: Sequence[QAction]) -> None:
        super().__init__(parent)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.setSpacing(0)
        for command in commands:
            layout.addWidget(tool_button(command))
        self.adjustSize()


class PromptPanel(_FloatingPanel):
    """Asks the user to click a position."""

    def __init__(self, parent: QWidget, skip: QAction) -> None:
        super().__init__(parent)
        self.label = label(wrap=True)
        self.button = tool_button(skip)
        self.button.setAutoRaise(False)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 6, 6, 6)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        self.hide()
