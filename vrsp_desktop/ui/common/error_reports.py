"""Turns an unexpected error into a log file and a message, so that the day outlives it."""

import platform
import sys
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QApplication

from vrsp_desktop import __version__
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common.plain_text import warn
from vrsp_desktop.ui.common.settings import state_folder

_MOST_LOG_BYTES = 1_000_000


def report_error(error: BaseException) -> None:
    _tell(error, _log(error))


class ErrorCatcher(QObject):
    """While it is installed, errors in slots, views and paint handlers are reported."""

    _caught = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._seen: set[str] = set()
        self._telling = False
        # Queued, since a box must not open in the middle of painting, nor on another thread.
        self._caught.connect(self._tell, Qt.ConnectionType.QueuedConnection)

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

    def _tell(self, error: BaseException, log: Path | None) -> None:
        if not self._telling:
            self._telling = True
            _tell(error, log)
            self._telling = False


def _log(error: BaseException) -> Path | None:
    versions = f"VRSP Desktop {__version__}, Python {platform.python_version()}, Qt {qVersion()}"
    entry = f"{datetime.now():%Y-%m-%d %H:%M:%S} {versions}, {platform.platform()}\n"
    entry += "".join(traceback.format_exception(error)) + "\n"
    path = state_folder("logs") / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MOST_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as file:
            file.write(entry)
    except OSError:
        return None
    return path


def _tell(error: BaseException, log: Path | None) -> None:
    details = [f"{type(error).__name__}: {error}"[:300]]
    if log:
        details.append(tr("The details are in {path}.", path=log))
    text = tr("Something went wrong in the program. Your day is still here, and can be saved.")
    warn(QApplication.activeWindow(), text, details)
