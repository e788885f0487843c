"""Runs slow work on a thread of its own, and brings the outcome back to the window's thread."""

from collections.abc import Callable
from threading import Event

from PySide6.QtCore import QObject, Qt, QThread, Signal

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
    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__()
        self._work = work
        self.outcome: object = None
        self.error: Exception | None = None
        self.abandoned = False

    def run(self) -> None:
        try:
            self.outcome = self._work()
        except Exception as error:
            self.error = error


def end_all_jobs() -> None:
    """Before the program exits."""
    for job in _running:
        job.abandon()
    while _running:
        _running.pop().wait()
