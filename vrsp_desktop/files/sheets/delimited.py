"""Splits CSV, TSV and pasted text into cells, by whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from vrsp_desktop.files.sheets.grid import Grid, check_size, filled_rows
from vrsp_desktop.files.sheets.headings import is_heading
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

_USUAL = "\t,;|"
# These also occur inside cells, so only headings can vouch for them.
_RARE = "^~:¦#\x1f "
_DECLARED = re.compile(r'"?sep=(\\t|[^\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)


def split_text(text: str, name: str, remark: str = "") -> Grid:
    if declared := _DECLARED.match(text):
        separator, text = declared[1].replace("\\t", "\t"), text[declared.end() :]
    if not declared or separator == '"':
        separator = _separator(text[:100_000])
    # Excel may go on for a million rows of nothing but separators.
    text = text[: len(text.rstrip(f"{separator}\r\n")) + 1000]
    check_size(max(text.count("\n"), text.count("\r")) + text.count(separator), name)
    rows = filled_rows(enumerate(_rows(text, separator, name), 1))
    return Grid(name, "", rows, separator, remark=remark)


def _reader(text: str, separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline=None)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _rows(text: str, separator: str, name: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        rows.extend(_reader(text, separator, strict=True))
    except csv.Error as error:
        # A stray quotation mark is harmless unless it swallows the rows that follow.
        with suppress(csv.Error):
            lenient = list(_reader(text + "\n", separator))
            if not any("\n" in cell for row in lenient[len(rows) :] for cell in row):
                return lenient
        cause = tr(
            "{file}, row {row}: a quotation mark is not closed, or a cell is far too long.",
            file=name,
            row=len(rows) + 1,
        )
        raise Refusal(cause) from error
    return rows


def _separator(sample: str) -> str:
    usual = max(_USUAL, key=lambda separator: _merit(sample, separator))
    if _merit(sample, usual)[0] >= 2:
        return usual
    rare = max(_RARE, key=lambda separator: _merit(sample, separator))
    return rare if _merit(sample, rare)[0] >= 3 else usual


def _merit(sample: str, separator: str) -> tuple[int, int]:
    """The most headings in a row, then how many rows are equally wide."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(filter(any, _reader(sample, separator)), 50))
    headings = max((sum(map(is_heading, row[:200])) for row in rows), default=0)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return headings, max(widths.values(), default=0)
