"""Reads the cells of a column, in the notation that the sheet shows. Unreadable text is kept."""

import datetime
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from vrsp_desktop.files.sheets.grid import Cell, cell_text
from vrsp_desktop.files.sheets.headings import MOMENT_KINDS, field_units
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.files.sheets.vocabulary import RIDES_ALONE
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.cell_text import is_blank, read_flag
from vrsp_desktop.text.notation import (
    Ambiguous,
    BareTimes,
    DateOrder,
    Decimals,
    Notation,
    Spelling,
    Unreadable,
    Weights,
    plain,
)
from vrsp_desktop.text.number_parsing import decimal_marks, read_quantity, scaled, tidy
from vrsp_desktop.text.time_parsing import (
    ParsedTime,
    ParsedWindow,
    read_moment,
    read_window,
    time_spellings,
)

HANGUL = re.compile("[가-힣]")
# Numbers of one shape prove the same, so few need to be looked at.
_SHAPE = str.maketrans("23456789", "1" * 8)
_KOREAN_AMOUNT = re.compile(r"\d ?[원톤만]|₩")


class ColumnCells(NamedTuple):
    """A column that is to be read."""

    field: Column
    unit: str
    cells: Sequence[Cell]


def infer_notations(sheet: Sheet, columns: Mapping[int, ColumnCells]) -> dict[int, Notation]:
    """For each column: what its own cells prove, else what the other columns' do, else the
    user's answer, else the headings' language, else the separator.
    """
    texts = {at: _texts(values) for at, values in columns.items()}
    proofs = {at: _proofs(values, texts[at]) for at, values in columns.items()}
    whole_sheet = set().union(*proofs.values())
    is_korean = 2 * sum(bool(HANGUL.search(sheet.headings[at])) for at in columns) > len(columns)
    if is_korean and sheet.grid.separator != ";":
        # One mistyped `3,5` must not turn every fare of a Korean sheet into a fraction.
        whole_sheet.discard(Decimals.COMMA)
    notations: dict[int, Notation] = {}
    for at, values in columns.items():
        usual = _by_separator(sheet.grid.separator, values, texts[at])
        if is_korean or any(map(_KOREAN_AMOUNT.search, texts[at])):
            usual = [Decimals.POINT, DateOrder.YEAR_FIRST]
        notation: Notation = {**{type(spelling): spelling for spelling in usual}, **sheet.answers}
        notation = _overruled(notation, whole_sheet, sheet.answers)
        notations[at] = _overruled(notation, proofs[at], sheet.answers)
    return notations


def _overruled(notation: Notation, proof: set[Spelling], answers: Notation) -> Notation:
    """Where cells prove two spellings, only the user can say which the doubtful ones have."""
    settled = dict(notation)
    for topic in {type(spelling) for spelling in proof}:
        first, *others = (spelling for spelling in proof if type(spelling) is topic)
        settled.pop(topic, None)
        if chosen := answers.get(topic) if others else first:
            settled[topic] = chosen
    return settled


def _texts(values: ColumnCells) -> set[str]:
    if values.field.kind in MOMENT_KINDS:
        return {cell_text(c) for c in set(values.cells) if isinstance(c, str | int | float)}
    if field_units(values.field):
        return {cell for cell in values.cells if isinstance(cell, str)}
    return set()


def _proofs(values: ColumnCells, texts: Iterable[str]) -> set[Spelling]:
    if values.field.kind not in MOMENT_KINDS:
        marked = {text.translate(_SHAPE) for text in texts if "," in text or "." in text}
        return {mark for text in marked for mark in decimal_marks(values.field, text)}
    if values.unit not in ("", "h", "시"):
        return {BareTimes.MINUTES}
    # Among fractions of a day, 1 is midnight.
    return {spelling for text in texts if text != "1" for spelling in time_spellings(text)}


def _by_separator(separator: str, values: ColumnCells, texts: set[str]) -> list[Spelling]:
    """Not where it would give thousands of tons, or a price or kilograms to three decimals."""
    is_weight = values.field.kind is Kind.TONS
    in_kg = is_weight and (
        field_units(values.field).get(values.unit, 1) < 1 or any("k" in t.lower() for t in texts)
    )
    marks = {mark for mark in ",." for text in texts if mark in text}
    if separator == ",":
        return [] if is_weight and not in_kg and "," in marks else [Decimals.POINT]
    if separator == ";":
        is_whole = in_kg or values.field.key == "price"
        is_odd = "," in marks if is_whole else is_weight and "." in marks
        return [] if is_odd else [Decimals.COMMA]
    return []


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


class ColumnReader:
    """Reads one column. `ambiguity` is the first cell with several readings, and its index."""

    def __init__(
        self, values: ColumnCells, heading: str, notation: Notation, near: datetime.date | None
    ) -> None:
        self._field, self._unit, self._cells = values
        self._heading, self._notation, self._near = heading, notation, near
        self._x_is_no = self._has_times = False
        self.ambiguity: tuple[int, Ambiguous] | None = None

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
        except Ambiguous as ambiguity:
            self.ambiguity = self.ambiguity or (index, ambiguity)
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

    def _time(self, cell: Cell) -> ParsedTime | ParsedWindow | None:
        if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            moment = _workbook_moment(cell)
            # A workbook does not tell midnight from a bare date; the column's other cells do.
            is_midnight = self._has_times and moment.minutes is None
            return moment._replace(minutes=0) if is_midnight else moment
        text = _word(cell)
        if _ALWAYS.fullmatch(text):
            return None
        if self._field.kind is not Kind.DATE and (
            window := read_window(text, self._notation, self._near)
        ):
            return window
        return _without_epoch(read_moment(text, self._notation, self._near))


def _word(cell: Cell) -> str:
    return plain(cell_text(cell))


def _clock_minutes(cell: datetime.time | datetime.timedelta) -> Fraction | int:
    """To the second: a workbook holds 09:00 as a fraction that may come to 08:59:59.999."""
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    seconds = round(cell.total_seconds())
    return Fraction(seconds, 60) if seconds % 60 else seconds // 60


def _workbook_moment(cell: datetime.date | datetime.time | datetime.timedelta) -> ParsedTime:
    if not isinstance(cell, datetime.date):
        return ParsedTime(minutes=_clock_minutes(cell))
    if isinstance(cell, datetime.datetime):
        return _without_epoch(ParsedTime(cell.date(), minutes=_clock_minutes(cell.time())))
    return _without_epoch(ParsedTime(cell))


def _without_epoch(moment: ParsedTime) -> ParsedTime:
    """A bare time may show on the day that workbooks count from, and 24:00 on the next."""
    date, minutes = moment.date, moment.minutes
    if date is None or date.year not in (1899, 1900, 1904):
        return moment
    epoch = datetime.date(1904, 1, 1) if date.year == 1904 else datetime.date(1899, 12, 31)
    return ParsedTime(minutes=max((date - epoch).days, 0) * DAY_MINUTES + (minutes or 0))
