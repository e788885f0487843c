"""Blocks of cells on the clipboard, as spreadsheets write and read them."""

import csv
import html
import io
import re
from collections.abc import Sequence

from PySide6.QtCore import QMimeData

from vrsp_desktop.formatting import decimal_mark

Block = Sequence[Sequence[str]]

# Excel quotes a cell only where it must, so a quotation mark alone proves nothing.
_CELL = re.compile(r'(?:"((?:[^"]|"")*+)"|([^\t\n]*))(\t|\n|\Z)')
_KEYS_MIME = "application/x-vrsp-columns"
_WORTH_QUOTING = re.compile(r'["\t\n]')
# What tells Excel and LibreOffice that `=1+1`, `+1 09:00` and `007` are text.
_AS_TEXT = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'


def block_mime(block: Block, are_numbers: Sequence[bool], keys: Sequence[str] = ()) -> QMimeData:
    """`are_numbers` says of each column whether a spreadsheet may calculate with it."""
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(
        row if any(row) or len(row) > 1 else [] for row in block
    )
    rows = ("".join(map(_html_cell, row, are_numbers)) for row in block)
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    data = QMimeData()
    data.setText(block[0][0] if _is_one_word(block) else text.getvalue())
    data.setHtml(f'<html><meta charset="utf-8"><body><table>{table}</table></body></html>')
    data.setData(_KEYS_MIME, " ".join(keys).encode())
    return data


def copied_keys(data: QMimeData) -> list[str]:
    """The keys of the block's columns, if it was copied in this program."""
    return bytes(data.data(_KEYS_MIME).data()).decode(errors="replace").split()


def read_block(text: str) -> list[list[str]]:
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    rows: list[list[str]] = [[]]
    for cell in _CELL.finditer(text.removesuffix("\n")):
        quoted, bare, after = cell.groups()
        if quoted is None:
            rows[-1].append(bare)
        else:
            is_quoted = _WORTH_QUOTING.search(quoted)
            rows[-1].append(quoted.replace('""', '"') if is_quoted else f'"{quoted}"')
        if not after:
            break
        if after == "\n":
            rows.append([])
    return rows


def _is_one_word(block: Block) -> bool:
    """One cell goes without a line break, so that it pastes cleanly into a message."""
    return len(block) == len(block[0]) == 1 and not _WORTH_QUOTING.search(block[0][0])


def _html_cell(text: str, is_number: bool) -> str:
    if is_number and re.fullmatch(
        r"-?[0-9]+(\.[0-9]+)?", number := text.replace(decimal_mark(), ".")
    ):
        return f'<td x:num="{number}" sdval="{number}">{text}</td>'
    lines = html.escape(text).replace("\n", '<br style="mso-data-placement:same-cell">')
    return f"<td{_AS_TEXT}>{lines}</td>"
