"""Rules 1 to 7: what one route must keep to."""

import math
from collections.abc import Iterator
from itertools import pairwise

from msgspec.structs import replace

from vrsp_desktop.formatting import clock_text, duration_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach, Cause
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.ranking import route_sites
from vrsp_desktop.model.records import Freight, Vehicle, limit

# Wider than the planners' own tolerance, so that rounded times in a file still pass.
SLACK = 1e-4


def route_breaches(day: Day, route: Route) -> list[Breach]:
    found = list(_missing(day, route))
    if not found:
        vehicle = day.vehicle_by_id[route.vehicle]
        for rule in (_end_points, _legs, _one_loading_site, _truck_times, _stop_times, _cargo):
            found.extend(rule(day, vehicle, route))
    return [replace(breach, vehicle=route.vehicle) for breach in found]


def handling(freight: Freight, stop: Stop) -> tuple[float, float, float]:
    """The earliest and latest begin of a stop, and how long it takes."""
    if stop.action == "load":
        return freight.ready, limit(freight.pickup_by), freight.load_minutes
    return freight.deliver_from, limit(freight.deadline), freight.unload_minutes


def drive_minutes(day: Day, origin: str, destination: str) -> float:
    """A missing road is a breach of its own, so it takes no time here."""
    minutes = day.roads.leg(origin, destination)[1]
    return minutes if minutes < math.inf else 0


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


