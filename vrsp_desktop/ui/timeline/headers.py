"""The clock along the top of the timeline, and the trucks down its side."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView

from vrsp_desktop.formatting import clock_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.timeline.model import TimelineModel
from vrsp_desktop.ui.timeline.painting import ROW_HEIGHT
from vrsp_desktop.ui.timeline.time_scale import TimeScale

_MARK = 14
# Nearer the edge than this, a caption would be cut off.
_EDGE = 18


class TimeHeader(QHeaderView):
    """The times of day, along the top."""

    def __init__(self, scale: Callable[[], TimeScale]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._ruler = scale
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 4)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, scale = theme.colours(), self._ruler()
        painter.fillRect(rect, colours.window)
        painter.setPen(colours.line)
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        for time in scale.ticks(_EDGE, self.viewport().width() - _EDGE):
            x = round(scale.x(time))
            painter.setPen(colours.line)
            painter.drawLine(QLineF(x, rect.bottom() - 2, x, rect.bottom()))
            painter.setPen(colours.muted if time % DAY_MINUTES else colours.text)
            caption = QRectF(x - 50, rect.top(), 100, rect.height() - 2)
            painter.drawText(caption, Qt.AlignmentFlag.AlignCenter, clock_text(time))


class VehicleHeader(QHeaderView):
    """The vehicles' names and colours, down the side."""

    def __init__(self, rows: TimelineModel, is_selected: Callable[[int], bool]) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._rows, self._is_selected = rows, is_selected
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(ROW_HEIGHT)
        self.setDefaultSectionSize(ROW_HEIGHT)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0" * 11) + 2 * _MARK + 14, 0)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, route = theme.colours(), self._rows.routes[section]
        painter.fillRect(
            rect, colours.accent_fill if self._is_selected(section) else colours.window
        )
        painter.setPen(colours.line)
        painter.drawLine(rect.topRight(), rect.bottomRight())
        line = QRect(rect.left() + _MARK + 6, rect.top(), rect.width() - _MARK - 10, ROW_HEIGHT - 3)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.route_colour(route.vehicle))
        painter.drawEllipse(QPointF(rect.left() + 10, line.center().y() + 0.5), 4, 4)
        icons = [theme.icon("lock", "muted")] if route.locked else []
        icons += [theme.icon("alert-circle", "bad")] if self._rows.breaches(section) else []
        for icon in icons:
            icon.paint(painter, QRect(line.right() - _MARK, line.top(), _MARK, line.height()))
            line.adjust(0, 0, -_MARK, 0)
        self._write(painter, line, route.vehicle, muted=False)
        vehicle = self._rows.day.vehicle_by_id.get(route.vehicle)
        if vehicle and rect.height() > ROW_HEIGHT:
            peak = max((stop.kg for stop in self._rows.schedule(section).stops), default=0)
            load = tr(
                "{load} of {capacity} t",
                load=number_text(peak / 1000, 2),
                capacity=number_text(vehicle.tons, 2),
            )
            line.setRight(rect.right() - 2)
            self._write(painter, line.translated(0, ROW_HEIGHT - 3), load, muted=False)
            self._write(painter, line.translated(0, 2 * ROW_HEIGHT - 8), vehicle.type, muted=True)

    def _write(self, painter: QPainter, line: QRect, text: str, *, muted: bool) -> None:
        text = " ".join(text.split())
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, line.width())
        painter.setPen(theme.colours().muted if muted else theme.colours().text)
        painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, shown)
