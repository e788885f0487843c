"""A route in words, short enough to paste into a message to its driver."""

from collections.abc import Iterator

from vrsp_desktop.files.export.report import Itinerary, ItineraryRow, Report, place_name
from vrsp_desktop.formatting import clock_text, number_text
from vrsp_desktop.language import tr


def route_text(report: Report, itinerary: Itinerary) -> str:
    """It leaves out what the truck is paid, and gives each site's details once."""
    vehicle = itinerary.vehicle
    lines = [joined(vehicle.id, vehicle.driver, report.day.date, km_text(itinerary.km))]
    lines += (f"⚠ {warning}" for warning in report.warnings_for(itinerary))
    told: set[str] = set()
    for visit in itinerary.visits:
        site, stops = visit[0].site, [step for step in visit if step.freight]
        first = stops[0] if stops else visit[0]
        heading = f"{clock_text(first.time)} {place_name(site)}"
        lines.append(heading if stops else joined(heading, first.label))
        if stops and site.id not in told:
            told.add(site.id)
            lines += (
                f"  {text}" for text in (joined(site.address, site.phone, site.note),) if text
            )
        lines += _stop_lines(stops)
    return "\n".join([*lines, *filter(None, [next_day_note(itinerary)])])


def _stop_lines(stops: list[ItineraryRow]) -> Iterator[str]:
    for step in stops:
        assert step.freight
        by = "" if step.latest is None else tr("by {time}", time=clock_text(step.latest))
        note = step.freight.note if step.action == "load" else ""
        yield f"  {joined(f'{step.label} {step.freight.id}', tons_text(step.tons or 0), by, note)}"


def next_day_note(itinerary: Itinerary) -> str:
    times = (time for step in itinerary.steps for time in (step.time, step.latest or 0))
    late = any(clock_text(time).startswith("+") for time in times)
    return tr("+1 means the next day.") if late else ""


def joined(*parts: str) -> str:
    """On one line, without the parts that are empty."""
    return " · ".join(" ".join(part.split()) for part in parts if part.strip())


def km_text(km: float) -> str:
    return f"{number_text(km, 0 if km >= 10 else 1)} {tr('km')}"


def tons_text(tons: float) -> str:
    return f"{number_text(tons)} {tr('t')}"
