"""Opens a cell's editor, and takes what is typed there to the model."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QWidget

from vrsp_desktop.model.cells import LIST_KINDS
from vrsp_desktop.ui.tables.editors import CellEditor
from vrsp_desktop.ui.tables.grid_model import GridModel, Index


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
        self._model.is_typed_in = True
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        # Qt may come here twice for one editor.
        if editor is self.editor:
            self.editor, self._model.is_typed_in = None, False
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

    def finish(self, hint: QStyledItemDelegate.EndEditHint) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, hint)

    def discard(self) -> None:
        if self.editor:
            self.closeEditor.emit(self.editor, QStyledItemDelegate.EndEditHint.NoHint)

    def _finish_row(self) -> None:
        self.finish(QStyledItemDelegate.EndEditHint.SubmitModelCache)


def _is_control_enter(event: QEvent) -> bool:
    return (
        isinstance(event, QKeyEvent)
        and event.type() == QEvent.Type.KeyPress
        and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        and bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
    )
