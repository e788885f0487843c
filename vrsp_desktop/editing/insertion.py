"""Cheapest insertion of one freight into a route, quick enough to try on every route of a plan.

An optimistic filter ranks the positions, with the forward and backward times of Savelsbergh
(1992). The model's scheduler then times, prices and judges the most promising ones.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.records import TOLERANCE, Freight, Vehicle, limit
from vrsp_desktop.model.schedule import Schedule, handling
from vrsp_desktop.model.scheduler import schedule_route

# A long route has thousands of positions. Those that are scheduled have this many stops in all.
_STOPS_SCHEDULED = 3000
# A missing road counts as a long one, so that differences stay numbers.
_NO_ROAD = 1e9


def other_stops(day: Day, route: Route, freight: Freight) -> list[Stop]:
    return [s for s in route.stops if s.freight != freight.id and s.freight in day.freight_by_id]


def nearness_km(day: Day, route: Route, freight: Freight) -> float:
    """How far the route passes from the freight's origin, plus how far from its destination."""
    sites = {day.site_of(stop) for stop in route.stops if stop.freight in day.freight_by_id}
    leg = day.roads.leg
    to_origin = min((leg(site, freight.origin)[0] for site in sites), default=math.inf)
    return to_origin + min((leg(freight.destination, s)[0] for s in sites), default=math.inf)


def legal_insertion(
    day: Day, vehicle: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
) -> Route | None:
    """The cheapest route with `kg` of the freight among `stops` that breaks no rule."""
    best, best_rank = None, (math.inf, math.inf)
    for position, order in _Filter(day, vehicle, stops, freight, kg).ranked(most_misses=0):
        if (position.cost, position.km) >= best_rank:
            break
        route, breaches = schedule_route(day, vehicle, order)
        schedule = Schedule(day, route)
        rank = round(schedule.cost.total, 6), round(schedule.km, 6)
        if not breaches and rank < best_rank:
            best, best_rank = route, rank
    return best


def best_insertion(
    day: Day, vehicle: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
) -> tuple[Route, list[Breach]]:
    """The legal insertion, or else the one that breaks fewest rules, with those rules."""
    if legal := legal_insertion(day, vehicle, stops, freight, kg):
        return legal, []
    ranked = _Filter(day, vehicle, stops, freight, kg).ranked(most_misses=math.inf)
    scheduled = (schedule_route(day, vehicle, order) for _, order in ranked)
    return min(scheduled, key=lambda attempt: len(attempt[1]))


class _Position(NamedTuple):
    """The gaps for a load and its unload, the tests that they fail, and their least cost and km."""

    misses: int
    cost: float
    km: float
    # Negated, so that of equal positions the load comes last.
    minus_load_gap: int
    unload_gap: int


class _Leg(NamedTuple):
    """The least km, and the least minutes, from one of some sites to one of some others."""

    km: float
    minutes: float


