"""Turns a truck and an order of stops into a timed route, choosing its start and end."""

from collections.abc import Sequence
from itertools import product

from msgspec.structs import replace

from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.records import Vehicle, limit
from vrsp_desktop.model.route_rules import route_breaches
from vrsp_desktop.model.schedule import handling, leg


def schedule_route(
    day: Day,
    vehicle: Vehicle,
    stops: Sequence[Stop],
    *,
    start: str | None = None,
    end: str | None = None,
) -> tuple[Route, list[Breach]]:
    """The shortest legal route through `stops`, or else the one that breaks fewest rules.

    Every start is tried, since a farther one may be what lets a late load keep rule 4.
    """
    first, last = day.site_of(stops[0]), day.site_of(stops[-1])
    starts = (start,) if start else vehicle.starts or (first,)
    ends = (end,) if end else vehicle.ends or (last,)

    def empty_km(pair: tuple[str, str]) -> float:
        return day.roads.leg(pair[0], first)[0] + day.roads.leg(last, pair[1])[0]

    tried = []
    for a, b in sorted(product(starts, ends), key=empty_km):
        route = _timed_route(day, vehicle, stops, a, b)
        breaches = route_breaches(day, route)
        if not breaches:
            return route, breaches
        tried.append((route, breaches))
    return min(tried, key=lambda attempt: len(attempt[1]))


def _timed_route(day: Day, vehicle: Vehicle, stops: Sequence[Stop], start: str, end: str) -> Route:
    """Each stop as early as it may begin, and the departure as late as that allows."""
    clock, here = vehicle.depart_from, start
    timed = []
    for stop in stops:
        there = day.site_of(stop)
        earliest, _, minutes = handling(day.freight_by_id[stop.freight], stop)
        begin = max(clock + leg(day, here, there)[1], earliest)
        if there in day.site_by_id:
            begin = day.site_by_id[there].next_open(begin)
        timed.append(replace(stop, time=round(begin, 6)))
        clock, here = begin + minutes, there
    just_in_time = timed[0].time - leg(day, start, day.site_of(stops[0]))[1]
    depart = max(vehicle.depart_from, min(round(just_in_time, 6), limit(vehicle.depart_until)))
    return Route(vehicle=vehicle.id, start=start, end=end, depart=depart, stops=tuple(timed))
