"""Reads dates and times as people write them: `+1 09:00`, `오후 2시`, `02.03.2026 9 AM`, `익착`."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from vrsp_desktop.formatting import clock_text
from vrsp_desktop.model.records import DAY_MINUTES
from vrsp_desktop.text.notation import (
    Ambiguous,
    BareTimes,
    DateOrder,
    Notation,
    Spelling,
    Unreadable,
    plain,
)
from vrsp_desktop.text.number_parsing import tidy


class ParsedTime(NamedTuple):
    """Whatever a cell says of a time. `days` counts from the planning day."""

    date: datetime.date | None = None
    days: int | None = None
    minutes: Fraction | int | None = None
    zone: str = ""
    has_year: bool = True

    def after_midnight_of(self, day: datetime.date | None, *, closing: bool) -> float:
        """Minutes. A day with no time of day means its end if `closing`, else its beginning."""
        days = self.days or 0
        if self.date:
            if day is None:
                raise Unreadable
            days += (self.date - day).days
        clock = DAY_MINUTES * closing if self.minutes is None else self.minutes
        return tidy(float(days * DAY_MINUTES + clock))


_EXCEL_EPOCH = datetime.date(1899, 12, 30)
# Excel's day numbers from 1982 to 2119.
_SERIALS = (30_000, 80_000)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?:[ ,-]+(?P<year>\d{4}|(?<=-)\d\d)(?![\d:]))?"
_PLAIN_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4}) ?[-./] ?(?P<month>\d\d?) ?[-./] ?(?P<day>\d\d?)(?![\d:])\.?t?",
        r"(?<![\d.])(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)(?=\D|$|\d{4}$|\d{6}$)t?",
        r"(?:(?P<year>\d{4}|\d\d)년 ?)?(?P<month>\d\d?)월 ?(?P<day>\d\d?)일",
        rf"(?<![\d:]){_DAY}[ .-]*{_MONTH}{_YEAR}",
        rf"\b{_MONTH}[ -]?{_DAY}(?![\d:]){_YEAR}",
    )
]
_ORDERED_DATE = re.compile(
    r"(?<![\d:.])(\d\d?)(?:([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?"
    r"|(?:/|-(?=\d\d \d\d?:))(\d\d?))(?![\d:])"
)
_FILLER = re.compile(
    r"\(?\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?\)?|\(?[월화수목금토일]요일\)?|\([월화수목금토일]\)"
    r"|\b(at|by|hrs|uhr|o'clock)\b|까지|부터|이후|이전"
)
_ZONE = re.compile(r"(?<=\d) ?(z|utc|gmt|kst|[+-]\d\d:?\d\d)$")
_DAY_WORDS = {
    word: days
    for days, words in enumerate(
        (
            "today|same day|당일|금일|오늘|당상|당착",
            "tomorrow|next day|next-day|익일|명일|내일|다음날|다음 날|익상|익착|낼상|낼착|내착",
            "모레",
        )
    )
    for word in words.split("|")
}
_DAY_WORD = re.compile(
    rf"\(?(?:({'|'.join(_DAY_WORDS)})|d?\+ ?(\d+)(?![\d:])(?: ?(?:days?|d\b|일))?"
    r"|^(\d+) days?\b)\)?"
)
_NAMED_TIMES = {
    "noon": 720,
    "12 noon": 720,
    "정오": 720,
    "midnight": 1440,
    "자정": 1440,
    "eod": 1440,
}
_CLOCK = re.compile(
    r"(?P<before>오전|오후|새벽|아침|저녁|밤|낮|am|pm)? ?(?P<hour>\d{1,3}?) ?"
    r"(?:(?:[:h시.] ?)?(?:(?P<minute>[0-5]\d|(?<=[시 ])\d(?=분))분?|(?P<half>반))|[h시])?"
    r"(?:[: ](?P<second>[0-5]\d(?:[.,]\d+)?)초?)? ?(?:(?P<after>[ap])\.? ?(?:m\.?)?|h)?"
)
_BARE = re.compile(r"\d+(?:[.,]\d+)?", re.ASCII)


def read_moment(text: str, notation: Notation, near: datetime.date | None = None) -> ParsedTime:
    """A date with no year is taken to be the one closest to `near`, or to today."""
    whole = _FILLER.sub(" ", plain(text)).strip(" ,")
    date, rest = _take_date(whole, notation, near or datetime.date.today())
    zone = ""
    if (match := _ZONE.search(rest)) and (date or match[1].isalpha()):
        zone, rest = match[1], rest[: match.start()]
    days = None
    if match := _DAY_WORD.search(rest):
        days = _DAY_WORDS[match[1]] if match[1] else int(match[2] or match[3])
        rest = _without(rest, match)
    if date is None and days is None:
        if _BARE.fullmatch(rest) and not zone:
            return _bare_moment(rest, notation)
        return ParsedTime(minutes=_clock(rest), zone=zone)
    if days and days > 10**30:
        raise Unreadable
    if date and re.fullmatch(r"\d{6}", rest):
        rest = f"{rest[:2]}:{rest[2:4]}:{rest[4:]}"
    has_year = not date or bool(re.search(rf"{date.year}|\d년|\w[-./] ?\w+[-./] ?\d", whole))
    return ParsedTime(date, days, _clock(rest) if rest else None, zone, has_year)


def time_spellings(text: str) -> set[Spelling]:
    """The spellings that `text` proves to be in use."""
    text = plain(text)
    readings: list[Spelling] = []
    if _BARE.fullmatch(text):
        readings = [] if _serial(text) or text == "0" else list(_bare_readings(text))
    elif not any(p.search(text) for p in _PLAIN_DATES) and (match := _ORDERED_DATE.search(text)):
        readings = list(filter(None, _ordered_readings(match, datetime.date.today())))
    return set(readings) if len(readings) == 1 else set()


def _without(text: str, match: re.Match[str]) -> str:
    return f"{text[: match.start()]} {text[match.end() :]}".strip(" ,")


def _take_date(
    text: str, notation: Notation, near: datetime.date
) -> tuple[datetime.date | None, str]:
    for pattern in _PLAIN_DATES:
        if match := pattern.search(text):
            parts = match.groupdict()
            month = parts.get("month") or str(_MONTHS.index(parts["name"]) + 1)
            return _date(parts["year"], month, parts["day"], near), _without(text, match)
    if match := _ORDERED_DATE.search(text):
        readings = _ordered_readings(match, near)
        order = notation.get(DateOrder)
        if order is DateOrder.YEAR_FIRST and match[5]:
            order = DateOrder.MONTH_FIRST
        elif order is not DateOrder.YEAR_FIRST and match[2] == ".":
            order = order or DateOrder.DAY_FIRST
        if order in readings or len(set(readings.values())) == 1:
            return readings.get(order) or next(iter(readings.values())), _without(text, match)
        if not readings:
            raise Unreadable
        raise Ambiguous({order: date.isoformat() for order, date in readings.items() if order})
    return None, text


def _ordered_readings(
    match: re.Match[str], near: datetime.date
) -> dict[Spelling | None, datetime.date]:
    a, mark, b, c = match[1], match[2], match[3] or match[5], match[4]
    orders = {DateOrder.DAY_FIRST: (c, b, a)}
    if mark != ".":
        orders[DateOrder.MONTH_FIRST] = (c, a, b)
    if c and len(c) <= len(a) == 2:
        orders[DateOrder.YEAR_FIRST] = (a, b, c)
    readings: dict[Spelling | None, datetime.date] = {}
    for order, (year, month, day) in orders.items():
        with suppress(Unreadable):
            readings[order] = _date(year, month, day, near)
    return readings


def _date(year: str | None, month: str, day: str, near: datetime.date) -> datetime.date:
    def dates(*years: int) -> Iterator[datetime.date]:
        for number in years:
            with suppress(ValueError):
                yield datetime.date(number, int(month), int(day))

    if year:
        found = dates(int(year) + (2000 if len(year) == 2 else 0) if len(year) > 1 else 0)
    else:
        found = dates(near.year - 1, near.year, near.year + 1)
    date = min(found, key=lambda date: abs(date - near), default=None)
    if date is None:
        raise Unreadable
    return date


def _clock(text: str) -> Fraction | int:
    if text in _NAMED_TIMES:
        return _NAMED_TIMES[text]
    match = _CLOCK.fullmatch(text) if text.isascii() or not text.isdigit() else None
    if not match or (match["second"] and not match["minute"]):
        raise Unreadable
    hour = _hour(int(match["hour"]), match["before"] or match["after"] or "")
    if hour > 24 and not re.search("[:h시]", text):
        raise Unreadable
    minute = 30 if match["half"] else int(match["minute"] or 0)
    seconds = Fraction(match["second"].replace(",", ".")) if match["second"] else 0
    # Whole minutes stay plain numbers, which add far faster than fractions.
    return 60 * hour + minute + (Fraction(seconds, 60) if seconds else 0)


def _hour(hour: int, half: str) -> int:
    """The hour of the 24-hour clock, given a word such as `pm`, `오전` or none."""
    if not half:
        return hour
    is_morning = half in ("a", "am", "오전", "새벽", "아침")
    if hour > (12 if is_morning else 23):
        raise Unreadable
    if half == "밤" and (hour == 12 or hour < 6):
        return 24 + hour % 12
    if half == "낮" and hour > 6:
        return hour
    return hour % 12 + (0 if is_morning else 12)


def _serial(text: str) -> ParsedTime | None:
    days, fraction = divmod(Fraction(text.replace(",", ".")), 1)
    if not _SERIALS[0] < days < _SERIALS[1]:
        return None
    minutes = _day_fraction(fraction) if fraction else None
    return ParsedTime(_EXCEL_EPOCH + datetime.timedelta(days), minutes=minutes)


def _day_fraction(days: Fraction) -> Fraction:
    """To the second, or to the minute where the digits given cannot tell seconds apart."""
    seconds = round(days * DAY_MINUTES * 60)
    minutes = round(days * DAY_MINUTES)
    return Fraction(minutes) if abs(seconds - 60 * minutes) < 5 else Fraction(seconds, 60)


def _bare_readings(text: str) -> dict[Spelling, Fraction | int]:
    number = Fraction(text.replace(",", "."))
    readings: dict[Spelling, Fraction | int] = {}
    if not text.isdigit() and number < 3:
        return {BareTimes.DAYS: _day_fraction(number)}
    with suppress(Unreadable):
        readings[BareTimes.CLOCK] = _clock(text.replace(",", "."))
    is_padded = text.startswith("0") and text != "0"
    if text.isdigit() and not is_padded and 24 < number < _SERIALS[0]:
        readings[BareTimes.MINUTES] = number
    return readings


def _bare_moment(text: str, notation: Notation) -> ParsedTime:
    if serial := _serial(text):
        return serial
    wanted, number = notation.get(BareTimes), Fraction(text.replace(",", "."))
    if wanted is BareTimes.MINUTES and number < _SERIALS[0]:
        return ParsedTime(minutes=number)
    if wanted is BareTimes.DAYS and number < 10:
        return ParsedTime(minutes=_day_fraction(number))
    readings = _bare_readings(text)
    if wanted in readings:
        return ParsedTime(minutes=readings[wanted])
    if len(readings) > 1:
        raise Ambiguous({way: clock_text(float(value)) for way, value in readings.items()})
    if wanted or not readings:
        raise Unreadable
    return ParsedTime(minutes=next(iter(readings.values())))
