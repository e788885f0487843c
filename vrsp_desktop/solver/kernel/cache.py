"""Where compiled kernels are kept between runs."""

import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

_SOLVER = Path(__file__).parent.parent


@cache
def kernel_folder() -> Path:
    """A folder for this very code: Numba alone misses a change in a file that a kernel calls."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("vrsp-desktop", False)
    folder = Path(root, f"kernels-{_fingerprint()}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        # Through the environment, the compiling child process finds the same folder.
        os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(prefix="vrsp-")
        return kernel_folder()
    return folder


def _fingerprint() -> str:
    frozen = getattr(sys, "frozen", False)
    build = Path(sys.executable).stat().st_mtime_ns if frozen else metadata.version("numba")
    digest = hashlib.sha256(f"{sys.version} {platform.machine()} {_SOLVER} {build}".encode())
    for part in ("kernel", "search", "exact"):
        for source in sorted((_SOLVER / part).glob("*.py")):
            code = source.read_bytes()
            if part == "kernel" or b"solver.kernel" in code:
                digest.update(code + str(source.stat().st_mtime_ns).encode())
    return digest.hexdigest()[:16]
