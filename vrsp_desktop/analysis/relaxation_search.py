"""Finds, by bisection, how far limits must be relaxed for some truck to take a freight."""

from collections.abc import Mapping, Sequence
from threading import Event

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.analysis.relaxations import Relaxation
from vrsp_desktop.editing.insertion import legal_insertion, nearness_km, other_stops
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import Fleet, Rows, fleet_of
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.reasons import smallest_trip
from vrsp_desktop.model.records import Freight, Vehicle

Amounts = Mapping[Relaxation, int]
_NEAREST_IDLE = 400
_NEAREST_ROUTES = 10


def relaxed(day: Day, amounts: Amounts, vehicle: str | None = None) -> Day:
    for relaxation, amount in amounts.items():
        day = relaxation.apply(day, amount, vehicle)
    return day


class RelaxationSearch:
    """Tries relaxations on a small day: the freight, and the trucks and routes nearest it."""

    def __init__(self, day: Day, freight: Freight, left_kg: int, stop: Event) -> None:
        self._name, self._left_kg, self._stop = freight.id, left_kg, stop
        fleet, routes = fleet_of(day), day.routes
        fitting = fleet.allowed(freight)
        # If no type may carry it, a relaxation may yet let any of them.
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

    def candidate(self, amounts: Amounts) -> tuple[Vehicle, Route | None] | None:
        """The cheapest idle truck that can take some of it then, or else a truck with its route."""
        if self._stop.is_set():
            return None
        day = relaxed(self._day, amounts)
        freight = day.freight_by_id[self._name]
        fleet, trip = Fleet(day), smallest_trip(day, freight)
        if trip.kg > self._left_kg:
            return None
        offers = fleet.offers(trip, fleet.idle(self._routes))
        if len(offers.rows):
            cheapest = offers.rows[np.argmin(fleet.cost(offers.rows, offers.km, trip.kg))]
            return self._day.vehicles[cheapest], None
        for route in self._routes:
            vehicle, stops = day.vehicle_by_id[route.vehicle], other_stops(day, route, freight)
            if day.may_carry(vehicle.type, freight) and legal_insertion(
                day, vehicle, stops, freight, trip.kg
            ):
                return self._day.vehicle_by_id[vehicle.id], route
        return None

    def least(self, relaxations: Sequence[Relaxation]) -> Amounts | None:
        """Apply them all in full, then take each back, the last first, as far as it can go."""
        amounts = {relaxation: relaxation.most for relaxation in relaxations}
        if not self.candidate(amounts):
            return None
        for relaxation in reversed(relaxations):
            others = {other: amount for other, amount in amounts.items() if other is not relaxation}
            amounts = others if self.candidate(others) else amounts
        for relaxation in reversed(list(amounts)):
            too_little = 0
            while amounts[relaxation] - too_little > 1:
                middle = (too_little + amounts[relaxation]) // 2
                if self.candidate(amounts | {relaxation: middle}):
                    amounts[relaxation] = middle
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
