"""Taking related freights off their routes: strings of visits near a random one."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.rng import below, uniform
from vrsp_desktop.solver.search.route import is_load, move_visit, position_of, schedule, weigh
from vrsp_desktop.solver.search.state import NONE, State
from vrsp_desktop.solver.search.trucks import cheapest_truck
from vrsp_desktop.solver.search.undo_log import add_pending, enter, route_of, take_in_hand, withdraw

_LONGEST_STRING = 15.0
_MOST_UNSERVED = 12


@step
def remove_visits(day: Problem, s: State, route: int, first: int, past: int) -> None:
    """Free the freights of visits[first:past]. Their visits go at the next `close_gaps`."""
    for at in range(first, past):
        visit = s.visits[route, at]
        freight = visit.task >> 1
        if not visit.pinned and s.pending[freight].leaving != route:
            add_pending(day, s, freight, visit.kg, NONE)
            s.pending[freight].leaving = route


@step
def close_gaps(s: State, route: int) -> None:
    size = 0
    for at in range(s.tours[route].length):
        task = s.visits[route, at].task
        pending = s.pending[task >> 1]
        if pending.leaving != route:
            move_visit(s, route, at, route, size)
            size += 1
        elif not is_load(task):
            pending.leaving = NONE
    s.tours[route].length = size


@step
def mend(day: Problem, s: State, route: int) -> bool:
    """Enter a shortened route. Losing a stop can break it: then it needs another truck, or goes.

    False if it is broken and has freights that may not be moved.
    """
    tour = s.tours[route]
    close_gaps(s, route)
    legal = tour.length == 0
    if not legal and weigh(day, s, route):
        legal = schedule(day, s, route)
        if not legal and not tour.pinned:
            kind = cheapest_truck(day, s, route, NONE, math.inf)[0]
            if kind != NONE:
                tour.kind = kind
                legal = schedule(day, s, route)
    if not legal:
        remove_visits(day, s, route, 0, tour.length)
        close_gaps(s, route)
    enter(s, route)
    return legal or tour.length == 0


@step
def empty_route(day: Problem, s: State, route: int) -> bool:
    withdraw(s, route)
    remove_visits(day, s, route, 0, s.tours[route].length)
    return mend(day, s, route)


@step
def _remove_string(day: Problem, s: State, route: int, task: int, longest: float) -> bool:
    """A run of visits that includes `task`; half the time some in its middle stay."""
    size = s.tours[route].length
    lowest = size // 2 if day.setting.one_loading_site else 0
    at = position_of(s, route, task | 1 if day.setting.one_loading_site else task)
    span = size - lowest
    length = min(span, int(1 + uniform(s) * min(span, longest)))
    spared = 0
    if 1 < length < span and uniform(s) < 0.5:
        spared = 1
        while length + spared < span and uniform(s) > 0.07:
            spared += 1
    whole = length + spared
    earliest = max(lowest, at - whole + 1)
    first = earliest + below(s, min(at, size - whole) - earliest + 1)
    gap = first + 1 + below(s, length - 1)
    withdraw(s, route)
    remove_visits(day, s, route, first, gap)
    remove_visits(day, s, route, gap + spared, first + whole)
    return mend(day, s, route)


@inlined
def _seed_task(day: Problem, s: State) -> int:
    if s.counts.unserved and uniform(s) < (0.35 if s.manner.shedding else 0.1):
        return 2 * s.unserved[below(s, s.counts.unserved)] + below(s, 2)
    return below(s, len(day.tasks))


@step
def _free_wanted_truck(day: Problem, s: State, freight: int) -> bool:
    """Empty the route of a busy truck that would take a freight cheaply."""
    for k in range(min(day.orders[freight].taker_count, 16)):
        kind = day.takers[freight, k].kind
        route = s.last_route[kind]
        tour = s.tours[route]
        busy = s.idle[kind] == 0 and route > 0 and tour.length > 0 and tour.kind == kind
        if busy and not s.slots[route].touched and uniform(s) < 0.4:
            return tour.length > 20 or empty_route(day, s, route)
    return True


@step
def _gather_parts(day: Problem, s: State) -> bool:
    """Often take the other parts of a split freight too, so that it can be cut anew."""
    for k in range(s.counts.in_hand):
        freight = s.in_hand[k]
        while day.orders[freight].splittable and uniform(s) < 0.7:
            route = route_of(day, s, freight)
            if route == NONE:
                break
            at = position_of(s, route, 2 * freight)
            withdraw(s, route)
            remove_visits(day, s, route, at, at + 1)
            if not mend(day, s, route):
                return False
    return True


@inlined
def _related_task(day: Problem, seed: int, k: int, by_partners: bool) -> int:
    if k == 0:
        return seed
    if not by_partners:
        return day.near[seed, k - 1]
    partner = day.partners[seed >> 1, k - 1]
    return NONE if partner == NONE else 2 * partner + (seed & 1)


@step
def ruin(day: Problem, s: State) -> bool:
    """False if the move must be given up."""
    visits_each = 1 if day.setting.one_loading_site else 2
    mean_size = visits_each * len(day.orders) / max(1, s.counts.routes)
    longest = min(_LONGEST_STRING, mean_size)
    strings = int(1 + uniform(s) * max(2.0, 4 * s.manner.mean_removed / (1 + longest) - 1))
    seed, by_partners = _seed_task(day, s), uniform(s) < s.manner.by_partners
    if len(day.trucks) > 1 and uniform(s) < 0.15 and not _free_wanted_truck(day, s, seed >> 1):
        return False
    waiting = 0
    for k in range(1 + (day.partners.shape[1] if by_partners else day.near.shape[1])):
        task = _related_task(day, seed, k, by_partners)
        if task == NONE or strings == 0:
            break
        if k and uniform(s) < s.manner.pass_over:
            continue
        pending = s.pending[task >> 1]
        if pending.kg > 0 and not pending.in_hand and waiting < _MOST_UNSERVED:
            take_in_hand(s, task >> 1)
            waiting += 1
        route = route_of(day, s, task >> 1)
        if route != NONE and not s.slots[route].touched:
            strings -= 1
            if not _remove_string(day, s, route, task, longest):
                return False
    for _ in range(min(s.counts.unserved, 2)):
        take_in_hand(s, s.unserved[below(s, s.counts.unserved)])
    return _gather_parts(day, s)
