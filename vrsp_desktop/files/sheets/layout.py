"""Finds the table in a grid: which one it is, where its headings are, and what they mean."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from vrsp_desktop.files.sheets.fields import (
    FALLBACK_FIELDS,
    FIELDS,
    KM,
    MINUTES,
    ROW_TABLES,
    SETTINGS,
)
from vrsp_desktop.files.sheets.grid import CellGrid, SheetRow, cell_text, column_letter, is_filled
from vrsp_desktop.files.sheets.headings import (
    FieldMapping,
    field_units,
    is_heading,
    is_unit,
    map_columns,
    matches,
    takes_several,
)
from vrsp_desktop.files.sheets.text_tables import split_text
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
    """A grid as it is understood. It is left out if `table` is None; so is an unmapped column.

    `header` is the index in the grid of the row of headings, -1 if there is none.
    """

    grid: CellGrid
    table: Table | None
    header: int
    headings: tuple[str, ...]
    body: Sequence[SheetRow]
    mappings: tuple[FieldMapping | None, ...] = ()
    answers: Notation = field(default_factory=dict)
    is_remembered: bool = False

    @cached_property
    def mapped(self) -> dict[int, FieldMapping]:
        return {at: mapping for at, mapping in enumerate(self.mappings) if mapping}

    def column_of(self, key: str) -> int | None:
        return next((at for at, mapping in self.mapped.items() if mapping.key == key), None)

    def with_mapping(self, column: int, mapping: FieldMapping | None) -> "Sheet":
        """A field that takes one column is taken from the column that had it."""
        mappings = list(self.mappings)
        if mapping and self.table and not takes_several(FIELDS[self.table.key][mapping.key]):
            mappings = [None if old and old.key == mapping.key else old for old in mappings]
        mappings[column] = mapping
        return replace(self, mappings=tuple(mappings))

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


def find_sheets(grids: Sequence[CellGrid], wanted: Table | None = None) -> list[Sheet]:
    """With `wanted`, only the sheets that are that table or, if none is, the likeliest."""
    sheets = [_recognised(part) for grid in grids for part in _stacked_tables(grid)]
    if wanted is None:
        return [map_sheet(s.grid, None) if _is_side_table(s, sheets) else s for s in sheets]
    if found := [sheet for sheet in sheets if sheet.table is wanted]:
        return list(filter(_is_complete, found)) or found
    likeliest = max(sheets, key=lambda sheet: _best_header(sheet.grid, wanted)[0])
    return [map_sheet(likeliest.grid, wanted)]


def map_sheet(grid: CellGrid, table: Table | None, header: int | None = None) -> Sheet:
    """Take `grid` for `table`, with its headings in row `header` or wherever they seem to be."""
    if table is SETTINGS:
        return _settings(grid)
    if table is None or table in (KM, MINUTES):
        header = _widest_row(grid) if header is None else header
        return Sheet(grid, table, header, _headings(grid, header), grid.rows[header + 1 :])
    if header is None:
        score, header = _best_header(grid, table)
        header = header if score else _widest_row(grid)
    headings, body = _headings(grid, header), grid.rows[header + 1 :]
    if header >= 0 and (joined := _two_rows(grid, header, table)):
        header, headings = joined
        body = grid.rows[header + 2 :]
    elif header >= 0 and body and _is_row_of_units(body[0]):
        body = body[1:]
    samples = [
        [row.at(column) for row in body[:_ROWS_SAMPLED] if is_filled(row.at(column))]
        for column in range(len(headings))
    ]
    mappings = _with_title_units(
        table, map_columns(table, headings, samples), grid.rows[: max(header, 0)]
    )
    return Sheet(grid, table, header, headings, body, mappings)


def has_headings(text: str) -> bool:
    """Whether pasted text is a table with headings, and not just some cells."""
    try:
        rows = split_text("\n".join(text[:20_000].splitlines()[:4]), "").rows
    except Refusal:
        return False
    return len(rows) > 1 and any(map(_is_row_of_headings, rows[:-1]))


def _recognised(grid: CellGrid) -> Sheet:
    if grid.hidden:
        return map_sheet(grid, None)
    if matrix := _matrix(grid):
        return matrix
    settings = _settings(grid)
    if any(mapping.key not in DAY.column for mapping in settings.mapped.values()):
        return settings
    named = _named_table(grid, ROW_TABLES)
    scores = {table.key: _best_header(grid, table)[0] for table in ROW_TABLES}
    if named and scores[named.key]:
        scores[named.key] += 1.5
    table = max(ROW_TABLES, key=lambda table: scores[table.key])
    sheet = map_sheet(grid, table)
    is_enough = table is named or len(sheet.mapped) >= 2
    return sheet if scores[table.key] > 1.1 and is_enough else map_sheet(grid, None)


def _is_complete(sheet: Sheet) -> bool:
    if sheet.table is None or sheet.table not in ROW_TABLES:
        return sheet.table is not None
    keys = {mapping.key for mapping in sheet.mapped.values()}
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
    fallbacks = FALLBACK_FIELDS.get(table.key, {})
    return all(key in keys or fallbacks.get(key, "") in keys for key in _required(table))


def _required(table: Table) -> list[str]:
    return [column.key for column in table.columns if column.required and column.key != "id"]


def _named_table(grid: CellGrid, tables: Sequence[Table], corner: str = "") -> Table | None:
    by_key = {table.key: table for table in tables}
    for name in (corner, grid.tab, grid.file):
        for key, words in SHEET_NAMES.items():
            if key in by_key and re.search(words, plain(name)):
                return by_key[key]
    return None


def _texts(row: SheetRow) -> list[str]:
    return [cell_text(cell) for cell in row.cells[:_MOST_COLUMNS]]


def _headings(grid: CellGrid, header: int) -> tuple[str, ...]:
    width = min(max(len(row.cells) for row in grid.rows[max(header, 0) :]), _MOST_COLUMNS)
    texts = _texts(grid.rows[header]) if header >= 0 else []
    return (*texts, *[""] * (width - len(texts)))


def _widest_row(grid: CellGrid) -> int:
    widths = [sum(map(is_filled, row.cells)) for row in grid.rows[:ROWS_SEARCHED]]
    return next(at for at, width in enumerate(widths) if 3 * width >= 2 * max(widths))


def _best_header(grid: CellGrid, table: Table) -> tuple[float, int]:
    scores = [_score(table, _texts(row)[:200]) for row in grid.rows[:ROWS_SEARCHED]]
    return max(scores), scores.index(max(scores))


def _score(table: Table, headings: Sequence[str]) -> float:
    """Sure matches count for more than doubtful ones, and so does having all that is required."""
    doubts: dict[str, int] = {}
    for heading in headings:
        for rank, mapping in matches(table.key, heading)[:1]:
            doubts[mapping.key] = min(rank, doubts.get(mapping.key, rank))
    score = sum(_WORTH[rank] for rank in doubts.values())
    return score + 0.4 * len(_required(table)) if _has_required(table, doubts) else 0.7 * score


def _two_rows(grid: CellGrid, header: int, table: Table) -> tuple[int, tuple[str, ...]] | None:
    """Headings such as `상차` above `일자` and `시간`, or with their units below them."""
    best, found = _gain(table, _headings(grid, header)), None
    for upper in (header, header - 1):
        rows = grid.rows[max(upper, 0) : upper + 2]
        is_title = sum(map(is_filled, rows[0].cells)) < 2
        if len(rows) == 2 and not is_title and not any(map(_has_values, rows)):
            joined = tuple(_joined(_headings(grid, upper), rows[1]))
            if (gain := _gain(table, joined)) > best:
                best, found = gain, (upper, joined)
    return found


def _gain(table: Table, headings: Sequence[str]) -> float:
    found = {match.mapping for heading in headings for match in matches(table.key, heading)[:1]}
    return len({key for key, _ in found}) + sum(bool(unit) for _, unit in found) / 2


def _joined(upper: Sequence[str], lower: SheetRow) -> Iterator[str]:
    group = ""
    for column, above in enumerate(upper):
        below, group = cell_text(lower.at(column)), above or group
        if not below or below == above:
            yield above
        else:
            both = f"{group} {below}".strip()
            yield both if is_heading(both) else below if is_heading(below) else above or below


def _is_row_of_units(row: SheetRow) -> bool:
    """A second line of headings that adds nothing. It has no id, as a site called `M` would."""
    return not is_filled(row.at(0)) and all(map(is_unit, filter(None, _texts(row))))


def _has_values(row: SheetRow) -> bool:
    return any(
        not isinstance(cell, str) or re.fullmatch(r"\s*[-+]?\d[\d.,:/ -]*", cell[:40])
        for cell in row.cells
    )


def _is_row_of_headings(row: SheetRow) -> bool:
    if _has_values(row):
        return False
    texts = set(filter(None, _texts(row)))
    known = sum(map(is_heading, texts))
    return known >= 3 or known == len(texts) == 2


def _stacked_tables(grid: CellGrid) -> list[CellGrid]:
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
    table: Table, mappings: Sequence[FieldMapping | None], titles: Sequence[SheetRow]
) -> tuple[FieldMapping | None, ...]:
    """`(단위: kg, 만원)` above the table holds for the weights and prices that name no unit."""
    title = plain(" ".join(text for row in titles for text in _texts(row) if text))
    stated = re.search(r"(?:단위|\bunits?\b|\b(?:weights|prices) in\b)(.*)", title)
    words = re.findall(r"\w+", stated[1])[:3] if stated else []

    def with_unit(key: str, unit: str) -> FieldMapping:
        column = FIELDS[table.key][key]
        units = field_units(column) if column.kind is Kind.TONS or key == "price" else {}
        return FieldMapping(key, unit or next((word for word in words if word in units), ""))

    return tuple(mapping and with_unit(*mapping) for mapping in mappings)


def _matrix(grid: CellGrid) -> Sheet | None:
    """The same names along the top and down the side, in a sheet named for km or minutes."""
    for header, row in enumerate(grid.rows[:5]):
        across = {text for text in _texts(row)[1:] if text}
        below = grid.rows[header + 1 :]
        if across and len(across) == len(below) and across == {cell_text(r.at(0)) for r in below}:
            table = _named_table(grid, (KM, MINUTES), cell_text(row.at(0)))
            return map_sheet(grid, table, header)
    return None


def _settings(grid: CellGrid) -> Sheet:
    """Names down the first column and values beside them, turned into a table of one row."""
    rows = [row for row in grid.rows[:ROWS_SEARCHED] if not re.fullmatch("setting|설정", _key(row))]
    headings = tuple(cell_text(row.at(0)) for row in rows)
    mappings = map_columns(SETTINGS, headings, [[row.at(1)] for row in rows])
    return Sheet(grid, SETTINGS, -1, headings, [SheetRow(1, [row.at(1) for row in rows])], mappings)


def _key(row: SheetRow) -> str:
    return plain(cell_text(row.at(0)))
