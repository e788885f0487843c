"""Bars that show how the fleet narrows, test by test."""

import math

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common import theme

_PAD = 6


class FleetFunnel(QWidget):
    """A bar for each test, as long as the number of trucks that are left after it."""

    def __init__(self) -> None:
        super().__init__()
        self.steps: list[tuple[str, int]] = []
        self.setAccessibleName(tr("How the fleet narrows"))

    @property
    def _row_height(self) -> int:
        return self.fontMetrics().height() + _PAD

    def show_steps(self, steps: list[tuple[str, int]]) -> None:
        self.steps = steps
        self.setAccessibleDescription(", ".join(f"{name} {count}" for name, count in steps))
        self.setFixedHeight(len(steps) * self._row_height)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, middle = theme.colours(), Qt.AlignmentFlag.AlignVCenter
        emptied = next((at for at, (_, count) in enumerate(self.steps) if not count), math.inf)
        with QPainter(self) as painter:
            for at, (name, count) in enumerate(self.steps):
                row = QRect(0, at * self._row_height, self.width(), self._row_height - 2)
                painter.fillRect(row, colours.bad_fill if at == emptied else colours.base)
                if count:
                    # By the square root, so that 3 trucks of 2,000 still show.
                    width = round(row.width() * math.sqrt(count / self.steps[0][1]))
                    painter.fillRect(0, row.top(), max(2, width), row.height(), colours.accent_fill)
                past = colours.disabled if at > emptied else colours.text
                painter.setPen(colours.bad if at == emptied else past)
                text = row.adjusted(_PAD, 0, -_PAD, 0)
                painter.drawText(text, middle, name)
                figure = tr("None") if at == emptied else number_text(count)
                painter.drawText(text, middle | Qt.AlignmentFlag.AlignRight, figure)
