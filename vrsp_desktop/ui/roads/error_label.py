"""A line in a dialog that says what went wrong, and takes no room until something has."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from vrsp_desktop.ui.common import theme


class ErrorLabel(QLabel):
    """Plain text on the colour of an error, hidden while empty."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.hide()
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)

    def show_text(self, text: str) -> None:
        fill = theme.colours().bad_fill.name()
        self.setStyleSheet(f"QLabel {{ background: {fill}; padding: 8px; border-radius: 4px }}")
        self.setText(text)
        self.setVisible(bool(text))
