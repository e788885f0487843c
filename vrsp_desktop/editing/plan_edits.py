"""Changes to a plan by hand. Each is worked out first, so that it can be shown before it is made.

A move that breaks a rule is allowed: the dispatcher may know better than the tables.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from vrsp_desktop.editing.insertion import best_insertion
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route, Stop
from vrsp_desktop.model.ranking import carried_kg, route_cost
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.route_rules import route_breaches
from vrsp_desktop.model.scheduler import schedule_route

# As the `source` of a move: the part of a freight that no truck carries.
UNSERVED = ""


@dataclass(frozen=True)
class PlanEdit:
    """A proposed change: `routes` holds each changed truck's new route, or None if it is freed."""

    day: Day
    label: str
    routes: Mapping[str, Route | None]

    @cached_property
    def before(self) -> tuple[Route, ...]:
        return tuple(route for route in self.day.routes if route.vehicle in self.routes)

    @cached_property
    def after(self) -> tuple[Route, ...]:
        return tuple(filter(None, self.routes.values()))

    @property
    def changes_nothing(self) -> bool:
        return set(self.before) == set(self.after)

    @cached_property
    def breaches(self) -> list[Breach]:
        """The rules that the changed routes would break."""
        return [breach for route in self.after for breach in route_breaches(self.day, route)]

    @property
    def added_cost(self) -> float:
        before, after = (
            sum(route_cost(self.day, route) for route in routes)
            for routes in (self.before, self.after)
        )
        return after - before

    @cached_property
    def plan(self) -> Plan:
        """Routes keep their places. The bound is dropped, since it was found for another plan."""
        old, waiting = self.day.plan or Plan(), dict(self.routes)
        routes = [
            waiting.pop(route.vehicle, None) if route.vehicle in self.routes else route
            for route in old.routes
        ]
        made = plan_of(self.day, tuple(filter(None, (*routes, *waiting.values()))), old.method)
        return replace(made, outdated=old.outdated, history=old.history)


# Until the window has switched.
Amendment = PlanEdit


def plan_edit(day: Day, label: str, routes: Mapping[str, Route | None]) -> PlanEdit:
    """A route that was locked stays locked."""
    locked = {route.vehicle for route in day.routes if route.locked}
    kept = {name: new and replace(new, locked=name in locked) for name, new in routes.items()}
    return PlanEdit(day, label, kept)


def route_of(day: Day, vehicle: str) -> Route | None:
    return next((route for route in day.routes if route.vehicle == vehicle), None)


def move_freights(
    day: Day, freights: Sequence[str], target: str | None, source: str | None = None
) -> PlanEdit:
    """Put freights on a truck, each where it adds least, or with None take them off the plan.

    With a `source`, only the part on that truck moves, or the part that is `UNSERVED`.
    """
    moving = set(freights)
    donors = [
        route
        for route in day.routes
        if source in (None, route.vehicle) and any(s.freight in moving for s in route.stops)
    ]
    routes = {route.vehicle: _without(day, route, moving) for route in donors}
    what = freights[0] if len(freights) == 1 else tr("{n} freights", n=len(freights))
    if target is None:
        return plan_edit(day, tr("Take {what} off the plan", what=what), routes)
    vehicle = day.vehicle_by_id[target]
    route = routes.get(target, route_of(day, target))
    staying = [routes.get(other.vehicle, other) for other in day.routes]
    elsewhere = carried_kg(r for r in staying if r and r.vehicle != target)
    picked, aboard = carried_kg(donors), carried_kg([route] if route else [])
    for freight in (day.freight_by_id[name] for name in freights if name in day.freight_by_id):
        kg = freight.kg - elsewhere[freight.id]
        if source:
            kg = min(kg, picked[freight.id] + aboard[freight.id])
        elif not picked[freight.id] and day.smallest_part_kg(freight) <= vehicle.kg:
            # Of an oversize freight that nobody gives up, the truck takes what it can.
            kg = min(kg, vehicle.kg)
        if kg > 0:
            others = _known_stops(day, route.stops if route else (), {freight.id})
            route = routes[target] = best_insertion(day, vehicle, others, freight, kg)[0]
    return plan_edit(day, tr("Move {what} to {truck}", what=what, truck=target), routes)


def move_stop(day: Day, route: Route, stop: int, to: int) -> PlanEdit:
    """Make the stop at position `stop` the one at `to`."""
    stops = list(route.stops)
    stops.insert(to, stops.pop(stop))
    # A start or an end that the dispatcher chose outlasts the change, if it can.
    moved = _rescheduled(day, route, stops, start=route.start, end=route.end)
    if moved and route_breaches(day, moved):
        moved = _rescheduled(day, route, stops)
    return plan_edit(day, tr("Reorder {truck}", truck=route.vehicle), {route.vehicle: moved})


def choose_ends(day: Day, route: Route, start: str, end: str) -> PlanEdit:
    label = tr("Change the start or end of {truck}", truck=route.vehicle)
    return plan_edit(
        day, label, {route.vehicle: _rescheduled(day, route, route.stops, start=start, end=end)}
    )


def give_route(day: Day, route: Route, vehicle: str) -> PlanEdit:
    """Hand a whole route to another truck. If that has a route, the two trucks swap."""
    other, source = route_of(day, vehicle), route.vehicle
    routes = {
        source: other and _rescheduled(day, replace(other, vehicle=source), other.stops),
        vehicle: _rescheduled(day, replace(route, vehicle=vehicle), route.stops),
    }
    return plan_edit(day, tr("Give the route of {a} to {b}", a=source, b=vehicle), routes)


def with_locks(plan: Plan, vehicles: Collection[str], *, locked: bool) -> Plan:
    routes = (replace(r, locked=locked) if r.vehicle in vehicles else r for r in plan.routes)
    return replace(plan, routes=tuple(routes))


def without_trucks(day: Day, vehicles: Collection[str]) -> Day:
    """The day after these trucks have cancelled: they are gone, and their freights unserved."""
    left = replace(day, vehicles=tuple(v for v in day.vehicles if v.id not in vehicles))
    return replace(left, plan=day.plan and PlanEdit(left, "", dict.fromkeys(vehicles)).plan)


def _known_stops(day: Day, stops: Iterable[Stop], but: Collection[str] = ()) -> list[Stop]:
    return [s for s in stops if s.freight in day.freight_by_id and s.freight not in but]


def _without(day: Day, route: Route, freights: Collection[str]) -> Route | None:
    return _rescheduled(day, route, _known_stops(day, route.stops, freights))


def _rescheduled(
    day: Day, route: Route, stops: Sequence[Stop], start: str | None = None, end: str | None = None
) -> Route | None:
    """The same truck through other stops. A truck that is gone cannot be timed."""
    stops = _known_stops(day, stops)
    if not stops:
        return None
    if route.vehicle not in day.vehicle_by_id:
        return replace(route, stops=tuple(stops))
    return schedule_route(day, day.vehicle_by_id[route.vehicle], stops, start=start, end=end)[0]
