"""Rules 1 to 7: what one route must keep to."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from msgspec.structs import replace

from vrsp_desktop.formatting import clock_text, duration_text, number_text
from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.breach import Breach, Cause
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import route_sites
from vrsp_desktop.model.records import SLACK, Freight, limit
from vrsp_desktop.model.schedule import Schedule, ScheduledStop, leg
from vrsp_desktop.model.schedule import handling as handling

_MISSES: dict[Cause, str] = {
    "cannot_be_there": phrase("{what} is {time} before the truck can be there."),
    "too_early": phrase("{what} is {time} too early."),
    "too_late": phrase("{what} is {time} too late."),
    "closed": phrase("{what} is {time} before {site} opens."),
    "tons": phrase("It is {n} t over weight with {freight}."),
    "volume": phrase("It is {n} m³ over volume with {freight}."),
    "pallets": phrase("It is {n} pallets over with {freight}."),
}


def route_breaches(day: Day, route: Route) -> list[Breach]:
    found = list(_missing(day, route))
    if not found:
        schedule = Schedule(day, route)
        for rule in (_end_points, _legs, _one_loading_site, _vehicle_times, _stop_times, _cargo):
            found.extend(rule(day, schedule))
    return [replace(breach, vehicle=route.vehicle) for breach in found]


def drive_minutes(day: Day, origin: str, destination: str) -> float:
    return leg(day, origin, destination)[1]


def _missing(day: Day, route: Route) -> Iterator[Breach]:
    if route.vehicle not in day.vehicle_by_id:
        yield Breach(1, "gone", tr("This truck is no longer in the day."))
    if not route.stops:
        yield Breach(1, "no_stops", tr("The route has no stops."))
    for at, stop in enumerate(route.stops):
        if stop.freight not in day.freight_by_id:
            text = tr("Freight {freight} is no longer in the day.", freight=stop.freight)
            yield Breach(6, "gone", text, None, at, stop.freight)
    for site in dict.fromkeys(route_sites(day, route)):
        if site not in day.site_by_id:
            yield Breach(1, "gone", tr("Site {site} is no longer in the day.", site=site))


def _end_points(day: Day, schedule: Schedule) -> Iterator[Breach]:
    route, first, last = schedule.route, schedule.stops[0].site, schedule.stops[-1].site
    if route.start not in (schedule.vehicle.starts or (first,)):
        yield Breach(1, "start", tr("{site} is not one of its starts.", site=route.start))
    if route.end not in (schedule.vehicle.ends or (last,)):
        yield Breach(1, "end", tr("{site} is not one of its ends.", site=route.end))
    for at, a, b in ((0, route.start, first), (len(route.stops) - 1, last, route.end)):
        if (over := leg(day, a, b)[0] - limit(day.rules.max_empty_km)) > SLACK:
            km = number_text(over, 1)
            text = tr("The empty run from {a} to {b} is {km} km too long.", a=a, b=b, km=km)
            yield Breach(2, "empty_km", text, over, at)


def _legs(day: Day, schedule: Schedule) -> Iterator[Breach]:
    for at, (a, b) in enumerate(pairwise(route_sites(day, schedule.route))):
        if day.roads.leg(a, b)[0] == math.inf:
            text = tr("There is no road from {a} to {b}.", a=a, b=b)
            yield Breach(1, "no_road", text, None, min(at, len(schedule.stops) - 1))


def _one_loading_site(day: Day, schedule: Schedule) -> Iterator[Breach]:
    first, has_unloaded = schedule.stops[0].site, False
    for at, stop in enumerate(() if day.rules.pickups_en_route else schedule.route.stops):
        has_unloaded |= stop.action == "unload"
        if stop.action == "load" and (has_unloaded or day.site_of(stop) != first):
            name = stop.freight
            text = tr("It picks up {freight} on the way, which is not allowed.", freight=name)
            yield Breach(3, "pickup_en_route", text, None, at, name)


def _vehicle_times(day: Day, schedule: Schedule) -> Iterator[Breach]:
    route, vehicle = schedule.route, schedule.vehicle
    until = limit(vehicle.depart_until)
    if (outside := max(vehicle.depart_from - route.depart, route.depart - until)) > SLACK:
        text = tr("It departs {time} outside its window.", time=duration_text(outside))
        yield Breach(4, "departure", text, outside)
    load_by = until + schedule.stops[0].drive
    for at, stop in enumerate(route.stops[:1] if day.rules.pickups_en_route else route.stops):
        if stop.action == "load" and (wait := stop.time - load_by) > SLACK:
            text = tr(
                "It is kept waiting for {freight} {time} past its departure window.",
                freight=stop.freight,
                time=duration_text(wait),
            )
            yield Breach(4, "kept_waiting", text, wait, at, stop.freight)
    if (late := schedule.finish - limit(vehicle.finish_by)) > SLACK:
        text = tr("It reaches {site} {time} late.", site=route.end, time=duration_text(late))
        yield Breach(4, "finish_by", text, late)


def _stop_times(day: Day, schedule: Schedule) -> Iterator[Breach]:
    for at, stop in enumerate(schedule.stops):
        site = day.site_by_id[stop.site]
        misses: dict[Cause, float] = {
            "cannot_be_there": stop.arrival - stop.begin,
            "too_early": stop.earliest - stop.begin,
            "too_late": stop.begin - stop.latest,
            "closed": min(site.next_open(t) - t for t in (stop.begin, stop.begin - SLACK)),
        }
        for cause, miss in misses.items():
            if miss > SLACK:
                yield Breach(5, cause, _miss_text(cause, stop, miss), miss, at, stop.stop.freight)


def _miss_text(cause: Cause, stop: ScheduledStop, miss: float) -> str:
    loads = stop.stop.action == "load"
    what = (
        phrase("Loading {freight} at {clock}")
        if loads
        else phrase("Unloading {freight} at {clock}")
    )
    what = tr(what, freight=stop.stop.freight, clock=clock_text(stop.begin))
    return tr(_MISSES[cause], what=what, time=duration_text(miss), site=stop.site)


def _cargo(day: Day, schedule: Schedule) -> Iterator[Breach]:
    aboard: dict[str, int] = {}
    loaded: set[str] = set()
    # Freights that are alike to rule 7 stand together, so that a long route takes one pass.
    alike: defaultdict[tuple[str, bool], dict[str, Freight]] = defaultdict(dict)
    for at, stop in enumerate(schedule.route.stops):
        name, freight = stop.freight, day.freight_by_id[stop.freight]
        group = alike[freight.type, freight.exclusive]
        if stop.action == "unload":
            group.pop(name, None)
            if aboard.pop(name, None) != stop.kg:
                text = tr("What it unloads of {freight} is not what is aboard.", freight=name)
                yield Breach(6, "cargo", text, None, at, name)
            continue
        if name in loaded:
            yield Breach(6, "cargo", tr("It loads {freight} twice.", freight=name), None, at, name)
        if not day.may_carry(schedule.vehicle.type, freight):
            text = tr("Its type may not carry {freight}.", freight=name)
            yield Breach(6, "vehicle_type", text, None, at, name)
        others = (next(iter(some.values())) for some in alike.values() if some)
        if other := next((other for other in others if not day.may_share(freight, other)), None):
            text = tr("{freight} may not ride with {other}.", freight=name, other=other.id)
            yield Breach(7, "sharing", text, None, at, name)
        loaded.add(name)
        aboard[name], group[name] = stop.kg, freight
        yield from _overloads(schedule, at)
    for name in aboard:
        yield Breach(6, "cargo", tr("It never unloads {freight}.", freight=name), freight=name)


def _overloads(schedule: Schedule, at: int) -> Iterator[Breach]:
    vehicle, stop, name = schedule.vehicle, schedule.stops[at], schedule.route.stops[at].freight
    excess: dict[Cause, float] = {
        "tons": (stop.kg - vehicle.kg) / 1000,
        "volume": stop.volume - limit(vehicle.volume),
        "pallets": stop.pallets - limit(vehicle.pallets),
    }
    for cause, over in excess.items():
        if over > SLACK:
            text = tr(_MISSES[cause], n=number_text(over), freight=name)
            yield Breach(6, cause, text, over, at, name)
