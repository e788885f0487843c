"""The tables of an export, each column declared once: its heading, its kind and its value."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Generic, TypeVar

from vrsp_desktop.files.export.report import (
    Itinerary,
    ItineraryRow,
    Report,
    UnservedFreight,
    place_name,
)
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day

Value = str | float | None
Row = TypeVar("Row")


class CellKind(Enum):
    """How the values of a column are written."""

    TEXT = auto()
    COUNT = auto()
    TONS = auto()
    KM = auto()
    MONEY = auto()
    SHARE = auto()
    TIME = auto()
    # Text that says what is wrong. Its column is left out while nothing is.
    WARNING = auto()


@dataclass(frozen=True)
class ExportColumn(Generic[Row]):
    """A heading, and how to get its value from a row."""

    heading: str
    kind: CellKind
    value: Callable[[Row], Value]


@dataclass(frozen=True)
class ExportTable:
    """A table with its values worked out, for a workbook or a CSV file."""

    title: str
    headings: list[str]
    kinds: list[CellKind]
    rows: list[list[Value]]


def export_table(
    title: str, columns: Sequence[ExportColumn[Row]], rows: Sequence[Row]
) -> ExportTable:
    kept = [f for f in columns if f.kind is not CellKind.WARNING or any(map(f.value, rows))]
    return ExportTable(
        title,
        [column.heading for column in kept],
        [column.kind for column in kept],
        [[column.value(row) for column in kept] for row in rows],
    )


def summary(report: Report) -> list[tuple[str, CellKind, Value]]:
    day, totals, routes = report.day, report.totals, report.itineraries
    lines: list[tuple[str, CellKind, Value]] = [
        (tr("Orders"), CellKind.COUNT, len(day.freights)),
        (tr("Served"), CellKind.COUNT, report.served),
        (tr("Unserved"), CellKind.COUNT, len(report.unserved)),
        (in_tons(tr("Carried")), CellKind.TONS, round(sum(route.tons for route in routes), 3)),
        (in_tons(tr("Not carried")), CellKind.TONS, round(sum(u.tons for u in report.unserved), 3)),
        (tr("Trucks"), CellKind.COUNT, totals.vehicles),
        (in_km(tr("Distance")), CellKind.KM, totals.km),
        (in_km(tr("Empty running")), CellKind.KM, sum(route.empty_km for route in routes)),
        (in_money(day, tr("Cost")), CellKind.MONEY, totals.cost),
    ]
    if report.plan.bound and not report.warnings:
        lines.append(
            (in_money(day, tr("No plan costs under")), CellKind.MONEY, report.plan.bound.cost)
        )
    return lines


def routes(report: Report) -> ExportTable:
    columns: list[ExportColumn[Itinerary]] = [
        ExportColumn(tr("Truck"), CellKind.TEXT, lambda r: r.vehicle.id),
        ExportColumn(tr("Vehicle type"), CellKind.TEXT, lambda r: r.vehicle.type),
        ExportColumn(tr("Driver"), CellKind.TEXT, lambda r: r.vehicle.driver),
        ExportColumn(tr("Phone"), CellKind.TEXT, lambda r: r.vehicle.phone),
        ExportColumn(tr("Route"), CellKind.TEXT, path_text),
        ExportColumn(tr("Depart"), CellKind.TIME, lambda r: r.steps[0].time),
        ExportColumn(tr("Finish"), CellKind.TIME, lambda r: r.steps[-1].time),
        ExportColumn(tr("Orders"), CellKind.COUNT, lambda r: len(r.route.loads)),
        ExportColumn(in_tons(tr("Carried")), CellKind.TONS, lambda r: r.tons),
        ExportColumn(in_tons(tr("Capacity")), CellKind.TONS, lambda r: r.vehicle.tons),
        ExportColumn(tr("Fill"), CellKind.SHARE, lambda r: r.fill),
        ExportColumn(in_km(tr("Distance")), CellKind.KM, lambda r: r.km),
        ExportColumn(in_km(tr("Empty running")), CellKind.KM, lambda r: r.empty_km),
        ExportColumn(in_money(report.day, tr("Cost")), CellKind.MONEY, lambda r: r.cost),
        ExportColumn(tr("Locked"), CellKind.TEXT, lambda r: tr("Yes") if r.route.locked else ""),
        ExportColumn(tr("Problems"), CellKind.WARNING, lambda r: " ".join(report.warnings_for(r))),
    ]
    return export_table(tr("Routes"), columns, report.itineraries)


def stop_columns() -> list[ExportColumn[tuple[Itinerary, ItineraryRow]]]:
    def of_freight(key: str) -> Callable[[tuple[Itinerary, ItineraryRow]], Value]:
        return lambda row: getattr(row[1].freight, key, "")

    return [
        ExportColumn(tr("Truck"), CellKind.TEXT, lambda row: row[0].vehicle.id),
        ExportColumn(tr("Driver"), CellKind.TEXT, lambda row: row[0].vehicle.driver),
        ExportColumn(tr("Stop no."), CellKind.COUNT, lambda row: row[1].number),
        ExportColumn(tr("Action"), CellKind.TEXT, lambda row: row[1].label),
        ExportColumn(tr("Time"), CellKind.TIME, lambda row: row[1].time),
        ExportColumn(tr("Site"), CellKind.TEXT, lambda row: row[1].site.id),
        ExportColumn(tr("Name"), CellKind.TEXT, lambda row: row[1].site.name),
        ExportColumn(tr("Order"), CellKind.TEXT, of_freight("id")),
        ExportColumn(in_tons(tr("Weight")), CellKind.TONS, lambda row: row[1].tons),
        ExportColumn(in_tons(tr("Aboard")), CellKind.TONS, lambda row: row[1].aboard),
        ExportColumn(in_km(tr("Distance")), CellKind.KM, lambda row: row[1].km),
        ExportColumn(tr("Earliest"), CellKind.TIME, lambda row: row[1].earliest),
        ExportColumn(tr("Latest"), CellKind.TIME, lambda row: row[1].latest),
        ExportColumn(tr("Freight type"), CellKind.TEXT, of_freight("type")),
        ExportColumn(tr("Shipper"), CellKind.TEXT, of_freight("shipper")),
        ExportColumn(tr("Address"), CellKind.TEXT, lambda row: row[1].site.address),
        ExportColumn(tr("Phone"), CellKind.TEXT, lambda row: row[1].site.phone),
        ExportColumn(tr("Note"), CellKind.TEXT, of_freight("note")),
    ]


def stop_rows(report: Report) -> list[tuple[Itinerary, ItineraryRow]]:
    return [(route, step) for route in report.itineraries for step in route.steps]


def stops(report: Report) -> ExportTable:
    columns = stop_columns()
    columns.append(
        ExportColumn(tr("Problems"), CellKind.WARNING, lambda row: " ".join(row[1].problems))
    )
    return export_table(tr("Stops"), columns, stop_rows(report))


def unserved(report: Report) -> ExportTable:
    columns: list[ExportColumn[UnservedFreight]] = [
        ExportColumn(tr("Order"), CellKind.TEXT, lambda u: u.freight.id),
        ExportColumn(
            tr("Origin"), CellKind.TEXT, lambda u: place_name(report.site(u.freight.origin))
        ),
        ExportColumn(
            tr("Destination"),
            CellKind.TEXT,
            lambda u: place_name(report.site(u.freight.destination)),
        ),
        ExportColumn(in_tons(tr("Not carried")), CellKind.TONS, lambda u: u.tons),
        ExportColumn(in_tons(tr("Weight")), CellKind.TONS, lambda u: u.freight.tons),
        ExportColumn(tr("Freight type"), CellKind.TEXT, lambda u: u.freight.type),
        ExportColumn(tr("Shipper"), CellKind.TEXT, lambda u: u.freight.shipper),
        ExportColumn(tr("Priority"), CellKind.COUNT, lambda u: u.freight.priority),
        ExportColumn(tr("Ready"), CellKind.TIME, lambda u: u.freight.ready),
        ExportColumn(tr("Deadline"), CellKind.TIME, lambda u: u.freight.deadline),
        ExportColumn(tr("Reason"), CellKind.TEXT, lambda u: u.why),
    ]
    return export_table(tr("Unserved"), columns, report.unserved)


def path_text(itinerary: Itinerary) -> str:
    return " → ".join(place_name(visit[0].site) for visit in itinerary.visits)


def date_time(day: Day, minutes: float) -> datetime | None:
    """To the minute. None if the day has no date, or the calendar no such day."""
    with suppress(ValueError, OverflowError):
        return datetime.fromisoformat(day.date) + timedelta(minutes=round(minutes))
    return None


def in_tons(heading: str) -> str:
    return f"{heading} ({tr('t')})"


def in_km(heading: str) -> str:
    return f"{heading} ({tr('km')})"


def in_money(day: Day, heading: str) -> str:
    return f"{heading} ({day.currency})" if day.currency else heading
