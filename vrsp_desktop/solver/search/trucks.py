"""Finding an idle truck for a route."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.rng import below
from vrsp_desktop.solver.search.route import empty_km, holds, schedule, weighted_cost
from vrsp_desktop.solver.search.state import NONE, State
from vrsp_desktop.solver.search.undo_log import enter, withdraw

_UNLISTED_TRIES = 128


@step
def cost_on(day: Problem, s: State, route: int, kind: int) -> float:
    """The weighted cost of a weighed route on a kind of truck. Its times are overwritten."""
    truck, tour = day.trucks[kind], s.tours[route]
    km = tour.inner_km + empty_km(day, s, route, truck)[0]
    rate = truck.per_km + day.setting.km_weight
    return truck.price + rate * km + truck.per_kg * tour.kg_loaded


@inlined
def _is_free(s: State, kind: int, own: int) -> bool:
    return s.idle[kind] > 0 or kind == own


@step
def cheapest_truck(day: Problem, s: State, route: int, own: int, limit: float) -> tuple[int, float]:
    """The kind that runs a weighed route for least, under `limit`; `own` counts as idle."""
    tour = s.tours[route]
    freight, last = s.visits[route, 0].task >> 1, s.visits[route, tour.length - 1].site
    takers, peak_kg, inner_km = day.takers[freight], tour.peak_kg, tour.inner_km
    best = NONE
    for k in range(day.orders[freight].taker_count):
        taker = takers[k]
        floor = taker.opening_cost + taker.per_km * inner_km
        if (floor < limit) & (taker.kg >= peak_kg) and _is_free(s, taker.kind, own):
            truck = day.trucks[taker.kind]
            if not holds(truck, tour):
                continue
            if floor + taker.per_km * legs.nearest_end(day, truck, last, 0.0)[0] < limit:
                cost = cost_on(day, s, route, taker.kind)
                if cost < limit:
                    best, limit = taker.kind, cost
    if limit == math.inf and day.orders[freight].taker_count == day.takers.shape[1]:
        return _any_unlisted_truck(day, s, route, own)
    return best, limit


@step
def _any_unlisted_truck(day: Problem, s: State, route: int, own: int) -> tuple[int, float]:
    """When many freights have the same full list, the rest of the fleet must get its turn."""
    kinds, best, least = len(day.trucks), NONE, math.inf
    first = below(s, kinds)
    for k in range(min(_UNLISTED_TRIES, kinds - day.takers.shape[1])):
        kind = (first + k) % kinds
        if _is_free(s, kind, own):
            cost = cost_on(day, s, route, kind)
            if cost < least:
                best, least = kind, cost
    return best, least


@step
def offer_to_idle_trucks(day: Problem, s: State, route: int) -> None:
    tour = s.tours[route]
    if tour.length and not tour.pinned:
        withdraw(s, route)
        kind = cheapest_truck(day, s, route, NONE, weighted_cost(day, tour) * (1 - 1e-12))[0]
        if kind != NONE:
            tour.kind = kind
        schedule(day, s, route)
        enter(s, route)
