"""Which language the program speaks. This needs no window, so exports can use it too."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from vrsp_desktop.bundled import resource
from vrsp_desktop.language import use_translator
from vrsp_desktop.ui.common.settings import settings

# Each in its own words, so that it can be found from any other.
LANGUAGES = {"en": "English", "ko": "한국어"}
SYSTEM = "system"
_CONTEXT = "vrsp"


def chosen_language() -> str:
    """A key of `LANGUAGES`, or `SYSTEM`."""
    saved = str(settings().value("language"))
    return saved if saved in LANGUAGES else SYSTEM


def install_language(code: str | None = None) -> None:
    """With no `code`, the one that was chosen in the window, or else the system's."""
    code = code or chosen_language()
    if code == SYSTEM:
        wanted = (name.partition("-")[0] for name in QLocale.system().uiLanguages())
        code = next((name for name in wanted if name in LANGUAGES), "en")
    own = _translators(code)[0]
    use_translator(lambda text: own.translate(_CONTEXT, text) or text)
    if QCoreApplication.instance():
        for language in LANGUAGES:
            QCoreApplication.removeTranslator(_translators(language)[1])
        QCoreApplication.installTranslator(_translators(code)[1])


@cache
def _translators(code: str) -> tuple[QTranslator, QTranslator]:
    """Ours, and Qt's for its own buttons and dialogs. English needs neither file."""
    own, qt = QTranslator(), QTranslator()
    own.load(str(resource("translations", f"vrsp_{code}.qm")))
    qt.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return own, qt
