"""Tells what each column stands for, from its heading and, in doubt, from its cells."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from vrsp_desktop.files.sheets.fields import FIELDS, ROW_TABLES
from vrsp_desktop.files.sheets.grid import Cell, cell_text
from vrsp_desktop.files.sheets.vocabulary import HEADINGS, RIDES_ALONE
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS
from vrsp_desktop.model.columns import Column, Kind, Table
from vrsp_desktop.text.cell_text import TIME_KINDS
from vrsp_desktop.text.notation import plain
from vrsp_desktop.text.number_parsing import UnitFactors, units_of

MOMENT_KINDS = TIME_KINDS | {Kind.DATE}
_NO_UNITS = TEXT_KINDS | LIST_KINDS | MOMENT_KINDS | {Kind.FLAG}
_BRACKETS = re.compile(r"[(\[<{]([^)\]>}]*)[)\]>}]")
# As in `하차지(To)` and `Start(s)`.
_NOT_UNITS = ("to", "s")
_MINUTES = ("min", "mins", "minutes", "분")
_TIME_LIKE = re.compile(
    r"\d:\d\d|\d ?시(?!간)|\d ?[ap]\.?m\b|\d[-./]\d\d?[-./]\d|[당익]착|(^| )\d\d?[h.]\d\d$|^0\.\d+$"
)
_DATA_LIKE = re.compile(r"^[^(\[]*(\d:\d|\d{3})")
_DURATION_LIKE = re.compile(r"[^시:]*\d ?(분|시간|m|mins?|minutes?)")


class FieldMapping(NamedTuple):
    """The key of a field, and the unit of cells that name none."""

    key: str
    unit: str = ""


class HeadingMatch(NamedTuple):
    """A field that a heading may mean. A lower `rank` is a surer match."""

    rank: int
    mapping: FieldMapping


def field_units(field: Column) -> UnitFactors:
    return {} if field.kind in _NO_UNITS else units_of(field)


def takes_several(field: Column) -> bool:
    """Whether columns such as `Start 1` and `Start 2` add up."""
    return field.kind in LIST_KINDS or field.key == "note"


def is_heading(text: str) -> bool:
    return _may_be_heading(text) and any(matches(table.key, text) for table in ROW_TABLES)


def is_unit(text: str) -> bool:
    return plain(text).strip("()[] ") in {*_all_units(), "hh:mm", "yyyy-mm-dd", "y/n", "-"}


def _may_be_heading(text: str) -> bool:
    """Rules out most cells of data cheaply."""
    return len(text) <= 80 and any(map(str.isalpha, text)) and not _DATA_LIKE.search(text)


@lru_cache(maxsize=20_000)
def matches(table: str, heading: str) -> tuple[HeadingMatch, ...]:
    """The fields that a heading may mean, the surest first."""
    for stem, unit in _readings(heading):
        found = [
            HeadingMatch(rank, FieldMapping(key, unit or _unit_named(FIELDS[table][key], stem)))
            for rank, key, pattern in (_patterns(table) if _any(table).fullmatch(stem) else ())
            if pattern.fullmatch(stem) and allows_unit(FIELDS[table][key], unit)
        ]
        if found:
            return tuple(sorted(found, key=lambda match: match.rank))
    return ()


def mapping_to(field: Column, heading: str) -> FieldMapping:
    """For a column that the user maps: its heading may still give the unit."""
    units = (unit for _, unit in _readings(heading) if unit in field_units(field))
    return FieldMapping(
        field.key, next((u for u in units if len(u) > 1 or f"({u})" in heading), "")
    )


def map_columns(
    table: Table, headings: Sequence[str], samples: Sequence[Sequence[Cell]]
) -> tuple[FieldMapping | None, ...]:
    """Each field goes to the column that matches it best. `samples` holds each column's cells."""
    offers = []
    for column, (heading, cells) in enumerate(zip(headings, samples, strict=True)):
        if match := _best_match(table, heading, cells):
            offers.append((not cells, match.rank, column, match.mapping))
    mappings: dict[int, FieldMapping] = {}
    taken: dict[str, int] = {}
    for _, rank, column, mapping in sorted(offers):
        adds_up = takes_several(FIELDS[table.key][mapping.key])
        if mapping.key not in taken or (adds_up and rank <= max(1, taken[mapping.key])):
            mappings[column] = mapping
            taken.setdefault(mapping.key, rank)
    return tuple(map(mappings.get, range(len(headings))))


