"""The language of the window, Qt's own buttons and dialogs included."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from vrsp_desktop.translation import LANGUAGES, use_language
from vrsp_desktop.ui.common.settings import settings

SYSTEM = "system"


def chosen_language() -> str:
    """A key of `LANGUAGES`, or `SYSTEM`."""
    saved = str(settings().value("language"))
    return saved if saved in LANGUAGES else SYSTEM


def install_language(code: str | None = None) -> None:
    """With no `code`, the one that was chosen in the window, or else the system's."""
    code = use_language([code or chosen_language(), *QLocale.system().uiLanguages()])
    if QCoreApplication.instance():
        for language in LANGUAGES:
            QCoreApplication.removeTranslator(_qt_translator(language))
        QCoreApplication.installTranslator(_qt_translator(code))


@cache
def _qt_translator(code: str) -> QTranslator:
    translator = QTranslator()
    translator.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator
