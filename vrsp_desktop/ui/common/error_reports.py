"""Turns an unexpected error into a log file and a message, so that the day outlives it."""

import logging
import platform
import sys
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QApplication

from vrsp_desktop import __version__
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common.plain_text import warn
from vrsp_desktop.user_folders import state_folder

_MOST_LOG_BYTES = 1_000_000
_logger = logging.getLogger(__name__)


def report_error(error: BaseException) -> None:
    _show_error(error, _log(error))


class ErrorCatcher(QObject):
    """While it is installed, errors in slots, views and paint handlers are reported."""

    _caught = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._seen: set[str] = set()
        self._is_showing = False
        # Queued, since a box must not open in the middle of painting, nor on another thread.
        self._caught.connect(self._show_error, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self._catch

    def _catch(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        # A fault in painting comes back at every repaint; once is enough.
        place = "".join([kind.__name__, *traceback.format_tb(trace)[-1:]])
        if place not in self._seen:
            self._seen.add(place)
            self._caught.emit(error, _log(error))

    def _show_error(self, error: BaseException, log: Path | None) -> None:
        if not self._is_showing:
            self._is_showing = True
            _show_error(error, log)
            self._is_showing = False


def log_to_file() -> Path | None:
    """Send what the whole package logs to a file. None if that cannot be written."""
    path, package = state_folder("logs") / "errors.log", logging.getLogger("vrsp_desktop")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, "a", _MOST_LOG_BYTES, 1, "utf-8", errors="replace")
    except OSError:
        return None
    handler.setFormatter(logging.Formatter("%(asctime)s %(name)s: %(message)s"))
    for former in package.handlers:
        former.close()
    package.handlers = [handler]
    return path


def _log(error: BaseException) -> Path | None:
    path = log_to_file()
    versions = (__version__, platform.python_version(), qVersion(), platform.platform())
    _logger.error("VRSP Desktop %s, Python %s, Qt %s, %s", *versions, exc_info=error)
    return path


def _show_error(error: BaseException, log: Path | None) -> None:
    details = [f"{type(error).__name__}: {error}"[:300]]
    if log:
        details.append(tr("The details are in {path}.", path=log))
    text = tr("Something went wrong in the program. Your day is still here, and can be saved.")
    warn(QApplication.activeWindow(), text, details)
