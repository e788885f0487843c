"""The two loops of the search: annealing, and squeezing freights in after a truck is shed."""

from vrsp_desktop.solver.compiled.jit import entry, inlined, step
from vrsp_desktop.solver.search.chance import below, exponential, uniform
from vrsp_desktop.solver.search.ledger import SAME_KG, commit, recount, take_in_hand, undo
from vrsp_desktop.solver.search.pool import remember_touched
from vrsp_desktop.solver.search.problem import UNLIMITED, Problem
from vrsp_desktop.solver.search.recreate import open_with_partner, place, sort_in_hand
from vrsp_desktop.solver.search.ruin import empty_route, ruin
from vrsp_desktop.solver.search.state import NONE, Score, State
from vrsp_desktop.solver.search.trucks import offer_to_idle_trucks


@inlined
def _energy(day: Problem, score: Score) -> float:
    return score.cost + day.setting.km_weight * score.km


@step
def _recreate(day: Problem, s: State, most_shortfall: float, most_energy: float) -> bool:
    """False as soon as the move cannot end within the limits."""
    sort_in_hand(day, s)
    one_kind = len(day.trucks) == 1
    # Where empty runs are limited, a freight that fits nowhere may yet fit behind a later one.
    second_chance = day.setting.max_empty_km < UNLIMITED
    lost = s.score.shortfall
    for k in range(s.counts.in_hand):
        lost -= s.pending[s.in_hand[k]].kg * day.orders[s.in_hand[k]].shortfall_per_kg
    for k in range(s.counts.in_hand):
        freight = s.in_hand[k]
        place(day, s, freight, k == 0 and uniform(s) < s.dials[12])
        lost += s.pending[freight].kg * day.orders[freight].shortfall_per_kg
        if lost > most_shortfall and not second_chance:
            return False
        if one_kind and s.counts.unserved == 0 and _energy(day, s.score) > most_energy:
            return False
    if second_chance:
        _try_again(day, s)
    if s.score.shortfall > most_shortfall:
        return False
    if not one_kind:
        for k in range(s.counts.touched):
            offer_to_idle_trucks(day, s, s.touched[k])
    return True


@step
def _try_again(day: Problem, s: State) -> None:
    for k in range(s.counts.in_hand):
        freight = s.in_hand[k]
        place(day, s, freight, False)
        if s.pending[freight].kg > 0:
            open_with_partner(day, s, freight)


@step
def _anneal_once(day: Problem, s: State, heat: float, shortfall_heat: float) -> None:
    shortfall = s.score.shortfall
    most_shortfall = shortfall + SAME_KG + shortfall_heat * exponential(s)
    most_energy = _energy(day, s.score) + heat * exponential(s)
    if ruin(day, s) and _recreate(day, s, most_shortfall, most_energy):
        accepted = s.score.shortfall < shortfall - SAME_KG or _energy(day, s.score) <= most_energy
        if s.counts.pooling and (accepted or s.dials[15] > 0):
            remember_touched(day, s)
        if accepted:
            commit(s)
            return
    undo(s)


@step
def _absences_in_hand(s: State) -> tuple[float, int]:
    total, count = 0.0, 0
    for k in range(s.counts.in_hand):
        pending = s.pending[s.in_hand[k]]
        if pending.kg_before > 0:
            total += pending.absences
            count += 1
    return total, count


@step
def _squeeze_once(day: Problem, s: State, heat: float) -> None:
    """Accept a move that leaves out fewer freights, or ones that have been left out less."""
    most_energy = _energy(day, s.score) + heat * exponential(s)
    accepted = ruin(day, s)
    if s.counts.unserved <= s.dials[16]:
        for k in range(s.counts.unserved):
            take_in_hand(s, s.unserved[k])
    absences, count = _absences_in_hand(s)
    sort_in_hand(day, s)
    for k in range(s.counts.in_hand if accepted else 0):
        pending = s.pending[s.in_hand[k]]
        place(day, s, s.in_hand[k], False)
        if pending.kg > 0:
            absences -= pending.absences
            count -= 1
            if absences < 0 and count <= 0:
                accepted = False
                break
    if accepted and (absences > 0 or count > 0 or _energy(day, s.score) <= most_energy):
        commit(s)
    else:
        undo(s)
    for k in range(s.counts.unserved):
        s.pending[s.unserved[k]].absences += 1


@step
def _shed_truck(day: Problem, s: State) -> bool:
    """Empty a short route and forbid a new one."""
    shortest = NONE
    for _ in range(1 + s.counts.routes):
        route = s.routes[below(s, s.counts.routes)]
        tour = s.tours[route]
        if not tour.pinned and (shortest == NONE or tour.length < s.tours[shortest].length):
            shortest = route
    if shortest == NONE or s.counts.routes <= s.counts.fewest_routes:
        return False
    empty_route(day, s, shortest)
    s.counts.route_limit = s.counts.routes
    commit(s)
    if s.dials[17] > 0:
        for freight in range(len(day.orders)):
            s.pending[freight].absences = 0
    return True


@entry
def advance(day: Problem, s: State, moves: int, heat: float, shortfall_heat: float) -> None:
    """Make some moves. `heat` is the rise in cost that is accepted one time in e."""
    recount(day, s)
    for _ in range(moves):
        all_fit = s.score.shortfall <= s.best_score.shortfall + SAME_KG
        if s.counts.shedding and all_fit and not _shed_truck(day, s):
            s.counts.shedding = False
        if s.counts.shedding:
            _squeeze_once(day, s, heat)
        else:
            _anneal_once(day, s, heat, shortfall_heat)
