"""The loop of the search: ruin, recreate, then keep the result or undo it."""

from vrsp_desktop.solver.kernel.jit import entry, step
from vrsp_desktop.solver.search.fleet_minimisation import shed_truck, squeeze_once
from vrsp_desktop.solver.search.pool import remember_touched
from vrsp_desktop.solver.search.problem import UNLIMITED, Problem
from vrsp_desktop.solver.search.recreate import open_with_partner, place, sort_in_hand
from vrsp_desktop.solver.search.rng import exponential, uniform
from vrsp_desktop.solver.search.ruin import ruin
from vrsp_desktop.solver.search.state import State
from vrsp_desktop.solver.search.trucks import offer_to_idle_trucks
from vrsp_desktop.solver.search.undo_log import SAME_KG, commit, energy, recount, undo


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
        place(day, s, freight, k == 0 and uniform(s) < s.manner.alone)
        lost += s.pending[freight].kg * day.orders[freight].shortfall_per_kg
        if lost > most_shortfall and not second_chance:
            return False
        if one_kind and s.counts.unserved == 0 and energy(day, s.score) > most_energy:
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
    most_energy = energy(day, s.score) + heat * exponential(s)
    if ruin(day, s) and _recreate(day, s, most_shortfall, most_energy):
        remember_touched(day, s)
        if s.score.shortfall < shortfall - SAME_KG or energy(day, s.score) <= most_energy:
            commit(s)
            return
    undo(s)


@entry
def advance(day: Problem, s: State, moves: int, heat: float, shortfall_heat: float) -> None:
    """Make some moves. `heat` is the rise in cost that is accepted one time in e."""
    recount(day, s)
    for _ in range(moves):
        all_fit = s.score.shortfall <= s.best_score.shortfall + SAME_KG
        if s.manner.shedding and (not all_fit or shed_truck(day, s)):
            squeeze_once(day, s, heat)
        else:
            _anneal_once(day, s, heat, shortfall_heat)
