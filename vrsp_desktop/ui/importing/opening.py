"""Reads files or pasted text into sheets, off the window's thread, with remembered mappings."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from vrsp_desktop.files.sheets.delimited import split_text
from vrsp_desktop.files.sheets.layout import Sheet, find_sheets
from vrsp_desktop.files.sheets.opening import open_grids
from vrsp_desktop.files.sheets.remembering import memo_of, recalled
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.settings import settings

_GROUP = "import_mappings"


class Opened(NamedTuple):
    """`remembered` holds the positions of the sheets that are mapped as they were last time."""

    sheets: list[Sheet]
    remembered: set[int]


def open_sheets(source: list[Path] | str, memos: Mapping[str, str]) -> Opened:
    if isinstance(source, str):
        grids = [split_text(source, tr("Clipboard"))]
        if not grids[0].rows:
            raise Refusal(tr("{file} is empty.", file=grids[0].file))
    else:
        grids = [grid for path in source for grid in open_grids(path)]
    found = find_sheets(grids)
    known = {at: again for at, sheet in enumerate(found) if (again := recalled(sheet, memos))}
    return Opened([known.get(at, sheet) for at, sheet in enumerate(found)], set(known))


def stored_memos() -> dict[str, str]:
    store = settings()
    store.beginGroup(_GROUP)
    return {key: str(store.value(key)) for key in store.childKeys()}


def remember(sheets: Iterable[Sheet]) -> None:
    store = settings()
    for sheet in sheets:
        for key, memo in memo_of(sheet).items():
            store.setValue(f"{_GROUP}/{key}", memo)
