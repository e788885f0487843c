"""The day file: one JSON document that holds a day and its plan."""

from vrsp_desktop.files.atomic import StrPath, atomic_write
from vrsp_desktop.files.day_file.parsing import parse
from vrsp_desktop.files.day_file.reading import read_day
from vrsp_desktop.files.day_file.writing import day_chunks
from vrsp_desktop.files.source import as_utf8, read_bytes, within_memory
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import refuse_faults


def load(path: StrPath) -> Day:
    """A day that can be planned. Any fault refuses the file, and all of them are listed."""
    day = load_draft(path)
    refuse_faults(day)
    return day


def load_draft(path: StrPath) -> Day:
    """A day whose faults, if any, lie in single cells, where the window can show them."""
    with within_memory():
        return read_day(parse(as_utf8(read_bytes(path))))


def save(day: Day, path: StrPath) -> None:
    """Cells in error are saved as they were typed."""
    with atomic_write(path) as file:
        file.writelines(day_chunks(day))
