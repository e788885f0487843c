"""Reads a sheet's rows into values, and leaves out the rows that are no part of its table."""

import datetime
import re
from dataclasses import dataclass
from typing import Any

from vrsp_desktop.files.sheets.column_reading import ColumnCells, ColumnReader, infer_notations
from vrsp_desktop.files.sheets.fields import FIELDS, target_of
from vrsp_desktop.files.sheets.findings import Findings, Question, listed, quoted
from vrsp_desktop.files.sheets.grid import Cell, SheetRow, cell_text, is_filled
from vrsp_desktop.files.sheets.headings import takes_several
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, VEHICLES, Kind, Table
from vrsp_desktop.text.notation import plain

_TOTAL = re.compile(
    r"\W*((grand|sub)\W?)?(totals?|sum|summe|gesamt|average|count"
    r"|(총 ?)?합 ?계|[총소누] ?계|총 ?합|계|평균)"
    r"(\W*|\W+\d+ ?\w*\W*| (weight|orders|trucks)\W*)|총 ?\d+ ?[건대곳개]|.* (소계|합계|subtotal)"
)
_REMARK = re.compile(r"[※*#]|(note|source|printed|exported|generated)\b|(출력|작성)(일|자)|이상$")
_SUMMABLE = (Kind.TONS, Kind.AMOUNT, Kind.MONEY, Kind.PRIORITY, Kind.LATITUDE, Kind.LONGITUDE)
_RULING = "-=_`: "


@dataclass
class SheetValues:
    """A value for each of `rows` under each field's key: a list, where several columns add up."""

    sheet: Sheet
    table: Table
    rows: list[SheetRow]
    values: dict[str, list[Any]]

    def where(self, index: int, key: str, text: object = None) -> str:
        """The cell that gave `key` its value: of several, the one that holds `text`."""
        row, mapped = self.rows[index], self.sheet.mapped.items()
        columns = [at for at, (own, _) in mapped if own == key]
        columns += [at for at, (own, _) in mapped if target_of(self.table, own) == key]
        columns.sort(key=lambda at: (cell_text(row.at(at)) != text, not is_filled(row.at(at))))
        return self.sheet.where(row.number, next(iter(columns), None))


def read_sheet(
    sheet: Sheet, table: Table, near: datetime.date | None, findings: Findings
) -> SheetValues:
    fields, rows = FIELDS[table.key], _table_rows(sheet, table, findings)
    _check_columns(sheet, rows, findings)
    columns = {
        at: ColumnCells(fields[key], unit, [row.at(at) for row in rows])
        for at, (key, unit) in sheet.mapped.items()
    }
    values: dict[str, list[Any]] = {}
    for at, notation in infer_notations(sheet, columns).items():
        field = columns[at].field
        reader = ColumnReader(columns[at], sheet.headings[at], notation, near)
        read = read_column(sheet, at, rows, reader, findings)
        if takes_several(field):
            before = values.get(field.key, [[]] * len(rows))
            read = [[*old, new] if new else old for old, new in zip(before, read, strict=True)]
        values[field.key] = read
    return SheetValues(sheet, table, rows, values)


def is_label(text: str) -> bool:
    """Whether a row with `text` in it may be taken for a total, a remark or a rule of dashes."""
    word = plain(text)
    return bool(_TOTAL.fullmatch(word) or _REMARK.match(word) or not text.strip(_RULING))


def read_column(
    sheet: Sheet, column: int, rows: list[SheetRow], reader: ColumnReader, findings: Findings
) -> list[object]:
    values = reader.read()
    if reader.ambiguity:
        row, ambiguity = rows[reader.ambiguity[0]], reader.ambiguity[1]
        where = sheet.where(row.number, column)
        findings.ask(Question(sheet, where, quoted(cell_text(row.at(column))), ambiguity.readings))
    return values


