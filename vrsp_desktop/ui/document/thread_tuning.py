"""Shares the GIL and the cores between the GUI thread and the workers."""

import gc
import os
import sys
from contextlib import suppress

from PySide6.QtCore import QObject, QTimer

from vrsp_desktop.ui.document.jobs import any_job_running

# Qt calls into Python thousands of times for one repaint, and each call waits this long for a
# busy worker. The default is 5 ms.
_SWITCH_SECONDS = 0.0002
_COLLECT_EVERY_MS = 250
_YOUNG_OBJECTS = 5_000
_ROUNDS_BETWEEN_FULL = 200


def prioritise_gui_thread(owner: QObject) -> None:
    """Garbage is then collected on the window's thread alone.

    Left to itself the collector runs on any thread, where freeing a widget crashes Qt, and its
    full rounds would stall the window in the middle of planning.
    """
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.disable()
    timer = QTimer(owner, interval=_COLLECT_EVERY_MS)
    timer.timeout.connect(_collect)
    timer.start()


def lower_thread_priority() -> None:
    """Let the window have a core before this thread, and before those that it starts."""
    # Elsewhere this would slow the whole process, window and all.
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(10)


def _collect() -> None:
    young, _, rounds = gc.get_count()
    if rounds > _ROUNDS_BETWEEN_FULL and not any_job_running():
        gc.collect()
    elif young > _YOUNG_OBJECTS:
        gc.collect(1)
