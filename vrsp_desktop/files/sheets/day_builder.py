"""Puts sheets into a day, and gathers all that there is to say about it."""

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from msgspec.structs import replace

from vrsp_desktop.editing.day_edits import merge_rows, replace_rows, rows_of, set_settings
from vrsp_desktop.files.sheets.checks import Source, check_day, check_required, check_times
from vrsp_desktop.files.sheets.fields import KM, MINUTES, SETTING_TABLES, SETTINGS
from vrsp_desktop.files.sheets.findings import Findings
from vrsp_desktop.files.sheets.grid import SheetRow
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.files.sheets.matrices import TravelSheet, read_legs, with_legs
from vrsp_desktop.files.sheets.places import SiteCollector, locate
from vrsp_desktop.files.sheets.rows import row_cells
from vrsp_desktop.files.sheets.sheet_reading import SheetValues, read_sheet
from vrsp_desktop.files.sheets.times import Cells, first_date, moments
from vrsp_desktop.geo.towns import Town
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHT_TYPES, FREIGHTS, SITES, VEHICLES, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal

# Each row of a sheet, and what came of it.
ParsedRows = list[tuple[SheetRow, Cells]]


@dataclass(frozen=True)
class ImportOptions:
    """What the user has chosen. `towns` holds, by site, the town chosen among several."""

    replace: bool = False
    date: datetime.date | None = None
    towns: Mapping[str, Town] = field(default_factory=dict)


@dataclass
class ImportResult:
    """`day` is of use only if the findings hold no block and no question.

    `counts` holds, by a table's key, how many rows are new and how many are updated.
    """

    day: Day
    findings: Findings = field(default_factory=Findings)
    parsed_rows: dict[Sheet, ParsedRows] = field(default_factory=dict)
    counts: dict[str, tuple[int, int]] = field(default_factory=dict)


def build_day(day: Day, sheets: Sequence[Sheet], options: ImportOptions) -> ImportResult:
    """`day` with the sheets added, or with the tables that they stand for replaced."""
    builder = _DayBuilder(day, options)
    try:
        builder.build(sheets)
    except Refusal as refusal:
        builder.result.findings.errors += refusal.messages
    return builder.result