def _table_rows(sheet: Sheet, table: Table, findings: Findings) -> list[SheetRow]:
    if table.most_rows == 1:
        return list(sheet.body)
    rows, left_out = [], []
    is_far_too_long = len(sheet.body) > 2 * table.most_rows
    fields = FIELDS[table.key]
    kinds = {at: fields[key].kind for at, (key, _) in sheet.mapped.items()}
    places = [(at, sheet.headings[at]) for at, kind in kinds.items() if kind is Kind.SITE]
    for index, row in enumerate(() if is_far_too_long else sheet.body):
        if len(places) == 2 and all(_is_name(row.at(at), heading) for at, heading in places):
            rows.append(row)
            continue
        is_set_apart = index > 0 and row.number > sheet.body[index - 1].number + 1
        if _is_not_data(sheet, row, kinds, is_footer=is_set_apart and index >= len(sheet.body) - 2):
            first = next(cell for cell in row.cells if is_filled(cell))
            left_out.append(f"{row.number} ({quoted(cell_text(first))})")
        else:
            rows.append(row)
    if is_far_too_long or len(rows) > table.most_rows:
        text = tr(
            "has {count} rows; the limit is {most}",
            count=number_text(len(rows) or len(sheet.body)),
            most=number_text(table.most_rows),
        )
        findings.errors.append(f"{sheet.where()}: {text}")
        return []
    if left_out:
        findings.warn(sheet, tr("Rows left out, by number: {rows}.", rows=listed(left_out)))
    return rows


def _is_name(cell: Cell, heading: str) -> bool:
    return str(cell).strip(_RULING) not in ("", heading.strip(_RULING))


def _is_not_data(sheet: Sheet, row: SheetRow, kinds: dict[int, Kind], *, is_footer: bool) -> bool:
    """A total, a remark, a rule of dashes, or the headings again on a new page."""
    texts = {at: str(row.at(at)).strip() for at in kinds}
    filled = {at: text for at, text in texts.items() if text.strip(_RULING)}
    words = [text for at, text in filled.items() if kinds[at] not in _SUMMABLE]
    if not filled or (len(filled) > 1 and all(t == sheet.headings[at] for at, t in filled.items())):
        return True
    if len(words) > 2:
        return False
    labels = [plain(cell) for cell in row.cells if isinstance(cell, str) and is_filled(cell)]
    if not sheet.grid.separator:
        # Our own workbooks write an id that reads like a total as ="Total".
        labels = [label for label in labels if not label.startswith('="')]
    if any(map(_TOTAL.fullmatch, labels)):
        return True
    if not words:
        # Only amounts, at the foot: a total with no label. Higher up, it is a row with a gap.
        has_names = Kind.ID in kinds.values() or Kind.SITE in kinds.values()
        return has_names and row in sheet.body[-2:]
    if sum(map(is_filled, row.cells)) > 1 or len(kinds) == 1:
        return False
    is_remark = is_footer or bool(labels and _REMARK.match(labels[0]))
    return is_remark or sheet.table in (FREIGHTS, VEHICLES)


def _check_columns(sheet: Sheet, rows: list[SheetRow], findings: Findings) -> None:
    has_ragged_rows = sheet.grid.separator not in ("", "\t") and sheet.header >= 0
    heading_rows = sheet.grid.rows[sheet.header : len(sheet.grid.rows) - len(sheet.body)]
    width = max(len(row.cells) for row in heading_rows) if has_ragged_rows else len(sheet.mappings)
    for row in rows if has_ragged_rows else ():
        if any(map(is_filled, row.cells[width:])):
            text = tr(
                "has more cells than there are headings. A cell that holds “{separator}” needs"
                " quotation marks around it.",
                separator=sheet.grid.separator,
            )
            findings.errors.append(f"{sheet.where(row.number)}: {text}")
    unused = [
        sheet.column_name(at)
        for at, mapping in enumerate(sheet.mappings[:width])
        if not mapping and any(is_filled(row.at(at)) for row in rows)
    ]
    if unused:
        findings.warn(sheet, tr("Columns left out: {columns}.", columns=", ".join(unused)))
