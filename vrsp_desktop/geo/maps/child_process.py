"""Runs native code in a process of its own, so that it can be stopped at once and may crash."""

import os
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import IO, cast

from vrsp_desktop.geo.cancel import POLL_SECONDS, Cancelled


class ChildProcess:
    """Talks to it a line at a time, through pipes.

    It runs in `folder` and is given only relative ASCII paths, since on Windows the native
    libraries cannot open a path with letters outside the system's code page.
    """

    def __init__(
        self, command: Sequence[str], folder: Path, stop: Event, env: Mapping[str, str]
    ) -> None:
        self._stop = stop
        self._lines: SimpleQueue[str | None] = SimpleQueue()
        self._process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **env},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._input = cast(IO[bytes], self._process.stdin)
        Thread(target=self._read, daemon=True).start()

    @classmethod
    def of_command(cls, name: str, *arguments: str, folder: Path, stop: Event) -> "ChildProcess":
        """One of `vrsp`'s own unlisted commands."""
        module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "vrsp_desktop"]
        search_path = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)
        command = [sys.executable, *module, name, *arguments]
        return cls(command, folder, stop, {"PYTHONPATH": search_path})

    def send(self, line: str) -> None:
        # If it has died, `receive` says so.
        with suppress(OSError):
            self._input.write(f"{line}\n".encode())
            self._input.flush()

    def receive(self, meanwhile: Callable[[], object] = object) -> str | None:
        """Its next line of output, or None once it has ended."""
        while not self._stop.is_set():
            meanwhile()
            with suppress(Empty):
                line = self._lines.get(timeout=POLL_SECONDS)
                if line is None:
                    self._lines.put(None)
                return line
        raise Cancelled

    def exit_status(self) -> int:
        return self._process.wait()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._input.close()

    def _read(self) -> None:
        with cast(IO[bytes], self._process.stdout) as output:
            for line in output:
                self._lines.put(line.decode(errors="replace").rstrip())
        self._lines.put(None)
