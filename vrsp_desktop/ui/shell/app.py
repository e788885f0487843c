"""Starts the window."""

import signal
from importlib import import_module
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from vrsp_desktop import __version__
from vrsp_desktop.bundled import resource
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


def application() -> QApplication:
    """The one application object, in the program's style and the user's language."""
    app = QApplication.instance() or QApplication(["vrsp"])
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
    app = application()
    prioritise_gui_thread(app)
    app.styleHints().colorSchemeChanged.connect(_follow_system_theme)
    log_to_file()
    ErrorCatcher(app).install()
    # Python would see Ctrl-C only inside some slot, and report it as an error there.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = MainWindow(show_early=True)
    QTimer.singleShot(0, window, lambda: window.begin(path))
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
