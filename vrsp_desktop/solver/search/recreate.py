"""Putting the freights in hand back, one by one, each where it costs least."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.offers import may_open_route, offer_new_route, offer_routes
from vrsp_desktop.solver.search.problem import ANYWHERE, Problem
from vrsp_desktop.solver.search.rng import below, uniform
from vrsp_desktop.solver.search.route import schedule, splice, weigh, write_visit
from vrsp_desktop.solver.search.ruin import close_gaps
from vrsp_desktop.solver.search.splitting import offer_part, top_up
from vrsp_desktop.solver.search.state import DRAFT, NONE, State
from vrsp_desktop.solver.search.trucks import cheapest_truck
from vrsp_desktop.solver.search.undo_log import add_pending, enter, withdraw

_MOST_PARTS = 16


@inlined
def _sort_key(day: Problem, s: State, freight: int, by: int) -> float:
    load, drop = day.tasks[2 * freight], day.tasks[2 * freight + 1]
    if by < 4:
        return uniform(s)
    if by < 8:
        return -s.pending[freight].kg * day.orders[freight].shortfall_per_kg
    if by < 11:
        base = day.terminals[0]
        remote = legs.km(day, load.site, drop.site)
        if base != ANYWHERE and len(day.trucks) == 1:
            remote += legs.km(day, base, load.site)
        return remote if by == 10 else -remote
    if by < 13:
        return min(drop.late - drop.early, 1e9) + min(load.late - load.early, 1e9)
    return load.early + drop.early if by == 13 else -drop.late


@step
def sort_in_hand(day: Problem, s: State) -> None:
    """By chance, weight, length of trip, tightness or time; the long absent may go first."""
    by = below(s, 15 if day.setting.timed else 11)
    by_absence = s.manner.shedding and uniform(s) < 0.7
    for k in range(s.counts.in_hand):
        freight = s.in_hand[k]
        key = _sort_key(day, s, freight, by)
        if by_absence:
            key = -(1 + s.pending[freight].absences) * (1 + uniform(s))
        s.pending[freight].sort_key = key
        at = k
        while at and s.pending[s.in_hand[at - 1]].sort_key > key:
            s.in_hand[at] = s.in_hand[at - 1]
            at -= 1
        s.in_hand[at] = freight


@step
def _accept_offer(day: Problem, s: State, freight: int) -> bool:
    """False, with nothing changed, if the exact evaluation disagrees with the screen."""
    offer = s.offer
    route, tour = offer.route, s.tours[offer.route]
    withdraw(s, route)
    old_kind, tour.kind = tour.kind, offer.kind
    splice(day, s, route, route, freight, offer.kg, (offer.load_at, offer.drop_at))
    legal = weigh(day, s, route) and schedule(day, s, route)
    if legal:
        add_pending(day, s, freight, -offer.kg, route)
    else:
        tour.kind, s.pending[freight].leaving = old_kind, route
        close_gaps(s, route)
        if tour.length and weigh(day, s, route):
            schedule(day, s, route)
    enter(s, route)
    return legal


@step
def _place_whole(day: Problem, s: State, freight: int, alone: bool) -> bool:
    """If the screen was wrong about the best route, the freight gets a truck of its own."""
    for on_its_own in (alone, True):
        s.offer.route, s.offer.cost = NONE, math.inf
        offer_new_route(day, s, freight, s.pending[freight].kg)
        if not on_its_own or s.offer.route == NONE:
            offer_routes(day, s, freight, s.pending[freight].kg)
        if s.offer.route == NONE:
            break
        if _accept_offer(day, s, freight):
            return True
    return False


@step
def _place_in_parts(day: Problem, s: State, freight: int) -> None:
    pending, least_kg = s.pending[freight], day.orders[freight].least_kg
    if uniform(s) < 0.5:
        top_up(day, s, freight)
    for _ in range(_MOST_PARTS):
        if pending.kg < least_kg:
            break
        whole_first = uniform(s) < 0.6
        if whole_first and _place_whole(day, s, freight, False):
            break
        s.offer.route, s.offer.cost = NONE, math.inf
        offer_part(day, s, freight)
        if s.offer.route == NONE or not _accept_offer(day, s, freight):
            if not whole_first:
                _place_whole(day, s, freight, False)
            break
    top_up(day, s, freight)


@step
def place(day: Problem, s: State, freight: int, alone: bool) -> None:
    """`alone` gives it a truck of its own, which others may then join."""
    order = day.orders[freight]
    if s.pending[freight].kg == 0:
        return
    if order.splittable:
        _place_in_parts(day, s, freight)
    else:
        _place_whole(day, s, freight, alone)


@step
def open_with_partner(day: Problem, s: State, freight: int) -> None:
    """Two freights may make a legal route, from a start to an end, though neither does alone."""
    other = s.in_hand[below(s, s.counts.in_hand)]
    kg, other_kg = _trial_kg(day, s, freight), _trial_kg(day, s, other)
    if other == freight or min(kg, other_kg) == 0 or not may_open_route(s):
        return
    load_at, drop_at = ((1, 1), (1, 2), (2, 2))[below(s, 2 if day.setting.one_loading_site else 3)]
    apart = day.tasks[2 * freight].site != day.tasks[2 * other].site
    if day.setting.one_loading_site and apart:
        return
    write_visit(day, s, DRAFT, 0, 2 * freight, kg)
    write_visit(day, s, DRAFT, 1, 2 * freight + 1, kg)
    s.tours[DRAFT].length = 2
    splice(day, s, DRAFT, DRAFT, other, other_kg, (load_at, drop_at))
    kind = cheapest_truck(day, s, DRAFT, NONE, math.inf)[0] if weigh(day, s, DRAFT) else NONE
    if kind != NONE:
        route = s.routes[s.counts.routes]
        withdraw(s, route)
        for at in range(4):
            s.visits[route, at] = s.visits[DRAFT, at]
        s.tours[route].length, s.tours[route].kind = 4, kind
        weigh(day, s, route)
        schedule(day, s, route)
        enter(s, route)
        add_pending(day, s, freight, -kg, route)
        add_pending(day, s, other, -other_kg, route)
        top_up(day, s, freight)
        top_up(day, s, other)


@inlined
def _trial_kg(day: Problem, s: State, freight: int) -> float:
    least_kg = day.orders[freight].least_kg
    return least_kg if s.pending[freight].kg >= least_kg else 0.0
