"""Settles how a sheet writes numbers, dates and times, from all that the sheet shows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from vrsp_desktop.files.sheets.grid import Cell, cell_text
from vrsp_desktop.files.sheets.headings import MOMENT_KINDS, field_units
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.text.notation import BareTimes, DateOrder, Decimals, Notation, Spelling
from vrsp_desktop.text.number_parsing import decimal_marks
from vrsp_desktop.text.time_parsing import time_spellings

HANGUL = re.compile("[가-힣]")
# Numbers of one shape prove the same, so few need to be looked at.
_SHAPE = str.maketrans("23456789", "1" * 8)
_KOREAN_AMOUNT = re.compile(r"\d ?[원톤만]|₩")


class Values(NamedTuple):
    """A column that is to be read."""

    field: Column
    unit: str
    cells: Sequence[Cell]


def settle(sheet: Sheet, columns: Mapping[int, Values]) -> dict[int, Notation]:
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
    for matter in {type(spelling) for spelling in proof}:
        first, *others = (spelling for spelling in proof if type(spelling) is matter)
        settled.pop(matter, None)
        if chosen := answers.get(matter) if others else first:
            settled[matter] = chosen
    return settled


def _texts(values: Values) -> set[str]:
    if values.field.kind in MOMENT_KINDS:
        return {cell_text(c) for c in set(values.cells) if isinstance(c, str | int | float)}
    if field_units(values.field):
        return {cell for cell in values.cells if isinstance(cell, str)}
    return set()


def _proofs(values: Values, texts: Iterable[str]) -> set[Spelling]:
    if values.field.kind not in MOMENT_KINDS:
        marked = {text.translate(_SHAPE) for text in texts if "," in text or "." in text}
        return {mark for text in marked for mark in decimal_marks(values.field, text)}
    if values.unit not in ("", "h", "시"):
        return {BareTimes.MINUTES}
    # Among fractions of a day, 1 is midnight.
    return {spelling for text in texts if text != "1" for spelling in time_spellings(text)}


def _by_separator(separator: str, values: Values, texts: set[str]) -> list[Spelling]:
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
