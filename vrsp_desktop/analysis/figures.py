"""The figures by which plans are compared."""

import math
from itertools import pairwise
from typing import NamedTuple

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route, Totals
from vrsp_desktop.model.ranking import carried_kg, not_carried, route_sites, totals_of


class Figures(NamedTuple):
    """`served` counts freights carried in full. `fill` is the trucks' heaviest loads over their
    capacities, from 0 to 1.
    """

    totals: Totals
    served: int
    empty_km: float
    fill: float


def figures_of(day: Day, plan: Plan) -> Figures:
    """Worked out from the routes, on the day as it is now."""
    left = list(not_carried(day.freights, carried_kg(plan.routes)))
    routes = [route for route in plan.routes if route.vehicle in day.vehicle_by_id]
    room = sum(day.vehicle_by_id[route.vehicle].kg for route in routes)
    return Figures(
        totals=totals_of(day, plan.routes),
        served=len(day.freights) - len(left),
        empty_km=sum(_empty_km(day, route) for route in plan.routes),
        fill=sum(max(_aboard_kg(day, route)) for route in routes) / room if room else 0,
    )


def _aboard_kg(day: Day, route: Route) -> list[int]:
    """On each leg, from the start to the end."""
    aboard = [0]
    for stop in route.stops:
        if stop.freight in day.freight_by_id:
            aboard.append(aboard[-1] + (stop.kg if stop.action == "load" else -stop.kg))
    return aboard


def _empty_km(day: Day, route: Route) -> float:
    legs = zip(pairwise(route_sites(day, route)), _aboard_kg(day, route), strict=True)
    empty = (day.roads.leg(a, b)[0] for (a, b), kg in legs if kg <= 0)
    return sum(km for km in empty if km < math.inf)
