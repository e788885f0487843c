"""Turns the dates and times of a row into minutes after midnight of the planning day."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from vrsp_desktop.files.sheets.findings import Findings, listed
from vrsp_desktop.files.sheets.sheet_reading import SheetValues
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.number_parsing import tidy
from vrsp_desktop.text.time_parsing import ParsedTime, ParsedWindow

Cells = dict[str, Any]

_WINDOWS = (
    ("open", "close"),
    ("depart_from", "depart_until"),
    ("ready", "pickup_by"),
    ("deliver_from", "deadline"),
)
# The time that a row begins with, and the later ones.
ROW_TIMES = {
    FREIGHTS.key: ("ready", "pickup_by", "deadline", "deliver_from"),
    VEHICLES.key: ("depart_from", "depart_until", "finish_by"),
}
_OPENING = frozenset(opens for opens, _ in _WINDOWS)
_DELIVERY = ("deliver_from", "deadline")


def moments(readings: Sequence[SheetValues], keys: Sequence[str] = ()) -> Iterator[ParsedTime]:
    """Those under `keys`, or all."""
    for reading in readings:
        for key, values in reading.values.items():
            if key in keys or (not keys and _is_timed(reading, key)):
                for value in {id(value): value for value in values}.values():
                    if isinstance(value, ParsedTime | ParsedWindow):
                        yield from [value] if isinstance(value, ParsedTime) else value


def _is_timed(reading: SheetValues, key: str) -> bool:
    return key.endswith("_date") or key in ROW_TIMES.get(reading.table.key, ())


def first_date(readings: Sequence[SheetValues]) -> datetime.date | None:
    """The earliest loading date or, with none, the earliest date of any kind."""
    orders = [reading for reading in readings if reading.table is FREIGHTS]
    for found in (moments(orders, ("start_date", "ready", "pickup_by")), moments(readings)):
        if date := min((moment.date for moment in found if moment.date), default=None):
            return date
    return None


class TimeResolver:
    """Settles the times of one sheet's rows, and then says what it had to assume."""

    def __init__(self, reading: SheetValues, day: datetime.date | None) -> None:
        self._reading, self._day = reading, day
        self._next_day: dict[int, None] = {}
        self._early: dict[int, None] = {}

    def resolve(self, row: int, cells: Cells) -> None:
        _spread_windows(cells)
        if self._reading.table is SITES:
            _site_hours(cells)
        elif keys := ROW_TIMES.get(self._reading.table.key):
            self._row_times(row, cells, keys)

    def report(self, findings: Findings) -> None:
        sheet = self._reading.sheet
        if self._next_day:
            text = tr(
                "A time before the row's start is taken as the next day, in rows {rows}.",
                rows=listed(self._next_day),
            )
            findings.warn(sheet, text)
        if self._early:
            text = tr(
                "A start before {date} is taken as 00:00 on that day, in rows {rows}.",
                date=self._day,
                rows=listed(self._early),
            )
            findings.warn(sheet, text)

    def _row_times(self, row: int, cells: Cells, keys: Sequence[str]) -> None:
        start_date = _take_date(cells, "start_date", keys[0])
        end_date = _take_date(cells, "end_date", "deadline")
        first = cells.get(keys[0])
        # `익일` counts from the row's own loading date, if it has one.
        dated = first if isinstance(first, ParsedTime) and first.date else start_date
        today = self._offset(ParsedTime(dated.date)) if dated else 0
        start_day = self._offset(dated) if dated else 0
        for key in keys:
            moment = cells.get(key)
            if not isinstance(moment, ParsedTime):
                continue
            own_date = end_date if key in _DELIVERY else None
            day = self._day_of(moment, own_date, today)
            clock = (
                DAY_MINUTES * (key not in _OPENING) if moment.minutes is None else moment.minutes
            )
            cells[key] = tidy(float((start_day if day is None else day) * DAY_MINUTES + clock))
            if key == keys[0]:
                start_day = int(cells[key] // DAY_MINUTES) if day is None else day
            elif day is None and _belongs_to_next_day(cells, key, keys[0]):
                cells[key] += DAY_MINUTES
                self._next_day[row] = None
        self._keep_within_day(row, cells, keys)

    def _day_of(self, moment: ParsedTime, own_date: ParsedTime | None, today: int) -> int | None:
        """Days after the planning day, or None for a bare time of day."""
        if moment.date:
            return self._offset(moment)
        if own_date:
            day = self._offset(own_date) + (0 if own_date.date else today)
            # A date of tomorrow beside `익일 09:00` says the same thing twice.
            return max(day, today + moment.days) if moment.days else day
        if moment.days is not None:
            return today + moment.days
        return today if moment.minutes and moment.minutes >= DAY_MINUTES else None

    def _offset(self, moment: ParsedTime) -> int:
        days = (moment.date - self._day).days if moment.date and self._day else 0
        return days + (moment.days or 0)

    def _keep_within_day(self, row: int, cells: Cells, keys: Sequence[str]) -> None:
        for key in _OPENING.intersection(keys):
            if isinstance(cells.get(key), int | float) and cells[key] < 0:
                cells[key] = 0
                self._early[row] = None


def _take_date(cells: Cells, key: str, time_key: str) -> ParsedTime | None:
    """Remove a date column's value. Where the row has no time beside it, it is the time too."""
    if key not in cells:
        return None
    date, time = cells.pop(key), cells.get(time_key)
    if isinstance(date, ParsedTime):
        if time is None:
            # Exports pad a date with 00:00:00, which is not meant as a time.
            cells[time_key] = date._replace(minutes=date.minutes or None)
        return date._replace(minutes=None) if date.date or date.days is not None else None
    if date is not None:
        # An unreadable date spoils the time.
        cells[time_key] = date
    return None


def _belongs_to_next_day(cells: Cells, key: str, first: str) -> bool:
    """Exports give clock times with no date, so an end before its start is tomorrow's."""
    start, end, opens = cells.get(first), cells.get("deadline"), cells.get("deliver_from")
    is_before_start = isinstance(start, int | float) and cells[key] < start
    if key == "deliver_from":
        fits = not isinstance(end, int | float) or cells[key] + DAY_MINUTES <= end
        return is_before_start and fits and end is not None
    if (
        key == "deadline"
        and isinstance(opens, ParsedTime)
        and opens == ParsedTime(minutes=opens.minutes)
    ):
        return is_before_start or cells[key] % DAY_MINUTES < (opens.minutes or 0) < DAY_MINUTES
    return is_before_start


def _spread_windows(cells: Cells) -> None:
    for opens, closes in _WINDOWS:
        for key in (opens, closes):
            if isinstance(window := cells.get(key), ParsedWindow):
                cells[key] = None
                cells[opens] = cells.get(opens) or window.opens
                cells[closes] = cells.get(closes) or window.closes
    if isinstance(window := cells.get("finish_by"), ParsedWindow):
        cells["finish_by"] = window.closes


def _site_hours(cells: Cells) -> None:
    """Hours repeat daily, so `익일 02:00` is 02:00."""
    for key in ("open", "close"):
        if isinstance(moment := cells.get(key), ParsedTime):
            minutes = moment.minutes
            if minutes is None:
                cells[key] = str(moment.date or f"+{moment.days}")
            else:
                is_overnight = key == "close" and DAY_MINUTES < minutes < 1.5 * DAY_MINUTES
                cells[key] = tidy(float(minutes - DAY_MINUTES * is_overnight))
