"""Published benchmark instances as days. The format is told by the content, not the name."""

from collections.abc import Callable
from pathlib import Path

from vrsp_desktop.files.atomic import StrPath
from vrsp_desktop.files.instances import li_lim, sartori_buriol, solomon, vrplib_format
from vrsp_desktop.files.instances.instance import Instance, day_of
from vrsp_desktop.files.source import as_utf8, read_bytes, within_memory
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal

_HEAD_BYTES = 8192
# Room for a written-out matrix of 5,000 nodes, the largest that is published.
_MOST_BYTES = 150_000_000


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


def read_instance(path: StrPath) -> Day:
    with within_memory():
        text = _text(read_bytes(path, _MOST_BYTES))
        if not (read := _reader(text[:_HEAD_BYTES])):
            formats = "Li & Lim, Sartori & Buriol, Solomon, VRPLIB"
            raise Refusal(tr("The file is in none of these formats: {formats}.", formats=formats))
        return day_of(read(text), Path(path).stem.encode(errors="replace").decode())


def _text(data: bytes) -> str:
    # Only comments hold letters beyond ASCII, so their encoding does not matter.
    text = as_utf8(data).decode(errors="replace").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _reader(head: str) -> Callable[[str], Instance] | None:
    formats = (sartori_buriol, vrplib_format, solomon, li_lim)
    return next((module.read for module in formats if module.BEGINNING.match(head)), None)
