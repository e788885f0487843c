"""The first-run compile. It holds the GIL, so a child process does it and fills the disk cache."""

import os
import pkgutil
import subprocess
import sys
import threading
from importlib import import_module
from pathlib import Path

from vrsp_desktop.solver.kernel.cache import kernel_folder

_COMMAND = "from vrsp_desktop.solver.warmup import compile_here; compile_here()"
_starting = threading.Lock()
_children: list[subprocess.Popen[bytes]] = []


def kernels_ready() -> bool:
    return (kernel_folder() / "ready").exists()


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
    """Compile the kernels in this process, or load them from the cache."""
    for package in ("search", "exact"):
        path = [str(Path(__file__).with_name(package))]
        for module in pkgutil.iter_modules(path, f"{__package__}.{package}."):
            import_module(module.name)
    import_module(f"{__package__}.kernel.jit").compile_entries()
    (kernel_folder() / "ready").touch()
