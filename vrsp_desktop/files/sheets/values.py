"""Reads the cells of one column. What cannot be read stays as text, to be marked."""

import datetime
import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from vrsp_desktop.files.sheets.grid import Cell, cell_text
from vrsp_desktop.files.sheets.headings import MOMENT_KINDS
from vrsp_desktop.files.sheets.spellings import HANGUL, Values
from vrsp_desktop.files.sheets.vocabulary import RIDES_ALONE
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS
from vrsp_desktop.model.columns import Kind
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.cell_text import is_blank, read_flag
from vrsp_desktop.text.notation import Ambiguous, BareTimes, Notation, Unreadable, Weights, plain
from vrsp_desktop.text.number_parsing import read_quantity, scaled, tidy
from vrsp_desktop.text.time_parsing import Moment, read_moment

# A weight with no unit is in tons, unless one in its column is more than any truck carries.
_MOST_PLAIN_TONS = 100
_PRIORITIES = {
    word: priority
    for priority, words in enumerate(
        ("high urgent a 긴급 높음 상", "normal medium standard b 보통 일반 중", "low c 낮음 하"), 1
    )
    for word in words.split()
}
_ALWAYS = re.compile(
    r"24 ?(h|hrs?|hours|시간)|24/7|always|any ?time|all day|asap|상시|종일|수시|즉시"
)
ANY = re.compile(r"any(where)?|all|전체|전국|아무데나")
_BEFORE_HYPHEN = re.compile(r"[:시]|\d ?([ap]m|h)")
_HOURS = re.compile(r"\d{1,4}(\.\d\d)? ?- ?\d{1,4}(\.\d\d)?( ?[ap]m|h|시)?$")
_RANGE_MARK = re.compile(r"~|〜|\bto\b|부터|-")


class Window(NamedTuple):
    """A cell such as `09:00~12:00`."""

    opens: Moment
    closes: Moment


