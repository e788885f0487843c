"""Finds the table in a grid: which one it is, where its headings are, and what they mean."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from vrsp_desktop.files.sheets.delimited import split_text
from vrsp_desktop.files.sheets.fields import FIELDS, KM, MINUTES, ROW_TABLES, SETTINGS, STAND_INS
from vrsp_desktop.files.sheets.grid import Grid, Row, cell_text, column_letter, is_filled
from vrsp_desktop.files.sheets.headings import (
    Use,
    choose_uses,
    field_units,
    is_heading,
    is_unit,
    matches,
)
from vrsp_desktop.files.sheets.vocabulary import SHEET_NAMES
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import DAY, SITES, Kind, Table
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.text.notation import Notation, plain

ROWS_SEARCHED = 50
_ROWS_SAMPLED = 200
_MOST_COLUMNS = 2_000
_MOST_TABLES = 20
# Of a match, by its doubt.
_WORTH = (1, 1, 0.6, 0.3)


@dataclass(frozen=True, eq=False)
class Sheet:
    """A grid as it is understood. It is left out if `table` is None; so is a column with no use.

    `top` is the index in the grid of the row of headings, -1 if there is none.
    """

    grid: Grid
    table: Table | None
    top: int
    headings: tuple[str, ...]
    body: Sequence[Row]
    uses: tuple[Use | None, ...] = ()
    answers: Notation = field(default_factory=dict)

    def column_of(self, key: str) -> int | None:
        return next((at for at, use in enumerate(self.uses) if use and use.key == key), None)

    def column_name(self, column: int) -> str:
        heading, letter = self.headings[column][:40], column_letter(column)
        return f"{letter} “{heading}”" if heading else letter

    def where(self, row: int | None = None, column: int | None = None) -> str:
        if self.table is SETTINGS and column is not None:
            return f"{self.grid.name}, “{self.headings[column]}”"
        parts = [self.grid.name]
        if row is not None:
            parts.append(tr("row {number}", number=row))
        if column is not None:
            parts.append(tr("column {name}", name=self.column_name(column)))
        return ", ".join(parts)


def find_sheets(grids: Sequence[Grid], wanted: Table | None = None) -> list[Sheet]:
    """With `wanted`, only the sheets that are that table or, if none is, the likeliest."""
    sheets = [_recognised(part) for grid in grids for part in _stacked_tables(grid)]
    if wanted is None:
        return [lay_out(s.grid, None) if _is_side_table(s, sheets) else s for s in sheets]
    if found := [sheet for sheet in sheets if sheet.table is wanted]:
        return list(filter(_is_complete, found)) or found
    likeliest = max(sheets, key=lambda sheet: _best_top(sheet.grid, wanted)[0])
    return [lay_out(likeliest.grid, wanted)]


def lay_out(grid: Grid, table: Table | None, top: int | None = None) -> Sheet:
    """Take `grid` for `table`, with its headings in row `top` or wherever they seem to be."""
    if table is SETTINGS:
        return _settings(grid)
    if table is None or table in (KM, MINUTES):
        top = _widest_row(grid) if top is None else top
        return Sheet(grid, table, top, _headings(grid, top), grid.rows[top + 1 :])
    if top is None:
        score, top = _best_top(grid, table)
        top = top if score else _widest_row(grid)
    headings, body = _headings(grid, top), grid.rows[top + 1 :]
    if top >= 0 and (joined := _two_rows(grid, top, table)):
        top, headings = joined
        body = grid.rows[top + 2 :]
    elif top >= 0 and body and _only_units(body[0]):
        body = body[1:]
    samples = [
        [row.at(column) for row in body[:_ROWS_SAMPLED] if is_filled(row.at(column))]
        for column in range(len(headings))
    ]
    uses = _with_title_units(table, choose_uses(table, headings, samples), grid.rows[: max(top, 0)])
    return Sheet(grid, table, top, headings, body, uses)


def has_headings(text: str) -> bool:
    """Whether pasted text is a table with headings, and not just some cells."""
    try:
        rows = split_text("\n".join(text[:20_000].splitlines()[:4]), "").rows
    except Refusal:
        return False
    return len(rows) > 1 and any(map(_is_row_of_headings, rows[:-1]))


def _recognised(grid: Grid) -> Sheet:
    if grid.hidden:
        return lay_out(grid, None)
    if matrix := _matrix(grid):
        return matrix
    settings = _settings(grid)
    if any(use and use.key not in DAY.column for use in settings.uses):
        return settings
    named = _named_table(grid, ROW_TABLES)
    scores = {table.key: _best_top(grid, table)[0] for table in ROW_TABLES}
    if named and scores[named.key]:
        scores[named.key] += 1.5
    table = max(ROW_TABLES, key=lambda table: scores[table.key])
    sheet = lay_out(grid, table)
    is_enough = table is named or sum(map(bool, sheet.uses)) >= 2
    return sheet if scores[table.key] > 1.1 and is_enough else lay_out(grid, None)


def _is_complete(sheet: Sheet) -> bool:
    if sheet.table is None or sheet.table not in ROW_TABLES:
        return sheet.table is not None
    keys = {use.key for use in sheet.uses if use}
    if sheet.table is SITES:
        return not keys.isdisjoint(("lat", "x", "position", "address", "open", "close"))
    return _has_required(sheet.table, keys)


def _is_side_table(sheet: Sheet, sheets: Sequence[Sheet]) -> bool:
    """A summary or a phone list beside the real tables of a file has some of their headings."""
    if sheet.table is None or _is_complete(sheet):
        return False
    complete = [s.table for s in sheets if s.grid.file == sheet.grid.file and _is_complete(s)]
    is_named = _named_table(replace(sheet.grid, file=""), ROW_TABLES) is sheet.table
    return sheet.table in complete or (bool(complete) and not is_named)


def _has_required(table: Table, keys: Container[str]) -> bool:
    stand_ins = STAND_INS.get(table.key, {})
    return all(key in keys or stand_ins.get(key, "") in keys for key in _required(table))


def _required(table: Table) -> list[str]:
    return [column.key for column in table.columns if column.required and column.key != "id"]


def _named_table(grid: Grid, tables: Sequence[Table], corner: str = "") -> Table | None:
    by_key = {table.key: table for table in tables}
    for name in (corner, grid.tab, grid.file):
        for key, words in SHEET_NAMES.items():
            if key in by_key and re.search(words, plain(name)):
                return by_key[key]
    return None


def _texts(row: Row) -> list[str]:
    return [cell_text(cell) for cell in row.cells[:_MOST_COLUMNS]]


def _headings(grid: Grid, top: int) -> tuple[str, ...]:
    width = min(max(len(row.cells) for row in grid.rows[max(top, 0) :]), _MOST_COLUMNS)
    texts = _texts(grid.rows[top]) if top >= 0 else []
    return (*texts, *[""] * (width - len(texts)))


def _widest_row(grid: Grid) -> int:
    widths = [sum(map(is_filled, row.cells)) for row in grid.rows[:ROWS_SEARCHED]]
    return next(at for at, width in enumerate(widths) if 3 * width >= 2 * max(widths))


def _best_top(grid: Grid, table: Table) -> tuple[float, int]:
    scores = [_score(table, _texts(row)[:200]) for row in grid.rows[:ROWS_SEARCHED]]
    return max(scores), scores.index(max(scores))


def _score(table: Table, headings: Sequence[str]) -> float:
    """Sure matches count for more than doubtful ones, and so does having all that is required."""
    doubts: dict[str, int] = {}
    for heading in headings:
        for doubt, use in matches(table.key, heading)[:1]:
            doubts[use.key] = min(doubt, doubts.get(use.key, doubt))
    score = sum(_WORTH[doubt] for doubt in doubts.values())
    return score + 0.4 * len(_required(table)) if _has_required(table, doubts) else 0.7 * score


def _two_rows(grid: Grid, top: int, table: Table) -> tuple[int, tuple[str, ...]] | None:
    """Headings such as `상차` above `일자` and `시간`, or with their units below them."""
    best, found = _gain(table, _headings(grid, top)), None
    for upper in (top, top - 1):
        rows = grid.rows[max(upper, 0) : upper + 2]
        is_title = sum(map(is_filled, rows[0].cells)) < 2
        if len(rows) == 2 and not is_title and not any(map(_has_values, rows)):
            joined = tuple(_joined(_headings(grid, upper), rows[1]))
            if (gain := _gain(table, joined)) > best:
                best, found = gain, (upper, joined)
    return found


def _gain(table: Table, headings: Sequence[str]) -> float:
    uses = {match.use for heading in headings for match in matches(table.key, heading)[:1]}
    return len({use.key for use in uses}) + sum(bool(use.unit) for use in uses) / 2


def _joined(upper: Sequence[str], lower: Row) -> Iterator[str]:
    group = ""
    for column, above in enumerate(upper):
        below, group = cell_text(lower.at(column)), above or group
        if not below or below == above:
            yield above
        else:
            both = f"{group} {below}".strip()
            yield both if is_heading(both) else below if is_heading(below) else above or below


def _only_units(row: Row) -> bool:
    """A second line of headings that adds nothing. It has no id, as a site called `M` would."""
    return not is_filled(row.at(0)) and all(map(is_unit, filter(None, _texts(row))))


def _has_values(row: Row) -> bool:
    return any(
        not isinstance(cell, str) or re.fullmatch(r"\s*[-+]?\d[\d.,:/ -]*", cell[:40])
        for cell in row.cells
    )


def _is_row_of_headings(row: Row) -> bool:
    if _has_values(row):
        return False
    texts = set(filter(None, _texts(row)))
    known = sum(map(is_heading, texts))
    return known >= 3 or known == len(texts) == 2


def _stacked_tables(grid: Grid) -> list[Grid]:
    """A new table begins where, after a blank row and maybe a title, other headings come."""
    rows, starts = grid.rows, [0]
    first = next((at for at, r in enumerate(rows[:ROWS_SEARCHED]) if _is_row_of_headings(r)), None)
    if first is None:
        return [grid]
    current = _texts(rows[first])
    for at in range(first + 2, len(rows)):
        if rows[at].number > rows[at - 1].number + 1 and len(starts) < _MOST_TABLES:
            is_title = sum(map(is_filled, rows[at].cells)) == 1 and at + 1 < len(rows)
            row = rows[at + is_title]
            if _is_row_of_headings(row) and _texts(row) != current:
                starts, current = [*starts, at], _texts(row)
    parts = pairwise([*starts, len(rows)])
    return [replace(grid, rows=rows[start:end]) for start, end in parts if end > start]


def _with_title_units(
    table: Table, uses: Sequence[Use | None], titles: Sequence[Row]
) -> tuple[Use | None, ...]:
    """`(단위: kg, 만원)` above the table holds for the weights and prices that name no unit."""
    title = plain(" ".join(text for row in titles for text in _texts(row) if text))
    stated = re.search(r"(?:단위|\bunits?\b|\b(?:weights|prices) in\b)(.*)", title)
    words = re.findall(r"\w+", stated[1])[:3] if stated else []

    def with_unit(use: Use) -> Use:
        column = FIELDS[table.key][use.key]
        units = field_units(column) if column.kind is Kind.TONS or use.key == "price" else {}
        return Use(use.key, use.unit or next((word for word in words if word in units), ""))

    return tuple(use and with_unit(use) for use in uses)


def _matrix(grid: Grid) -> Sheet | None:
    """The same names along the top and down the side, in a sheet named for km or minutes."""
    for top, row in enumerate(grid.rows[:5]):
        across = {text for text in _texts(row)[1:] if text}
        below = grid.rows[top + 1 :]
        if across and len(across) == len(below) and across == {cell_text(r.at(0)) for r in below}:
            table = _named_table(grid, (KM, MINUTES), cell_text(row.at(0)))
            return lay_out(grid, table, top)
    return None


def _settings(grid: Grid) -> Sheet:
    """Names down the first column and values beside them, turned into a table of one row."""
    rows = [row for row in grid.rows[:ROWS_SEARCHED] if not re.fullmatch("setting|설정", _key(row))]
    headings = tuple(cell_text(row.at(0)) for row in rows)
    uses = choose_uses(SETTINGS, headings, [[row.at(1)] for row in rows])
    return Sheet(grid, SETTINGS, -1, headings, [Row(1, [row.at(1) for row in rows])], uses)


def _key(row: Row) -> str:
    return plain(cell_text(row.at(0)))
