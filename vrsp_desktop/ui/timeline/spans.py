"""What a truck does from its departure to its end, span by span."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from vrsp_desktop.formatting import clock_text, number_text
from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.records import TOLERANCE
from vrsp_desktop.model.route_rules import drive_minutes, handling


class Activity(Enum):
    LOADED = phrase("Loaded")
    EMPTY = phrase("Empty")
    WAITING = phrase("Waiting")
    LOADING = phrase("Loading")
    UNLOADING = phrase("Unloading")


@dataclass(frozen=True, slots=True)
class Span:
    """`site` is where it ends, and `kg` what is then aboard. The rest is for stops only."""

    activity: Activity
    begin: float
    end: float
    site: str
    kg: int
    stop: int | None = None
    freight: str = ""
    # When handling may begin. 0 and infinity are no limit.
    earliest: float = 0
    latest: float = float("inf")


def spans_of(day: Day, route: Route) -> list[Span]:
    """A truck drives on as soon as it can, and waits where it arrives."""
    spans: list[Span] = []
    clock, here, kg = route.depart, route.start, 0
    for at, stop in enumerate(route.stops):
        if stop.freight not in day.freight_by_id:
            continue
        there, is_load = day.site_of(stop), stop.action == "load"
        arrival = min(clock + drive_minutes(day, here, there), stop.time)
        spans += _lasting(Activity.LOADED if kg > 0 else Activity.EMPTY, clock, arrival, there, kg)
        spans += _lasting(Activity.WAITING, arrival, stop.time, there, kg)
        earliest, latest, minutes = handling(day.freight_by_id[stop.freight], stop)
        kg += stop.kg if is_load else -stop.kg
        clock, here = stop.time + minutes, there
        activity = Activity.LOADING if is_load else Activity.UNLOADING
        spans.append(
            Span(activity, stop.time, clock, there, kg, at, stop.freight, earliest, latest)
        )
    arrival = clock + drive_minutes(day, here, route.end)
    return [*spans, *_lasting(Activity.EMPTY, clock, arrival, route.end, kg)]


def finish_of(day: Day, route: Route) -> float:
    last = next((s for s in reversed(route.stops) if s.freight in day.freight_by_id), None)
    if last is None:
        return route.depart
    leaves = last.time + handling(day.freight_by_id[last.freight], last)[2]
    return leaves + drive_minutes(day, day.site_of(last), route.end)


def span_text(span: Span) -> str:
    times = "–".join(dict.fromkeys(map(clock_text, (span.begin, span.end))))
    is_drive = span.activity in (Activity.LOADED, Activity.EMPTY)
    what = " ".join(filter(None, (tr(span.activity.value), span.freight)))
    lines = [f"{times}  {what} {'→' if is_drive else '·'} {span.site}"]
    if span.earliest:
        lines.append(tr("Not before {time}", time=clock_text(span.earliest)))
    if span.latest < float("inf"):
        lines.append(tr("Not after {time}", time=clock_text(span.latest)))
    if span.kg:
        lines.append(tr("{tons} t aboard", tons=number_text(span.kg / 1000)))
    return "\n".join(lines)


def _lasting(activity: Activity, begin: float, end: float, site: str, kg: int) -> Iterator[Span]:
    if end - begin > 100 * TOLERANCE:
        yield Span(activity, begin, end, site, kg)
