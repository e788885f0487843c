"""Look-ups in a plan."""

from collections.abc import Iterable

from vrsp_desktop.model.plan import Plan


class Assignments:
    """A plan indexed by freight and by vehicle."""

    def __init__(self, plan: Plan | None) -> None:
        self.plan = plan
        self.route_of = {route.vehicle: route for route in plan.routes} if plan else {}
        self.unserved = {left.freight: left for left in plan.unserved} if plan else {}
        self.trucks_of: dict[str, list[str]] = {}
        for route in self.route_of.values():
            for stop in route.loads:
                self.trucks_of.setdefault(stop.freight, []).append(route.vehicle)

    def freights_on(self, vehicles: Iterable[str]) -> list[str]:
        routes = (self.route_of[vehicle] for vehicle in vehicles if vehicle in self.route_of)
        return [stop.freight for route in routes for stop in route.loads]

    def trucks_with(self, freights: Iterable[str]) -> list[str]:
        return [truck for freight in freights for truck in self.trucks_of.get(freight, ())]
