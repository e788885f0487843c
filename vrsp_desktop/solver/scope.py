"""What a planning run may decide, once locked and kept routes have had their share."""

from collections import Counter
from dataclasses import dataclass

from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.ranking import carried_kg
from vrsp_desktop.model.records import Vehicle
from vrsp_desktop.model.route_rules import route_breaches
from vrsp_desktop.model.scheduler import schedule_route


@dataclass(frozen=True)
class PlanningScope:
    """The routes that a run starts from, and the vehicles and freights that it may use."""

    day: Day
    # Left exactly as they are, valid or not.
    locked: tuple[Route, ...]
    # Valid routes whose freights stay on their truck, though more may join them.
    kept: tuple[Route, ...]
    # Trucks with neither kind of route.
    idle: tuple[Vehicle, ...]
    # Per freight id, the weight still to place; only where a legal part is left.
    open_kg: dict[str, int]


def scope_of(day: Day, *, keep: bool = False) -> PlanningScope:
    locked = tuple(route for route in day.routes if route.locked)
    kept = _valid_routes(day, locked) if keep else ()
    busy = {route.vehicle for route in locked + kept}
    carried = carried_kg(locked + kept)
    left = ((freight, freight.kg - carried[freight.id]) for freight in day.freights)
    return PlanningScope(
        day=day,
        locked=locked,
        kept=kept,
        idle=tuple(vehicle for vehicle in day.vehicles if vehicle.id not in busy),
        open_kg={f.id: kg for f, kg in left if kg >= day.smallest_part_kg(f)},
    )


def _valid_routes(day: Day, locked: tuple[Route, ...]) -> tuple[Route, ...]:
    """The plan's unlocked routes that are valid, or become so when brought up to date."""
    busy = {route.vehicle for route in locked}
    carried = carried_kg(locked)
    valid = []
    for route in day.routes:
        if route.vehicle in busy or route.vehicle not in day.vehicle_by_id:
            continue
        if current := _up_to_date(day, route, _current_stops(day, route, carried)):
            valid.append(current)
            busy.add(route.vehicle)
            carried.update(carried_kg([current]))
    return tuple(valid)


def _current_stops(day: Day, route: Route, carried: Counter[str]) -> tuple[Stop, ...]:
    """The stops at today's weights, without freights that are gone or on other trucks."""
    stops = []
    for stop in route.stops:
        if freight := day.freight_by_id.get(stop.freight):
            left = freight.kg - carried[freight.id]
            kg = min(stop.kg, left) if day.may_split(freight) else left
            if kg >= day.smallest_part_kg(freight):
                stops.append(stop if kg == stop.kg else replace(stop, tons=kg / 1000))
    return tuple(stops)


def _up_to_date(day: Day, route: Route, stops: tuple[Stop, ...]) -> Route | None:
    if stops == route.stops and not route_breaches(day, route):
        return route
    if not stops:
        return None
    timed, breaches = schedule_route(day, day.vehicle_by_id[route.vehicle], stops)
    return None if breaches else timed
