"""Doing with a truck less: its freights wait under a growing penalty until all fit elsewhere."""

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.recreate import place, sort_in_hand
from vrsp_desktop.solver.search.rng import below, exponential
from vrsp_desktop.solver.search.ruin import empty_route, ruin
from vrsp_desktop.solver.search.state import NONE, State
from vrsp_desktop.solver.search.undo_log import commit, energy, undo

# In units of heat. Finite, so that routes stay short: short routes have room for more.
_FIRST_PENALTY = 150


@inlined
def _penalty(s: State, freight: int, heat: float) -> float:
    return heat * (_FIRST_PENALTY + s.manner.absence_weight * s.pending[freight].absences)


@step
def _refill(day: Problem, s: State, most_energy: float, heat: float) -> bool:
    """False as soon as cost and penalties together have risen too far."""
    for k in range(s.counts.in_hand):
        if s.pending[s.in_hand[k]].kg_before > 0:
            most_energy += _penalty(s, s.in_hand[k], heat)
    sort_in_hand(day, s)
    for k in range(s.counts.in_hand):
        freight = s.in_hand[k]
        place(day, s, freight, False)
        if s.pending[freight].kg > 0:
            most_energy -= _penalty(s, freight, heat)
        if energy(day, s.score) > most_energy:
            return False
    return True


@step
def squeeze_once(day: Problem, s: State, heat: float) -> None:
    most_energy = energy(day, s.score) + heat * exponential(s)
    if ruin(day, s) and _refill(day, s, most_energy, heat):
        commit(s)
    else:
        undo(s)
    s.manner.fewest_unserved = min(s.manner.fewest_unserved, s.counts.unserved)
    for k in range(s.counts.unserved):
        s.pending[s.unserved[k]].absences += 1


@step
def shed_truck(day: Problem, s: State) -> bool:
    """Empty a short route and forbid a new one. False if no truck can go."""
    if s.counts.routes <= s.manner.fewest_routes:
        return False
    shortest = NONE
    for _ in range(s.counts.routes):
        route = s.routes[below(s, s.counts.routes)]
        tour = s.tours[route]
        if not tour.pinned and (shortest == NONE or tour.length < s.tours[shortest].length):
            shortest = route
    if shortest == NONE:
        return False
    empty_route(day, s, shortest)
    commit(s)
    s.counts.route_limit, s.manner.fewest_unserved = s.counts.routes, s.counts.unserved
    return True
