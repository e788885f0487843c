"""The rows of the timeline: one wide column, which zooms and scrolls along the clock."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QTableView, QToolTip

from vrsp_desktop.language import tr
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.map.easel import faded, map_font
from vrsp_desktop.ui.timeline.bars import places_of
from vrsp_desktop.ui.timeline.headers import Clock, Trucks
from vrsp_desktop.ui.timeline.model import RouteRows
from vrsp_desktop.ui.timeline.row import LOAD_HEIGHT, ROW_HEIGHT, RowPainter
from vrsp_desktop.ui.timeline.ruler import Ruler
from vrsp_desktop.ui.timeline.spans import Span

_MOST_ZOOM = 64


class Chart(QTableView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.rows = RouteRows(document.audit)
        self.zoom = 1.0
        # The rows that the selection touches, and the one that shows its load.
        self.marked: set[int] = set()
        self.opened: int | None = None
        self._hovered: tuple[int, Span | None] = (-1, None)
        self.rows.setParent(self)
        self.setHorizontalHeader(Clock(self.ruler))
        self.setVerticalHeader(Trucks(self.rows, lambda row: row in self.marked))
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

    def ruler(self) -> Ruler:
        return Ruler(*self.rows.hours, -self.horizontalScrollBar().value(), self.columnWidth(0))

    def zoom_by(self, factor: float, x: float | None = None) -> None:
        """The time at `x` stays where it is."""
        x = self.viewport().width() / 2 if x is None else x
        time = self.ruler().time(x)
        self.zoom = min(max(self.zoom * factor, 1), _MOST_ZOOM)
        self.fit_column()
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() + round(self.ruler().x(time) - x))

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

    def open_row(self, row: int | None) -> None:
        if self.opened is not None and self.opened < len(self.rows.routes):
            self.setRowHeight(self.opened, ROW_HEIGHT)
        self.opened = row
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
        spans = self.rows.spans(row)
        places = zip(spans, places_of(spans, self.ruler(), 0), strict=True)
        under = [span for span, at in places if at.left() <= place.x() < at.right()]
        return row, max(under, key=lambda span: span.stop is not None, default=None)

    def row_area(self, row: int) -> QRectF:
        top = self.rowViewportPosition(row)
        return QRectF(0, top, self.viewport().width(), self.rowHeight(row))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if self.rows.routes:
                self._paint_rows(painter, event.rect().top(), event.rect().bottom())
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

    def _hover(self, hovered: tuple[int, Span | None]) -> None:
        if hovered != self._hovered:
            self._hovered = hovered
            self.viewport().update()

    def _paint_rows(self, painter: QPainter, top: int, bottom: int) -> None:
        colours, ruler, first, last = theme.colours(), self.ruler(), *map(self.rowAt, (top, bottom))
        rows = range(first, last + 1 if last >= 0 else len(self.rows.routes)) if first >= 0 else ()
        for row in rows:
            stripe = colours.stripe if row % 2 else colours.base
            is_marked = row in self.marked
            painter.fillRect(
                self.row_area(row), faded(colours.accent, 0.1) if is_marked else stripe
            )
        for time in ruler.ticks(0, self.viewport().width()):
            x = round(ruler.x(time))
            painter.setPen(faded(colours.line, 0.5) if time % DAY_MINUTES else colours.border)
            painter.drawLine(QLineF(x, top, x, bottom + 1))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(map_font(small=True))
        for row in rows:
            hovered = self._hovered[1] if self._hovered[0] == row else None
            row_painter = RowPainter(painter, self.rows, row, ruler, self.row_area(row))
            row_painter.paint(self.document.selection.freights, hovered)
