"""A hash table of the routes that the search has seen, for HiGHS to recombine."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.rng import MULTIPLIER
from vrsp_desktop.solver.search.route import total_km
from vrsp_desktop.solver.search.state import State
from vrsp_desktop.solver.search.undo_log import SAME_KG, energy


@inlined
def scramble(number: int) -> int:
    number = (number + 1) * MULTIPLIER
    number = (number ^ (number >> 29)) * MULTIPLIER
    return number ^ (number >> 32)


@step
def remember(s: State, route: int, key: int, km: float, plan_cost: float) -> bool:
    """Of the routes with one key, the shortest is kept. False if the pool is full."""
    tour, counts, mask = s.tours[route], s.counts, len(s.pool) - 1
    at = key & mask
    while s.pool[at].length and s.pool[at].key != key:
        at = (at + 1) & mask
    seen = s.pool[at]
    if not seen.length:
        if 2 * counts.pooled > mask or counts.pooled_tasks + tour.length > len(s.pool_tasks):
            return False
        seen.key, seen.kind, seen.length, seen.first = (
            key,
            tour.kind,
            tour.length,
            counts.pooled_tasks,
        )
        seen.km, seen.plan_cost = math.inf, plan_cost
        counts.pooled += 1
        counts.pooled_tasks += tour.length
    seen.plan_cost = min(seen.plan_cost, plan_cost)
    if km < seen.km and seen.length == tour.length:
        seen.km, seen.kind = km, tour.kind
        for k in range(tour.length):
            s.pool_tasks[seen.first + k] = s.visits[route, k].task
    return True


@inlined
def cargo_key(s: State, route: int) -> int:
    """The same for the same freights on the same kind of truck, in any order."""
    key = scramble(-2 - s.tours[route].kind)
    for at in range(s.tours[route].length):
        key += scramble(s.visits[route, at].task)
    return key


@step
def remember_touched(day: Problem, s: State) -> None:
    plan_cost = energy(day, s.score)
    if s.score.shortfall > s.best_score.shortfall + SAME_KG:
        # A plan that leaves more behind is cheap for the wrong reason.
        plan_cost *= 2
    for k in range(s.counts.touched):
        route = s.touched[k]
        if s.tours[route].length:
            remember(s, route, cargo_key(s, route), total_km(s.tours[route]), plan_cost)
