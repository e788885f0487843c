"""Opens a cell's editor, and marks a cell that is in error."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from vrsp_desktop.model.cells import LIST_KINDS
from vrsp_desktop.ui import theme
from vrsp_desktop.ui.tables.editors import CellEditor
from vrsp_desktop.ui.tables.grid_model import GridModel, Index

_CORNER = 7
_PADDING = 5
_MARK = 12
_ELIDE = Qt.TextElideMode.ElideRight
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus


class CellDelegate(QStyledItemDelegate):
    # Ctrl+Enter: this text is meant for every selected cell.
    typed_for_all = Signal(str)

    def __init__(self, model: GridModel, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self.editor: CellEditor | None = None
        self._first_text: str | None = None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.column_at(index.column())
        assert column is not None
        self.editor, self._first_text = CellEditor(self._model.document.day, column, parent), None
        self.editor.chosen.connect(self._finish_row)
        self._model.holds += 1
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        self._model.holds -= 1
        if editor is self.editor:
            self.editor = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever a plan arrives, which must not wipe what is being typed.
        if isinstance(editor, CellEditor) and self._first_text is None:
            editor.setText(self._model.text(index.row(), index.column()))
            self._first_text = editor.text()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, CellEditor) and editor.text() != self._first_text:
            self._first_text = editor.text()
            model.setData(index, editor.text())

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        place, room = option.rect, editor.parentWidget()
        if isinstance(editor, CellEditor) and editor.choices and room:
            wanted = 36 if editor.column.kind in LIST_KINDS else 15
            width = max(place.width(), wanted * editor.fontMetrics().averageCharWidth())
            place = place.adjusted(0, 0, min(width, room.width()) - place.width(), 0)
            place.moveRight(min(place.right(), room.width() - 1))
        editor.setGeometry(place)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.editor and watched is self.editor and _is_control_enter(event):
            text = self.editor.text()
            self.discard()
            self.typed_for_all.emit(text)
            return True
        return super().eventFilter(watched, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Qt's own painting would call back into Python seven times for each cell."""
        model, row, column = self._model, index.row(), index.column()
        place, state, colours = option.rect, option.state, theme.colours()
        is_faulty = bool(model.fault(row, column))
        if _SELECTED in state:
            painter.fillRect(place, colours.accent_fill)
        elif fill := (colours.bad_fill if is_faulty else model.tint(row, column)):
            painter.fillRect(place, fill)
        words = place.adjusted(_PADDING, 0, -_PADDING, 0)
        if not column and (mark := model.mark(row)):
            mark.paint(painter, QRect(words.left() - 1, words.top(), _MARK, words.height()))
            words.adjust(_MARK + 2, 0, 0, 0)
        if text := model.shown(row, column):
            painter.setPen(model.ink(row, column) or colours.text)
            shown = option.fontMetrics.elidedText(text, _ELIDE, words.width())
            painter.drawText(words, model.alignment(column), shown)
        if is_faulty or _FOCUSED in state:
            _paint_signs(painter, place, is_faulty=is_faulty, is_current=_FOCUSED in state)

    def finish(self, hint: QStyledItemDelegate.EndEditHint) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, hint)

    def discard(self) -> None:
        if self.editor:
            self.closeEditor.emit(self.editor, QStyledItemDelegate.EndEditHint.NoHint)

    def _finish_row(self) -> None:
        self.finish(QStyledItemDelegate.EndEditHint.SubmitModelCache)


def _paint_signs(painter: QPainter, place: QRect, *, is_faulty: bool, is_current: bool) -> None:
    painter.save()
    if is_current:
        painter.setPen(QPen(theme.colours().accent, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(place.adjusted(0, 0, -1, -1))
    # The corner shows on a selected cell too, and to those who cannot tell the colour.
    if is_faulty:
        corner = place.topRight() + QPoint(1, 0)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colours().bad)
        painter.drawPolygon([corner, corner - QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])
    painter.restore()


def _is_control_enter(event: QEvent) -> bool:
    return (
        isinstance(event, QKeyEvent)
        and event.type() == QEvent.Type.KeyPress
        and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        and bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    )
