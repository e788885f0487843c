"""Where each command stands: in the menus, on the toolbar and in the context menus."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMenu, QToolBar

from vrsp_desktop.language import tr
from vrsp_desktop.ui.common.actions import action, tool_button
from vrsp_desktop.ui.common.plain_text import menu_text
from vrsp_desktop.ui.shell.help import show_about, show_shortcuts

if TYPE_CHECKING:
    from vrsp_desktop.ui.shell.main_window import MainWindow

Groups = Sequence[Sequence[QAction]]
_Keys = QKeySequence.StandardKey


class Menus:
    """The titles stand at once. The commands follow when the window has all its parts."""

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        titles = (tr("&File"), tr("&Edit"), tr("&Plan"), tr("&View"), tr("&Help"))
        self._menus = [window.menuBar().addMenu(title) for title in titles]

    def fill(self) -> QToolBar:
        window = self._window
        file, edit, plan, view, help_menu = self._menus
        history = _undo_and_redo(window, window.document.undo_stack)
        _fill(file, _file_menu(window))
        _fill(edit, _edit_menu(window, history))
        _fill(plan, _plan_menu(window))
        _fill(view, _view_menu(window))
        _fill(help_menu, _help_menu(window))
        _fill_context_menus(window)
        return _toolbar(window, history)


def _fill_context_menus(window: "MainWindow") -> None:
    space = window.workspace
    on_selection = [space.questions, *_hand_groups(window), window.exporter.plan_actions]
    space.plan.menu_groups = on_selection
    for view in (space.tables, space.map, space.timeline):
        view.extra_actions.extend(command for group in on_selection for command in group)


def _fill(menu: QMenu, groups: Groups) -> None:
    for group in groups:
        menu.addActions(group)
        menu.addSeparator()


def _undo_and_redo(window: "MainWindow", stack: QUndoStack) -> list[QAction]:
    undo = action(window, tr("&Undo"), stack.undo, keys=_Keys.Undo, icon="undo")
    redo = action(window, tr("&Redo"), stack.redo, keys="Ctrl+Y", icon="redo")
    redo.setShortcuts([redo.shortcut(), QKeySequence("Ctrl+Shift+Z")])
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


def _file_menu(window: "MainWindow") -> Groups:
    file_controller = window.file_controller
    leave = action(window, tr("&Quit"), window.close, keys="Ctrl+Q")
    leave.setMenuRole(QAction.MenuRole.QuitRole)
    return (
        (
            file_controller.new,
            file_controller.open,
            file_controller.recent.menuAction(),
            window.show_samples,
        ),
        (file_controller.save, file_controller.save_as, file_controller.reload),
        window.importer.file_actions,
        window.exporter.file_actions,
        (leave,),
    )


def _edit_menu(window: "MainWindow", history: Sequence[QAction]) -> Groups:
    space = window.workspace
    return history, space.tables.edit_actions, space.map.edit_actions


def _plan_menu(window: "MainWindow") -> Groups:
    planner, space = window.planner, window.workspace
    review = QMenu(tr("&Review"), window)
    _fill(
        review, [p.plan_actions for p in (space.takers, space.why_not, space.merges, space.compare)]
    )
    return (
        (planner.plan, planner.stop, planner.improve, planner.fit_in),
        (*space.questions, review.menuAction()),
        *_hand_groups(window),
        (*window.exporter.plan_actions, *window.roads.plan_actions),
    )


def _hand_groups(window: "MainWindow") -> Groups:
    hand = window.workspace.plan.commands
    ends = (hand.starts.menuAction(), hand.ends.menuAction())
    return (
        (hand.move, hand.take_off, hand.earlier, hand.later),
        (hand.lock, hand.give, *ends, window.planner.cancel_truck),
    )


def _view_menu(window: "MainWindow") -> Groups:
    space, preferences = window.workspace, window.preferences
    panes = QMenu(tr("&Go To"), window)
    panes.addActions(space.go_to)
    return (
        (panes.menuAction(),),
        space.tables.view_actions,
        space.map.view_actions,
        space.timeline.view_actions,
        window.roads.view_actions,
        (preferences.themes.menuAction(), preferences.languages.menuAction(), space.reset),
    )


def _help_menu(window: "MainWindow") -> Groups:
    keys = action(window, tr("&Keyboard Shortcuts"), lambda: show_shortcuts(window), keys="F1")
    about = action(window, tr("&About VRSP Desktop"), lambda: show_about(window))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    return ((keys, about),)


def _toolbar(window: "MainWindow", history: Sequence[QAction]) -> QToolBar:
    bar = window.addToolBar(tr("Toolbar"))
    bar.setMovable(False)
    bar.setIconSize(QSize(18, 18))
    bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
    bar.toggleViewAction().setVisible(False)
    files = (
        window.file_controller.open,
        window.file_controller.save,
        window.importer.import_action,
    )
    for group in (files, history):
        for command in group:
            bar.addWidget(tool_button(command))
        bar.addSeparator()
    bar.addWidget(window.plan_bar)
    return bar
