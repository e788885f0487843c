"""The cheapest way to carry a freight: on a route, on a route with a new vehicle, or alone.

Each `find_` function improves on `s.insertion`, if it can.
"""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import NONE, FreightRow, ProblemData, bit_of
from vrsp_desktop.solver.search import routes
from vrsp_desktop.solver.search.neighbours import spare_kg
from vrsp_desktop.solver.search.rng import uniform
from vrsp_desktop.solver.search.screening import Place, Screen, best_place
from vrsp_desktop.solver.search.state import DRAFT, Insertion, SearchState

# The chances of passing over a place, a place with a change of vehicle, and a vehicle.
_BLINK = 0.01
_SWAP_BLINK = 0.1
_VEHICLE_BLINK = 0.15
# With more routes than this, only those of related freights are screened.
_FEW_ROUTES = 64


@inlined
def set_insertion(it: Insertion, r: int, kind: int, place: Place, kg: float) -> None:
    it.route, it.kind, it.kg = r, kind, kg
    it.cost, it.load_at, it.drop_at = place


@inlined
def free_route(s: SearchState) -> int:
    """An empty row for a new route, or NONE if no more may be opened."""
    return s.used[s.counts.used] if s.counts.used < s.counts.route_limit else NONE


@inlined
def _begin_screening(s: SearchState) -> int:
    """How often to call `_route_to_screen`."""
    s.counts.screenings += 1
    if s.counts.used <= _FEW_ROUTES:
        return s.counts.used
    return s.counts.touched + s.neighbours.partners.shape[1]


@inlined
def _route_to_screen(data: ProblemData, s: SearchState, freight: int, k: int) -> int:
    """The k-th route worth screening for a freight, or NONE."""
    if s.counts.used <= _FEW_ROUTES:
        r = s.used[k]
    else:
        if k < s.counts.touched:
            r = s.touched[k]
        else:
            partner = s.neighbours.partners[freight, k - s.counts.touched]
            r = NONE if partner == NONE else s.freights[partner].route
        if r == NONE or s.status[r].screened_in == s.counts.screenings:
            return NONE
        s.status[r].screened_in = s.counts.screenings
    route, row = s.routes[r], data.freights[freight]
    if not 0 < route.length <= s.stops.shape[1] - 2 or route.body_bits & row.body_bits == 0:
        return NONE
    return NONE if row.splittable and routes.carries_part(s, r, freight) else r


@inlined
def _place_on_own_vehicle(
    data: ProblemData, s: SearchState, r: int, freight: int, kg: float, limit: float
) -> Place:
    """As a `Place`, but with the added cost, which is under `limit`, for the kilometres."""
    vehicle, row = data.vehicles[s.routes[r].kind], data.freights[freight]
    if row.body_bits & bit_of(vehicle.body) == 0:
        return limit, NONE, NONE
    rate, by_weight = vehicle.per_km + data.settings.km_weight, vehicle.per_kg * kg
    volume = vehicle.volume - kg * row.volume_per_kg
    pallets = vehicle.pallets - kg * row.pallets_per_kg
    on = Screen(r, vehicle.kg - kg, volume, pallets, row.banned_bits, False, _BLINK)
    km, load_at, drop_at = best_place(data, s, freight, on, (limit - by_weight) / rate)
    return rate * km + by_weight, load_at, drop_at


@step
def _note_swap(data: ProblemData, s: SearchState, r: int, freight: int, kg: float) -> None:
    """Keep the few routes that look best for the freight if their vehicle could be changed."""
    vehicle, worst = data.vehicles[s.routes[r].kind], s.swaps[0]
    for k in range(1, len(s.swaps)):
        if s.swaps[k].cost > worst.cost:
            worst = s.swaps[k]
    rate = vehicle.per_km + data.settings.km_weight
    # What another vehicle will ask is not known yet, so chance stands in for it.
    luck = 0.5 * vehicle.price * uniform(s)
    limit = min(worst.cost - luck, s.insertion.cost) / rate
    room = max(s.neighbours.largest_kg[freight], vehicle.kg) - kg
    on = Screen(r, room, math.inf, math.inf, data.freights[freight].banned_bits, True, _SWAP_BLINK)
    km, load_at, drop_at = best_place(data, s, freight, on, limit)
    if drop_at != NONE:
        set_insertion(worst, r, NONE, (rate * km + luck, load_at, drop_at), kg)


@step
def find_vehicle(data: ProblemData, s: SearchState, freight: int, swap: Insertion) -> None:
    """The cheapest vehicle for a route, which may be empty, with the freight put in."""
    route = s.routes[swap.route]
    own, now = (route.kind, routes.weighted_cost(data, route)) if route.length else (NONE, 0.0)
    routes.splice(data, s, swap, freight, DRAFT)
    if routes.update_route(data, s, DRAFT, data.any_vehicle):
        kind, cost = routes.cheapest_vehicle(data, s, DRAFT, own, now + s.insertion.cost)
        if kind != NONE:
            place = cost - now, swap.load_at, swap.drop_at
            set_insertion(s.insertion, swap.route, kind, place, swap.kg)


