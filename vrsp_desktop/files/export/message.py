"""A route in words, short enough to paste into a message to its driver."""

from collections.abc import Iterator, Sequence

from vrsp_desktop.files.export.report import (
    Itinerary,
    ItineraryRow,
    Report,
    full_address,
    place_name,
    visits_of,
)
from vrsp_desktop.formatting import clock_text, date_text, duration_text, number_text
from vrsp_desktop.language import tr


def route_text(report: Report, itinerary: Itinerary) -> str:
    """It leaves out what is done and what the truck is paid, and gives a site's details once."""
    vehicle, distance = itinerary.vehicle, report.distance(itinerary.schedule.km)
    lines = [joined(vehicle.id, vehicle.driver, date_text(report.day.date), distance)]
    lines += (f"⚠ {warning}" for warning in report.warnings_for(itinerary))
    told: set[str] = set()
    for visit in visits_of([row for row in itinerary.rows if not row.done]):
        work = [row for row in visit if row.freight or row.minutes]
        site, first = visit[0].site, (work or visit)[0]
        if not any(row.freight for row in visit):
            lines += (
                joined(f"{clock_text(r.time)} {r.place}", action_text(r)) for r in work or [first]
            )
            continue
        lines.append(f"{clock_text(first.time)} {place_name(site)}")
        if site.id not in told:
            told.add(site.id)
            details = joined(full_address(site), site.contact, site.phone, site.note)
            lines += [f"  {details}"] if details else []
        lines += (f"  {line}" for line in _work_lines(report, work))
    return "\n".join([*lines, *filter(None, [next_day_note(itinerary)])])


def _work_lines(report: Report, rows: Sequence[ItineraryRow]) -> Iterator[str]:
    for row in rows:
        if not row.freight:
            yield f"{clock_text(row.time)} {action_text(row)}"
            continue
        yield from filter(None, [setup_text(row)])
        if row.load_order == 1:
            yield tr("Load in this order:")
        by = "" if row.latest is None else tr("by {time}", time=clock_text(row.latest))
        note = row.freight.note if row.action == "load" else ""
        yield joined(f"{row.label} {row.freight.id}", amount_text(report, row), by, note)


def action_text(row: ItineraryRow) -> str:
    """Of a row that is no stop: `Depart`, or `Break 45 min`."""
    return f"{row.label} {duration_text(row.minutes)}" if row.minutes else row.label


def setup_text(row: ItineraryRow) -> str:
    if not row.minutes:
        return ""
    begin = clock_text(row.time - row.minutes)
    return tr("Set-up from {time}, {duration}", time=begin, duration=duration_text(row.minutes))


def amount_text(report: Report, row: ItineraryRow) -> str:
    """A stop's weight, or the pallets or the volume of an order that has none."""
    if row.tons or not row.freight:
        return report.weight(row.tons)
    if row.freight.pallets:
        return tr("Pallets: {count}", count=number_text(row.freight.pallets))
    return f"{number_text(row.freight.volume)} m³" if row.freight.volume else ""


def next_day_note(itinerary: Itinerary) -> str:
    times = (time for row in itinerary.rows for time in (row.time, row.latest or 0))
    late = any(clock_text(time).startswith("+") for time in times)
    return tr("+1 means the next day.") if late else ""


def joined(*parts: str) -> str:
    """On one line, without the parts that are empty."""
    return " · ".join(" ".join(part.split()) for part in parts if part.strip())
