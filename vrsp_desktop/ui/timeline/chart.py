"""The rows of the timeline: one wide column that zooms, scrolls, selects and takes drops."""

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QDragMoveEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QTableView, QToolTip

from vrsp_desktop.editing.plan_edits import PlanEdit, move_freights
from vrsp_desktop.language import tr
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.model.schedule import Span
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.mime import Dragged
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.map.painting import faded, map_font
from vrsp_desktop.ui.plan.drop_view import FreightDropView
from vrsp_desktop.ui.plan.rows import carriers
from vrsp_desktop.ui.timeline.headers import TimeHeader, VehicleHeader
from vrsp_desktop.ui.timeline.model import TimelineModel, handled
from vrsp_desktop.ui.timeline.painting import LOAD_HEIGHT, ROW_HEIGHT, RowPainter, places_of
from vrsp_desktop.ui.timeline.time_scale import TimeScale

_MOST_ZOOM = 64
_SCROLL_MARGIN = 10
_SIDEWAYS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class TimelineChart(FreightDropView):
    """A row for each route. It paints the rows itself, and shares the document's selection."""

    _is_following = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rows = TimelineModel(document.checker)
        self.zoom = 1.0
        # The rows that the selection touches, and the one that shows its load.
        self.marked: set[int] = set()
        self.expanded: int | None = None
        self._hovered: tuple[int, Span | None] = (-1, None)
        # The stop under a press, which a drag would carry off.
        self.grabbed: Dragged | None = None
        self._pressed_at = QPointF()
        self.rows.setParent(self)
        self.setHorizontalHeader(TimeHeader(self.scale))
        self.setVerticalHeader(VehicleHeader(self.rows, lambda row: row in self.marked))
        self.setModel(self.rows)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSelectionModel(QItemSelectionModel(self.rows, header))
        # Qt would answer a new row height with a second, late repaint.
        self.verticalHeader().sectionResized.disconnect()
        self.setAccessibleName(tr("Timeline"))
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setCornerButtonEnabled(False)
        self.setTabKeyNavigation(False)
        self.setAutoScroll(False)
        self.setMouseTracking(True)

    def scale(self) -> TimeScale:
        return TimeScale(*self.rows.hours, -self.horizontalScrollBar().value(), self.columnWidth(0))

    def zoom_by(self, factor: float, x: float | None = None) -> None:
        """The time at `x` stays where it is."""
        x = self.viewport().width() / 2 if x is None else x
        time = self.scale().time(x)
        self.zoom = min(max(self.zoom * factor, 1), _MOST_ZOOM)
        self.fit_column()
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() + round(self.scale().x(time) - x))

    def fit_column(self) -> None:
        policy = Qt.ScrollBarPolicy
        is_zoomed = self.zoom > 1
        self.setHorizontalScrollBarPolicy(
            policy.ScrollBarAsNeeded if is_zoomed else policy.ScrollBarAlwaysOff
        )
        self.setColumnWidth(0, round(self.viewport().width() * self.zoom))
        self.updateGeometries()
        self.redraw()

    def redraw(self) -> None:
        for view in (self, self.horizontalHeader(), self.verticalHeader()):
            view.viewport().update()

    def expand_row(self, row: int | None) -> None:
        if self.expanded is not None and self.expanded < len(self.rows.routes):
            self.setRowHeight(self.expanded, ROW_HEIGHT)
        self.expanded = row
        if row is not None:
            self.setRowHeight(row, ROW_HEIGHT + LOAD_HEIGHT)
        self.updateGeometries()

    def reveal(self, row: int) -> None:
        bar, top = self.verticalScrollBar(), self.rowViewportPosition(row)
        below = top + self.rowHeight(row) - self.viewport().height()
        bar.setValue(bar.value() + min(top, max(below, 0)))

    def span_at(self, place: QPointF) -> tuple[int, Span | None]:
        """The row at a place, or -1, and its span there. A stop lies above a drive."""
        row = self.rowAt(int(place.y()))
        if row < 0:
            return row, None
        spans = self.rows.schedule(row).spans
        places = zip(spans, places_of(spans, self.scale(), 0), strict=True)
        under = [span for span, at in places if at.left() <= place.x() < at.right()]
        return row, max(under, key=lambda span: handled(span) is not None, default=None)

    def row_area(self, row: int) -> QRectF:
        top = self.rowViewportPosition(row)
        return QRectF(0, top, self.viewport().width(), self.rowHeight(row))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if self.rows.routes:
                self._paint_rows(painter, event.rect().top(), event.rect().bottom())
                self.paint_drop_target(painter)
            else:
                painter.setPen(theme.colours().muted)
                text = tr("Press Plan, and each truck's day shows here.")
                if self.document.shown_plan:
                    text = tr("This plan uses no truck.")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, text)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_column()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.002 ** event.angleDelta().y(), event.position().x())
        else:
            super().wheelEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            row, span = self.span_at(QPointF(event.pos()))
            text = self.rows.description(row, span) if row >= 0 else ""
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseMove:
            self._hover(self.span_at(event.position()))
        elif event.type() == QEvent.Type.Leave:
            self._hover((-1, None))
        return super().viewportEvent(event)

    def follow_selection(self, *, reveal: bool) -> None:
        selection = self.document.selection
        vehicles = selection.vehicles | carriers(self.document.shown_plan, selection.freights)
        rows = [row for row, route in enumerate(self.rows.routes) if route.vehicle in vehicles]
        self._select_rows(rows)
        self.marked = set(rows)
        # Rows must not shift under a button that is held down.
        if self.state() is not TimelineChart.State.DragSelectingState and not self.grabbed:
            self.expand_row(rows[0] if len(rows) == 1 else None)
            if rows and (reveal or len(rows) == 1):
                self.reveal(rows[0])
        self.redraw()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        if not self._is_following and (selected.count() or deselected.count()):
            vehicles = (
                self.rows.routes[i.row()].vehicle for i in self.selectionModel().selectedRows()
            )
            self.document.select(Selection(vehicles=frozenset(vehicles)), self)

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
        if span and (at := handled(span)) is not None and not event.modifiers():
            route = self.rows.routes[row]
            self.grabbed = Dragged((route.stops[at].freight,), route.vehicle, at)
            self.document.select(Selection(freights=frozenset(self.grabbed.freights)), self)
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
            self.drag(self.grabbed)
            self._release()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setState(TimelineChart.State.NoState)
        self._release()

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        y, bar = event.position().y(), self.verticalScrollBar()
        nudge = (y > self.viewport().height() - _SCROLL_MARGIN) - (y < _SCROLL_MARGIN)
        bar.setValue(bar.value() + nudge * _SCROLL_MARGIN)
        super().dragMoveEvent(event)

    def edit_for_drop(self, dragged: Dragged, row: int) -> PlanEdit | None:
        day, vehicle = self.document.day, self.rows.routes[row].vehicle
        if vehicle not in day.vehicle_by_id or vehicle == dragged.vehicle:
            return None
        return move_freights(day, dragged.freights, vehicle, dragged.vehicle)

    def _hover(self, hovered: tuple[int, Span | None]) -> None:
        if hovered != self._hovered:
            self._hovered = hovered
            self.viewport().update()

    def _paint_rows(self, painter: QPainter, top: int, bottom: int) -> None:
        colours, scale, first, last = theme.colours(), self.scale(), *map(self.rowAt, (top, bottom))
        rows = range(first, last + 1 if last >= 0 else len(self.rows.routes)) if first >= 0 else ()
        for row in rows:
            stripe = colours.stripe if row % 2 else colours.base
            is_marked = row in self.marked
            painter.fillRect(
                self.row_area(row), faded(colours.accent, 0.1) if is_marked else stripe
            )
        for time in scale.ticks(0, self.viewport().width()):
            x = round(scale.x(time))
            painter.setPen(faded(colours.line, 0.5) if time % DAY_MINUTES else colours.border)
            painter.drawLine(QLineF(x, top, x, bottom + 1))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(map_font(small=True))
        for row in rows:
            hovered = self._hovered[1] if self._hovered[0] == row else None
            row_painter = RowPainter(painter, self.rows, row, scale, self.row_area(row))
            row_painter.paint(self.document.selection.freights, hovered)

    def _release(self) -> None:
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
