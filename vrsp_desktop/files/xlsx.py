"""What every workbook that the program writes has in common."""

import io
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from vrsp_desktop.files.atomic import StrPath, atomic_write

HEADER = {"bold": True, "font_color": "#ffffff", "bg_color": "#24405f", "valign": "vcenter"}


@contextmanager
def new_workbook(path: StrPath) -> Iterator[Workbook]:
    """Written whole when the block ends, or not at all."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        yield book
    with atomic_write(path) as file:
        file.write(content.getbuffer())


def write_text(
    sheet: Worksheet, row: int, column: int, text: str, look: Format | None = None
) -> None:
    """Never a formula, a link or a number, whatever it looks like."""
    if not text:
        sheet.write_blank(row, column, None, look)
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and put it in the file as XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *([look] if look else []))
    else:
        sheet.write_string(row, column, text, look)


def text_width(text: str) -> int:
    """Of its longest line, in Latin letters. Hangul is twice as wide."""
    return max(
        len(line) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in line)
        if not line.isascii()
        else len(line)
        for line in text.split("\n")
    )
