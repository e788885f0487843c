"""What a route and a plan amount to, and which of two plans is better."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Totals
from vrsp_desktop.model.records import Freight
from vrsp_desktop.model.schedule import Schedule


def route_sites(day: Day, route: Route) -> list[str]:
    """Start, stops and end. A stop whose freight is gone is passed over."""
    stops = (day.site_of(stop) for stop in route.stops if stop.freight in day.freight_by_id)
    return [route.start, *stops, route.end]


def route_km(day: Day, route: Route) -> float:
    return Schedule(day, route).km


def route_cost(day: Day, route: Route) -> float:
    return Schedule(day, route).cost.total


def carried_kg(routes: Iterable[Route]) -> Counter[str]:
    carried: Counter[str] = Counter()
    for route in routes:
        for stop in route.loads:
            carried[stop.freight] += stop.kg
    return carried


def not_carried(
    freights: Iterable[Freight], carried: Counter[str]
) -> Iterator[tuple[Freight, int]]:
    """Each with the kg that are left. One whose weight is still missing is not served either."""
    for freight in freights:
        if (kg := carried[freight.id]) < max(freight.kg, 1):
            yield freight, max(freight.kg - kg, 0)


def totals_of(day: Day, routes: Sequence[Route]) -> Totals:
    carried, schedules = carried_kg(routes), [Schedule(day, route) for route in routes]
    shortfall_kg = math.fsum(max(0, f.kg - carried[f.id]) / f.priority for f in day.freights)
    return Totals(
        shortfall=round(shortfall_kg / 1000, 9),
        cost=round(math.fsum(schedule.cost.total for schedule in schedules), 6),
        km=round(math.fsum(schedule.km for schedule in schedules), 6),
        vehicles=len(routes),
    )


def rank(totals: Totals) -> tuple[float, float, float]:
    """Lower is better."""
    return totals.shortfall, totals.cost, totals.km