def _end_points(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    first, last = day.site_of(route.stops[0]), day.site_of(route.stops[-1])
    if route.start not in (vehicle.starts or (first,)):
        yield Breach(1, "start", tr("{site} is not one of its starts.", site=route.start))
    if route.end not in (vehicle.ends or (last,)):
        yield Breach(1, "end", tr("{site} is not one of its ends.", site=route.end))
    for at, a, b in ((0, route.start, first), (len(route.stops) - 1, last, route.end)):
        over = day.roads.leg(a, b)[0] - limit(day.rules.max_empty_km)
        if SLACK < over < math.inf:
            text = tr(
                "The empty run from {a} to {b} is {km} km too long.",
                a=a,
                b=b,
                km=number_text(over, 1),
            )
            yield Breach(2, "empty_km", text, over, at)


def _legs(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    for at, (a, b) in enumerate(pairwise(route_sites(day, route))):
        if day.roads.leg(a, b)[0] == math.inf:
            text = tr("There is no road from {a} to {b}.", a=a, b=b)
            yield Breach(1, "no_road", text, None, min(at, len(route.stops) - 1))


def _one_loading_site(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    if day.rules.pickups_en_route:
        return
    first, has_unloaded = day.site_of(route.stops[0]), False
    for at, stop in enumerate(route.stops):
        has_unloaded |= stop.action == "unload"
        if stop.action == "load" and (has_unloaded or day.site_of(stop) != first):
            text = tr(
                "It picks up {freight} on the way, which is not allowed.", freight=stop.freight
            )
            yield Breach(3, "pickup_en_route", text, None, at, stop.freight)


def _truck_times(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    until = limit(vehicle.depart_until)
    outside = max(vehicle.depart_from - route.depart, route.depart - until)
    if outside > SLACK:
        text = tr("It departs {time} outside its window.", time=duration_text(outside))
        yield Breach(4, "departure", text, outside)
    engaged_by = until + drive_minutes(day, route.start, day.site_of(route.stops[0]))
    for at, stop in enumerate(route.stops[:1] if day.rules.pickups_en_route else route.stops):
        if stop.action == "load" and (wait := stop.time - engaged_by) > SLACK:
            text = tr(
                "It is kept waiting for {freight} {time} past its departure window.",
                freight=stop.freight,
                time=duration_text(wait),
            )
            yield Breach(4, "kept_waiting", text, wait, at, stop.freight)
    last = route.stops[-1]
    leaves = last.time + handling(day.freight_by_id[last.freight], last)[2]
    late = leaves + drive_minutes(day, day.site_of(last), route.end) - limit(vehicle.finish_by)
    if late > SLACK:
        text = tr("It reaches {site} {time} late.", site=route.end, time=duration_text(late))
        yield Breach(4, "finish_by", text, late)


def _stop_times(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    clock, here = route.depart, route.start
    for at, stop in enumerate(route.stops):
        site = day.site_by_id[day.site_of(stop)]
        earliest, latest, minutes = handling(day.freight_by_id[stop.freight], stop)
        until_open = min(site.next_open(t) - t for t in (stop.time, stop.time - SLACK))
        misses: dict[Cause, float] = {
            "cannot_be_there": clock + drive_minutes(day, here, site.id) - stop.time,
            "too_early": earliest - stop.time,
            "too_late": stop.time - latest,
            "closed": until_open,
        }
        for cause, miss in misses.items():
            if miss > SLACK:
                yield Breach(
                    5, cause, _miss_text(cause, stop, site.id, miss), miss, at, stop.freight
                )
        clock, here = stop.time + minutes, site.id


def _miss_text(cause: Cause, stop: Stop, site: str, miss: float) -> str:
    values = {"freight": stop.freight, "clock": clock_text(stop.time)}
    if stop.action == "load":
        what = tr("Loading {freight} at {clock}", **values)
    else:
        what = tr("Unloading {freight} at {clock}", **values)
    time = duration_text(miss)
    if cause == "cannot_be_there":
        return tr("{what} is {time} before the truck can be there.", what=what, time=time)
    if cause == "too_early":
        return tr("{what} is {time} too early.", what=what, time=time)
    if cause == "too_late":
        return tr("{what} is {time} too late.", what=what, time=time)
    return tr("{what} is {time} before {site} opens.", what=what, time=time, site=site)


class _Hold:
    """What is aboard, with running sums, so that a route of many stops is checked in one pass."""

    def __init__(self) -> None:
        self.parts: dict[str, int] = {}
        self.kg, self.volume, self.pallets = 0, 0.0, 0.0
        # Freights that are alike to rule 7 stand together.
        self.groups: dict[tuple[str, bool], dict[str, Freight]] = {}

    def load(self, freight: Freight, kg: int) -> None:
        self.unload(freight)
        self.parts[freight.id] = kg
        self.groups.setdefault((freight.type, freight.exclusive), {})[freight.id] = freight
        self._add(freight, kg)

    def unload(self, freight: Freight) -> int | None:
        """The weight that was aboard, if any was."""
        kg = self.parts.pop(freight.id, None)
        if kg is not None:
            group = freight.type, freight.exclusive
            del self.groups[group][freight.id]
            if not self.groups[group]:
                del self.groups[group]
            self._add(freight, -kg)
        return kg

    def _add(self, freight: Freight, kg: int) -> None:
        self.kg += kg
        self.volume += freight.volume * kg / max(freight.kg, 1)
        self.pallets += freight.pallets * kg / max(freight.kg, 1)


def _cargo(day: Day, vehicle: Vehicle, route: Route) -> Iterator[Breach]:
    hold = _Hold()
    loaded: set[str] = set()
    for at, stop in enumerate(route.stops):
        name, freight = stop.freight, day.freight_by_id[stop.freight]
        if stop.action == "unload":
            if hold.unload(freight) != stop.kg:
                text = tr("What it unloads of {freight} is not what is aboard.", freight=name)
                yield Breach(6, "cargo", text, None, at, name)
            continue
        if name in loaded:
            yield Breach(6, "cargo", tr("It loads {freight} twice.", freight=name), None, at, name)
        found = list(_company(day, vehicle, freight, hold))
        loaded.add(name)
        hold.load(freight, stop.kg)
        found.extend(_overloads(vehicle, name, hold))
        yield from (replace(breach, stop=at, freight=name) for breach in found)
    for name in hold.parts:
        yield Breach(6, "cargo", tr("It never unloads {freight}.", freight=name), freight=name)


def _company(day: Day, vehicle: Vehicle, freight: Freight, hold: _Hold) -> Iterator[Breach]:
    if not day.may_carry(vehicle.type, freight):
        yield Breach(6, "vehicle_type", tr("Its type may not carry {freight}.", freight=freight.id))
    others = (next(iter(group.values())) for group in hold.groups.values())
    if other := next((other for other in others if not day.may_share(freight, other)), None):
        text = tr("{freight} may not ride with {other}.", freight=freight.id, other=other.id)
        yield Breach(7, "sharing", text)


def _overloads(vehicle: Vehicle, name: str, hold: _Hold) -> Iterator[Breach]:
    if (tons := (hold.kg - vehicle.kg) / 1000) > 0:
        text = tr("It is {n} t over weight with {freight}.", n=number_text(tons), freight=name)
        yield Breach(6, "tons", text, tons)
    if (volume := hold.volume - limit(vehicle.volume)) > SLACK:
        text = tr("It is {n} m³ over volume with {freight}.", n=number_text(volume), freight=name)
        yield Breach(6, "volume", text, volume)
    if (pallets := hold.pallets - limit(vehicle.pallets)) > SLACK:
        text = tr("It is {n} pallets over with {freight}.", n=number_text(pallets), freight=name)
        yield Breach(6, "pallets", text, pallets)
