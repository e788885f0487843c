"""Runs slow work on a thread of its own, and brings the outcome back to the window's thread."""

from collections.abc import Callable
from threading import Event
from typing import TypeVar, cast

from PySide6.QtCore import QEventLoop, QObject, Qt, QThread, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from vrsp_desktop.ui.common.plain_text import label

T = TypeVar("T")
_PATIENCE_MS = 700
# macOS gives a thread 512 KB, too little to import or load the compiled optimiser.
_STACK_BYTES = 16 * 2**20

# Destroying a running QThread aborts the process, so no widget may own one.
_running: set["Job"] = set()


class Job(QObject):
    """`work(job)` may watch `job.stop` and call `job.report`. It must touch no widget.

    All signals arrive on the window's thread, so lambdas may be connected too. Exactly one of
    `succeeded` and `failed` comes, and then `ended`; after `abandon`, none does.
    """

    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(object)
    ended = Signal()
    _reported = Signal(object)

    def __init__(self, work: Callable[["Job"], object]) -> None:
        super().__init__()
        self.stop = Event()
        self._thread = _Thread(lambda: work(self))
        self._thread.finished.connect(self._finish, Qt.ConnectionType.QueuedConnection)
        self._reported.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)

    def start(self) -> None:
        _running.add(self)
        self._thread.start()

    def report(self, progress: object) -> None:
        self._reported.emit(progress)

    def abandon(self) -> None:
        """Ask it to stop, and hear no more of it."""
        self.stop.set()
        self._thread.abandoned = True

    def wait(self) -> None:
        self._thread.wait()

    def _pass_on(self, progress: object) -> None:
        if not self._thread.abandoned:
            self.progressed.emit(progress)

    def _finish(self) -> None:
        self.wait()
        _running.discard(self)
        if self._thread.abandoned:
            return
        if self._thread.error is None:
            self.succeeded.emit(self._thread.outcome)
        else:
            self.failed.emit(self._thread.error)
        self.ended.emit()


class _Thread(QThread):
    """Calls `work`, and keeps its result or its error."""

    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__()
        self.setStackSize(_STACK_BYTES)
        self._work = work
        self.outcome: object = None
        self.error: Exception | None = None
        self.abandoned = False

    def run(self) -> None:
        try:
            self.outcome = self._work()
        except Exception as error:
            self.error = error


def wait_for(window: QWidget, text: str, work: Callable[[], T]) -> T:
    """Do what the user must wait for. If it takes long, the window says so and goes on painting."""
    thread = _Thread(work)
    loop = QEventLoop()
    thread.finished.connect(loop.quit, Qt.ConnectionType.QueuedConnection)
    thread.start()
    if not thread.wait(_PATIENCE_MS):
        dialog = QProgressDialog(window, minimum=0, maximum=0)
        dialog.setLabel(label(text))
        dialog.setCancelButton(None)
        dialog.setModal(True)
        dialog.show()
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        thread.wait()
        dialog.hide()
        dialog.deleteLater()
    if thread.error:
        raise thread.error
    return cast(T, thread.outcome)


def any_job_running() -> bool:
    return bool(_running)


def end_all_jobs() -> None:
    """Before the program exits."""
    for job in _running:
        job.abandon()
    while _running:
        _running.pop().wait()
