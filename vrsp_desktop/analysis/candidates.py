"""Who can take this? Every truck that can, by added cost, and those that nearly can."""

from collections.abc import Iterator
from dataclasses import dataclass
from threading import Event

import numpy as np

from vrsp_desktop.editing.insertion import (
    best_insertion,
    legal_insertion,
    nearness_km,
    other_stops,
)
from vrsp_desktop.editing.plan_edits import UNSERVED, PlanEdit, move_freights, plan_edit
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import Rows, fleet_of
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import carried_kg, not_carried, route_cost
from vrsp_desktop.model.records import Freight, Vehicle
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.model.trip import Part, Trip

# Of each way to miss: type, size, reach, time, and having a route already.
_MISSES_OF_A_KIND = 4


@dataclass(frozen=True)
class Candidate:
    """A truck that could take `kg` of a freight, and what that would add to the plan's cost."""

    vehicle: Vehicle
    kg: int
    added_cost: float
    # Its route now, if it is not idle.
    current_route: Route | None = None
    # Its route with the freight. An idle truck's is scheduled only when it is asked for.
    route: Route | None = None
    breaches: tuple[Breach, ...] = ()


class CandidateSearch:
    """Finds trucks for what is unserved of a freight, or else for its part on truck `source`."""

    def __init__(self, day: Day, freight: Freight, preferred_source: str = "") -> None:
        self.day, self.freight = day, freight
        self._routes = day.routes
        self._aboard = {r.vehicle: kg for r in self._routes if (kg := carried_kg([r])[freight.id])}
        self.source, self.kg = UNSERVED, freight.kg - sum(self._aboard.values())
        self._freed = PlanEdit(day, "", {})
        if self.kg <= 0:
            self.source = (
                preferred_source if preferred_source in self._aboard else min(self._aboard)
            )
            self.kg = min(freight.kg, self._aboard[self.source])
            self._freed = move_freights(day, [freight.id], None, self.source)
        self._saved = -self._freed.added_cost
        self._fleet = fleet_of(day)
        self._idle = self._fleet.idle(self._routes)
        # A part that has a truck moves whole. Of what has none, any legal part is a gain.
        self._least_kg = max(day.smallest_part_kg(freight), self.kg if self.source else 0)

    def able(self, stop: Event) -> list[Candidate]:
        """Those that take all of it first, cheapest first; then the others, by cost a ton."""
        found = list(self._idle_candidates())
        for route, vehicle in self._busy_vehicles():
            if stop.is_set():
                break
            if candidate := self._busy_candidate(route, vehicle):
                found.append(candidate)
        return sorted(found, key=lambda t: (t.kg < self.kg, round(t.added_cost / t.kg, 9)))

    def near_misses(self, able: list[Candidate]) -> list[Candidate]:
        """Trucks that break one rule, or two, by taking it."""
        named = {candidate.vehicle.id for candidate in able}
        misses = [*self._idle_misses(), *self._busy_misses(named)]
        near = (miss for miss in misses if 0 < len(miss.breaches) <= 2)
        return sorted(near, key=lambda miss: (len(miss.breaches), miss.added_cost))

    def assignment(self, candidate: Candidate) -> PlanEdit:
        route = candidate.route or self._alone(candidate.vehicle, candidate.kg)[0]
        label = tr("Move {what} to {truck}", what=self.freight.id, truck=candidate.vehicle.id)
        return plan_edit(self.day, label, {**self._freed.routes, candidate.vehicle.id: route})

    def _trip(self, kg: int) -> Trip:
        return Trip(self.day, [Part(self.freight, kg)])

    def _alone(self, vehicle: Vehicle, kg: int) -> tuple[Route, list[Breach]]:
        return schedule_route(self.day, vehicle, self._trip(kg).stops())

    def _idle_candidates(self) -> Iterator[Candidate]:
        if self.kg < self._least_kg:
            return
        fleet = self._fleet
        offers = fleet.offers(self._trip(self._least_kg), self._idle)
        kg = fleet.room_kg(self.freight, offers.rows).clip(self._least_kg, float(self.kg))
        costs = fleet.cost(offers.rows, offers.km, kg) - self._saved
        for row, held, cost in zip(offers.rows.tolist(), kg.tolist(), costs.tolist(), strict=True):
            yield Candidate(self.day.vehicles[row], int(held), cost)

    def _busy_vehicles(self) -> Iterator[tuple[Route, Vehicle]]:
        for route in self._routes:
            vehicle = self.day.vehicle_by_id.get(route.vehicle)
            if (
                vehicle
                and vehicle.id != self.source
                and self.day.may_carry(vehicle.type, self.freight)
            ):
                yield route, vehicle

    def _busy_candidate(self, route: Route, vehicle: Vehicle) -> Candidate | None:
        stops, has = other_stops(self.day, route, self.freight), self._aboard.get(vehicle.id, 0)
        weights = [self.kg]
        if not self.source and self._least_kg < self.freight.kg:
            room = int(
                self._fleet.room_kg(self.freight, np.array([self._fleet.row_of[vehicle.id]]))[0]
            )
            beside_all = room - sum(stop.kg for stop in stops if stop.action == "load")
            totals = sorted((room, beside_all, self._least_kg), reverse=True)
            weights += [kg - has for kg in totals if 0 < kg - has < self.kg]
        for kg in dict.fromkeys(weights):
            if self._least_kg <= has + kg <= vehicle.kg:
                scheduled = legal_insertion(self.day, vehicle, stops, self.freight, has + kg)
                if scheduled:
                    return self._candidate(vehicle, kg, (scheduled, []), route)
        return None

    def _candidate(
        self,
        vehicle: Vehicle,
        kg: int,
        scheduled: tuple[Route, list[Breach]],
        now: Route | None = None,
    ) -> Candidate:
        added = route_cost(self.day, scheduled[0]) - (route_cost(self.day, now) if now else 0)
        return Candidate(vehicle, kg, added - self._saved, now, scheduled[0], tuple(scheduled[1]))

    def _idle_misses(self) -> Iterator[Candidate]:
        if self.kg < self._least_kg:
            return
        for rows in self._failing_one_test():
            for row in rows[:_MISSES_OF_A_KIND]:
                vehicle = self.day.vehicles[row]
                room = int(self._fleet.room_kg(self.freight, np.array([row]))[0])
                kg = max(self._least_kg, min(self.kg, room))
                yield self._candidate(vehicle, kg, self._alone(vehicle, kg))

    def _failing_one_test(self) -> Iterator[Rows]:
        """For each test, the idle trucks that fail only that one, the closest first."""
        fleet, trip = self._fleet, self._trip(self._least_kg)
        allowed = fleet.carriers(trip, self._idle)
        large = fleet.large_enough(trip, allowed)
        near, km = fleet.within_reach(trip, large)
        late = ~np.isin(near, fleet.in_time(trip, near).rows)
        yield near[late][np.argsort(fleet.cost(near, km, trip.kg)[late])]

        far, km = fleet.roaming.within_reach(trip, np.setdiff1d(large, near))
        yield far[np.argsort(km)]

        small = fleet.in_time(trip, fleet.within_reach(trip, np.setdiff1d(allowed, large))[0]).rows
        yield small[np.argsort(-fleet.room_kg(self.freight, small))]

        others = fleet.large_enough(trip, (self._idle & ~fleet.allowed(self.freight)).nonzero()[0])
        offers = fleet.in_time(trip, fleet.within_reach(trip, others)[0])
        yield offers.rows[np.argsort(fleet.cost(offers.rows, offers.km, trip.kg))]

    def _busy_misses(self, able: set[str]) -> Iterator[Candidate]:
        day, freight = self.day, self.freight
        others = [pair for pair in self._busy_vehicles() if pair[1].id not in able]
        others.sort(key=lambda pair: nearness_km(day, pair[0], freight))
        for route, vehicle in others[:_MISSES_OF_A_KIND]:
            kg = self.kg + self._aboard.get(vehicle.id, 0)
            scheduled = best_insertion(day, vehicle, other_stops(day, route, freight), freight, kg)
            yield self._candidate(vehicle, self.kg, scheduled, route)


def left_kg(day: Day) -> dict[str, int]:
    """By freight id, the weight that no route of the day's plan carries."""
    return {freight.id: kg for freight, kg in not_carried(day.freights, carried_kg(day.routes))}