class _DayBuilder:
    """Puts the sheets into the day, one table after another."""

    def __init__(self, day: Day, options: ImportOptions) -> None:
        self.result = ImportResult(day)
        self._before, self._day, self._options = day, day, options
        self._findings = self.result.findings
        self._readings: list[SheetValues] = []
        self._legs: list[TravelSheet] = []
        self._sources: dict[tuple[str, int], Source] = {}
        self._date: datetime.date | None = None

    def build(self, sheets: Sequence[Sheet]) -> None:
        self._read(sheets)
        self._put_settings()
        self._put_date()
        check_times(self._readings, self._findings)
        self._put(FREIGHT_TYPES)
        self._put(SITES)
        places = SiteCollector(self._day.sites)
        self._legs = [
            legs._replace(sites=[places.id_of(site, legs.sheet.where) for site in legs.sites])
            for legs in self._legs
        ]
        self._put(VEHICLES, places)
        self._put(FREIGHTS, places)
        self._put_places(places)
        estimated = self._day.travel.estimated
        for legs in self._legs:
            self._day = with_legs(self._day, legs)
        if any(any(reading.values.get("estimated", ())) for reading in self._readings):
            self._day = replace(self._day, travel=replace(self._day.travel, estimated=estimated))
        self.result.day = self._day
        check_day(self._day, self._before, self._readings, self._sources, self._findings)

    def _read(self, sheets: Sequence[Sheet]) -> None:
        near = self._options.date or _date_of(self._before) or _year_shown(sheets)
        for sheet in sheets:
            if sheet.grid.remark:
                self._findings.warn(sheet, sheet.grid.remark)
            if sheet.table is None:
                self._findings.warn(sheet, tr("This sheet is left out."))
            elif sheet.table in (KM, MINUTES):
                self._legs += filter(None, [read_legs(sheet, sheet.table.key, self._findings)])
            else:
                self._readings.append(read_sheet(sheet, sheet.table, near, self._findings))
        if near is None and (date := first_date(self._readings)) and _lack_year(self._readings):
            text = tr("The dates have no year, and are taken to be in {year}.", year=date.year)
            self._findings.warnings.append(text)

    def _cells(self, reading: SheetValues) -> list[Cells]:
        day = self._day
        names = {*day.site_by_id, *day.type_by_id, *day.largest_kg_by_body}
        cells = row_cells(reading, self._date, names, self._findings)
        self.result.parsed_rows[reading.sheet] = list(zip(reading.rows, cells, strict=False))
        return cells

    def _put_settings(self) -> None:
        """A blank value leaves its setting alone, unless a filled sheet replaces them all."""
        for reading in self._readings:
            for cells in self._cells(reading) if reading.table is SETTINGS else ():
                given = {key: value for key, value in cells.items() if value not in (None, ())}
                given = cells if given and self._options.replace else given
                for table in SETTING_TABLES:
                    own = {key: given[key] for key in table.column if key in given}
                    self._day = set_settings(self._day, table, own)
                    self._sources[table.key, 0] = (reading, 0)

    def _put_date(self) -> None:
        """Orders that stay in the day keep it on its date."""
        stated, found = _date_of(self._day), first_date(self._readings)
        keeps_orders = bool(self._before.freights) and not (
            self._options.replace and any(r.table is FREIGHTS and r.rows for r in self._readings)
        )
        is_fixed = keeps_orders or self._day.date != self._before.date
        self._date = self._options.date or (stated if is_fixed else None) or found or stated
        if self._date and self._date != stated:
            self._day = replace(self._day, date=self._date.isoformat())
        if self._date and found and found > self._date:
            text = tr(
                "The sheets begin on {first}, after the planning day, {date}.",
                first=found,
                date=self._date,
            )
            self._findings.warnings.append(text)

    def _put(self, table: Table, places: SiteCollector | None = None) -> None:
        rows: list[Cells] = []
        sources: list[Source] = []
        before = {record.id: row for row, record in enumerate(rows_of(self._day, table))}
        kept = {} if self._options.replace else dict(before)
        for reading in (r for r in self._readings if r.table is table):
            cells = self._cells(reading)
            if places:
                places.link(reading, cells)
            check_required(reading, cells, kept, self._findings)
            rows += cells
            sources += [(reading, index) for index in range(len(cells))]
        if not rows:
            return
        updated = len(before.keys() & {cells.get("id") for cells in rows})
        self.result.counts[table.key] = (len(rows) - updated, updated)
        end = 0 if self._options.replace else len(rows_of(self._day, table))
        for given, source in zip(rows, sources, strict=True):
            row = kept.pop(given.get("id"), end)
            self._sources[table.key, row] = source
            end += row == end
        self._day = (replace_rows if self._options.replace else merge_rows)(self._day, table, rows)

    def _put_places(self, places: SiteCollector) -> None:
        day = places.add_to(self._day, self._findings)
        if places.mentions:
            new, updated = self.result.counts.get(SITES.key, (0, 0))
            self.result.counts[SITES.key] = (new + len(places.mentions), updated)
        mentions: dict[str, Callable[[], str]] = {
            day.sites[row].id: partial(reading.where, index, "id")
            for (table, row), (reading, index) in self._sources.items()
            if table == SITES.key and day.sites[row].id
        }
        measured = {site for legs in self._legs if legs.measure == KM.key for site in legs.sites}
        if self._before.travel.km is not None:
            measured.update(self._before.site_by_id)
        towns = self._options.towns
        self._day = locate(day, mentions | places.mentions, measured, towns, self._findings)


def _date_of(day: Day) -> datetime.date | None:
    return datetime.date.fromisoformat(day.date) if day.date else None


def _year_shown(sheets: Sequence[Sheet]) -> datetime.date | None:
    """The middle of a month that a title or file name gives in full, for dates with no year."""
    for sheet in sheets:
        titles = (
            str(cell) for row in sheet.grid.rows[: max(sheet.header, 0)] for cell in row.cells
        )
        text = " ".join((*titles, sheet.grid.name))
        if match := re.search(r"(20\d\d)[-./년] ?(1[0-2]|0?[1-9])(?!\d)", text):
            return datetime.date(int(match[1]), int(match[2]), 15)
    return None


def _lack_year(readings: Sequence[SheetValues]) -> bool:
    return any(moment.date and not moment.has_year for moment in moments(readings))
