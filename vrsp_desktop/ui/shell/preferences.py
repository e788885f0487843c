"""The menus that choose the theme and the language."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import cast, get_args

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from vrsp_desktop.language import tr
from vrsp_desktop.translation import LANGUAGES
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import add_check
from vrsp_desktop.ui.common.settings import settings
from vrsp_desktop.ui.common.translation import SYSTEM, chosen_language, install_language


def chosen_theme() -> theme.Theme:
    saved = settings().value("theme")
    return cast(theme.Theme, saved) if saved in get_args(theme.Theme) else "system"


class Preferences(QObject):
    """The Theme and Language menus."""

    language_changed = Signal()

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        same = tr("As the System")
        themes = {"system": same, "light": tr("Light"), "dark": tr("Dark")}
        self.themes = _choice(QMenu(tr("T&heme"), window), themes, chosen_theme(), _set_theme)
        self.languages = _choice(
            QMenu(tr("&Language"), window),
            {SYSTEM: same, **LANGUAGES},
            chosen_language(),
            self._set_language,
        )
        self.languages.setIcon(theme.icon("translate"))
        self.view_actions = [self.themes.menuAction(), self.languages.menuAction()]

    def _set_language(self, code: str) -> None:
        if code != chosen_language():
            settings().setValue("language", code)
            install_language()
            self.language_changed.emit()


def _set_theme(name: str) -> None:
    settings().setValue("theme", name)
    theme.apply_theme(chosen_theme())


def _choice(
    menu: QMenu, names: Mapping[str, str], chosen: str, choose: Callable[[str], None]
) -> QMenu:
    group = QActionGroup(menu)
    for key, name in names.items():
        group.addAction(add_check(menu, name, key == chosen, partial(choose, key)))
    return menu
