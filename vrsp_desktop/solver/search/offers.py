"""The cheapest way to carry a freight: on a route, on a route with a new truck, or alone."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.positions import Place, Room, place_en_route, place_from_one_site
from vrsp_desktop.solver.search.problem import Order, Problem, Truck
from vrsp_desktop.solver.search.rng import uniform
from vrsp_desktop.solver.search.route import (
    carries_part,
    splice,
    weigh,
    weighted_cost,
    write_visit,
)
from vrsp_desktop.solver.search.state import DRAFT, NONE, Offer, State
from vrsp_desktop.solver.search.trucks import cheapest_truck

# The chances of passing over a place, a place with a change of truck, and a truck.
_BLINK = 0.01
_SWAP_BLINK = 0.1
_TRUCK_BLINK = 0.15
# With more routes than this, only those of related freights are screened.
_FEW_ROUTES = 64


@inlined
def make_offer(offer: Offer, route: int, kind: int, place: Place, kg: float) -> None:
    offer.route, offer.kind, offer.kg = route, kind, kg
    offer.cost, offer.load_at, offer.drop_at = place


@inlined
def _room_on(truck: Truck, order: Order, kg: float) -> Room:
    volume = truck.volume - kg * order.volume_per_kg
    pallets = truck.pallets - kg * order.pallets_per_kg
    return Room(truck.kg - kg, volume, pallets, order.banned_bits, False, _BLINK)


@inlined
def _best_place(
    day: Problem, s: State, route: int, freight: int, room: Room, limit: float
) -> Place:
    if min(room.kg, room.volume, room.pallets) < 0:
        return limit, -1, -1
    if not day.setting.one_loading_site:
        return place_en_route(day, s, route, freight, room, limit)
    if s.tours[route].peak_kg > room.kg:
        return limit, -1, -1
    return place_from_one_site(day, s, route, freight, room, limit)


@inlined
def may_join(day: Problem, s: State, route: int, freight: int) -> bool:
    tour, order = s.tours[route], day.orders[freight]
    if tour.length + 2 > s.visits.shape[1] or tour.body_bits & order.body_bits == 0:
        return False
    return not (order.splittable and carries_part(s, route, freight))


@inlined
def place_on_own_truck(
    day: Problem, s: State, route: int, freight: int, kg: float, limit: float
) -> Place:
    """As a `Place`, but with the added cost, which is under `limit`, for the kilometres."""
    truck, order = day.trucks[s.tours[route].kind], day.orders[freight]
    if order.body_bits & truck.body_bit == 0:
        return limit, -1, -1
    rate, handling = truck.per_km + day.setting.km_weight, truck.per_kg * kg
    room = _room_on(truck, order, kg)
    km, load_at, drop_at = _best_place(day, s, route, freight, room, (limit - handling) / rate)
    return rate * km + handling, load_at, drop_at


@step
def _note_swap(day: Problem, s: State, route: int, freight: int, kg: float) -> None:
    """Keep the few routes that look best for the freight if their truck could be changed."""
    tour, order = s.tours[route], day.orders[freight]
    truck = day.trucks[tour.kind]
    worst = s.swaps[0]
    for k in range(1, len(s.swaps)):
        if s.swaps[k].cost > worst.cost:
            worst = s.swaps[k]
    rate = truck.per_km + day.setting.km_weight
    # What another truck will ask is not known yet, so chance stands in for it.
    luck = 0.5 * truck.price * uniform(s)
    limit = min(worst.cost - luck, s.offer.cost) / rate
    room_kg = max(order.largest_taker_kg, truck.kg) - kg
    room = Room(room_kg, math.inf, math.inf, order.banned_bits, True, _SWAP_BLINK)
    km, load_at, drop_at = _best_place(day, s, route, freight, room, limit)
    if drop_at >= 0:
        make_offer(worst, route, NONE, (rate * km + luck, load_at, drop_at), kg)


@step
def _try_swaps(day: Problem, s: State, freight: int) -> None:
    for k in range(len(s.swaps)):
        swap = s.swaps[k]
        if swap.cost < math.inf:
            tour = s.tours[swap.route]
            splice(day, s, swap.route, DRAFT, freight, swap.kg, (swap.load_at, swap.drop_at))
            if weigh(day, s, DRAFT):
                now = weighted_cost(day, tour)
                kind, cost = cheapest_truck(day, s, DRAFT, tour.kind, now + s.offer.cost)
                if kind != NONE:
                    place = cost - now, swap.load_at, swap.drop_at
                    make_offer(s.offer, swap.route, kind, place, swap.kg)


@inlined
def candidate_count(day: Problem, s: State) -> int:
    """Begin a round of `candidate` calls."""
    s.counts.screenings += 1
    if s.counts.routes <= _FEW_ROUTES:
        return s.counts.routes
    return s.counts.touched + day.partners.shape[1]


@inlined
def candidate(day: Problem, s: State, freight: int, k: int) -> int:
    """The k-th route worth screening for a freight, or NONE."""
    if s.counts.routes <= _FEW_ROUTES:
        route = s.routes[k]
    else:
        if k < s.counts.touched:
            route = s.touched[k]
        else:
            partner = day.partners[freight, k - s.counts.touched]
            route = NONE if partner == NONE else s.pending[partner].home
        if route == NONE or not s.tours[route].length:
            return NONE
        if s.slots[route].screened_in == s.counts.screenings:
            return NONE
        s.slots[route].screened_in = s.counts.screenings
    return route if may_join(day, s, route, freight) else NONE


@step
def offer_routes(day: Problem, s: State, freight: int, kg: float) -> None:
    """Improve on `s.offer` with the routes that exist."""
    swapping = len(day.trucks) > 1
    for k in range(len(s.swaps)):
        s.swaps[k].cost = math.inf
    for k in range(candidate_count(day, s)):
        route = candidate(day, s, freight, k)
        if route != NONE:
            place = place_on_own_truck(day, s, route, freight, kg, s.offer.cost)
            if place[2] >= 0:
                make_offer(s.offer, route, s.tours[route].kind, place, kg)
            if swapping and not s.tours[route].pinned:
                _note_swap(day, s, route, freight, kg)
    if swapping:
        _try_swaps(day, s, freight)


@inlined
def may_open_route(s: State) -> bool:
    return s.counts.routes < min(s.counts.route_limit, len(s.routes))


@inlined
def most_kg(truck: Truck, order: Order, kg: float, volume: float, pallets: float) -> float:
    """How much of a freight a truck takes beside the given load."""
    most = truck.kg - kg
    if order.volume_per_kg > 0:
        most = min(most, (truck.volume - volume) // order.volume_per_kg)
    if order.pallets_per_kg > 0:
        most = min(most, (truck.pallets - pallets) // order.pallets_per_kg)
    return most


@step
def offer_new_route(day: Problem, s: State, freight: int, kg: float) -> None:
    """Improve on `s.offer` with an idle truck."""
    order = day.orders[freight]
    if not (order.goes_alone and may_open_route(s)):
        return
    blink = _TRUCK_BLINK if len(day.trucks) > 1 else 0.0
    for k in range(order.taker_count):
        taker = day.takers[freight, k]
        if taker.alone_cost >= s.offer.cost:
            break
        truck = day.trucks[taker.kind]
        if s.idle[taker.kind] > 0 and most_kg(truck, order, 0.0, 0.0, 0.0) >= kg:
            cost = taker.alone_cost + truck.per_kg * (kg - order.least_kg)
            if cost < s.offer.cost and uniform(s) >= blink:
                make_offer(s.offer, s.routes[s.counts.routes], taker.kind, (cost, 0, 0), kg)
    if s.offer.route == NONE and len(day.trucks) > 1:
        write_visit(day, s, DRAFT, 0, 2 * freight, kg)
        write_visit(day, s, DRAFT, 1, 2 * freight + 1, kg)
        s.tours[DRAFT].length = 2
        weigh(day, s, DRAFT)
        kind, cost = cheapest_truck(day, s, DRAFT, NONE, math.inf)
        if kind != NONE:
            make_offer(s.offer, s.routes[s.counts.routes], kind, (cost, 0, 0), kg)
