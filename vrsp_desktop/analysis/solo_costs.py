"""What the freights of a route would cost on a truck each."""

from collections.abc import Iterable
from typing import NamedTuple

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import fleet_of
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.trip import Part, Trip
from vrsp_desktop.solver.paper.idle_fleet import IdleFleet


class Solo(NamedTuple):
    """`route` is None if no truck is left that could take the freight alone."""

    freight: str
    route: Route | None


def on_a_truck_each(day: Day, route: Route, plan_routes: Iterable[Route]) -> list[Solo]:
    """The heaviest chooses first, from the route's own truck and the idle ones."""
    fleet = fleet_of(day)
    others = (other for other in plan_routes if other.vehicle != route.vehicle)
    yard = IdleFleet(fleet, fleet.idle(others), priced=True)
    solos = []
    for stop in sorted(route.loads, key=lambda stop: -stop.kg):
        if freight := day.freight_by_id.get(stop.freight):
            trip = Trip(day, [Part(freight, stop.kg)])
            offers = yard.best(trip, yard.free)
            alone = None if isinstance(offers, str) else yard.hire(trip, offers)
            solos.append(Solo(freight.id, alone))
    return solos
