"""An editor for each kind of cell. All of them give text, which the model reads."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QCompleter, QLineEdit, QWidget

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.model.day import Day
from vrsp_desktop.text.cell_text import TIME_KINDS, list_text, read_list
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import describe
from vrsp_desktop.ui.tables.choices import SITE_KINDS, choices_for
from vrsp_desktop.ui.tables.wording import heading, hint

_ALT = Qt.KeyboardModifier.AltModifier
_CLOSING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)
_LONGEST_TEXT = 10_000_000
_MOST_PRIORITY_OFFERED = 5


class CellEditor(QLineEdit):
    """A line that offers its column's choices as you type, and all of them on Alt+Down."""

    # A choice was taken that completes the cell.
    chosen = Signal()

    def __init__(self, day: Day, column: Column, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.column = column
        self.choices = _choices(day, column)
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


def _choices(day: Day, column: Column) -> Mapping[str, str]:
    if column.kind is Kind.FLAG:
        return {tr("Yes"): "", tr("No"): ""}
    if column.kind is Kind.PRIORITY:
        return {str(priority): "" for priority in range(1, _MOST_PRIORITY_OFFERED + 1)}
    return choices_for(day, column)
