"""The first-run compile. It holds the GIL, so a child process does it and fills the disk cache."""

import os
import subprocess
import sys
import threading
from pathlib import Path

from vrsp_desktop.solver.kernel.cache import kernel_folder

_COMMAND = "from vrsp_desktop.solver.warmup import compile_here; compile_here()"
_starting = threading.Lock()
_children: list[subprocess.Popen[bytes]] = []


def kernels_ready() -> bool:
    return _mark().exists()


def start_compiling() -> None:
    """Returns at once. The child finishes even if this program ends first."""
    with _starting:
        if _children or kernels_ready():
            return
        frozen = getattr(sys, "frozen", False)
        command = [sys.executable, *(["compile-kernels"] if frozen else ["-P", "-c", _COMMAND])]
        search_path = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)  # noqa: PTH100
        quiet = subprocess.DEVNULL
        try:
            child = subprocess.Popen(
                command,
                stdin=quiet,
                stdout=quiet,
                stderr=quiet,
                env=os.environ | {"PYTHONPATH": search_path},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError:
            return
        _children.append(child)


def wait_for_kernels(stop: threading.Event) -> None:
    """If no child could compile them, this process does."""
    start_compiling()
    while not kernels_ready() and not stop.wait(0.05):
        if all(child.poll() is not None for child in _children) and not kernels_ready():
            compile_here()


def compile_here() -> None:
    """Plan a tiny day, which calls every kernel."""
    from vrsp_desktop.model.day import Day
    from vrsp_desktop.model.reasons import plan_of
    from vrsp_desktop.model.records import Freight, Site, Vehicle
    from vrsp_desktop.solver.best import optimise
    from vrsp_desktop.solver.progress import Request
    from vrsp_desktop.solver.scope import scope_of

    day = Day(
        sites=(Site(id="A", x=0, y=0), Site(id="B", x=1, y=0)),
        vehicles=(Vehicle(id="V", tons=1, price=1),),
        freights=(Freight(id="F", origin="A", destination="B", tons=1),),
    )
    request = Request(time_limit=None, iterations=100, threads=1)
    optimise(scope_of(day), request, plan_of(day, (), "best"))
    _mark().touch()


def _mark() -> Path:
    return kernel_folder() / "ready"
