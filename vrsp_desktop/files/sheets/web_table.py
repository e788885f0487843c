"""Reads the HTML tables that many dispatch programs save under the name `.xls`."""

import re
from html.parser import HTMLParser

from vrsp_desktop.files.sheets.grid import Grid, check_size, filled_rows

_MOST_SPAN = 100
_COLUMN_SPAN = re.compile(r"colspan\W*([0-9]{1,6})", re.IGNORECASE)


def is_web_table(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<t[dh][\s>]", text, re.IGNORECASE))


def web_grid(text: str, name: str, remark: str) -> Grid:
    wide = (min(int(span), _MOST_SPAN) for span in _COLUMN_SPAN.findall(text))
    check_size(text.count("<") // 2 + sum(wide), name)
    parser = _Cells()
    # The parser raises an AssertionError on a damaged marked section, and tables need none.
    parser.feed(text.replace("<![", "<!"))
    rows = ([" ".join(cell.split()) for cell in row] for row in parser.rows)
    return Grid(name, "", filled_rows(enumerate(rows, 1)), remark=remark)


class _Cells(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[]]
        self._open: int | None = None
        # For each column under a tall cell: the last row that it covers.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr" and self.rows[-1]:
            self.rows.append([])
            self._open = None
        elif tag in ("td", "th"):
            self._begin_cell(_span(attrs, "colspan"), _span(attrs, "rowspan"))
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data

    def _begin_cell(self, wide: int, tall: int) -> None:
        row = self.rows[-1]
        while self._covered.get(len(row), 0) >= len(self.rows):
            above = self.rows[-2][len(row) : len(row) + 1] or [""]
            # As in a workbook, a merged name holds for each row but a merged amount only once.
            row.append("" if re.fullmatch(r"[\d\s.,]*", above[0]) else above[0])
        self._open = len(row)
        if tall > 1:
            self._covered |= {len(row) + n: len(self.rows) + tall - 1 for n in range(wide)}
        row += [""] * wide


def _span(attrs: list[tuple[str, str | None]], name: str) -> int:
    value = dict(attrs).get(name) or ""
    return min(int(value), _MOST_SPAN) if re.fullmatch(r"[1-9][0-9]{0,5}", value) else 1
