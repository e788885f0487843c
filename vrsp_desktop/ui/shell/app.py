"""Starts the window."""

import signal
import sys
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QEvent, QLocale, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from vrsp_desktop import __version__
from vrsp_desktop.bundled import resource
from vrsp_desktop.formatting import use_locale
from vrsp_desktop.solver import warmup
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.error_reports import ErrorCatcher, log_to_file
from vrsp_desktop.ui.common.translation import install_language
from vrsp_desktop.ui.document.jobs import Job, end_all_jobs
from vrsp_desktop.ui.document.thread_tuning import prioritise_gui_thread
from vrsp_desktop.ui.shell.main_window import MainWindow
from vrsp_desktop.ui.shell.preferences import chosen_theme

# Any sooner, it would compete with opening the first day.
_WARM_UP_AFTER_MS = 500


class Application(QApplication):
    """Opens the files that macOS sends as events, where other systems pass them as arguments."""

    def __init__(self) -> None:
        super().__init__(["vrsp"])
        self._is_started = False
        self._waiting: list[Path] = []

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return super().event(event)
        self._waiting.append(Path(event.file()))
        QTimer.singleShot(0, self, self._open_waiting)
        return True

    def start(self, window: MainWindow, path: Path | None) -> None:
        window.begin(path or (self._waiting.pop(0) if self._waiting else None))
        self._is_started = True
        self._open_waiting()

    def _open_waiting(self) -> None:
        """Each goes to a window that has no day, or else to a new one."""
        while self._is_started and self._waiting:
            path = self._waiting.pop(0)
            windows = [each for each in self.topLevelWidgets() if isinstance(each, MainWindow)]
            free = (each for each in windows if each.isVisible() and not each.has_day)
            window = next(free, None) or MainWindow(show_early=True)
            window.file_controller.open_path(path)


def application() -> QApplication:
    """The one application object, in the program's style and the user's language."""
    app = QApplication.instance() or Application()
    assert isinstance(app, QApplication)
    app.setApplicationName("VRSP Desktop")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("vrsp-desktop")
    app.setWindowIcon(QIcon(str(resource("icon.png"))))
    app.setStyle("Fusion")
    theme.apply_theme(chosen_theme())
    install_language()
    return app


def run(path: Path | None = None) -> int:
    if sys.platform == "darwin":
        # A program that the Finder starts has no locale in its environment.
        use_locale(QLocale.system().name())
    app = application()
    prioritise_gui_thread(app)
    app.styleHints().colorSchemeChanged.connect(_follow_system_theme)
    log_to_file()
    ErrorCatcher(app).install()
    # Python would see Ctrl-C only inside some slot, and report it as an error there.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = MainWindow(show_early=True)
    # A program that calls this may have made its own application.
    start = app.start if isinstance(app, Application) else MainWindow.begin
    QTimer.singleShot(0, window, lambda: start(window, path))
    QTimer.singleShot(_WARM_UP_AFTER_MS, lambda: Job(warm_up).start())
    status = app.exec()
    end_all_jobs()
    return status


def _follow_system_theme() -> None:
    if chosen_theme() == "system":
        theme.apply_theme("system")


def warm_up(job: Job) -> None:
    """Get the planners ready while the user chooses a day."""
    import_module("vrsp_desktop.solver.paper")
    if not warmup.kernels_ready():
        warmup.start_compiling()
    elif not job.stop.is_set():
        # From the disk cache, which would else take seconds of the first run's time limit.
        warmup.compile_here()
