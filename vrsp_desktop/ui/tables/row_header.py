"""The numbers down the side of a table."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.tables.grid_model import RIGHT
from vrsp_desktop.ui.tables.record_model import RecordModel

_ID_LETTERS = 7
_ELIDE = Qt.TextElideMode.ElideMiddle


class RowHeader(QHeaderView):
    """Row numbers, which give way to ids when those are scrolled out of view."""

    def __init__(self, model: RecordModel) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._model = model
        self._shows_ids = False
        self.setSectionsClickable(True)

    def show_ids(self, wanted: bool) -> None:
        if wanted != self._shows_ids:
            self._shows_ids = wanted
            self.viewport().update()

    def caption(self, row: int) -> str:
        record = self._model.record_at(row)
        return (
            " ".join(record.id.split())
            if record and self._shows_ids
            else self._model.row_number(row)
        )

    def sizeHint(self) -> QSize:
        records, measure = self._model.records, self.fontMetrics().horizontalAdvance
        last_id = records[-1].id[:_ID_LETTERS] if records else ""
        return QSize(max(measure(f"! {len(records):02}"), measure(last_id) + 4) + 8, 0)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        colours, is_faulty = theme.colours(), self._model.is_faulty(section)
        painter.fillRect(rect, colours.bad_fill if is_faulty else colours.window)
        painter.setPen(colours.bad if is_faulty else colours.muted)
        room = rect.adjusted(1, 0, -5, -1)
        caption = self.fontMetrics().elidedText(self.caption(section), _ELIDE, room.width())
        painter.drawText(room, RIGHT, caption)
