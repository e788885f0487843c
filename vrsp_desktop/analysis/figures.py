"""The figures by which plans are compared."""

from typing import NamedTuple

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Totals
from vrsp_desktop.model.ranking import carried_kg, not_carried, totals_of
from vrsp_desktop.model.schedule import Schedule


class PlanFigures(NamedTuple):
    """`served` counts freights carried in full. `fill` is the trucks' heaviest loads over their
    capacities, from 0 to 1.
    """

    totals: Totals
    served: int
    empty_km: float
    fill: float


def figures_of(day: Day, plan: Plan) -> PlanFigures:
    """Worked out from the routes, on the day as it is now."""
    left = list(not_carried(day.freights, carried_kg(plan.routes)))
    schedules = [Schedule(day, route) for route in plan.routes]
    room = sum(schedule.vehicle.kg for schedule in schedules)
    loads = sum(max((s.kg for s in one.stops), default=0) for one in schedules if one.vehicle.kg)
    return PlanFigures(
        totals=totals_of(day, plan.routes),
        served=len(day.freights) - len(left),
        empty_km=sum(schedule.empty_km for schedule in schedules),
        fill=loads / room if room else 0,
    )
