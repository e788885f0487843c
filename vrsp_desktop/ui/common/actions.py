"""Makes the commands that menus, toolbars and shortcuts share."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QPushButton, QToolButton

from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import bare_words, tooltip


def action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    *,
    tip: str = "",
    keys: str | QKeySequence.StandardKey | None = None,
    icon: str | None = None,
    checkable: bool = False,
) -> QAction:
    """`run` takes no arguments. The tooltip ends with the shortcut."""
    made = QAction(text, parent)
    if "(&" in text:
        made.setIconText(bare_words(text))
    made.setCheckable(checkable)
    if isinstance(keys, str):
        made.setShortcut(QKeySequence(keys))
    elif keys is not None:
        made.setShortcuts(keys)
    if icon:
        made.setIcon(theme.icon(icon))
    shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    words = tip or made.iconText()
    made.setToolTip(tooltip(f"{words} ({shortcut})" if shortcut else words))
    made.setStatusTip(tip)
    made.triggered.connect(lambda: run())
    return made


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


def push_button(command: QAction) -> QPushButton:
    """A button in words that follows its command."""
    button = QPushButton(command.iconText())
    button.setToolTip(command.toolTip())
    button.setEnabled(command.isEnabled())
    command.enabledChanged.connect(button.setEnabled)
    button.clicked.connect(command.trigger)
    return button