class ColumnReader:
    """`doubt` is the first cell that had several readings: its index, and those readings."""

    def __init__(
        self, values: Values, heading: str, notation: Notation, near: datetime.date | None
    ) -> None:
        self._field, self._unit, self._cells = values
        self._heading, self._notation, self._near = heading, notation, near
        self._x_is_no = self._has_times = False
        self.doubt: tuple[int, Ambiguous] | None = None

    def read(self) -> list[object]:
        kind = self._field.kind
        if kind in TEXT_KINDS:
            return [cell_text(cell) or None for cell in self._cells]
        if kind in LIST_KINDS:
            return self._each(lambda cell: None if ANY.fullmatch(_word(cell)) else cell_text(cell))
        if kind in MOMENT_KINDS:
            self._has_times = any(isinstance(cell, datetime.datetime) for cell in self._cells)
            return self._each(self._time)
        if kind is Kind.FLAG:
            # Beside O, and in Korea, X means no. Elsewhere it is a tick.
            words = set(map(_word, self._cells))
            self._x_is_no = bool(words & {"o", "○"} or HANGUL.search(self._heading))
            return self._each(self._flag)
        if kind is Kind.TONS and not self._unit:
            return self._each(self._unmarked_weight)
        return self._each(self._number)

    def _each(self, read: Callable[[Cell], object]) -> list[object]:
        known: dict[tuple[type, Cell], object] = {}
        values = []
        for index, cell in enumerate(self._cells):
            # With the type, since True == 1.
            key = (type(cell), cell)
            if key not in known:
                known[key] = self._one(read, index, cell)
            values.append(known[key])
        return values

    def _one(self, read: Callable[[Cell], object], index: int, cell: Cell) -> object:
        if (
            isinstance(cell, str)
            and not cell[:1].isdigit()
            and is_blank(self._field, cell_text(cell))
        ):
            return None
        try:
            return read(cell)
        except Ambiguous as doubt:
            self.doubt = self.doubt or (index, doubt)
        except (Unreadable, ArithmeticError):
            pass
        return cell_text(cell)

    def _flag(self, cell: Cell) -> bool:
        word = _word(cell).replace(" ", "")
        if word in RIDES_ALONE and self._field.key in ("exclusive", "shared"):
            return RIDES_ALONE[word] == (self._field.key == "exclusive")
        return False if word in ("x", "×") and self._x_is_no else read_flag(word)

    def _number(self, cell: Cell, unit: str = "") -> float:
        unit = unit or self._unit
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            return scaled(self._field, cell, unit)
        if isinstance(cell, datetime.time | datetime.timedelta) and self._field.unit == "min":
            return tidy(float(_clock_minutes(cell)))
        if not isinstance(cell, str):
            raise Unreadable
        if self._field.kind is Kind.PRIORITY and (word := _word(cell)) in _PRIORITIES:
            return _PRIORITIES[word]
        return read_quantity(self._field, cell_text(cell), self._notation, unit)

    def _unmarked_weight(self, cell: Cell) -> float:
        answer = self._notation.get(Weights)
        tons = self._number(cell, "kg" if answer is Weights.KG else "t")
        if answer is None and tons > _MOST_PLAIN_TONS and tons != self._number(cell, "kg"):
            raise Ambiguous({Weights.KG: f"{tons} kg", Weights.TONS: f"{tons} t"})
        return tons

    def _time(self, cell: Cell) -> Moment | Window | None:
        if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            moment = _workbook_moment(cell)
            # A workbook does not tell midnight from a bare date; the column's other cells do.
            is_midnight = self._has_times and moment.minutes is None
            return moment._replace(minutes=0) if is_midnight else moment
        text = _word(cell)
        if _ALWAYS.fullmatch(text):
            return None
        with suppress(Unreadable):
            if window := self._window(text):
                return window
        return _without_epoch(read_moment(text, self._notation, self._near))

    def _window(self, text: str) -> Window | None:
        if self._field.kind is Kind.DATE or re.search(r"\dt\d", text):
            return None
        notation: Notation = {BareTimes: BareTimes.CLOCK, **self._notation}
        for mark in reversed(list(_RANGE_MARK.finditer(text))):
            halves = text[: mark.start()].strip(), text[mark.end() :].strip()
            # A hyphen may be a date's own.
            if mark[0] == "-" and not _BEFORE_HYPHEN.search(halves[0]) and not _HOURS.match(text):
                continue
            opens, closes = (read_moment(half, notation, self._near) for half in halves)
            if opens.minutes is not None and closes.minutes is not None:
                return Window(opens, _after_noon_too(opens.minutes, closes, halves[1]))
        return None


def _after_noon_too(opens: Fraction | int, closes: Moment, text: str) -> Moment:
    """`오후 2시~4시` and `9-5` end in the afternoon, but `22:00-06:00` the next morning."""
    is_bare = re.fullmatch(r"[1-9]\d?(시.*)?", text)
    if is_bare and closes.minutes is not None and closes.minutes < opens < closes.minutes + 720:
        return closes._replace(minutes=closes.minutes + 720)
    return closes


def _word(cell: Cell) -> str:
    return plain(cell_text(cell))


def _clock_minutes(cell: datetime.time | datetime.timedelta) -> Fraction | int:
    """To the second: a workbook holds 09:00 as a fraction that may come to 08:59:59.999."""
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    seconds = round(cell.total_seconds())
    return Fraction(seconds, 60) if seconds % 60 else seconds // 60


def _workbook_moment(cell: datetime.date | datetime.time | datetime.timedelta) -> Moment:
    if not isinstance(cell, datetime.date):
        return Moment(minutes=_clock_minutes(cell))
    if isinstance(cell, datetime.datetime):
        return _without_epoch(Moment(cell.date(), minutes=_clock_minutes(cell.time())))
    return _without_epoch(Moment(cell))


def _without_epoch(moment: Moment) -> Moment:
    """A bare time may show on the day that workbooks count from, and 24:00 on the next."""
    date, minutes = moment.date, moment.minutes
    if date is None or date.year not in (1899, 1900, 1904):
        return moment
    epoch = datetime.date(1904, 1, 1) if date.year == 1904 else datetime.date(1899, 12, 31)
    return Moment(minutes=max((date - epoch).days, 0) * DAY_MINUTES + (minutes or 0))
