"""The editor of a cell and its delegate. An editor gives text, which the model reads."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.model.day import Day
from vrsp_desktop.text.cell_text import TIME_KINDS, list_text, read_list
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.lazy_table import Index
from vrsp_desktop.ui.common.plain_text import describe
from vrsp_desktop.ui.tables.choices import SITE_KINDS, choices_for
from vrsp_desktop.ui.tables.grid_model import GridModel
from vrsp_desktop.ui.tables.wording import heading, hint

_ALT = Qt.KeyboardModifier.AltModifier
_CLOSING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)
_LONGEST_TEXT = 10_000_000


class CellEditor(QLineEdit):
    """A line that offers its column's choices as you type, and all of them on Alt+Down."""

    # A choice was taken that completes the cell.
    chosen = Signal()

    def __init__(self, day: Day, column: Column, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.column = column
        self.choices = choices_for(day, column)
        self.setMaxLength(_LONGEST_TEXT)
        describe(self, heading(column), hint(column))
        self._offered = QStringListModel(self)
        self._completer = QCompleter(self._offered, self)
        self._completer.setWidget(self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(12)
        self._completer.activated.connect(self._take)
        if self.choices:
            self._offer_choices()

    @property
    def popup(self) -> QAbstractItemView:
        popup = self._completer.popup()
        assert popup is not None
        return popup

    def offer_all(self) -> None:
        taken = read_list(self.text(), self.choices) if self.column.kind in LIST_KINDS else ()
        offered = [choice for choice in self.choices if choice not in taken]
        self._offer(offered, offered.index(self.text()) if self.text() in offered else None)

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or not self.choices:
            return super().event(event)
        is_press = event.type() == QEvent.Type.KeyPress
        if event.key() == Qt.Key.Key_Down and event.modifiers() & _ALT:
            # Accepting the key before it is pressed keeps it from the window's shortcuts.
            event.accept()
            if is_press:
                self.offer_all()
            return True
        if is_press and event.key() in _CLOSING_KEYS and self.popup.isVisible():
            self.popup.hide()
            choice = self.popup.currentIndex().data()
            if event.key() != Qt.Key.Key_Tab:
                self._take(choice)
                event.accept()
                return True
            if choice:
                self._complete(choice)
        return super().event(event)

    def _offer_choices(self) -> None:
        arrow = self.addAction(theme.icon("menu-down"), QLineEdit.ActionPosition.TrailingPosition)
        arrow.setToolTip(tr("Show the choices (Alt+Down)"))
        arrow.triggered.connect(self.offer_all)
        if self.column.kind not in (*TIME_KINDS, Kind.PRIORITY):
            self.textEdited.connect(self._offer_matches)

    def _offer_matches(self) -> None:
        typed = self._parts()[1].strip().casefold()
        ranked = sorted(
            (folded != typed, not folded.startswith(typed), at, choice)
            for at, (choice, name) in enumerate(self.choices.items())
            if typed in (folded := choice.casefold()) or typed in name.casefold()
        )
        # A site or a flag must be one of the choices, so Enter takes the likeliest.
        is_closed = self.column.kind in (*SITE_KINDS, Kind.FLAG)
        self._offer([entry[-1] for entry in ranked] if typed else [], 0 if is_closed else None)

    def _offer(self, choices: list[str], current: int | None) -> None:
        self._offered.setStringList(choices)
        if not choices:
            self.popup.hide()
            return
        place = self.rect()
        longest = self.fontMetrics().horizontalAdvance(max(choices, key=len))
        place.setWidth(max(place.width(), min(longest + 40, 400)))
        self._completer.complete(place)
        self.popup.setCurrentIndex(self.popup.model().index(-1 if current is None else current, 0))

    def _parts(self) -> tuple[str, str]:
        """The finished items of a list, and the one being typed."""
        if self.column.kind not in LIST_KINDS:
            return "", self.text()
        at = max(map(self.text().rfind, ";,")) + 1
        return self.text()[:at], self.text()[at:]

    def _complete(self, choice: str) -> None:
        if self.column.kind not in LIST_KINDS:
            self.setText(choice)
            return
        finished, last = self._parts()
        # Picked from the whole list, a choice is added to what stands there.
        is_addition = last.strip() in self.choices and last.strip() != choice
        names = read_list(self.text() if is_addition else finished, self.choices)
        self.setText(list_text(dict.fromkeys([*names, choice])) + "; ")

    def _take(self, choice: str | None) -> None:
        if choice:
            self._complete(choice)
        if not choice or self.column.kind not in LIST_KINDS:
            self.chosen.emit()


class CellDelegate(QStyledItemDelegate):
    """Opens a cell's editor, and takes what is typed there to the model."""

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
        self._model.has_open_editor = True
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        # Qt may come here twice for one editor.
        if editor is self.editor:
            self.editor, self._model.has_open_editor = None, False
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever a plan arrives, which must not wipe what is being typed.
        if isinstance(editor, CellEditor) and self._first_text is None:
            editor.setText(self._model.edit_text(index.row(), index.column()))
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
