"""A cell's value as text, and typed or pasted text as a cell's value."""

import datetime
import re
from collections.abc import Container, Iterable
from decimal import Decimal
from typing import Any

from vrsp_desktop.formatting import clock_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS, cell_fault
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.notation import BareTimes, Decimals, Notation, Unreadable, plain
from vrsp_desktop.text.number_parsing import read_quantity, tidy
from vrsp_desktop.text.time_parsing import read_moment

TIME_KINDS = frozenset({Kind.TIME, Kind.HOUR})
_WINDOW_ENDS = frozenset({"close", "depart_until", "finish_by", "pickup_by", "deadline"})
# The tables show `1,250` for 1250, so that is what it means when typed into them.
_AS_SHOWN: Notation = {Decimals: Decimals.POINT, BareTimes: BareTimes.CLOCK}
_YES = "yes|y|true|t|1|x|o|v|✓|✔|○|●|on|ja|wahr|oui|예|네|참|여|유|가|가능|있음|허용|필요|해당"
_NO = "no|n|false|f|0|off|nein|falsch|non|아니오|아니요|거짓|부|무|불가|불가능|없음|금지|불필요"
_FLAGS = dict.fromkeys(_YES.split("|"), True) | dict.fromkeys(_NO.split("|"), False)
_DASHES = frozenset({"", "-", "--", "n/a", "na", "null", "none", "nan", "없음", "무관", "상관없음"})
_QUOTED = r'"(?:[^"]|"")*"'
_NEEDS_QUOTES = re.compile(r'[;,|/·"\r\n]|^\s|\s$')


def shown_text(column: Column, value: Any) -> str:
    """For reading: rounded to the minute, with thousands separators."""
    if value is None or cell_fault(column, value):
        return _as_typed(value)
    if column.kind in LIST_KINDS:
        return "; ".join(value)
    if column.kind in TIME_KINDS:
        return _clock(column, round(value))
    if column.kind in (Kind.LATITUDE, Kind.LONGITUDE):
        return number_text(value, 5)
    if isinstance(value, str | bool):
        return edit_text(column, value)
    return number_text(value)


def edit_text(column: Column, value: Any) -> str:
    """For editing and copying: `typed_value` reads it back as exactly `value`."""
    if value is None or isinstance(value, str) or cell_fault(column, value):
        return _as_typed(value)
    if column.kind in LIST_KINDS:
        return list_text(value)
    if column.kind is Kind.FLAG:
        return tr("Yes") if value else tr("No")
    if column.kind in TIME_KINDS:
        return _clock(column, int(value)) + _seconds(value)
    return repr(tidy(value))


def typed_value(column: Column, text: str, date: str = "", names: Container[str] = ()) -> object:
    """A value for `with_cells`. Text that cannot be read comes back as it is, to be marked.

    `date` is the day's, for times typed with a date. `names` are the ids that the cell may hold.
    """
    if column.kind in TEXT_KINDS:
        return (text if text in names else text.strip()) or None
    if is_blank(column, text) and text not in names:
        return None
    try:
        return _read(column, text, datetime.date.fromisoformat(date) if date else None, names)
    except Unreadable:
        return text.strip()


def is_blank(column: Column, text: str) -> bool:
    """Is this one of the ways to leave a number, time, flag or list empty?"""
    word = plain(text)
    return word in _DASHES and not (column.kind is Kind.FLAG and word in _FLAGS)


def read_flag(text: str) -> bool:
    word = plain(text)
    if word in _FLAGS:
        return _FLAGS[word]
    if word in (plain(tr("Yes")), plain(tr("No"))):
        return word == plain(tr("Yes"))
    raise Unreadable


def read_list(text: str, names: Container[str] = ()) -> tuple[str, ...]:
    """Names between semicolons, else commas, bars or slashes. Quotes keep a name whole."""
    if text.strip() in names:
        return (text.strip(),)
    unquoted = re.sub(_QUOTED, "", text)
    marks = next((m for m in (";\n", ",|·") if set(m) & set(unquoted)), "/")
    items = re.findall(rf"\s*({_QUOTED}(?=\s*(?:[{marks}]|\Z))|[^{marks}]+)", text)
    found = (
        item[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, item) else item.strip()
        for item in items
    )
    return tuple(name for name in found if name)


def list_text(names: Iterable[str]) -> str:
    def quoted(name: str) -> str:
        is_awkward = _NEEDS_QUOTES.search(name) or plain(name) in _DASHES
        return '"' + name.replace('"', '""') + '"' if is_awkward else name

    return "; ".join(map(quoted, names))


def _read(column: Column, text: str, day: datetime.date | None, names: Container[str]) -> object:
    if column.kind in LIST_KINDS:
        return read_list(text, names)
    if column.kind is Kind.FLAG:
        return read_flag(text)
    if column.kind is Kind.DATE:
        date = read_moment(text, _AS_SHOWN, day).date
        return date.isoformat() if date else text.strip()
    if column.kind in TIME_KINDS:
        moment = read_moment(text, _AS_SHOWN, day)
        return moment.after_midnight_of(day, closing=column.key in _WINDOW_ENDS)
    return read_quantity(column, text, _AS_SHOWN)


def _as_typed(value: object) -> str:
    if isinstance(value, list | tuple):
        return "; ".join(map(str, value))
    return "" if value is None else str(value)


def _clock(column: Column, minutes: int) -> str:
    return "24:00" if column.kind is Kind.HOUR and minutes == DAY_MINUTES else clock_text(minutes)


def _seconds(minutes: float) -> str:
    """`:15.5`, with as few digits as give back the same number."""
    if minutes == int(minutes):
        return ""
    exact = Decimal(repr(minutes)) % 1 * 60
    rounded = round(exact, 3)
    is_same = rounded < 60 and float(int(minutes) + rounded / 60) == minutes
    seconds = (rounded if is_same else exact).normalize()
    return f":{'0' if seconds < 10 else ''}{seconds:f}"
