"""The spellings that one cell alone cannot settle, and the errors of reading a cell."""

import unicodedata
from collections.abc import Mapping
from enum import Enum


class Decimals(Enum):
    """The mark before the fraction of a number."""

    POINT = "decimal-point"
    COMMA = "decimal-comma"


class DateOrder(Enum):
    """The order of the parts of a date."""

    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"
    YEAR_FIRST = "year-first"


class BareTimes(Enum):
    """What a plain number means where a time is wanted."""

    CLOCK = "times-as-clock"
    MINUTES = "times-as-minutes"
    DAYS = "times-as-days"


class Weights(Enum):
    """The unit of a weight that names none."""

    KG = "weights-in-kg"
    LB = "weights-in-lb"
    TONS = "weights-in-tons"


Spelling = Decimals | DateOrder | BareTimes | Weights
# The spelling that is settled for each of these matters.
Notation = Mapping[type[Spelling], Spelling]


class Unreadable(ValueError):
    """The text is not a value of the kind wanted."""


class Ambiguous(Unreadable):
    """The text has several readings, and the notation does not say which is meant."""

    def __init__(self, readings: Mapping[Spelling, str]) -> None:
        super().__init__()
        self.readings = readings


_PLAIN = str.maketrans("−–—’", "---'", "\u200b\u200e\u200f\u2060\ufeff")
# No number or time is this long, and patterns need not search an essay for one.
_LONGEST = 400


def plain(text: str) -> str:
    """Lower case, with full-width, typographic and invisible characters made ordinary."""
    start = text[:_LONGEST]
    if not start.isascii():
        start = unicodedata.normalize("NFKC", start).translate(_PLAIN)
    return " ".join(start.casefold().split()) + ("…" if len(text) > _LONGEST else "")


_UNACCENTED = {
    code: unicodedata.normalize("NFD", chr(code))[0] for code in range(0xC0, 0x250)
} | str.maketrans("łøđ", "lod")


def folded(text: str) -> str:
    """`plain`, and without the accents of Latin letters."""
    text = plain(text)
    return text if text.isascii() else text.translate(_UNACCENTED)
