"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

StrPath = str | os.PathLike[str]


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """A binary file that takes the place of `path` only if the block ends without an error.

    A link stays a link, and permissions are kept. What the system refuses becomes a `Refusal`.
    """
    with _explained(path):
        if _is_stream(Path(path)):
            with Path(path).open("wb") as stream:
                yield stream
            return
        with _draft_beside(path) as (draft, target):
            with draft.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            _replace(draft, target)
            _sync_folder(target.parent)


def check_writable(path: StrPath) -> None:
    """Refuse now, before long work, a path that `atomic_write` would refuse afterwards."""
    with _explained(path):
        if not _is_stream(Path(path)):
            with _draft_beside(path):
                pass


@contextmanager
def _draft_beside(path: StrPath) -> Iterator[tuple[Path, Path]]:
    """An empty file in the target's own folder, since only a rename within one disk is atomic."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists():
        # Fails if it is read-only, or on Windows if Excel holds it open.
        target.open("r+b").close()
    draft = target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.tmp")
    draft.touch(exist_ok=False)
    try:
        # There may be no old file, and some network drives have no permissions to copy.
        with suppress(OSError):
            shutil.copymode(target, draft)
        yield draft, target
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    """On Windows a virus scanner or the search index holds a new file for a moment."""
    for pause in (0.05, 0.2, 0.5):
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)


def _is_stream(path: Path) -> bool:
    """A pipe or a device, such as /dev/stdout, must be written to and never replaced."""
    return path.is_fifo() or path.is_char_device()


def _sync_folder(folder: Path) -> None:
    """Make the rename outlast a power cut, on the systems that let a folder be opened."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _explained(path: StrPath) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        text = tr("{path} could not be written. {cause}", path=path, cause=_cause(error))
        raise Refusal(text) from error


def _cause(error: OSError) -> str:
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT | errno.EFBIG:
            return tr("The disk is full. Free some space, or save to another disk.")
        case errno.EACCES | errno.EPERM | errno.EROFS | errno.EBUSY:
            return tr(
                "The file or its folder is read-only, or the file is open in another program"
                " such as Excel. Close it there, or save under another name."
            )
        case errno.ENOENT | errno.ENOTDIR:
            return tr("Its folder does not exist.")
        case errno.EISDIR:
            return tr("It is a folder.")
    return error.strerror or str(error)
