"""Filters that find where in a route a freight's load and drop add fewest kilometres.

Each place takes constant time, from what the stops remember (Savelsbergh, 1992). They are
optimistic, so the evaluator confirms the place that wins.
"""

import math
from typing import NamedTuple

from vrsp_desktop.solver.kernel import legs
from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import NONE, ProblemData, Task, load_task, unload_task
from vrsp_desktop.solver.search.rng import below, uniform
from vrsp_desktop.solver.search.state import SearchState, StopRow

# Added kilometres, and the stops before which the load and the drop go.
Place = tuple[float, int, int]


class Screen(NamedTuple):
    """The route to screen, and how much may be aboard it beside the new freight."""

    route: int
    kg: float
    volume: float
    pallets: float
    banned_bits: int
    # Another vehicle will be found for the result, so this one's starts and ends do not bind.
    any_vehicle: bool
    # The chance of passing over a place, which varies the search.
    blink: float


@inlined
def best_place(data: ProblemData, s: SearchState, freight: int, on: Screen, limit: float) -> Place:
    """Its drop is NONE if no place adds less than `limit`."""
    load, drop = data.tasks[load_task(freight)], data.tasks[unload_task(freight)]
    if not data.settings.one_loading_site and min(on.kg, on.volume, on.pallets) >= 0:
        return _place_en_route(data, s, load, drop, on, limit)
    if data.settings.one_loading_site and s.routes[on.route].peak_kg <= on.kg:
        return _place_from_one_site(data, s, load, drop, on, limit)
    return limit, NONE, NONE


@inlined
def _has_room(stop: StopRow, on: Screen) -> bool:
    fits = (stop.volume_aboard <= on.volume) & (stop.pallets_aboard <= on.pallets)
    return fits & (stop.kg_aboard <= on.kg) & (stop.cargo_bits & on.banned_bits == 0)


@inlined
def _drop_km(
    data: ProblemData, s: SearchState, at: int, drop: Task, site: int, leave: float, on: Screen
) -> float:
    """From `site` through the drop to stop `at`, or to the end; infinite if late."""
    route = s.routes[on.route]
    begin = legs.earliest_begin(drop, leave + legs.minutes_into(data, site, drop.site))
    if begin > drop.late:
        return math.inf
    there, done = legs.km_into(data, site, drop.site), begin + drop.minutes
    if at < route.length:
        following = s.stops[on.route, at]
        if done + legs.minutes(data, drop.site, following.site) > following.latest:
            return math.inf
        return there + legs.km(data, drop.site, following.site)
    if on.any_vehicle:
        return there + route.end_km
    return there + legs.nearest_end(data, data.vehicles[route.kind], drop.site, done)


@step
def _floor_drops(data: ProblemData, s: SearchState, drop: Task, first: int, on: Screen) -> None:
    """For each stop from `first` on, the least that a drop anywhere after it adds."""
    floor = math.inf
    for at in range(s.routes[on.route].length - 1, first - 1, -1):
        stop = s.stops[on.route, at]
        if stop.leave <= drop.late:
            way = _drop_km(data, s, at + 1, drop, stop.site, stop.leave, on)
            floor = min(floor, way - stop.next_km)
        s.drop_floor[at] = floor


@inlined
def _later_drop(
    data: ProblemData, s: SearchState, drop: Task, first: int, clock: float, on: Screen, most: float
) -> tuple[float, int]:
    """Carry the freight on from stop `first`, reached at `clock`, to its best drop."""
    stops, size, best_at = s.stops[on.route], s.routes[on.route].length, NONE
    for at in range(first, size):
        stop = stops[at]
        if s.drop_floor[at] >= most or clock > stop.latest or not _has_room(stop, on):
            break
        task = data.tasks[stop.task]
        leave = legs.earliest_begin(task, clock) + task.minutes
        added = _drop_km(data, s, at + 1, drop, stop.site, leave, on) - stop.next_km
        if added < most and uniform(s) >= on.blink:
            most, best_at = added, at + 1
        if at + 1 < size:
            clock = leave + legs.minutes(data, stop.site, stops[at + 1].site)
    return most, best_at


