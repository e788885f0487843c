"""Selecting in the timeline, and dragging freights from one truck to another."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPointF, Qt
from PySide6.QtGui import (
    QDrag,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QApplication

from vrsp_desktop.editing.plan_edits import Amendment, move_freights
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.mime import Dragged, dragged_freights, freights_mime
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.map.easel import pen
from vrsp_desktop.ui.plan.amending import apply, verdict
from vrsp_desktop.ui.timeline.chart import Chart

_SCROLL_MARGIN = 10
_SIDEWAYS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class HandledChart(Chart):
    _is_following = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        # The stop under a press, which a drag would carry off.
        self.grabbed: Dragged | None = None
        self._pressed_at = QPointF()
        # The row under a drag, and what dropping there would do.
        self._target = -1
        self._pending: Amendment | None = None
        self.verdict = ""
        self.setAcceptDrops(True)

    def follow_selection(self, *, reveal: bool) -> None:
        rows = self.rows.touched_by(self.document.selection)
        self._select_rows(rows)
        self.marked = set(rows)
        # Rows must not shift under a button that is held down.
        if self.state() is not Chart.State.DragSelectingState and not self.grabbed:
            self.open_row(rows[0] if len(rows) == 1 else None)
            if rows and (reveal or len(rows) == 1):
                self.reveal(rows[0])
        self.redraw()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        if not self._is_following and (selected.count() or deselected.count()):
            trucks = (
                self.rows.routes[i.row()].vehicle for i in self.selectionModel().selectedRows()
            )
            self.document.select(Selection(vehicles=frozenset(trucks)), self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape:
            self.document.select(Selection(), self)
        elif key in _SIDEWAYS:
            bar = self.horizontalScrollBar()
            bar.setValue(bar.value() + _SIDEWAYS[key] * self.viewport().width() // 8)
        else:
            super().keyPressEvent(event)
            if self.currentIndex().isValid():
                self.reveal(self.currentIndex().row())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        row, span = self.span_at(event.position())
        self._pressed_at = event.position()
        if span and span.freight and not event.modifiers():
            self.grabbed = Dragged((span.freight,), self.rows.routes[row].vehicle, span.stop)
            self.document.select(Selection(freights=frozenset({span.freight})), self)
        elif row >= 0 and not event.modifiers() and event.button() is Qt.MouseButton.LeftButton:
            self.document.select(
                Selection(vehicles=frozenset({self.rows.routes[row].vehicle})), self
            )
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved = (event.position() - self._pressed_at).manhattanLength()
        is_held = event.buttons() & Qt.MouseButton.LeftButton
        if self.grabbed and is_held and moved >= QApplication.startDragDistance():
            grabbed, drag = self.grabbed, QDrag(self)
            drag.setMimeData(freights_mime(grabbed.freights, grabbed.vehicle, grabbed.stop))
            drag.setPixmap(theme.icon("package-variant-closed", "accent").pixmap(22))
            drag.exec(Qt.DropAction.CopyAction)
            self._let_go()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setState(Chart.State.NoState)
        self._let_go()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dragged_freights(event.mimeData())) and not self.document.planning)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        y, bar = event.position().y(), self.verticalScrollBar()
        nudge = (y > self.viewport().height() - _SCROLL_MARGIN) - (y < _SCROLL_MARGIN)
        bar.setValue(bar.value() + nudge * _SCROLL_MARGIN)
        self._hover_drag(event)
        event.setDropAction(Qt.DropAction.CopyAction)
        event.setAccepted(self._pending is not None)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._aim(-1, None)

    def dropEvent(self, event: QDropEvent) -> None:
        self._hover_drag(event)
        amendment = self._pending
        self._aim(-1, None)
        if amendment:
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            apply(self.document, amendment)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._pending:
            with QPainter(self.viewport()) as painter:
                self._paint_verdict(painter, broken=bool(self._pending.breaches))

    def _paint_verdict(self, painter: QPainter, *, broken: bool) -> None:
        """In the corner, since there is seldom room above or below the row."""
        colours, room = theme.colours(), self.viewport().rect().adjusted(12, 8, -12, -8)
        painter.setPen(pen(colours.bad if broken else colours.good, 2))
        painter.drawRect(self.row_area(self._target).adjusted(1, 1, -1, -1))
        words = painter.boundingRect(room, Qt.TextFlag.TextWordWrap, self.verdict)
        words.moveTopRight(room.topRight())
        painter.setBrush(colours.bad_fill if broken else colours.good_fill)
        painter.drawRect(words.adjusted(-8, -5, 8, 5))
        painter.setPen(colours.text)
        painter.drawText(words, Qt.TextFlag.TextWordWrap, self.verdict)

    def _let_go(self) -> None:
        self.grabbed = None
        self.follow_selection(reveal=False)

    def _select_rows(self, rows: list[int]) -> None:
        chosen, flags = self.selectionModel(), QItemSelectionModel.SelectionFlag
        if set(rows) == {index.row() for index in chosen.selectedRows()}:
            return
        selection = QItemSelection()
        for row in rows:
            selection.select(self.rows.index(row), self.rows.index(row))
        self._is_following = True
        chosen.select(selection, flags.ClearAndSelect)
        if rows:
            chosen.setCurrentIndex(self.rows.index(rows[0]), flags.NoUpdate)
        self._is_following = False

    def _hover_drag(self, event: QDropEvent) -> None:
        row, dragged = self.rowAt(int(event.position().y())), dragged_freights(event.mimeData())
        if row == self._target:
            return
        day = self.document.day
        truck = self.rows.routes[row].vehicle if row >= 0 else None
        if dragged and truck in day.vehicle_by_id and truck != dragged.vehicle:
            amendment = move_freights(day, dragged.freights, truck, dragged.vehicle)
            self._aim(row, None if amendment.changes_nothing else amendment)
        else:
            self._aim(row, None)

    def _aim(self, row: int, amendment: Amendment | None) -> None:
        if amendment:
            self.document.preview(amendment.before, amendment.after)
        elif self._pending:
            self.document.preview()
        self._target, self._pending = row, amendment
        self.verdict = verdict(amendment.day, amendment) if amendment else ""
        self.viewport().update()
