"""Why not? How the fleet narrows for a freight, and the smallest changes that would serve it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from threading import Event

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.analysis.candidates import CandidateSearch, left_kg
from vrsp_desktop.analysis.relaxation_search import Amounts, RelaxationSearch, relaxed
from vrsp_desktop.analysis.relaxations import Relaxation, relaxations_for, vehicle_type_relaxation
from vrsp_desktop.editing.insertion import legal_insertion, other_stops
from vrsp_desktop.editing.plan_edits import PlanEdit, give_route
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import fleet_of
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.model.ranking import carried_kg
from vrsp_desktop.model.reasons import narrow, smallest_trip
from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.model.trip import Part, Trip
from vrsp_desktop.solver.paper.first_routes import place
from vrsp_desktop.solver.paper.idle_fleet import IdleFleet, PartialRoute

_MOST_TRIED = 12


@dataclass(frozen=True)
class Suggestion:
    """A way to serve a freight: what to ask for, and the `edit` to the day that results."""

    changes: tuple[str, ...]
    edit: PlanEdit
    # What more of the freight is then carried, and by whom.
    kg: int
    vehicles: tuple[str, ...]

    @property
    def day(self) -> Day:
        return replace(self.edit.day, plan=self.edit.plan)


def narrowing_steps(day: Day, freight: Freight) -> list[tuple[str, int]]:
    """How many trucks are left after each test."""
    fleet = fleet_of(day)
    left = narrow(fleet, freight)
    idle = fleet.idle(day.routes)
    return [
        (tr("Trucks in the day"), len(day.vehicles)),
        (tr("Of a type that may carry it"), len(left.of_type)),
        (tr("Large enough"), len(left.large_enough)),
        (tr("Within reach"), len(left.within_reach)),
        (tr("In time"), len(left.in_time)),
        (tr("Idle in this plan"), int(np.count_nonzero(idle[left.in_time]))),
    ]


def suggestions(day: Day, freight: Freight, stop: Event) -> list[Suggestion]:
    """The smallest first, of those that serve all of it. Each has passed the rule checker."""
    day = day if day.plan else replace(day, plan=Plan())
    if freight.id not in left_kg(day):
        return []
    search = _SuggestionSearch(day, freight, stop)
    found = list(search.without_change())
    left = left_kg(day)[freight.id]
    if not found or found[0].kg < left:
        found += [*search.by_reassigning(), *search.by_relaxing()]
        found.sort(key=lambda suggestion: suggestion.kg < left)
        found += search.by_displacing()
    return found


class _SuggestionSearch:
    """Tries each kind of suggestion for one unserved freight."""

    def __init__(self, day: Day, freight: Freight, stop: Event) -> None:
        self._day, self._freight, self._stop = day, freight, stop
        self._plan = day.plan or Plan()
        self._left_kg = left_kg(day)[freight.id]
        self._fleet = fleet_of(day)
        self._known_breaches = _breaches(day, self._plan)

    def without_change(self) -> Iterator[Suggestion]:
        search = CandidateSearch(self._day, self._freight)
        for candidate in search.able(self._stop):
            if not (candidate.current_route and candidate.current_route.locked):
                text = tr("No change is needed")
                yield from self._verified([text], self._day, search.assignment(candidate).routes)
                return

    def by_relaxing(self) -> Iterator[Suggestion]:
        """Each relaxation that is enough alone, or else the fewest that are enough together."""
        day, freight = self._day, self._freight
        search = RelaxationSearch(day, freight, self._left_kg, self._stop)
        relaxations = list(relaxations_for(day, freight, self._left_kg))
        needed: list[list[Relaxation]] = [[]]
        if not self._fleet.allowed(freight).any():
            bodies = Counter(vehicle.type for vehicle in day.vehicles if vehicle.type)
            needed = [
                [vehicle_type_relaxation(freight, body)]
                for body, _ in bodies.most_common(_MOST_TRIED)
            ]
        found: list[Amounts] = []
        if search.candidate({}):
            return
        if needed == [[]]:
            found = [
                amounts for relaxation in relaxations if (amounts := search.least([relaxation]))
            ]
        if not found:
            found = [amounts for first in needed if (amounts := search.least(first + relaxations))]
        for amounts in sorted(found, key=lambda amounts: (len(amounts), sum(amounts.values()))):
            yield from self._after_relaxing(search, amounts)

    def by_reassigning(self) -> Iterator[Suggestion]:
        """An idle truck takes over the route of one that could carry the freight."""
        for route in self._routes_of_able_trucks():
            for substitute in self._substitutes(route):
                handed = give_route(self._day, route, substitute)
                if not handed.breaches:
                    routes = {**handed.routes, route.vehicle: self._alone(route.vehicle)}
                    yield from self._verified([handed.label], self._day, routes)
                    return

    def by_displacing(self) -> Iterator[Suggestion]:
        """The truck with least to lose leaves its own freights behind."""

        def loss(route: Route) -> float:
            return sum(s.kg / self._day.freight_by_id[s.freight].priority for s in route.loads)

        if route := min(self._routes_of_able_trucks(), key=loss, default=None):
            names = ", ".join(stop.freight for stop in route.loads)
            text = tr("Leave {freights} unserved instead", freights=names)
            routes = {route.vehicle: self._alone(route.vehicle)}
            yield from self._verified([text], self._day, routes)

    def _after_relaxing(self, search: RelaxationSearch, amounts: Amounts) -> Iterator[Suggestion]:
        if not (candidate := search.candidate(amounts)):
            return
        vehicle, route = candidate
        changes = [
            relaxation.describe(self._day, amount, vehicle)
            for relaxation, amount in amounts.items()
        ]
        day = relaxed(self._day, amounts, vehicle.id)
        freight = day.freight_by_id[self._freight.id]
        if route is None:
            idle_fleet = IdleFleet(fleet_of(day), self._fleet.idle(self._plan.routes), priced=True)
            drop, asked = (
                PartialRoute([Part(freight, self._left_kg)]),
                self._fleet.row_of[vehicle.id],
            )
            # The words name the truck that was asked, so it has the first turn.
            first = (
                idle_fleet.only([asked])
                if day.vehicles is not self._day.vehicles
                else idle_fleet.free
            )
            new = [
                *place(idle_fleet, drop, first, self._stop),
                *place(idle_fleet, drop, idle_fleet.free, self._stop),
            ]
        else:
            stops, vehicle = other_stops(day, route, freight), day.vehicle_by_id[vehicle.id]
            weights = self._left_kg, min(self._left_kg, vehicle.kg), day.smallest_part_kg(freight)
            scheduled = (legal_insertion(day, vehicle, stops, freight, kg) for kg in weights)
            new = list(filter(None, scheduled))[:1]
        yield from self._verified(changes, day, {route.vehicle: route for route in new})

    def _routes_of_able_trucks(self) -> list[Route]:
        day, trip = self._day, smallest_trip(self._day, self._freight)
        able = {day.vehicles[row].id for row in self._fleet.offers(trip).rows}
        return [
            route
            for route in self._plan.routes
            if route.vehicle in able
            and not route.locked
            and trip.kg <= self._left_kg
            and 0 < len(other_stops(day, route, self._freight)) == len(route.stops)
        ]

    def _substitutes(self, route: Route) -> list[str]:
        """The cheapest idle trucks that could at least take its first freight to its last stop."""
        if self._stop.is_set():
            return []
        day, fleet, first = self._day, self._fleet, route.stops[0]
        through = replace(
            day.freight_by_id[first.freight], destination=day.site_of(route.stops[-1])
        )
        trip = Trip(day, [Part(through, first.kg)])
        rows = fleet.large_enough(trip, fleet.carriers(trip, fleet.idle(self._plan.routes)))
        rows, km = fleet.within_reach(trip, rows)
        cheapest = rows[np.argsort(fleet.cost(rows, km, trip.kg))[:_MOST_TRIED]]
        return [day.vehicles[row].id for row in cheapest]

    def _alone(self, vehicle: str) -> Route:
        room = self._fleet.room_kg(self._freight, np.array([self._fleet.row_of[vehicle]]))[0]
        trip = Trip(self._day, [Part(self._freight, min(self._left_kg, int(room)))])
        return schedule_route(self._day, self._day.vehicle_by_id[vehicle], trip.stops())[0]

    def _verified(
        self, changes: list[str], day: Day, routes: Mapping[str, Route | None]
    ) -> Iterator[Suggestion]:
        name = self._freight.id
        edit = PlanEdit(day, tr("Serve {freight}", freight=name), routes)
        gain = carried_kg(edit.after)[name] - carried_kg(edit.before)[name]
        if gain <= 0 or edit.breaches or self._stop.is_set():
            return
        if _breaches(day, edit.plan) <= self._known_breaches:
            vehicles = tuple(r.vehicle for r in edit.after if carried_kg([r])[name])
            yield Suggestion(tuple(changes), edit, gain, vehicles)


def _breaches(day: Day, plan: Plan) -> set[tuple[object, ...]]:
    return {(breach.cause, breach.vehicle, breach.freight) for breach in plan_breaches(day, plan)}
