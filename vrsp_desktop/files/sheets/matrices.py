"""Reads a sheet of kilometres or minutes, with sites along the top and down the side."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.editing.matrix_edits import MEASURES, Measure, leg_values
from vrsp_desktop.files.sheets.column_reading import ColumnCells, ColumnReader, infer_notations
from vrsp_desktop.files.sheets.fields import MATRIX_CELLS
from vrsp_desktop.files.sheets.findings import Findings, quoted
from vrsp_desktop.files.sheets.grid import cell_text, is_filled
from vrsp_desktop.files.sheets.headings import field_units
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.files.sheets.sheet_reading import read_column
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import amount_fault
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import LARGEST
from vrsp_desktop.model.travel import Floats, Matrix
from vrsp_desktop.text.notation import plain

_MOST_BLOCKS = 50


class TravelSheet(NamedTuple):
    """The kilometres or minutes that a sheet gives, in the order of `sites`, row = from."""

    sheet: Sheet
    measure: Measure
    sites: Sequence[str]
    values: Floats


def read_legs(sheet: Sheet, key: str, findings: Findings) -> TravelSheet | None:
    """A blank cell or a dash is no road."""
    rows, field = list(sheet.body), MATRIX_CELLS[key]
    sites = [cell_text(row.at(0)) for row in rows]
    column_of = {name: at for at, name in enumerate(sheet.headings) if at and name}
    if sorted(sites) != sorted(column_of):
        text = tr("A matrix needs the same sites along the top and down the side, once each.")
        findings.errors.append(f"{sheet.where()}: {text}")
        return None
    words = re.findall(r"\w+", plain(f"{sheet.headings[0]} {sheet.grid.tab}"))
    unit = next((word for word in words if word in field_units(field)), "")
    columns = {
        at: ColumnCells(field, unit, [row.at(at) for row in rows]) for at in column_of.values()
    }
    notations, values = infer_notations(sheet, columns), np.zeros((len(sites), len(sites)))
    for to, site in enumerate(sites):
        at = column_of[site]
        cells: Sequence[object] = columns[at].cells
        if field_units(field).get(unit, 1) != 1 or not _are_amounts(cells):
            reader = ColumnReader(columns[at], "", notations[at], None)
            cells = _amounts(sheet, at, read_column(sheet, at, rows, reader, findings), findings)
        values[:, to] = np.array(cells)
        values[to, to] = 0 if np.isinf(values[to, to]) else values[to, to]
    blanks = sum(
        not is_filled(rows[a].at(column_of[sites[b]])) for a, b in np.argwhere(np.isinf(values))
    )
    if blanks:
        findings.warn(sheet, tr("Blank cells are taken as no road: {n}.", n=blanks))
    return TravelSheet(sheet, next(m for m in MEASURES if m == key), sites, values)


def with_legs(day: Day, legs: TravelSheet) -> Day:
    """Legs that the sheet does not give stay as they were, or become estimates."""
    every = np.arange(len(day.sites))
    values = leg_values(day, legs.measure, every[:, None], every)
    values = np.where(np.isnan(values), np.inf, values)
    given = [day.roads.index[site] for site in legs.sites]
    values[np.ix_(given, given)] = legs.values
    had_matrix = day.travel.km is not None or day.travel.minutes is not None
    guessed = day.travel.estimated if had_matrix else [site.id for site in day.sites]
    covered = set(legs.sites)
    estimated = tuple(site for site in guessed if site not in covered)
    travel = replace(day.travel, estimated=estimated, **{legs.measure: Matrix(values)})
    return replace(day, travel=travel)


def _are_amounts(cells: Sequence[object]) -> bool:
    return all(type(cell) is float and 0 <= cell <= LARGEST for cell in cells)


def _amounts(sheet: Sheet, column: int, cells: list[object], findings: Findings) -> list[object]:
    amounts = []
    for row, cell in zip(sheet.body, cells, strict=True):
        fault = amount_fault(cell)
        if fault and not findings.questions and len(findings.errors) < _MOST_BLOCKS:
            findings.errors.append(f"{sheet.where(row.number, column)}: {quoted(cell)} {fault}")
        amounts.append(np.inf if fault or cell is None else cell)
    return amounts
