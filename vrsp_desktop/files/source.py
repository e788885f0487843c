"""Reads a user's file into memory, within the size limit."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vrsp_desktop.files.atomic import StrPath
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

MOST_BYTES = 500_000_000
_BLOCK = 1 << 20


def read_bytes(path: StrPath, most: int = MOST_BYTES) -> bytes:
    try:
        size = Path(path).stat().st_size
        if size <= most:
            with Path(path).open("rb") as file:
                data = file.read(size)
                # A pipe has no size, and may have no end.
                blocks = [data]
                while size <= most and (block := file.read(_BLOCK)):
                    blocks.append(block)
                    size += len(block)
    except FileNotFoundError as error:
        raise Refusal(tr("There is no file {path}.", path=path)) from error
    except OSError as error:
        text = tr("{path} could not be read: {cause}.", path=path, cause=error.strerror)
        raise Refusal(text) from error
    if size > most:
        text = tr("{path} is larger than the limit of {n} MB.", path=path, n=most // 1_000_000)
        raise Refusal(text)
    return b"".join(blocks)


def as_utf8(data: bytes) -> bytes:
    """Without a byte-order mark, and recoded if Windows saved it as "Unicode"."""
    encoding = json.detect_encoding(data)
    if encoding == "utf-8":
        return data
    if encoding == "utf-8-sig":
        return data[3:]
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        raise Refusal(tr("The file is not text in UTF-8 or UTF-16.")) from error


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise Refusal(tr("The file is too large for this computer's memory.")) from None
