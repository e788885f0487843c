"""Looks for room for one more freight on a route, quickly enough to try every route of a plan."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.records import TOLERANCE, Freight, Site, Vehicle, limit
from vrsp_desktop.model.route_rules import handling
from vrsp_desktop.model.schedule import schedule_route


class _Call(NamedTuple):
    site: Site
    earliest: float
    latest: float
    minutes: float
    loads: bool


class _Underway(NamedTuple):
    """A truck that has done some stops. `engaged_by` is None before the first."""

    site: str
    clock: float
    km: float
    engaged_by: float | None = None


def other_stops(day: Day, route: Route, freight: Freight) -> list[Stop]:
    return [s for s in route.stops if s.freight != freight.id and s.freight in day.freight_by_id]


def legal_insertion(
    day: Day, truck: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
) -> Route | None:
    """The shortest route with the freight among `stops` that the rule checker accepts."""
    search = _Search(day, truck, stops, freight, kg, strict=True)
    laid = search.shortest()
    return laid[0] if laid and not laid[1] else None


def shortest_insertion(
    day: Day, truck: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
) -> tuple[Route, list[Breach]] | None:
    """The shortest such route whatever the rules, and those that it breaks."""
    return _Search(day, truck, stops, freight, kg, strict=False).shortest()


def nearness_km(day: Day, route: Route, freight: Freight) -> float:
    """How far the route passes from the freight's origin, plus how far from its destination."""
    sites = {day.site_of(stop) for stop in route.stops if stop.freight in day.freight_by_id}
    leg = day.roads.leg
    to_origin = min((leg(site, freight.origin)[0] for site in sites), default=math.inf)
    return to_origin + min((leg(freight.destination, s)[0] for s in sites), default=math.inf)


class _Search:
    """Drives the route once for each pair of gaps, sharing what the pairs have in common."""

    def __init__(
        self,
        day: Day,
        truck: Vehicle,
        stops: Sequence[Stop],
        freight: Freight,
        kg: int,
        *,
        strict: bool,
    ) -> None:
        self._day, self._truck, self._stops, self._strict = day, truck, stops, strict
        self._new = Stop("load", freight.id, kg / 1000), Stop("unload", freight.id, kg / 1000)
        self._calls = [self._call(stop) for stop in stops]
        self._most_empty = limit(day.rules.max_empty_km) + TOLERANCE if strict else math.inf
        self._has_room = list(self._room(freight, kg)) if strict else [True] * (len(stops) + 1)
        # From each stop to the last.
        self._km_left = [0.0] * len(stops)
        for at in reversed(range(len(stops) - 1)):
            here, there = self._calls[at].site.id, self._calls[at + 1].site.id
            self._km_left[at] = day.roads.leg(here, there)[0] + self._km_left[at + 1]

    def shortest(self) -> tuple[Route, list[Breach]] | None:
        best, gaps = math.inf, None
        for a, b, underway in self._dropped():
            if underway.km + self._km_on(underway.site, b) < best - TOLERANCE:
                km = self._finish(underway, b)
                best, gaps = (km, (a, b)) if km < best - TOLERANCE else (best, gaps)
        if gaps is None:
            return None
        (a, b), (load, unload), stops = gaps, self._new, self._stops
        order = (*stops[:a], load, *stops[a:b], unload, *stops[b:])
        return schedule_route(self._day, self._truck, order)

    def _dropped(self) -> Iterator[tuple[int, int, _Underway]]:
        """Each pair of gaps in which the freight can be loaded and dropped, and the state then."""
        load, unload = map(self._call, self._new)
        for start in self._truck.starts or ("",):
            before: _Underway | None = _Underway(start, self._truck.depart_from, 0)
            for a in range(len(self._calls) + 1):
                before = self._visit(before, self._calls[a - 1]) if a else before
                aboard = self._visit(before, load) if self._may_load_at(a, load) else None
                for b in range(a, len(self._calls) + 1):
                    aboard = self._visit(aboard, self._calls[b - 1]) if b > a else aboard
                    if aboard is None or not self._has_room[b]:
                        break
                    if self._may_unload_at(b) and (dropped := self._visit(aboard, unload)):
                        yield a, b, dropped

    def _may_load_at(self, gap: int, load: _Call) -> bool:
        if self._day.rules.pickups_en_route or not self._strict or not self._calls:
            return True
        return self._calls[0].site is load.site and (gap == 0 or self._calls[gap - 1].loads)

    def _may_unload_at(self, gap: int) -> bool:
        last = gap == len(self._calls)
        return self._day.rules.pickups_en_route or last or not self._calls[gap].loads

    def _visit(self, state: _Underway | None, call: _Call) -> _Underway | None:
        if state is None:
            return None
        km, minutes = self._day.roads.leg(state.site or call.site.id, call.site.id)
        first = state.engaged_by is None
        if km == math.inf or (first and km > self._most_empty):
            return None
        begin = call.site.next_open(max(state.clock + minutes, call.earliest))
        engaged_by, latest = state.engaged_by, call.latest
        if engaged_by is None:
            engaged_by = limit(self._truck.depart_until) + minutes
        if first or (call.loads and not self._day.rules.pickups_en_route):
            latest = min(latest, engaged_by)
        if self._strict and begin > latest + TOLERANCE:
            return None
        return _Underway(call.site.id, begin + call.minutes, state.km + km, engaged_by)

    def _km_on(self, site: str, gap: int) -> float:
        if gap == len(self._calls):
            return 0
        return self._day.roads.leg(site, self._calls[gap].site.id)[0] + self._km_left[gap]

    def _finish(self, underway: _Underway, gap: int) -> float:
        """The km of the whole route; infinite if the rest of it cannot be done."""
        for call in self._calls[gap:]:
            if (after := self._visit(underway, call)) is None:
                return math.inf
            underway = after
        left = limit(self._truck.finish_by) - underway.clock if self._strict else math.inf
        ends = self._truck.ends or (underway.site,)
        legs = (self._day.roads.leg(underway.site, end) for end in ends)
        legal = (km for km, drive in legs if km <= self._most_empty and drive <= left + TOLERANCE)
        return underway.km + min(legal, default=math.inf)

    def _call(self, stop: Stop) -> _Call:
        site = self._day.site_by_id[self._day.site_of(stop)]
        times = handling(self._day.freight_by_id[stop.freight], stop)
        return _Call(site, *times, loads=stop.action == "load")

    def _room(self, freight: Freight, kg: int) -> Iterator[bool]:
        """For each gap, whether the freight fits beside what is aboard there."""
        day, truck = self._day, self._truck
        weight, strangers = kg, 0
        volume, pallets = freight.volume * kg / freight.kg, freight.pallets * kg / freight.kg
        for stop in (None, *self._stops):
            if stop:
                other, sign = day.freight_by_id[stop.freight], 1 if stop.action == "load" else -1
                weight += sign * stop.kg
                # A day that is being edited may lack a weight.
                share = sign * stop.kg / max(other.kg, 1)
                volume, pallets = volume + share * other.volume, pallets + share * other.pallets
                strangers += sign * (not day.may_share(freight, other))
            spare = min(limit(truck.volume) - volume, limit(truck.pallets) - pallets)
            yield weight <= truck.kg and spare >= -TOLERANCE and not strangers
