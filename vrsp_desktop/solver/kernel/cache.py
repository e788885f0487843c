"""Where compiled kernels are kept between runs: a folder for each fingerprint."""

import hashlib
import logging
import os
import re
import shutil
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import platformdirs
from filelock import BaseFileLock, FileLock

_UNUSED_SECONDS = 35 * 24 * 3600
_log = logging.getLogger(__name__)


class KernelCache:
    """One kernel's files, and a checksum that is written once they are whole.

    Numba would load a damaged file, and then raise an error or crash.
    """

    def __init__(self, fingerprint: str) -> None:
        self.folder = cache_root() / f"kernels-{fingerprint}"

    def is_intact(self) -> bool:
        try:
            return (self.folder / "checksum").read_bytes() == self._checksum()
        except OSError:
            return False

    def lock(self) -> BaseFileLock:
        """Held while compiling. The system frees it if the process dies."""
        self.folder.mkdir(parents=True, exist_ok=True)
        return FileLock(self.folder / "lock")

    def clear(self) -> None:
        for path in self._files():
            path.unlink()

    def write_checksum(self) -> None:
        (self.folder / "checksum").write_bytes(self._checksum())

    def mark_used(self) -> None:
        with suppress(OSError):
            os.utime(self.folder)

    def _files(self) -> list[Path]:
        return sorted(self.folder.glob("*.nb[ic]"))

    def _checksum(self) -> bytes:
        digest = hashlib.sha256()
        for path in self._files():
            digest.update(path.name.encode() + path.read_bytes())
        return digest.hexdigest().encode()


def cache_root() -> Path:
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("vrsp-desktop", False)
    try:
        Path(root).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError as error:
        _log.warning("Kernels cannot be cached in %s: %s", root, error)
        # Through the environment, the compiling child process finds the same folder.
        root = os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(prefix="vrsp-")
    return Path(root)


def remove_unused_caches() -> None:
    """Those of any version that nothing has loaded for five weeks."""
    for folder in cache_root().iterdir():
        with suppress(OSError):
            ours = re.fullmatch(r"kernels-[0-9a-f]{16}", folder.name)
            if ours and time.time() - _last_use(folder) > _UNUSED_SECONDS:
                shutil.rmtree(folder)


def _last_use(folder: Path) -> float:
    # Version 1.0 does not mark its folder, so the time when its files were read counts too.
    read = [path.stat().st_atime for path in folder.rglob("*.nbc")]
    return max([folder.stat().st_mtime, *read])
