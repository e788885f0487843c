"""Says what is wrong or doubtful in an imported day, by the sheet, row and column it came from."""

from collections.abc import Container, Mapping, Sequence

from vrsp_desktop.files.sheets.findings import Findings, listed, quoted
from vrsp_desktop.files.sheets.sheet_reading import SheetValues
from vrsp_desktop.files.sheets.times import Cells, moments
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES, Kind
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Fault, day_faults

# A reading, and the index of one of its rows.
Source = tuple[SheetValues, int]
_OFFSETS = {"Z": "+0000", "UTC": "+0000", "GMT": "+0000", "KST": "+0900"}


def check_required(
    reading: SheetValues, rows: Sequence[Cells], existing: Container[str], findings: Findings
) -> None:
    """A sheet that only updates rows may lack columns. Orders and trucks can be numbered."""
    sheet, table = reading.sheet, reading.table
    given = set().union(*rows) if rows else set()
    if not rows and any(sheet.mappings):
        if not sheet.body and not sheet.grid.tab:
            findings.warn(sheet, tr("There are headings, but no rows."))
        return
    can_number = "tons" in table.column
    missing = [
        tr(column.label)
        for column in table.columns
        if column.required and column.key not in given and not (column.key == "id" and can_number)
    ]
    if missing and not (rows and all(cells.get("id") in existing for cells in rows)):
        text = tr(
            "No column was found for: {missing}. The headings are: {headings}.",
            missing=", ".join(missing),
            headings=listed(map(quoted, filter(None, sheet.headings))),
        )
        findings.errors.append(f"{sheet.where()}: {text}")
    elif "id" not in given:
        findings.warn(sheet, tr("There is no column of ids, so the rows are numbered."))


def check_times(readings: Sequence[SheetValues], findings: Findings) -> None:
    zones = sorted({moment.zone.upper() for moment in moments(readings)} - {""})
    offsets = {_OFFSETS.get(zone, zone.replace(":", "")) for zone in zones}
    if len(offsets) > 1:
        text = tr("The times are in several zones: {zones}. Give them in one.", zones=listed(zones))
        findings.errors.append(text)
    elif zones:
        text = tr("Times marked {zone} are taken as local times, as written.", zone=zones[0])
        findings.warnings.append(text)


def check_day(
    day: Day,
    before: Day,
    readings: Sequence[SheetValues],
    sources: Mapping[tuple[str, int], Source],
    findings: Findings,
) -> None:
    if findings.errors or findings.questions:
        return
    unplaced = {place.site for place in findings.places}
    old = set(day_faults(before))
    for fault in day_faults(day):
        is_site = fault.table == SITES.key
        if is_site and fault.id in unplaced and fault.column in ("lat", "x"):
            continue
        if source := sources.get((fault.table, fault.row or 0)):
            findings.faults.append(_located(day, fault, *source))
        elif fault not in old:
            findings.faults.append(str(fault))
    if any(reading.table in (FREIGHTS, VEHICLES) and reading.rows for reading in readings):
        _check_bodies(day, findings)


def _located(day: Day, fault: Fault, reading: SheetValues, index: int) -> str:
    column = reading.table.column.get(fault.column)
    if column is None:
        return str(fault)
    rejected = {} if fault.row is None else getattr(day, fault.table)[fault.row].rejected
    value, message = rejected.get(fault.column), fault.message
    if column.kind is Kind.TIME and isinstance(value, int | float) and value < 0:
        value, message = None, tr("is before the planning day, {date}", date=day.date)
    value = fault.id if fault.column == "id" and value is None else value
    subject = tr(column.label) + ("" if value in (None, "") else f" {quoted(value)}")
    return f"{reading.where(index, fault.column, value)}: {subject} {message}"


def _check_bodies(day: Day, findings: Findings) -> None:
    bodies = sorted(day.largest_kg_by_body)
    named = set(filter(None, bodies))
    free = [
        freight.id
        for freight in day.freights
        if not freight.vehicle_types and freight.type not in day.type_by_id
    ]
    if len(named) > 1 and free:
        text = tr(
            "These orders have no listed freight type and no vehicle type, so they may ride on any"
            " truck ({bodies}): {orders}.",
            bodies=listed(sorted(named)),
            orders=listed(free),
        )
        findings.warnings.append(text)
    wanted = {f.vehicle_types for f in day.freights if named.isdisjoint(f.vehicle_types)}
    if bodies and (absent := sorted({body for types in wanted for body in types})):
        text = tr("Orders ask for vehicle types that no truck has: {types}.", types=listed(absent))
        findings.warnings.append(text)