def _best_match(table: Table, heading: str, cells: Sequence[Cell]) -> HeadingMatch | None:
    """`Pickup` may hold places or times, and `Loading time` a time or a duration."""
    found, fields = matches(table.key, heading), FIELDS[table.key]
    texts = [plain(cell_text(cell)) for cell in cells if cell != heading]
    says_sharing = texts and RIDES_ALONE.keys() >= set(texts) and "exclusive" in fields
    if says_sharing and all(fields[match.mapping.key].kind is not Kind.FLAG for match in found):
        return HeadingMatch(3, FieldMapping("exclusive"))
    # A count of boxes is no weight, and an amount may be money.
    found = tuple(
        match
        for match in found
        if match.rank < 3 or match.mapping.key != "tons" or match.mapping.unit or _weighs(texts)
    )
    if len({match.mapping.key for match in found}) < 2:
        return next(iter(found), None)
    durations = [match for match in found if fields[match.mapping.key].unit == "min"]
    times = [match for match in found if fields[match.mapping.key].kind in TIME_KINDS]
    if durations and (durations[0].mapping.unit or _are_durations(texts, heading)):
        return durations[0]
    if times and (2 * sum(bool(_TIME_LIKE.search(t)) for t in texts) > len(texts)):
        return times[0]
    others = [match for match in found if match not in times and match not in durations]
    return (others or times or durations)[0]


def _weighs(texts: Sequence[str]) -> bool:
    return any(re.search(r"\d ?(kg|t\b|ton|톤)", text) for text in texts)


def _are_durations(texts: Sequence[str], heading: str) -> bool:
    """In Korean sheets a bare 9 under 상차시간 is nine o'clock."""
    return bool(texts) and all(
        _DURATION_LIKE.fullmatch(text) or (heading.isascii() and re.fullmatch(r"1?\d?[05]", text))
        for text in texts
    )


def _squeezed(text: str) -> str:
    return "".join(filter(str.isalnum, plain(text).replace("#", "no")))


def _readings(heading: str) -> Iterator[tuple[str, str]]:
    """Ways to part a heading into its name and its unit, the most literal first."""
    if not _may_be_heading(heading):
        return
    text = plain(heading).replace("₩", "krw").replace("€", "eur").replace("$", "usd")
    outside, inside = _BRACKETS.sub(" ", text), _BRACKETS.findall(text)
    words = (re.sub(r"^(단위|units?|in\b) ?:?| ", "", part) for part in inside)
    unit = next((word for word in words if word in _all_units() and word not in _NOT_UNITS), "")
    if not unit:
        yield _squeezed(text), ""
    stem = _squeezed(outside)
    yield stem, unit
    if not unit:
        for length in range(min(len(stem) - 1, 9), 0, -1):
            if stem[-length:] in _all_units():
                yield stem[:-length], stem[-length:]
                yield stem[:-length].removesuffix("in"), stem[-length:]
    # A heading in two languages.
    for part in (*inside, *(re.split("[/\n]", heading) if not heading.isascii() else ())):
        yield _squeezed(part), unit


def _unit_named(field: Column, stem: str) -> str:
    """The unit of a heading such as `Tonnes`, `kg` or `톤수`."""
    if field.kind is not Kind.TONS:
        return ""
    return "kg" if "kg" in stem else "t" if re.search("ton|톤|^t$", stem) else ""


def allows_unit(field: Column, unit: str) -> bool:
    if field.kind in TIME_KINDS:
        return unit in ("", "h", "시", *_MINUTES)
    return not unit or unit in field_units(field)


@cache
def _all_units() -> frozenset[str]:
    return frozenset(u for table in FIELDS.values() for f in table.values() for u in field_units(f))


@cache
def _patterns(table: str) -> list[tuple[int, str, re.Pattern[str]]]:
    patterns = []
    for key, field in FIELDS[table].items():
        own = "|".join({_squeezed(name) for name in (key, field.label, tr(field.label))})
        first, *rest = HEADINGS[table][key]
        # A bare `id` gives way to `Order no.`, which is the one that people quote.
        tiers = (first, own, *rest)
        patterns += [(rank, key, re.compile(tier)) for rank, tier in enumerate(tiers)]
    return patterns


@cache
def _any(table: str) -> re.Pattern[str]:
    return re.compile("|".join(pattern.pattern for _, _, pattern in _patterns(table)))
