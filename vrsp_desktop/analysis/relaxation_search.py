"""Finds how far levers must be pulled for some truck to take a freight."""

from collections.abc import Mapping, Sequence
from threading import Event

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.analysis.relaxations import Lever
from vrsp_desktop.editing.insertion import legal_insertion, nearness_km, other_stops
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import Fleet, Rows, fleet_of
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.reasons import smallest_trip
from vrsp_desktop.model.records import Freight, Vehicle

Amounts = Mapping[Lever, int]
_NEAREST_IDLE = 400
_NEAREST_ROUTES = 10


def pulled(day: Day, amounts: Amounts, truck: str | None = None) -> Day:
    for lever, amount in amounts.items():
        day = lever.pull(day, amount, truck)
    return day


class Trial:
    """Works on a small copy of the day: the freight, the idle trucks and the routes nearest it."""

    def __init__(self, day: Day, freight: Freight, left_kg: int, stop: Event) -> None:
        self._name, self._left_kg, self._stop = freight.id, left_kg, stop
        fleet, routes = fleet_of(day), day.routes
        fitting = fleet.allowed(freight)
        # If no type may carry it, a lever may yet let any of them.
        fitting = fitting if fitting.any() else ~fitting
        open_routes = (
            route
            for route in routes
            if not route.locked
            and route.vehicle in fleet.row_of
            and fitting[fleet.row_of[route.vehicle]]
            and all(stop.freight != freight.id for stop in route.stops)
        )
        self._routes = sorted(open_routes, key=lambda route: nearness_km(day, route, freight))
        del self._routes[_NEAREST_ROUTES:]
        idle = _nearest(fleet, freight, (fitting & fleet.idle(routes)).nonzero()[0])
        aboard = {stop.freight for route in self._routes for stop in route.stops}
        self._day = replace(
            day,
            vehicles=(
                *(day.vehicles[row] for row in idle),
                *(day.vehicle_by_id[route.vehicle] for route in self._routes),
            ),
            # Whether it may be split depends on the whole fleet, so that is settled here.
            freights=(
                replace(freight, splittable=day.may_split(freight)),
                *(other for other in day.freights if other.id in aboard),
            ),
            plan=None,
        )

    def taker(self, amounts: Amounts) -> tuple[Vehicle, Route | None] | None:
        """The cheapest idle truck that can take some of it then, or else a truck with its route."""
        if self._stop.is_set():
            return None
        day = pulled(self._day, amounts)
        freight = day.freight_by_id[self._name]
        fleet, trip = Fleet(day), smallest_trip(day, freight)
        if trip.kg > self._left_kg:
            return None
        offers = fleet.offers(trip, fleet.idle(self._routes))
        if len(offers.rows):
            cheapest = offers.rows[np.argmin(fleet.cost(offers.rows, offers.km, trip.kg))]
            return self._day.vehicles[cheapest], None
        for route in self._routes:
            truck, stops = day.vehicle_by_id[route.vehicle], other_stops(day, route, freight)
            if day.may_carry(truck.type, freight) and legal_insertion(
                day, truck, stops, freight, trip.kg
            ):
                return self._day.vehicle_by_id[truck.id], route
        return None

    def least(self, levers: Sequence[Lever]) -> Amounts | None:
        """Pull all of the levers fully, then let each back, the last first, as far as it can go."""
        amounts = {lever: lever.most for lever in levers}
        if not self.taker(amounts):
            return None
        for lever in reversed(levers):
            others = {other: amount for other, amount in amounts.items() if other is not lever}
            amounts = others if self.taker(others) else amounts
        for lever in reversed(list(amounts)):
            too_little = 0
            while amounts[lever] - too_little > 1:
                middle = (too_little + amounts[lever]) // 2
                if self.taker(amounts | {lever: middle}):
                    amounts[lever] = middle
                else:
                    too_little = middle
        return amounts


def _nearest(fleet: Fleet, freight: Freight, rows: Rows) -> list[int]:
    """Of those large enough and of those too small, the ones with least empty running."""
    trip = smallest_trip(fleet.day, freight)
    large = fleet.large_enough(trip, rows)
    nearest: list[int] = []
    for some in (large, np.setdiff1d(rows, large)):
        reaching, km = fleet.roaming.within_reach(trip, some)
        nearest += reaching[np.argsort(km, kind="stable")[:_NEAREST_IDLE]].tolist()
    return nearest