@inlined
def _reach_load(
    data: ProblemData, s: SearchState, at: int, load: Task, on: Screen
) -> tuple[float, float]:
    """Kilometres to a load before stop `at`, less the leg it replaces, and when it begins."""
    if at:
        before = s.stops[on.route, at - 1]
        if not _has_room(before, on):
            return math.inf, math.inf
        arrival = before.leave + legs.minutes_into(data, before.site, load.site)
        added = legs.km_into(data, before.site, load.site) - before.next_km
        return added, legs.earliest_begin(load, arrival)
    if on.any_vehicle:
        return 0.0, load.early
    run, begin = legs.nearest_start(data, data.vehicles[s.routes[on.route].kind], load)
    return run - s.routes[on.route].start_km, begin


@step
def _place_en_route(
    data: ProblemData, s: SearchState, load: Task, drop: Task, on: Screen, limit: float
) -> Place:
    stops, size = s.stops[on.route], s.routes[on.route].length
    best_load, best_drop, floored = NONE, NONE, False
    for at in range(size + 1):
        if at < size and stops[at].latest < load.early + load.minutes:
            continue
        if at and stops[at - 1].leave > load.late:
            break
        to_load, begin = _reach_load(data, s, at, load, on)
        if begin > load.late:
            continue
        leave = begin + load.minutes
        detour = to_load + legs.km(data, load.site, stops[at].site) if at < size else -math.inf
        arrival = leave + legs.minutes(data, load.site, stops[at].site) if at < size else 0.0
        if detour >= limit or (at < size and arrival > stops[at].latest):
            continue
        added = to_load + _drop_km(data, s, at, drop, load.site, leave, on)
        if added < limit and uniform(s) >= on.blink:
            limit, best_load, best_drop = added, at, at
        if at < size:
            if not floored:
                _floor_drops(data, s, drop, at, on)
                floored = True
            added, drop_at = _later_drop(data, s, drop, at, arrival, on, limit - detour)
            if drop_at != NONE:
                limit, best_load, best_drop = detour + added, at, drop_at
    return limit, best_load, best_drop


@step
def _join_loading(data: ProblemData, s: SearchState, load: Task, on: Screen) -> tuple[int, float]:
    """The new load's turn, and when all loading is done. Turns mostly go by readiness."""
    route, stops = s.routes[on.route], s.stops[on.route]
    vehicle, loads = data.vehicles[route.kind], route.length // 2
    turn = loads
    while turn and data.tasks[stops[turn - 1].task].early > load.early:
        turn -= 1
    if uniform(s) < 0.1:
        turn = below(s, loads + 1)
    drive = legs.minutes_into(data, route.start, load.site)
    load_by = math.inf if on.any_vehicle else vehicle.depart_until + drive
    clock = stops[turn - 1].leave if turn else vehicle.depart_from + drive
    for at in range(turn - 1, loads):
        task = load if at < turn else data.tasks[stops[at].task]
        begin = legs.earliest_begin(task, clock)
        if begin > min(task.late, load_by):
            return turn, math.inf
        clock = begin + task.minutes
    return turn, clock


@step
def _place_from_one_site(
    data: ProblemData, s: SearchState, load: Task, drop: Task, on: Screen, limit: float
) -> Place:
    """Rule 3: the load joins the others, so only the drop has a choice of place."""
    stops, size, timed = s.stops[on.route], s.routes[on.route].length, data.settings.timed
    loads, best_at = size // 2, NONE
    if stops[0].site != load.site or not _has_room(stops[loads - 1], on):
        return limit, NONE, NONE
    turn, leave = _join_loading(data, s, load, on) if timed else (loads, 0.0)
    for at in range(loads, size + 1):
        before = stops[at - 1]
        if timed and at > loads:
            arrival = leave + legs.minutes(data, stops[at - 2].site, before.site)
            task = data.tasks[before.task]
            leave = legs.earliest_begin(task, arrival) + task.minutes
        if leave > drop.late:
            break
        if timed or at == size:
            way = _drop_km(data, s, at, drop, before.site, leave, on)
        else:
            way = legs.km_into(data, before.site, drop.site)
            way += legs.km(data, drop.site, stops[at].site)
        if way - before.next_km < limit and uniform(s) >= on.blink:
            limit, best_at = way - before.next_km, at
    return limit, turn, best_at
