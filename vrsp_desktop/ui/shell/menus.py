"""The menu bar and the toolbar, filled from the actions that the window's parts supply."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from vrsp_desktop.language import tr
from vrsp_desktop.ui.common.actions import Keys, action, tool_button
from vrsp_desktop.ui.common.plain_text import menu_text


def add_menus(window: QMainWindow) -> dict[str, QMenu]:
    """Empty menus, each under the name of the list in which a part supplies its actions."""
    titles = {
        "file_actions": tr("&File"),
        "edit_actions": tr("&Edit"),
        "plan_actions": tr("&Plan"),
        "today_actions": tr("&Today"),
        "view_actions": tr("&View"),
        "help_actions": tr("&Help"),
    }
    return {name: window.menuBar().addMenu(title) for name, title in titles.items()}


def fill_menu(menu: QMenu, name: str, parts: Sequence[object]) -> QMenu:
    """Add the actions that each part lists in its attribute `name`, if it has one."""
    for part in parts:
        if actions := getattr(part, name, ()):
            menu.addActions(actions)
            menu.addSeparator()
    return menu


def undo_actions(parent: QObject, stack: QUndoStack) -> list[QAction]:
    redo_keys: list[Keys] = [QKeySequence.StandardKey.Redo, "Ctrl+Y", "Ctrl+Shift+Z"]
    undo = action(parent, tr("&Undo"), stack.undo, keys=QKeySequence.StandardKey.Undo, icon="undo")
    redo = action(parent, tr("&Redo"), stack.redo, keys=redo_keys, icon="redo")
    for command, possible, named in (
        (undo, stack.canUndoChanged, stack.undoTextChanged),
        (redo, stack.canRedoChanged, stack.redoTextChanged),
    ):
        command.setEnabled(False)
        command.setIconText(command.iconText())
        possible.connect(command.setEnabled)
        named.connect(partial(_name_step, command, command.text()))
    return [undo, redo]


def _name_step(command: QAction, verb: str, step: str) -> None:
    command.setText(f"{verb}: {menu_text(step)}" if step else verb)


def add_toolbar(window: QMainWindow, groups: Sequence[Sequence[QAction]]) -> QToolBar:
    bar = window.addToolBar(tr("Toolbar"))
    bar.setMovable(False)
    bar.setIconSize(QSize(18, 18))
    bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
    bar.toggleViewAction().setVisible(False)
    for group in groups:
        for command in group:
            bar.addWidget(tool_button(command))
        bar.addSeparator()
    return bar
