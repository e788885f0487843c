"""The tables of an export, each column declared once: its heading, its kind and its value."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import Generic, TypeVar

from vrsp_desktop.files.export.report import Itinerary, LeftOver, Report, Step, place_name
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day

Value = str | float | None
Row = TypeVar("Row")


class Shown(Enum):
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
class Field(Generic[Row]):
    heading: str
    shown: Shown
    value: Callable[[Row], Value]


@dataclass(frozen=True)
class Listing:
    title: str
    headings: list[str]
    shown: list[Shown]
    rows: list[list[Value]]


def listing(title: str, fields: Sequence[Field[Row]], rows: Sequence[Row]) -> Listing:
    kept = [f for f in fields if f.shown is not Shown.WARNING or any(map(f.value, rows))]
    return Listing(
        title,
        [field.heading for field in kept],
        [field.shown for field in kept],
        [[field.value(row) for field in kept] for row in rows],
    )


def summary(report: Report) -> list[tuple[str, Shown, Value]]:
    day, totals, routes = report.day, report.totals, report.itineraries
    lines: list[tuple[str, Shown, Value]] = [
        (tr("Orders"), Shown.COUNT, len(day.freights)),
        (tr("Served"), Shown.COUNT, report.served),
        (tr("Unserved"), Shown.COUNT, len(report.unserved)),
        (in_tons(tr("Carried")), Shown.TONS, round(sum(route.tons for route in routes), 3)),
        (in_tons(tr("Not carried")), Shown.TONS, round(sum(u.tons for u in report.unserved), 3)),
        (tr("Trucks"), Shown.COUNT, totals.vehicles),
        (in_km(tr("Distance")), Shown.KM, totals.km),
        (in_km(tr("Empty running")), Shown.KM, sum(route.empty_km for route in routes)),
        (in_money(day, tr("Cost")), Shown.MONEY, totals.cost),
    ]
    if report.plan.bound and not report.cautions:
        lines.append(
            (in_money(day, tr("No plan costs under")), Shown.MONEY, report.plan.bound.cost)
        )
    return lines


def routes(report: Report) -> Listing:
    fields: list[Field[Itinerary]] = [
        Field(tr("Truck"), Shown.TEXT, lambda r: r.vehicle.id),
        Field(tr("Vehicle type"), Shown.TEXT, lambda r: r.vehicle.type),
        Field(tr("Driver"), Shown.TEXT, lambda r: r.vehicle.driver),
        Field(tr("Phone"), Shown.TEXT, lambda r: r.vehicle.phone),
        Field(tr("Route"), Shown.TEXT, way),
        Field(tr("Depart"), Shown.TIME, lambda r: r.steps[0].time),
        Field(tr("Finish"), Shown.TIME, lambda r: r.steps[-1].time),
        Field(tr("Orders"), Shown.COUNT, lambda r: len(r.route.loads)),
        Field(in_tons(tr("Carried")), Shown.TONS, lambda r: r.tons),
        Field(in_tons(tr("Capacity")), Shown.TONS, lambda r: r.vehicle.tons),
        Field(tr("Fill"), Shown.SHARE, lambda r: r.fill),
        Field(in_km(tr("Distance")), Shown.KM, lambda r: r.km),
        Field(in_km(tr("Empty running")), Shown.KM, lambda r: r.empty_km),
        Field(in_money(report.day, tr("Cost")), Shown.MONEY, lambda r: r.cost),
        Field(tr("Locked"), Shown.TEXT, lambda r: tr("Yes") if r.route.locked else ""),
        Field(tr("Problems"), Shown.WARNING, lambda r: " ".join(report.cautions_for(r))),
    ]
    return listing(tr("Routes"), fields, report.itineraries)


def stop_fields() -> list[Field[tuple[Itinerary, Step]]]:
    def of_freight(key: str) -> Callable[[tuple[Itinerary, Step]], Value]:
        return lambda row: getattr(row[1].freight, key, "")

    return [
        Field(tr("Truck"), Shown.TEXT, lambda row: row[0].vehicle.id),
        Field(tr("Driver"), Shown.TEXT, lambda row: row[0].vehicle.driver),
        Field(tr("Stop no."), Shown.COUNT, lambda row: row[1].number),
        Field(tr("Action"), Shown.TEXT, lambda row: row[1].label),
        Field(tr("Time"), Shown.TIME, lambda row: row[1].time),
        Field(tr("Site"), Shown.TEXT, lambda row: row[1].site.id),
        Field(tr("Name"), Shown.TEXT, lambda row: row[1].site.name),
        Field(tr("Order"), Shown.TEXT, of_freight("id")),
        Field(in_tons(tr("Weight")), Shown.TONS, lambda row: row[1].tons),
        Field(in_tons(tr("Aboard")), Shown.TONS, lambda row: row[1].aboard),
        Field(in_km(tr("Distance")), Shown.KM, lambda row: row[1].km),
        Field(tr("Earliest"), Shown.TIME, lambda row: row[1].earliest),
        Field(tr("Latest"), Shown.TIME, lambda row: row[1].latest),
        Field(tr("Freight type"), Shown.TEXT, of_freight("type")),
        Field(tr("Shipper"), Shown.TEXT, of_freight("shipper")),
        Field(tr("Address"), Shown.TEXT, lambda row: row[1].site.address),
        Field(tr("Phone"), Shown.TEXT, lambda row: row[1].site.phone),
        Field(tr("Note"), Shown.TEXT, of_freight("note")),
    ]


def stop_rows(report: Report) -> list[tuple[Itinerary, Step]]:
    return [(route, step) for route in report.itineraries for step in route.steps]


def stops(report: Report) -> Listing:
    fields = stop_fields()
    fields.append(Field(tr("Problems"), Shown.WARNING, lambda row: " ".join(row[1].problems)))
    return listing(tr("Stops"), fields, stop_rows(report))


def unserved(report: Report) -> Listing:
    fields: list[Field[LeftOver]] = [
        Field(tr("Order"), Shown.TEXT, lambda u: u.freight.id),
        Field(tr("Origin"), Shown.TEXT, lambda u: place_name(report.site(u.freight.origin))),
        Field(
            tr("Destination"), Shown.TEXT, lambda u: place_name(report.site(u.freight.destination))
        ),
        Field(in_tons(tr("Not carried")), Shown.TONS, lambda u: u.tons),
        Field(in_tons(tr("Weight")), Shown.TONS, lambda u: u.freight.tons),
        Field(tr("Freight type"), Shown.TEXT, lambda u: u.freight.type),
        Field(tr("Shipper"), Shown.TEXT, lambda u: u.freight.shipper),
        Field(tr("Priority"), Shown.COUNT, lambda u: u.freight.priority),
        Field(tr("Ready"), Shown.TIME, lambda u: u.freight.ready),
        Field(tr("Deadline"), Shown.TIME, lambda u: u.freight.deadline),
        Field(tr("Reason"), Shown.TEXT, lambda u: u.why),
    ]
    return listing(tr("Unserved"), fields, report.unserved)


def way(itinerary: Itinerary) -> str:
    return " → ".join(place_name(call[0].site) for call in itinerary.calls)


def moment(day: Day, minutes: float) -> datetime | None:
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
