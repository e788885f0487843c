"""What the freights of a route would cost on a truck each."""

from collections.abc import Iterable
from typing import NamedTuple

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import fleet_of
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.trip import Part, Trip
from vrsp_desktop.solver.paper.idle_fleet import IdleFleet


class DirectRoute(NamedTuple):
    """A freight on a truck of its own. `route` is None if no truck is left that could take it."""

    freight: str
    route: Route | None


def direct_routes(day: Day, route: Route, plan_routes: Iterable[Route]) -> list[DirectRoute]:
    """The heaviest chooses first, from the route's own truck and the idle ones."""
    fleet = fleet_of(day)
    others = (other for other in plan_routes if other.vehicle != route.vehicle)
    idle_fleet = IdleFleet(fleet, fleet.idle(others), priced=True)
    directs = []
    for stop in sorted(route.loads, key=lambda stop: -stop.kg):
        if freight := day.freight_by_id.get(stop.freight):
            best = idle_fleet.best_route(Trip(day, [Part(freight, stop.kg)]), idle_fleet.free)
            alone = None if isinstance(best, str) else idle_fleet.take(best.route)
            directs.append(DirectRoute(freight.id, alone))
    return directs
