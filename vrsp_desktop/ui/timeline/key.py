"""The line below the timeline that says what its shapes mean."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from vrsp_desktop.language import tr
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.easel import map_font
from vrsp_desktop.ui.timeline.bars import BAR_HEIGHT, paint_bar, paint_limit
from vrsp_desktop.ui.timeline.spans import Activity

_GAP = 14


class Key(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, BAR_HEIGHT + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(map_font(small=True))
            x, top = 8.0, (self.height() - BAR_HEIGHT) // 2
            for activity in Activity:
                width = 11 if activity in (Activity.LOADING, Activity.UNLOADING) else 23
                sample = QRectF(x, top, width, BAR_HEIGHT)
                paint_bar(painter, activity, sample, theme.colours().muted)
                x = self._caption(painter, sample.right(), tr(activity.value))
            for text, is_deadline in ((tr("Window opens"), False), (tr("Window closes"), True)):
                paint_limit(painter, x + 5 * is_deadline, top + 6, is_deadline=is_deadline)
                x = self._caption(painter, x + 5, text)

    def _caption(self, painter: QPainter, x: float, text: str) -> float:
        """Gives where the next entry begins."""
        place = QRectF(
            x + 4, 0, painter.fontMetrics().horizontalAdvance(text) + _GAP, self.height()
        )
        painter.setPen(theme.colours().muted)
        painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, text)
        return round(place.right())