@step
def find_on_routes(data: ProblemData, s: SearchState, freight: int, kg: float) -> None:
    for k in range(len(s.swaps)):
        s.swaps[k].cost = math.inf
    for k in range(_begin_screening(s)):
        r = _route_to_screen(data, s, freight, k)
        if r != NONE:
            place = _place_on_own_vehicle(data, s, r, freight, kg, s.insertion.cost)
            if place[2] != NONE:
                set_insertion(s.insertion, r, s.routes[r].kind, place, kg)
            if len(data.vehicles) > 1 and not s.routes[r].pinned:
                _note_swap(data, s, r, freight, kg)
    for k in range(len(s.swaps)):
        if s.swaps[k].cost < math.inf:
            find_vehicle(data, s, freight, s.swaps[k])


@step
def find_new_route(data: ProblemData, s: SearchState, freight: int, kg: float) -> None:
    row, candidates, r = data.freights[freight], s.neighbours.candidates[freight], free_route(s)
    if r == NONE or candidates[0].alone_cost == math.inf:
        return
    blink = _VEHICLE_BLINK if len(data.vehicles) > 1 else 0.0
    for k in range(s.neighbours.candidate_count[freight]):
        it = candidates[k]
        if it.alone_cost >= s.insertion.cost:
            break
        vehicle = data.vehicles[it.kind]
        if s.idle[it.kind] > 0 and spare_kg(vehicle, row, 0.0, 0.0, 0.0) >= kg:
            cost = it.alone_cost + vehicle.per_kg * (kg - row.least_kg)
            if cost < s.insertion.cost and uniform(s) >= blink:
                set_insertion(s.insertion, r, it.kind, (cost, 0, 0), kg)
    if s.insertion.route == NONE and len(data.vehicles) > 1:
        set_insertion(s.swaps[0], r, NONE, (0.0, 0, 0), kg)
        find_vehicle(data, s, freight, s.swaps[0])


@step
def room_between(
    data: ProblemData, s: SearchState, r: int, freight: int, first: int, past: int
) -> float:
    """How much more of a freight fits as the vehicle leaves each of stops[first:past]."""
    kg = volume = pallets = 0.0
    for at in range(max(first, 0), past):
        stop = s.stops[r, at]
        kg, volume = max(kg, stop.kg_aboard), max(volume, stop.volume_aboard)
        pallets = max(pallets, stop.pallets_aboard)
    return spare_kg(data.vehicles[s.routes[r].kind], data.freights[freight], kg, volume, pallets)


@inlined
def _part_kg(row: FreightRow, wanted: float, room: float) -> float:
    """As much as fits, but where possible leave enough for another legal part."""
    leaving_enough = min(room, wanted - row.least_kg)
    return leaving_enough if room < wanted and leaving_enough >= row.least_kg else min(room, wanted)


@step
def find_part(data: ProblemData, s: SearchState, freight: int) -> None:
    """Rule 8: the part of a splittable freight that costs least by the kilogram, roughly."""
    row, wanted = data.freights[freight], s.freights[freight].open_kg
    # A random charge on every part decides between few large parts and many cheap ones.
    charge = s.neighbours.candidates[freight, 0].opening_cost * uniform(s) ** 2
    least, count, new = math.inf, _begin_screening(s), free_route(s)
    for k in range(count + (0 if new == NONE else s.neighbours.candidate_count[freight])):
        if k < count:
            r = _route_to_screen(data, s, freight, k)
            if r == NONE:
                continue
            cost, load_at, drop_at = _place_on_own_vehicle(
                data, s, r, freight, row.least_kg, math.inf
            )
            kind, room = s.routes[r].kind, room_between(data, s, r, freight, load_at - 1, drop_at)
        else:
            it = s.neighbours.candidates[freight, k - count]
            if (it.alone_cost + charge) / wanted >= least:
                break
            r, kind, cost, load_at, drop_at = new, it.kind, it.alone_cost, 0, 0
            room = spare_kg(data.vehicles[kind], row, 0.0, 0.0, 0.0) if s.idle[kind] > 0 else 0.0
        kg = _part_kg(row, wanted, room)
        if drop_at != NONE and kg >= row.least_kg:
            cost += data.vehicles[kind].per_kg * (kg - row.least_kg)
            by_weight = (cost + charge) / kg * (1 + 0.5 * uniform(s))
            if by_weight < least:
                least = by_weight
                set_insertion(s.insertion, r, kind, (cost, load_at, drop_at), kg)
