"""Turns what was read into the cells of the day's own tables."""

import datetime
import re
from collections.abc import Container, Sequence
from decimal import ROUND_HALF_UP, Decimal

from vrsp_desktop.files.sheets.fields import FALLBACK_FIELDS, FIELDS
from vrsp_desktop.files.sheets.findings import Findings, listed
from vrsp_desktop.files.sheets.sheet_reading import SheetValues
from vrsp_desktop.files.sheets.times import Cells, TimeResolver
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS, MOST_TONS
from vrsp_desktop.model.columns import Kind
from vrsp_desktop.text.cell_text import read_list
from vrsp_desktop.text.number_parsing import tidy
from vrsp_desktop.text.time_parsing import ParsedTime

_POSITION = re.compile(r"\(?(-?\d+\.\d+)\s*[,;/ ]\s*(-?\d+\.\d+)\)?", re.ASCII)


def row_cells(
    reading: SheetValues, day: datetime.date | None, names: Container[str], findings: Findings
) -> list[Cells]:
    """Cells for `merge_rows`, and the address or position that an order gives of its places.

    `names` are the ids that a list may hold, separators and all.
    """
    values = {key: _column(reading, key, names, findings) for key in reading.values}
    _use_fallbacks(reading, values, findings)
    rows = [dict(zip(values, cells, strict=True)) for cells in zip(*values.values(), strict=True)]
    clock = TimeResolver(reading, day)
    for row, cells in zip(reading.rows, rows, strict=False):
        clock.resolve(row.number, cells)
        _derive(cells)
    clock.report(findings)
    return rows


def _column(
    reading: SheetValues, key: str, names: Container[str], findings: Findings
) -> list[object]:
    values, kind = reading.values[key], FIELDS[reading.table.key][key].kind
    if kind in LIST_KINDS:
        lists = {texts: _names(texts, names) for texts in set(map(tuple, values))}
        return [lists[tuple(texts)] for texts in values]
    if key == "note":
        return ["; ".join(texts) or None for texts in values]
    if key == "date":
        return [
            v.date.isoformat() if isinstance(v, ParsedTime) and v.date else v and str(v)
            for v in values
        ]
    if kind is Kind.TONS and (key != "truck_size" or "tons" not in reading.values):
        return _whole_kilograms(reading, values, findings)
    return values


def _names(texts: Sequence[str], known: Container[str]) -> tuple[str, ...]:
    found: list[str] = []
    for text in texts:
        names = [part for name in read_list(text, known) for part in _parted(name, known)]
        found += [name for name in names if name not in found] if found else names
    return tuple(found)


def _parted(name: str, known: Container[str]) -> list[str]:
    """`서울 대전` is two sites, if both are known and the whole is not."""
    parts = re.split(r"[\s,/|·+&]+", name)
    return parts if name not in known and all(part in known for part in parts) else [name]


def _whole_kilograms(
    reading: SheetValues, values: list[object], findings: Findings
) -> list[object]:
    rounded, changed = list(values), []
    for index, tons in enumerate(values):
        if isinstance(tons, float) and 0 < tons < MOST_TONS and round(tons, 3) != tons:
            rounded[index] = exact = tidy(
                Decimal(repr(tons)).quantize(Decimal("0.001"), ROUND_HALF_UP)
            )
            if abs(exact - tons) > 1e-9:
                changed.append(reading.rows[index].number)
    if changed:
        text = tr("Weights are rounded to the kilogram, in rows {rows}.", rows=listed(changed))
        findings.warn(reading.sheet, text)
    return rounded


def _use_fallbacks(
    reading: SheetValues, values: dict[str, list[object]], findings: Findings
) -> None:
    fallbacks = {
        key: other
        for key, other in FALLBACK_FIELDS.get(reading.table.key, {}).items()
        if other in values and all(value is None for value in values.get(key, ()))
    }
    for key, other in fallbacks.items():
        values[key] = values.pop(other) if other == "name" else values[other]
    if values.pop("truck_size", None):
        column = reading.sheet.column_name(reading.sheet.column_of("truck_size") or 0)
        if "tons" in fallbacks:
            text = tr(
                "There is no weight column, so column {column} is taken as the weight. It is"
                " usually the size of the truck wanted, and the cargo may be lighter.",
                column=column,
            )
        else:
            text = tr(
                "Column {column} is the size of truck wanted, and is left out.", column=column
            )
        findings.warn(reading.sheet, text)


def _derive(cells: Cells) -> None:
    if "shared" in cells:
        shared = cells.pop("shared")
        if cells.get("exclusive") is None:
            cells["exclusive"] = not shared if isinstance(shared, bool) else shared
    if (position := cells.pop("position", None)) and cells.get("lat") is None:
        pair = _POSITION.fullmatch(position)
        cells["lat"], cells["lon"] = map(float, pair.groups()) if pair else (position, None)
