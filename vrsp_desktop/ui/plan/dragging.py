"""Drag and drop in the list of routes. What a drop would do shows before it is made."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import (
    QDrag,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QPainter,
    QPaintEvent,
    QPen,
)

from vrsp_desktop.editing import plan_edits
from vrsp_desktop.editing.plan_edits import Amendment
from vrsp_desktop.model.day import Day
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.mime import Dragged, dragged_freights, freights_mime
from vrsp_desktop.ui.plan.amending import apply, verdict
from vrsp_desktop.ui.plan.route_list import RouteList
from vrsp_desktop.ui.plan.rows import Kind, Row

_SCROLL_MARGIN = 20


class AmendableList(RouteList):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        # The row under a drag, and what dropping there would do.
        self._target = -1
        self._pending: Amendment | None = None
        self.verdict = ""
        self.setDragEnabled(True)
        self.setAcceptDrops(True)
        self.setDropIndicatorShown(False)
        self.setAutoScrollMargin(_SCROLL_MARGIN)
        self.plan_model.modelReset.connect(lambda: self._aim(-1, None))

    def dragged(self) -> Dragged:
        """The selected rows as freights. Off one truck or one stop, it is only that part."""
        rows = [row for row in self.selected if row.freight or row.kind is Kind.ROUTE]
        freights: dict[str, None] = {}
        for row in rows:
            whole_route = row.route.stops if row.route and not row.freight else ()
            freights |= dict.fromkeys([stop.freight for stop in whole_route] or [row.freight])
        sources = {row.vehicle for row in rows}
        stop = rows[0].stop if len(rows) == 1 else None
        return Dragged(tuple(freights), sources.pop() if len(sources) == 1 else None, stop)

    def startDrag(self, supported: Qt.DropAction) -> None:
        dragged, drag = self.dragged(), QDrag(self)
        drag.setMimeData(freights_mime(dragged.freights, dragged.vehicle, dragged.stop))
        drag.setPixmap(theme.icon("package-variant-closed", "accent").pixmap(22))
        drag.exec(Qt.DropAction.CopyAction)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dragged_freights(event.mimeData())) and not self._document.planning)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        # The base class scrolls the list when the drag nears its edge.
        super().dragMoveEvent(event)
        self._hover(event)
        event.setDropAction(Qt.DropAction.CopyAction)
        event.setAccepted(self._pending is not None)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        super().dragLeaveEvent(event)
        self._aim(-1, None)

    def dropEvent(self, event: QDropEvent) -> None:
        self._hover(event)
        amendment = self._pending
        self.dragLeaveEvent(QDragLeaveEvent())
        if amendment:
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            apply(self._document, amendment)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._pending:
            with QPainter(self.viewport()) as painter:
                self._paint_verdict(painter, broken=bool(self._pending.breaches))

    def _hover(self, event: QDropEvent) -> None:
        at, dragged = self.rowAt(round(event.position().y())), dragged_freights(event.mimeData())
        if at != self._target:
            day = self._document.day
            self._aim(at, _dropped(day, dragged, self.rows[at]) if dragged and at >= 0 else None)

    def _aim(self, at: int, amendment: Amendment | None) -> None:
        self._target = at
        if amendment and amendment.changes_nothing:
            amendment = None
        if amendment:
            self._document.preview(amendment.before, amendment.after)
        elif self._pending:
            self._document.preview()
        self._pending = amendment
        self.verdict = verdict(amendment.day, amendment) if amendment else ""
        self.viewport().update()

    def _paint_verdict(self, painter: QPainter, *, broken: bool) -> None:
        colours = theme.colours()
        painter.setPen(QPen(colours.bad if broken else colours.good, 2))
        target = self.visualRect(self.plan_model.index(self._target)).adjusted(1, 1, -1, -1)
        painter.drawRect(target)
        room = QRect(0, 0, target.width() - 28, self.viewport().height())
        words = painter.boundingRect(room, Qt.TextFlag.TextWordWrap, self.verdict)
        below = target.bottom() + words.height() + 24 < room.height()
        top = target.bottom() + 14 if below else target.top() - words.height() - 12
        words.moveTopLeft(QPoint(14, top))
        painter.setBrush(colours.bad_fill if broken else colours.good_fill)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.drawRoundedRect(words.adjusted(-8, -6, 8, 6), 4, 4)
        painter.setPen(colours.text)
        painter.drawText(words, Qt.TextFlag.TextWordWrap, self.verdict)


def _dropped(day: Day, dragged: Dragged, row: Row) -> Amendment | None:
    if row.kind in (Kind.UNSERVED_GROUP, Kind.UNSERVED):
        return plan_edits.move_freights(day, dragged.freights, None, dragged.vehicle)
    if row.vehicle not in day.vehicle_by_id or not dragged.freights:
        return None
    source = plan_edits.route_of(day, dragged.vehicle) if dragged.vehicle else None
    if (
        source
        and row.kind is Kind.IDLE
        and {s.freight for s in source.stops} == {*dragged.freights}
    ):
        return plan_edits.give_route(day, source, row.vehicle)
    if row.vehicle != dragged.vehicle:
        return plan_edits.move_freights(day, dragged.freights, row.vehicle, dragged.vehicle)
    if not row.route or dragged.stop is None or dragged.stop >= len(row.route.stops):
        return None
    to = len(row.route.stops) - 1 if row.kind is Kind.END else row.stop or 0
    return plan_edits.move_stop(day, row.route, dragged.stop, to)
