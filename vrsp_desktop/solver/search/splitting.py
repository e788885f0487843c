"""Rule 8 as moves of the search: carrying a part of a freight, and enlarging a part."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.offers import (
    candidate,
    candidate_count,
    make_offer,
    may_open_route,
    most_kg,
    place_on_own_truck,
)
from vrsp_desktop.solver.search.problem import Order, Problem
from vrsp_desktop.solver.search.rng import uniform
from vrsp_desktop.solver.search.route import carries_part, position_of, schedule, weigh
from vrsp_desktop.solver.search.state import NONE, State
from vrsp_desktop.solver.search.undo_log import add_pending, enter, withdraw


@step
def _spare_kg(day: Problem, s: State, route: int, freight: int, first: int, past: int) -> float:
    """How much more of a freight fits as the truck leaves each of visits[first:past]."""
    kg = volume = pallets = 0.0
    for at in range(max(first, 0), past):
        visit = s.visits[route, at]
        kg, volume = max(kg, visit.kg_aboard), max(volume, visit.volume_aboard)
        pallets = max(pallets, visit.pallets_aboard)
    return most_kg(day.trucks[s.tours[route].kind], day.orders[freight], kg, volume, pallets)


@inlined
def _part_kg(order: Order, wanted: float, spare: float) -> float:
    """As much as fits, but where possible leave enough for another legal part."""
    if spare >= wanted:
        return wanted
    leaving_enough = min(spare, wanted - order.least_kg)
    return leaving_enough if leaving_enough >= order.least_kg else spare


@step
def offer_part(day: Problem, s: State, freight: int) -> None:
    """Set `s.offer` to the part that costs least by the kilogram, roughly."""
    order, wanted = day.orders[freight], s.pending[freight].kg
    # A random charge on every part decides between few large parts and many cheap ones.
    charge = day.takers[freight, 0].opening_cost * uniform(s) ** 2
    for k in range(candidate_count(day, s)):
        route = candidate(day, s, freight, k)
        if route != NONE:
            cost, load_at, drop_at = place_on_own_truck(
                day, s, route, freight, order.least_kg, math.inf
            )
            if drop_at >= 0:
                spare = _spare_kg(day, s, route, freight, load_at - 1, drop_at)
                _weigh_part(day, s, freight, route, spare, (cost + charge, load_at, drop_at))
    if not may_open_route(s):
        return
    for k in range(order.taker_count):
        taker = day.takers[freight, k]
        if (taker.alone_cost + charge) / wanted >= s.offer.cost:
            break
        if s.idle[taker.kind] > 0:
            route = s.routes[s.counts.routes]
            s.tours[route].kind = taker.kind
            spare = most_kg(day.trucks[taker.kind], order, 0.0, 0.0, 0.0)
            _weigh_part(day, s, freight, route, spare, (taker.alone_cost + charge, 0, 0))


@step
def _weigh_part(
    day: Problem, s: State, freight: int, route: int, spare: float, place: tuple[float, int, int]
) -> None:
    order, kind = day.orders[freight], s.tours[route].kind
    kg = _part_kg(order, s.pending[freight].kg, spare)
    if kg >= order.least_kg:
        cost = place[0] + day.trucks[kind].per_kg * (kg - order.least_kg)
        by_weight = cost / kg * (1 + 0.5 * uniform(s))
        if by_weight < s.offer.cost:
            make_offer(s.offer, route, kind, (by_weight, place[1], place[2]), kg)


@step
def top_up(day: Problem, s: State, freight: int) -> None:
    """Put what is pending of a freight on the trucks that already carry some of it."""
    for place in range(s.counts.routes):
        wanted = s.pending[freight].kg
        if wanted == 0 or wanted == day.orders[freight].kg:
            return
        route = s.routes[place]
        if carries_part(s, route, freight):
            load_at = position_of(s, route, 2 * freight)
            drop_at = position_of(s, route, 2 * freight + 1)
            more = min(wanted, _spare_kg(day, s, route, freight, load_at, drop_at))
            if more > 0:
                withdraw(s, route)
                if _enlarge(day, s, route, load_at, drop_at, more):
                    add_pending(day, s, freight, -more, route)
                else:
                    _enlarge(day, s, route, load_at, drop_at, -more)
                enter(s, route)


@step
def _enlarge(day: Problem, s: State, route: int, load_at: int, drop_at: int, kg: float) -> bool:
    s.visits[route, load_at].kg += kg
    s.visits[route, drop_at].kg += kg
    return weigh(day, s, route) and schedule(day, s, route)
