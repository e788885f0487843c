"""Keeps a copy of unsaved work, and offers it after a crash.

Each window has a folder of its own, and holds a lock on it while it lives. A folder whose lock
can be taken was left by a window that died.
"""

import secrets
import shutil
import time
from datetime import datetime
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from vrsp_desktop.files import day_file
from vrsp_desktop.files.atomic import atomic_write
from vrsp_desktop.files.day_file.writing import day_chunks
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.plain_text import ask, warn
from vrsp_desktop.ui.common.settings import state_folder
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.jobs import Job, wait_for
from vrsp_desktop.ui.shell.file_controller import FileController, Origin

_DELAY_MS = 1500
_DAY, _ABOUT = "day.vrsp", "about.json"
# The writer rests this long after working this long, to let the window have the interpreter.
_TURN_SECONDS = 0.001


class _About(msgspec.Struct):
    name: str = ""
    origin: Origin | None = None


class _Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._lock = QLockFile(f"{folder}.lock")
        # A lock is stale when its process is gone, never because it is old.
        self._lock.setStaleLockTime(0)

    def take(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def clear(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.release()

    def write(self, day: Day, about: _About, job: Job) -> None:
        self.folder.mkdir(exist_ok=True)
        with atomic_write(self.folder / _DAY) as file:
            rested = time.monotonic()
            for chunk in day_chunks(day):
                file.write(chunk)
                if job.stop.is_set():
                    raise InterruptedError
                if time.monotonic() - rested > _TURN_SECONDS:
                    time.sleep(_TURN_SECONDS)
                    rested = time.monotonic()
        with atomic_write(self.folder / _ABOUT) as file:
            file.write(msgspec.json.encode(about))

    def about(self) -> _About:
        try:
            return msgspec.json.decode((self.folder / _ABOUT).read_bytes(), type=_About)
        except (OSError, msgspec.DecodeError):
            return _About()


class Recovery(QObject):
    def __init__(
        self, document: Document, file_controller: FileController, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._file_controller, self._window = document, file_controller, window
        self._root = state_folder("recovery")
        self._shelf = _Shelf(self._root / secrets.token_hex(8))
        self._job: Job | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._write)
        document.changed.connect(self._schedule)
        document.opened.connect(self.discard)
        file_controller.state_changed.connect(self._follow_state)

    def discard(self) -> None:
        """The work is saved, or was given up."""
        self._timer.stop()
        if self._job:
            self._job.abandon()
            self._job.wait()
            self._job = None
        self._shelf.clear()

    def offer(self) -> bool:
        """Ask about each copy that a crash left, the newest first, until one is opened."""
        for shelf, written in self._orphans():
            about = shelf.about()
            text = tr(
                "VRSP Desktop closed unexpectedly. It kept your unsaved work on {name}"
                " from {time}. If you cancel, it will ask again next time.",
                name=about.name or tr("Untitled"),
                time=f"{datetime.fromtimestamp(written):%Y-%m-%d %H:%M}",
            )
            answer = ask(self._window, text, [tr("Recover"), tr("Discard")])
            if answer == 1:
                shelf.clear()
            elif answer == 0 and self._recover(shelf, about):
                return True
            shelf.release()
        return False

    def _orphans(self) -> list[tuple[_Shelf, float]]:
        found = []
        for folder in self._root.glob("*/"):
            shelf = _Shelf(folder)
            if folder.is_dir() and shelf.take():
                if stamp := Origin.of(folder / _DAY).stamp:
                    found.append((shelf, stamp[0] / 1e9))
                else:
                    shelf.clear()
        return sorted(found, key=lambda orphan: -orphan[1])

    def _recover(self, shelf: _Shelf, about: _About) -> bool:
        try:
            text = tr("Opening {name}…", name=about.name)
            day = wait_for(self._window, text, lambda: day_file.load_draft(shelf.folder / _DAY))
        except Refusal as refusal:
            text = tr("{name} could not be opened.", name=shelf.folder / _DAY)
            warn(self._window, text, refusal.messages)
            return False
        self._file_controller.adopt(day, about.origin, modified=True)
        # The copy stays where it is, now as this window's, in case of a second crash.
        self._shelf = shelf
        return True

    def _follow_state(self) -> None:
        if self._file_controller.modified:
            self._schedule()
        else:
            self.discard()

    def _schedule(self) -> None:
        # Not restarted by further edits, or steady typing would put it off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _write(self) -> None:
        if not self._file_controller.modified:
            return
        if self._job:
            self._timer.start()
            return
        try:
            self._root.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            self._complain(error)
            return
        self._shelf.take()
        shelf, day = self._shelf, self._document.day
        about = _About(self._file_controller.name, self._file_controller.origin)
        self._job = Job(lambda job: shelf.write(day, about, job))
        self._job.failed.connect(self._complain)
        self._job.ended.connect(self._rest)
        self._job.start()

    def _rest(self) -> None:
        self._job = None

    def _complain(self, error: Exception) -> None:
        text = tr("No recovery copy could be kept, so save soon. {cause}", cause=error)
        self._document.noticed.emit(text)
