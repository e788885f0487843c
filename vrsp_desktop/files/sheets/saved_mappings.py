"""Keeps a mapping that the user made, for the next file with the same headings."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import msgspec

from vrsp_desktop.files.sheets.fields import FIELDS, ROW_TABLES
from vrsp_desktop.files.sheets.grid import SheetRow, cell_text
from vrsp_desktop.files.sheets.headings import FieldMapping, allows_unit
from vrsp_desktop.files.sheets.layout import ROWS_SEARCHED, Sheet, map_sheet
from vrsp_desktop.text.notation import plain

_Saved = tuple[str, tuple[FieldMapping | None, ...]]


def saved_mapping(sheet: Sheet) -> dict[str, str]:
    """The mapping as text under a key for its headings. Empty if there is none to keep."""
    if sheet.table is None or sheet.table not in ROW_TABLES or sheet.header < 0:
        return {}
    text = msgspec.json.encode((sheet.table.key, sheet.mappings)).decode()
    return {_key(sheet.grid.rows[sheet.header]): text}


def with_saved_mapping(sheet: Sheet, saved: Mapping[str, str]) -> Sheet:
    """`sheet` as the user last mapped its headings, if they ever did."""
    for header, row in enumerate(() if sheet.grid.hidden else sheet.grid.rows[:ROWS_SEARCHED]):
        # It may be damaged, or name what this version does not know.
        with suppress(msgspec.DecodeError, KeyError):
            key, mappings = msgspec.json.decode(saved[_key(row)], type=_Saved)
            if all(allows_unit(FIELDS[key][own], unit) for own, unit in filter(None, mappings)):
                found = map_sheet(sheet.grid, {t.key: t for t in ROW_TABLES}[key], header)
                mappings = (*mappings, *[None] * len(found.headings))[: len(found.headings)]
                return replace(found, mappings=mappings, is_remembered=True)
    return sheet


def _key(row: SheetRow) -> str:
    headings = "\t".join(plain(cell_text(cell)) for cell in row.cells).rstrip()
    return hashlib.sha256(headings.encode(errors="replace")).hexdigest()[:24]
