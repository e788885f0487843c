"""Makes the commands that menus, toolbars and shortcuts share."""

import sys
from collections.abc import Callable, Sequence
from itertools import chain

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QToolButton

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import bare_words, tooltip

# Apple's keyboards have no Insert, their delete key is Backspace, and their F keys need Fn.
_ALSO_ON_MACOS = {
    "Del": "Backspace",
    "Ctrl+Del": "Ctrl+Backspace",
    "Ins": "Ctrl+Shift+I",
    "F5": "Ctrl+R",
    "Shift+F5": "Ctrl+.",
    "F11": "Ctrl+Shift+F",
}
# Command-M minimises a window. Qt calls the Control key Meta there.
_INSTEAD_ON_MACOS = {"Ctrl+M": "Meta+M"}
Keys = str | QKeySequence.StandardKey


def action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    *,
    tip: str = "",
    keys: Keys | Sequence[Keys] | None = None,
    icon: str | None = None,
    checkable: bool = False,
) -> QAction:
    """`run` takes no arguments. The tooltip ends with the shortcut."""
    made = QAction(text, parent)
    if "(&" in text:
        made.setIconText(bare_words(text))
    made.setCheckable(checkable)
    made.setShortcuts(key_sequences(keys or ()))
    if icon:
        made.setIcon(theme.icon(icon))
    set_tip(made, tip)
    made.triggered.connect(lambda: run())
    return made


def key_sequences(keys: Keys | Sequence[Keys]) -> list[QKeySequence]:
    """Each once, as this system has them. The first is the one that a menu shows."""
    names: list[str] = []
    for key in [keys] if isinstance(keys, Keys) else keys:
        found = [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        names += (sequence.toString() for sequence in found)
    if sys.platform == "darwin":
        pairs = ((_ALSO_ON_MACOS.get(n, ""), _INSTEAD_ON_MACOS.get(n, n)) for n in names)
        names = list(filter(None, chain.from_iterable(pairs)))
    return [QKeySequence(name) for name in dict.fromkeys(names)]


def set_tip(command: QAction, tip: str) -> None:
    shortcut = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    words = tip or command.iconText()
    command.setToolTip(tooltip(f"{words} ({shortcut})" if shortcut else words))
    command.setStatusTip(tip)


def add_check(menu: QMenu, text: str, is_on: bool, run: Callable[[], object]) -> QAction:
    entry = action(menu, text, run, checkable=True)
    entry.setChecked(is_on)
    menu.addAction(entry)
    return entry


def separated(parent: QObject, *groups: Sequence[QAction]) -> list[QAction]:
    """The actions of all the groups, with a separator after each group."""
    separators = [QAction(parent) for _ in groups]
    for separator in separators:
        separator.setSeparator(True)
    return [each for group, end in zip(groups, separators, strict=True) for each in (*group, end)]


def tool_button(command: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(command)
    button.setAutoRaise(True)
    button.setAccessibleName(command.iconText())
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


class _ActionButton(QPushButton):
    """Follows the text and state of its action, as a tool button does."""

    def __init__(self, command: QAction) -> None:
        super().__init__()
        self._command = command
        self._follow()
        command.changed.connect(self._follow)
        command.visibleChanged.connect(self._follow_visibility)
        self.clicked.connect(command.trigger)

    def _follow(self) -> None:
        self.setText(self._command.iconText())
        self.setToolTip(self._command.toolTip())
        self.setEnabled(self._command.isEnabled())

    def _follow_visibility(self) -> None:
        self.setVisible(self._command.isVisible())


def push_button(command: QAction) -> QPushButton:
    return _ActionButton(command)


def ignore_wheel(box: QComboBox) -> QComboBox:
    """For a page that scrolls, where the wheel would change whatever passes under the pointer."""
    box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    box.wheelEvent = QWheelEvent.ignore  # type: ignore[method-assign]
    return box
