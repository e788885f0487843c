"""What one cell may hold, and the one way to put a value into a record."""

import datetime
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeVar

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import Column, Kind, Table
from vrsp_desktop.model.records import DAY_MINUTES, LARGEST, Record

R = TypeVar("R", bound=Record)

LIST_KINDS = frozenset({Kind.SITES, Kind.VEHICLE_TYPES, Kind.FREIGHT_TYPES})
TEXT_KINDS = frozenset({Kind.ID, Kind.TEXT, Kind.SITE, Kind.VEHICLE_TYPE, Kind.FREIGHT_TYPE})
# Past this, sums of kilograms overflow 64 bits.
MOST_TONS = 1e9
_AMOUNT = Column("", "", Kind.AMOUNT)
_RANGES: dict[Kind, tuple[float, float]] = {
    Kind.TONS: (0, MOST_TONS),
    Kind.HOUR: (0, DAY_MINUTES),
    Kind.LATITUDE: (-90, 90),
    Kind.LONGITUDE: (-180, 180),
    Kind.COORDINATE: (-LARGEST, LARGEST),
    Kind.PRIORITY: (1, 1_000_000),
}


def with_cells(table: Table, record: R, cells: Mapping[str, object]) -> R:
    """Set cells from day-file values. None restores the default; a bad value is set aside."""
    fields: dict[str, object] = {}
    rejected = {key: value for key, value in record.rejected.items() if key not in cells}
    for key, value in cells.items():
        column = table.column[key]
        if cell_fault(column, value):
            rejected[key], value = value, None
        fields[key] = default_of(table, key) if value is None else _stored(column, value)
    return replace(record, rejected=rejected, **fields)


def new_record(table: Table, cells: Mapping[str, object]) -> Any:
    """A row of `table`. A required cell that is not given is marked as missing."""
    missing = {column.key: None for column in table.columns if column.required}
    return with_cells(table, _blank(table.record), {**missing, **cells})


def cell_value(record: Record, key: str) -> Any:
    """What the cell shows and saves: the rejected value, if there is one."""
    return record.rejected[key] if key in record.rejected else getattr(record, key)


def default_of(table: Table, key: str) -> Any:
    return getattr(_blank(table.record), key)


def cell_fault(column: Column, value: object) -> str | None:
    """Why `value` cannot stand in `column`, or None if it can."""
    if value is None:
        return tr("is required") if column.required else None
    if column.kind in TEXT_KINDS:
        if not isinstance(value, str):
            return tr("must be text")
        return tr("is required") if column.required and not value.strip() else None
    if column.kind in LIST_KINDS:
        names = isinstance(value, list | tuple) and all(isinstance(v, str) and v for v in value)
        return None if names else tr("must be a list of names")
    if column.kind is Kind.FLAG:
        return None if isinstance(value, bool) else tr("must be yes or no (true or false)")
    if column.kind is Kind.DATE:
        return None if _is_date(value) else tr("must be a date such as 2026-03-02")
    return _number_fault(column, value)


def amount_fault(value: object) -> str | None:
    """Why `value` cannot stand in a matrix, or None if it can."""
    return cell_fault(_AMOUNT, value)


def _number_fault(column: Column, value: object) -> str | None:
    if isinstance(value, bool) or not isinstance(value, int | float):
        is_time = column.kind in (Kind.TIME, Kind.HOUR)
        return tr("must be a time") if is_time else tr("must be a number")
    if value != value or abs(value) == float("inf"):
        return tr("must be a finite number")
    low, high = _RANGES.get(column.kind, (0, LARGEST))
    if value < 0 == low:
        return tr("must not be negative")
    if not low <= value <= high:
        if column.kind is Kind.HOUR:
            return tr("must be between 00:00 and 24:00")
        return tr("must be between {low} and {high}", low=f"{low:g}", high=f"{high:g}")
    if column.kind is Kind.TONS and abs(value - round(value, 3)) > max(1e-9, value * 1e-15):
        return tr("must be exact to the kilogram (at most three decimals)")
    if column.above_zero and value <= 1e-9:
        return tr("must be more than zero")
    if column.kind is Kind.PRIORITY and value != int(value):
        return tr("must be a whole number")
    return None


def _is_date(value: object) -> bool:
    try:
        return isinstance(value, str) and (not value or bool(datetime.date.fromisoformat(value)))
    except ValueError:
        return False


def _stored(column: Column, value: Any) -> object:
    if column.kind in LIST_KINDS:
        return tuple(value)
    if column.kind is Kind.PRIORITY:
        return int(value)
    # Whole numbers past 64 bits would turn numpy's arrays into arrays of objects.
    return float(value) if isinstance(value, int) and abs(value) > 2**53 else value


@cache
def _blank(record: type[Record]) -> Record:
    return record()
