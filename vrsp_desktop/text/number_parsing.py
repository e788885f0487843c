"""Reads numbers as people write them: `3,5`, `1 250`, `800kg`, `35만`, `120,000원`."""

import re
from decimal import Decimal

from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.text.notation import Ambiguous, Decimals, Notation, Unreadable, plain

Units = dict[str, Decimal]


def _units(*groups: tuple[str, str]) -> Units:
    return {name: Decimal(factor) for factor, names in groups for name in names.split()}


_WEIGHT = _units(
    ("1", "t to mt ton tons tonne tonnes tonnen metrictons 톤 톤축 톤장축 톤플러스"),
    ("0.001", "kg kgs kilo kilos kilogram kilograms 킬로 키로 킬로그램"),
    ("0.000001", "g gram grams"),
    ("0.00045359237", "lb lbs pound pounds"),
)
_MONEY = _units(
    ("1", "원 ₩ \\ won krw $ us$ usd € eur euro euros £ gbp ¥ jpy cny chf cad aud"),
    ("1000", "k 천 천원 thousand thousands 000 '000 1000원 1,000원"),
    ("10000", "만 만원"),
    ("1000000", "백만원"),
    ("100000000", "억 억원"),
)
_VOLUME = _units(
    ("1", "m3 m^3 cbm 루베 입방미터"),
    ("0.001", "l litre litres liter liters 리터"),
    ("0.028316846592", "ft3 cuft cft"),
)
_DURATION = _units(("1", "m min mins minute minutes 분"), ("60", "h hr hrs hour hours 시간 시"))
_DISTANCE = _units(("1", "km"), ("0.001", "m"), ("1.609344", "mi mile miles"))
_BY_KIND = {
    Kind.TONS: _WEIGHT,
    Kind.MONEY: _MONEY,
    Kind.PRIORITY: _units(("1", "등급 순위 급 위 p # st nd rd th")),
    Kind.LATITUDE: _units(("1", "° deg degrees 도 n °n wgs84"), ("-1", "s °s")),
    Kind.LONGITUDE: _units(("1", "° deg degrees 도 e °e wgs84"), ("-1", "w °w")),
}
_BY_UNIT = {
    "m³": _VOLUME,
    "min": _DURATION,
    "km": _DISTANCE,
    "km/h": _units(("1", "km/h kmh kph"), ("1.609344", "mph")),
    "": _units(("1", "ea pcs plt pl p pallet pallets 개 장 팔레트 파렛트 파레트")),
}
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
_DEGREES = re.compile(r"(-?)(\d+)° ?([0-5]?\d)['′] ?(?:([0-5]?\d(?:\.\d+)?)(?:\"|''|′′))? ?(\D?)")


def units_of(column: Column) -> Units:
    """Each unit that the column understands, and how many of its own unit that is."""
    return _BY_KIND.get(column.kind) or _BY_UNIT[column.unit]


def read_quantity(column: Column, text: str, notation: Notation, unit: str = "") -> float:
    """In the column's own unit. `unit` is the heading's, for a cell that names none."""
    text, units = plain(text), units_of(column)
    if _DIGITS.fullmatch(text):
        return tidy(_number(column, text, notation) * _factor(units, unit))
    if units is _DURATION and (clock := _HOURS_AND_MINUTES.fullmatch(text)):
        return tidy(60 * int(clock[1]) + int(clock[2]) + int(clock[3] or 0) / 60)
    if column.kind in _ANGLES and (angle := _DEGREES.fullmatch(text)):
        degrees = int(angle[2]) + Decimal(angle[3]) / 60 + Decimal(angle[4] or 0) / 3600
        return tidy(degrees * _factor(units, angle[5]) * (-1 if angle[1] else 1))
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
    return tidy(sign * sum(n * f for n, f in zip(numbers, factors, strict=True)))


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


def _spaced_split(text: str) -> list[str]:
    """What precedes the first number, then each number and what follows it."""
    # The 3 of `m3` belongs to the unit.
    return _DIGITS.split(re.sub(r"m\^?3$", "cbm", re.sub(r"ft3$", "cuft", text)))


def _factor(units: Units, name: str) -> Decimal:
    if name and name not in units:
        raise Unreadable
    return units.get(name, Decimal(1))


def _falling(units: Units, suffixes: list[str]) -> list[Decimal]:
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
