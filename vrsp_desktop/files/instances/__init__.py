"""Published benchmark instances as days. The format is told by the content, not the name."""

import logging
from collections.abc import Callable
from pathlib import Path

from vrsp_desktop.files.atomic import StrPath
from vrsp_desktop.files.instances import (
    li_lim,
    ropke,
    sartori_buriol,
    solomon,
    vroom,
    vrplib_format,
)
from vrsp_desktop.files.instances.instance import Instance, day_of
from vrsp_desktop.files.source import as_utf8, read_bytes, within_memory
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal

_HEAD_BYTES = 8192
# Room for a written-out matrix of 5,000 nodes, the largest that is published.
_MOST_BYTES = 150_000_000
_log = logging.getLogger(__name__)


def is_instance(path: StrPath) -> bool:
    """Does the file begin like one of the formats? One that cannot be read does not."""
    try:
        # Looking into a pipe would use up its beginning.
        if not Path(path).is_file():
            return False
        with Path(path).open("rb") as file:
            return _reader(_text(file.read(_HEAD_BYTES))) is not None
    except (OSError, Refusal):
        return False


def read_instance(path: StrPath, warn: Callable[[str], object] = _log.warning) -> Day:
    """`warn` hears of each way in which the day differs from the file's problem."""
    with within_memory():
        text = _text(read_bytes(path, _MOST_BYTES))
        if not (read := _reader(text[:_HEAD_BYTES])):
            formats = "Li & Lim, Ropke & Pisinger, Sartori & Buriol, Solomon, VROOM, VRPLIB"
            raise Refusal(tr("The file is in none of these formats: {formats}.", formats=formats))
        instance = read(text)
        day = day_of(instance, Path(path).stem.encode(errors="replace").decode())
    for warning in instance.warnings:
        warn(warning)
    return day


def _text(data: bytes) -> str:
    # JSON is Unicode. Elsewhere only comments go beyond ASCII, so their encoding does not matter.
    text = as_utf8(data).decode(errors="replace").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _reader(head: str) -> Callable[[str], Instance] | None:
    formats = (vroom, sartori_buriol, vrplib_format, solomon, li_lim, ropke)
    return next((module.read for module in formats if module.BEGINNING.match(head)), None)
