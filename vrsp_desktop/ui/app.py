"""Starts the window."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QMainWindow

from vrsp_desktop.ui import theme
from vrsp_desktop.ui.jobs import end_all_jobs


def application() -> QApplication:
    """The one application object, dressed in the program's style."""
    app = QApplication.instance() or QApplication(["vrsp"])
    assert isinstance(app, QApplication)
    app.setStyle("Fusion")
    theme.apply_theme("system")
    return app


def run(path: Path | None = None) -> int:
    app = application()
    window = QMainWindow()
    window.show()
    status = app.exec()
    end_all_jobs()
    return status
