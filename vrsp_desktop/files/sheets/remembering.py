"""Keeps a mapping that the user made, for the next file with the same headings."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace

import msgspec

from vrsp_desktop.files.sheets.fields import FIELDS, ROW_TABLES
from vrsp_desktop.files.sheets.grid import Row, cell_text
from vrsp_desktop.files.sheets.headings import Use, allows_unit
from vrsp_desktop.files.sheets.layout import ROWS_SEARCHED, Sheet, lay_out
from vrsp_desktop.text.notation import plain

_Stored = tuple[str, tuple[Use | None, ...]]


def memo_of(sheet: Sheet) -> dict[str, str]:
    """The mapping as text under a key for its headings. Empty if there is none to keep."""
    if sheet.table is None or sheet.table not in ROW_TABLES or sheet.top < 0:
        return {}
    memo = msgspec.json.encode((sheet.table.key, sheet.uses)).decode()
    return {_key(sheet.grid.rows[sheet.top]): memo}


def recalled(sheet: Sheet, memos: Mapping[str, str]) -> Sheet | None:
    """`sheet` as the user last mapped its headings, if they ever did."""
    for top, row in enumerate(() if sheet.grid.hidden else sheet.grid.rows[:ROWS_SEARCHED]):
        if stored := _decoded(memos.get(_key(row), "")):
            table = next(table for table in ROW_TABLES if table.key == stored[0])
            laid_out = lay_out(sheet.grid, table, top)
            width = len(laid_out.headings)
            return replace(laid_out, uses=(*stored[1], *[None] * width)[:width])
    return None


def _key(row: Row) -> str:
    headings = "\t".join(plain(cell_text(cell)) for cell in row.cells).rstrip()
    return hashlib.sha256(headings.encode(errors="replace")).hexdigest()[:24]


def _decoded(memo: str) -> _Stored | None:
    """None if it is damaged, or names what this version does not know."""
    try:
        table, uses = stored = msgspec.json.decode(memo, type=_Stored)
        is_known = all(allows_unit(FIELDS[table][use.key], use.unit) for use in uses if use)
    except (msgspec.DecodeError, KeyError):
        return None
    return stored if is_known and any(table == known.key for known in ROW_TABLES) else None