class _Filter:
    """An optimistic filter: it may pass a position that is illegal, but fails no legal one.

    Gap `n` lies before stop `n`. Each pair of gaps is tested in constant time.
    """

    def __init__(
        self, day: Day, vehicle: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
    ) -> None:
        self._day, self._vehicle, self._stops = day, vehicle, stops
        self._load, self._unload = (
            Stop("load", freight.id, kg / 1000),
            Stop("unload", freight.id, kg / 1000),
        )
        tons = (kg + sum(stop.kg for stop in stops if stop.action == "load")) / 1000
        self._fixed_cost = vehicle.price + vehicle.per_ton * tons
        path = [vehicle.starts, *((day.site_of(stop),) for stop in stops), vehicle.ends]
        origin, destination = (freight.origin,), (freight.destination,)
        self._direct = [self._leg(a, b) for a, b in pairwise(path)]
        self._loaded = self._leg(origin, destination)
        self._to_origin = [self._leg(a, origin) for a in path[:-1]]
        self._from_origin = [self._leg(origin, b) for b in path[1:]]
        self._to_destination = [self._leg(a, destination) for a in path[:-1]]
        self._from_destination = [self._leg(destination, b) for b in path[1:]]
        self._has_room = list(self._room(freight))

    def ranked(self, most_misses: float) -> Iterator[tuple[_Position, tuple[Stop, ...]]]:
        """The most promising positions first, each with its order of stops."""
        positions, stops = sorted(self._positions(most_misses)), self._stops
        for position in positions[: max(1, _STOPS_SCHEDULED // (len(stops) + 2))]:
            a, b = -position.minus_load_gap, position.unload_gap
            yield position, (*stops[:a], self._load, *stops[a:b], self._unload, *stops[b:])

    def _positions(self, most_misses: float) -> Iterator[_Position]:
        stops, direct, latest = self._stops, self._direct, self._latest_arrivals()
        free, km_now = self._vehicle.depart_from, sum(leg.km for leg in direct)
        for a in range(len(stops) + 1):
            free = self._done(stops[a - 1], free + direct[a - 1].minutes) if a else free
            clock = self._done(self._load, free + self._to_origin[a].minutes)
            km, fits = km_now + self._to_origin[a].km, True
            may_load = self._may_load_at(a)
            for b in range(a, len(stops) + 1):
                if b > a:
                    onward = direct[b - 1] if b > a + 1 else self._from_origin[a]
                    clock = self._done(stops[b - 1], clock + onward.minutes)
                    km += onward.km
                km -= direct[b].km
                fits = fits and self._has_room[b]
                if (not may_load) + (not fits) + (clock == math.inf) > most_misses:
                    break
                there, on = self._to_destination[b], self._from_destination[b]
                there = there if b > a else self._loaded
                arrival = self._done(self._unload, clock + there.minutes) + on.minutes
                in_time = arrival < math.inf and arrival <= latest[b] + TOLERANCE
                misses = (not may_load) + (not self._may_unload_at(b)) + (not fits) + (not in_time)
                if misses <= most_misses:
                    total = km + there.km + on.km
                    cost = self._fixed_cost + self._vehicle.per_km * total
                    yield _Position(misses, round(cost, 6), round(total, 6), -a, b)

    def _leg(self, origins: Sequence[str], destinations: Sequence[str]) -> _Leg:
        legs = [self._day.roads.leg(a, b) for a, b in product(origins, destinations)] or [(0, 0)]
        return _Leg(*(min(_NO_ROAD, *values) for values in zip(*legs, strict=True)))

    def _done(self, stop: Stop, arrival: float) -> float:
        """The earliest that a stop can be over; infinite if it cannot begin in its window."""
        earliest, latest, minutes = handling(self._day.freight_by_id[stop.freight], stop)
        begin = max(arrival, earliest)
        if begin < math.inf and (site := self._day.site_by_id.get(self._day.site_of(stop))):
            begin = site.next_open(begin)
        return begin + minutes if begin <= latest + TOLERANCE else math.inf

    def _latest_arrivals(self) -> list[float]:
        """At each stop, and at the end, for the rest of the route to be in time."""
        latest = [limit(self._vehicle.finish_by)]
        for stop, onward in zip(self._stops[::-1], self._direct[:0:-1], strict=True):
            _, closes, minutes = handling(self._day.freight_by_id[stop.freight], stop)
            latest.append(min(closes, latest[-1] - onward.minutes - minutes))
        return latest[::-1]

    def _may_load_at(self, gap: int) -> bool:
        day, stops = self._day, self._stops
        if gap == 0 and self._to_origin[0].km > limit(day.rules.max_empty_km) + TOLERANCE:
            return False
        if day.rules.pickups_en_route or not stops:
            return True
        same_site = day.site_of(stops[0]) == day.site_of(self._load)
        return same_site and (gap == 0 or stops[gap - 1].action == "load")

    def _may_unload_at(self, gap: int) -> bool:
        rules = self._day.rules
        if gap == len(self._stops):
            return self._from_destination[gap].km <= limit(rules.max_empty_km) + TOLERANCE
        return rules.pickups_en_route or self._stops[gap].action == "unload"

    def _room(self, freight: Freight) -> Iterator[bool]:
        """For each gap, whether the freight fits beside what is aboard there."""
        day, vehicle = self._day, self._vehicle
        weight, volume, pallets, incompatible = 0, 0.0, 0.0, 0
        for stop in (self._load, *self._stops):
            other, sign = day.freight_by_id[stop.freight], 1 if stop.action == "load" else -1
            weight += sign * stop.kg
            # A day that is being edited may lack a weight.
            share = sign * stop.kg / max(other.kg, 1)
            volume, pallets = volume + share * other.volume, pallets + share * other.pallets
            incompatible += sign * (stop is not self._load and not day.may_share(freight, other))
            spare = min(limit(vehicle.volume) - volume, limit(vehicle.pallets) - pallets)
            yield weight <= vehicle.kg and spare >= -TOLERANCE and not incompatible
