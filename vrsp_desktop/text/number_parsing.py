"""Reads numbers as people write them: `3,5`, `1 250`, `800kg`, `35만`, `120,000원`."""

import re
from decimal import Decimal
from functools import cache

from vrsp_desktop.model.columns import Column, Kind, Quantity
from vrsp_desktop.text.notation import Ambiguous, Decimals, Notation, Unreadable, folded, plain
from vrsp_desktop.text.vocabulary import any_word, entries

# Words, and how many of a column's own unit each is.
UnitFactors = dict[str, Decimal]

_MILE, _POUND = "1.609344", "0.00045359237"
# By a column's kind or unit: the symbols of the vocabulary's units, or words of no language.
_FACTORS: dict[Kind | str, dict[str, str]] = {
    Kind.TONS: {
        "t": "1",
        "kg": "0.001",
        "g": "0.000001",
        "lb #": _POUND,
        "klb klbs": "0.45359237",
        "quintal": "0.1",
        "oz": "0.000028349523125",
        "short_ton": "0.90718474",
    },
    Kind.MONEY: {
        "thousands": "1e3",
        "ten_thousands": "1e4",
        "millions": "1e6",
        "hundred_millions": "1e8",
    },
    Kind.PRIORITY: {"등급 순위 급 위 级 p # st nd rd th": "1"},
    Kind.LATITUDE: {"° deg degrees 도 n °n wgs84": "1", "s °s": "-1"},
    Kind.LONGITUDE: {"° deg degrees 도 e °e wgs84": "1", "w °w": "-1"},
    "m³": {"m3": "1", "l": "0.001", "ft3": "0.028316846592"},
    "min": {"min m": "1", "h": "60", "s": str(Decimal(1) / 60)},
    "km": {"km": "1", "m": "0.001", "mi": _MILE},
    "m": {"m": "1", "cm": "0.01", "mm": "0.001", "ft": "0.3048"},
    "km/h": {"km/h": "1", "mph": _MILE},
    "": {"pallets": "1"},
}
# What a rate may be per.
_RATES: dict[Quantity, Kind | str] = {Quantity.PER_DISTANCE: "km", Quantity.PER_WEIGHT: Kind.TONS}
_PER = re.compile(r" ?(?:/|\b(?:per|pro|par|por|je) )\s*([^\d/]+)$")
_ANGLES = (Kind.LATITUDE, Kind.LONGITUDE)

_DIGITS = re.compile(r"((?:\d+(?:[.,']\d+| \d{3}(?!\d))*|[.,]\d+)(?:e[+-]?\d{1,3})?)", re.ASCII)
_SPELLED = {
    Decimals.POINT: re.compile(
        r"(\d*|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?(e.+)?"
    ),
    Decimals.COMMA: re.compile(r"(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?(e.+)?"),
}
_TO_PYTHON = {
    Decimals.POINT: str.maketrans("", "", ", '"),
    Decimals.COMMA: str.maketrans(",", ".", ". '"),
}
_HOURS_AND_MINUTES = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d))?")
_ISO_PERIOD = re.compile(r"pt(?=\d)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?")
_DEGREES = re.compile(r"(-?)(\d+)° ?([0-5]?\d)['′] ?(?:([0-5]?\d(?:\.\d+)?)(?:\"|''|′′))? ?(\D?)")


def units_of(column: Column) -> UnitFactors:
    """Each unit that the column understands. A rate's include what it may be per."""
    return _unit_factors(column.kind if column.kind in _FACTORS else column.unit, _rate_of(column))


def currencies_in(text: str) -> tuple[str, ...]:
    """The codes that a sign or name in `text` may stand for, the usual one first."""
    pattern, codes = _currencies()
    match = pattern.search(folded(text))
    return codes[match[0]] if match else ()


def read_quantity(column: Column, text: str, notation: Notation, unit: str = "") -> float:
    """In the column's own unit. `unit` is the heading's, for a cell that names none."""
    text = folded(text)
    if column.kind is not Kind.MONEY:
        return tidy(_amount(column, text, notation, unit))
    per, money = _rate_of(column), _unit_factors(Kind.MONEY, "")
    named = _PER.search(text)
    if named and not per:
        # `12/h` under Per hour says nothing new.
        _factor(_unit_factors("min", "") if column.key == "per_hour" else {}, named[1])
    amount = _amount(column, _PER.sub("", text), notation, unit if unit in money else "")
    per_unit = named[1] if named else "" if unit in money else unit
    return tidy(amount / _factor(_unit_factors(per, ""), per_unit) if per else amount)


def _amount(column: Column, text: str, notation: Notation, unit: str) -> Decimal:
    units = _unit_factors(Kind.MONEY, "") if column.kind is Kind.MONEY else units_of(column)
    if _DIGITS.fullmatch(text):
        return _number(column, text, notation) * _factor(units, unit)
    if column.unit == "min" and (clock := _HOURS_AND_MINUTES.fullmatch(text)):
        return 60 * int(clock[1]) + int(clock[2]) + Decimal(clock[3] or 0) / 60
    if column.unit == "min" and (period := _ISO_PERIOD.fullmatch(text)):
        hours, minutes, seconds = map(Decimal, period.groups("0"))
        return 60 * hours + minutes + seconds / 60
    if column.kind in _ANGLES and (angle := _DEGREES.fullmatch(text)):
        degrees = int(angle[2]) + Decimal(angle[3]) / 60 + Decimal(angle[4] or 0) / 3600
        return degrees * _factor(units, angle[5]) * (-1 if angle[1] else 1)
    before, *pieces = (piece.replace(" ", "") for piece in _spaced_split(text))
    if not pieces:
        raise Unreadable
    sign = -1 if "-" in before else 1
    prefix = before.replace("-", "", 1).removeprefix("+")
    suffixes = [piece.removesuffix(",-").removesuffix(".-").rstrip(".") for piece in pieces[1::2]]
    factors = [_factor(units, suffix or prefix or unit) for suffix in suffixes]
    if len(factors) > 1:
        factors = _falling(units, suffixes)
    if prefix and (prefix not in units or (suffixes[0] and units[prefix] != 1)):
        raise Unreadable
    numbers = (_number(column, digits, notation) for digits in pieces[::2])
    return sign * sum((n * f for n, f in zip(numbers, factors, strict=True)), Decimal(0))


def scaled(column: Column, number: float, unit: str) -> float:
    """A number that a workbook holds, in the column's own unit."""
    factor = _factor(units_of(column), unit)
    return tidy(number if factor == 1 else Decimal(repr(number)) * factor)


def decimal_marks(column: Column, text: str) -> set[Decimals]:
    """The spellings that the numbers in `text` prove to be in use."""
    readings = (_readings(column, digits) for digits in _DIGITS.findall(plain(text)))
    return {next(iter(reading)) for reading in readings if len(reading) == 1}


def tidy(number: float | Decimal) -> float:
    """A whole number is kept as one, so that it is saved as `5` and not `5.0`."""
    value = float(number)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _rate_of(column: Column) -> Kind | str:
    return _RATES.get(column.quantity, "") if column.quantity else ""


@cache
def _unit_factors(measure: Kind | str, per: Kind | str) -> UnitFactors:
    factors = {
        symbol: Decimal(factor)
        for symbols, factor in _FACTORS[measure].items()
        for symbol in symbols.split()
    }
    words = {folded(w).replace(" ", ""): factors[s] for w, s, _ in entries("units") if s in factors}
    if measure is Kind.MONEY:
        words = dict.fromkeys(_currencies()[1], Decimal(1)) | words
    rates = {word: 1 / factor for word, factor in _unit_factors(per, "").items()} if per else {}
    return rates | factors | words


@cache
def _currencies() -> tuple[re.Pattern[str], dict[str, tuple[str, ...]]]:
    codes: dict[str, tuple[str, ...]] = {}
    for word, code, _ in entries("currencies"):
        codes[folded(word)] = (*codes.get(folded(word), ()), code)
    signs = [re.escape(word) for word in codes if word.isascii() and not word[-1].isalpha()]
    words = any_word(word for word in codes if re.escape(word) not in signs)
    return re.compile("|".join([words.pattern, *sorted(signs, key=len, reverse=True)])), codes


def _spaced_split(text: str) -> list[str]:
    """What precedes the first number, then each number and what follows it."""
    # The 3 of `m3` belongs to the unit.
    return _DIGITS.split(re.sub(r"m\^?3$", "cbm", re.sub(r"ft3$", "cuft", text)))


def _factor(units: UnitFactors, name: str) -> Decimal:
    if name and name not in units:
        raise Unreadable
    return units.get(name, Decimal(1))


def _falling(units: UnitFactors, suffixes: list[str]) -> list[Decimal]:
    """The units of `35만 5천` or `1h 30`, each of which must be smaller than the last."""
    factors = [_factor(units, suffix) for suffix in suffixes]
    if not all(suffixes[:-1]) or factors != sorted(set(factors), reverse=True):
        raise Unreadable
    return factors


def _readings(column: Column, digits: str) -> dict[Decimals, Decimal]:
    readings = {
        mark: Decimal(digits.translate(_TO_PYTHON[mark]))
        for mark, pattern in _SPELLED.items()
        if pattern.fullmatch(digits)
    }
    if column.kind in _ANGLES:
        return {mark: value for mark, value in readings.items() if value < 1000} or readings
    return readings


def _number(column: Column, digits: str, notation: Notation) -> Decimal:
    mark = notation.get(Decimals)
    if (
        isinstance(mark, Decimals)
        and column.kind not in _ANGLES
        and _SPELLED[mark].fullmatch(digits)
    ):
        return Decimal(digits.translate(_TO_PYTHON[mark]))
    readings = _readings(column, digits)
    if not readings:
        raise Unreadable
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if isinstance(mark, Decimals):
        return readings[mark]
    raise Ambiguous({way: str(tidy(value)) for way, value in readings.items()})
