"""Screening a route for the places where a freight's load and drop add fewest kilometres.

Each place takes constant time, from what the visits remember. The screen trusts that a detour is
never shorter than the direct leg, so the route chosen is evaluated exactly afterwards.
"""

import math
from typing import NamedTuple

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.problem import Problem, Task
from vrsp_desktop.solver.search.rng import below, uniform
from vrsp_desktop.solver.search.state import State, Visit

# Added kilometres, and the visits before which the load and the drop go.
Place = tuple[float, int, int]


class Room(NamedTuple):
    """How much may be aboard beside the new freight."""

    kg: float
    volume: float
    pallets: float
    banned_bits: int
    # Another truck will be found for the result, so this one's starts and ends do not bind.
    any_truck: bool
    # The chance of passing over a place, which varies the search.
    blink: float


@inlined
def _has_room(visit: Visit, room: Room) -> bool:
    return (
        (visit.kg_aboard <= room.kg)
        & (visit.volume_aboard <= room.volume)
        & (visit.pallets_aboard <= room.pallets)
        & (visit.cargo_bits & room.banned_bits == 0)
    )


@inlined
def _drop_km(
    day: Problem, s: State, route: int, at: int, drop: Task, site: int, leave: float, room: Room
) -> float:
    """From `site` through the drop to visit `at`, or to the end; infinite if late."""
    tour = s.tours[route]
    begin = legs.earliest_begin(drop, leave + legs.minutes_into(day, site, drop.site))
    if begin > drop.late:
        return math.inf
    there = legs.km_into(day, site, drop.site)
    if at < tour.length:
        following = s.visits[route, at]
        if begin + drop.minutes + legs.minutes(day, drop.site, following.site) > following.latest:
            return math.inf
        return there + legs.km(day, drop.site, following.site)
    if room.any_truck:
        return there + tour.end_km
    return there + legs.nearest_end(day, day.trucks[tour.kind], drop.site, begin + drop.minutes)[0]


@step
def _floor_drops(day: Problem, s: State, route: int, drop: Task, first: int, room: Room) -> None:
    """For each visit from `first` on, the least that a drop anywhere after it adds."""
    floor = math.inf
    for at in range(s.tours[route].length - 1, first - 1, -1):
        visit = s.visits[route, at]
        if visit.leave <= drop.late:
            way = _drop_km(day, s, route, at + 1, drop, visit.site, visit.leave, room)
            floor = min(floor, way - visit.next_km)
        s.drop_floor[at] = floor


@inlined
def _later_drop(
    day: Problem,
    s: State,
    route: int,
    drop: Task,
    first: int,
    arrival: float,
    room: Room,
    limit: float,
) -> tuple[float, int]:
    """Carry the freight on from visit `first`, reached at `arrival`, to its best drop."""
    visits, size, best_at = s.visits[route], s.tours[route].length, -1
    for at in range(first, size):
        visit = visits[at]
        if s.drop_floor[at] >= limit or arrival > visit.latest or not _has_room(visit, room):
            break
        task = day.tasks[visit.task]
        leave = legs.earliest_begin(task, arrival) + task.minutes
        added = _drop_km(day, s, route, at + 1, drop, visit.site, leave, room) - visit.next_km
        if added < limit and uniform(s) >= room.blink:
            limit, best_at = added, at + 1
        if at + 1 < size:
            arrival = leave + legs.minutes(day, visit.site, visits[at + 1].site)
    return limit, best_at


@inlined
def _reach_load(
    day: Problem, s: State, route: int, at: int, load: Task, room: Room
) -> tuple[float, float]:
    """Kilometres to a load before visit `at`, less the leg it replaces, and when it begins."""
    if at:
        before = s.visits[route, at - 1]
        if not _has_room(before, room):
            return math.inf, math.inf
        arrival = before.leave + legs.minutes_into(day, before.site, load.site)
        added = legs.km_into(day, before.site, load.site) - before.next_km
        return added, legs.earliest_begin(load, arrival)
    if room.any_truck:
        return 0.0, load.early
    run, begin = legs.nearest_start(day, day.trucks[s.tours[route].kind], load)
    return run - s.tours[route].start_km, begin


@step
def place_en_route(
    day: Problem, s: State, route: int, freight: int, room: Room, limit: float
) -> Place:
    load, drop = day.tasks[2 * freight], day.tasks[2 * freight + 1]
    visits, size = s.visits[route], s.tours[route].length
    best_load, best_drop, floored = -1, -1, False
    for at in range(size + 1):
        if at < size and visits[at].latest < load.early + load.minutes:
            continue
        if at and visits[at - 1].leave > load.late:
            break
        to_load, begin = _reach_load(day, s, route, at, load, room)
        if begin > load.late:
            continue
        leave = begin + load.minutes
        detour = to_load + legs.km(day, load.site, visits[at].site) if at < size else -math.inf
        arrival = leave + legs.minutes(day, load.site, visits[at].site) if at < size else 0.0
        if detour >= limit or (at < size and arrival > visits[at].latest):
            continue
        added = to_load + _drop_km(day, s, route, at, drop, load.site, leave, room)
        if added < limit and uniform(s) >= room.blink:
            limit, best_load, best_drop = added, at, at
        if at < size:
            if not floored:
                _floor_drops(day, s, route, drop, at, room)
                floored = True
            added, drop_at = _later_drop(day, s, route, drop, at, arrival, room, limit - detour)
            if drop_at >= 0:
                limit, best_load, best_drop = detour + added, at, drop_at
    return limit, best_load, best_drop


@step
def _join_loading(day: Problem, s: State, route: int, load: Task, room: Room) -> tuple[int, float]:
    """The new load's turn, and when all loading is done. Turns mostly go by readiness."""
    tour, visits = s.tours[route], s.visits[route]
    truck, loads = day.trucks[tour.kind], tour.length // 2
    turn = loads
    while turn and day.tasks[visits[turn - 1].task].early > load.early:
        turn -= 1
    if uniform(s) < 0.1:
        turn = below(s, loads + 1)
    drive = legs.minutes_into(day, tour.start, load.site)
    engaged_by = math.inf if room.any_truck else truck.depart_until + drive
    clock = visits[turn - 1].leave if turn else truck.depart_from + drive
    for at in range(turn - 1, loads):
        task = load if at < turn else day.tasks[visits[at].task]
        begin = legs.earliest_begin(task, clock)
        if begin > min(task.late, engaged_by):
            return turn, math.inf
        clock = begin + task.minutes
    return turn, clock


@step
def place_from_one_site(
    day: Problem, s: State, route: int, freight: int, room: Room, limit: float
) -> Place:
    """Rule 3: the load joins the others, so only the drop has a choice of place."""
    load, drop = day.tasks[2 * freight], day.tasks[2 * freight + 1]
    visits, size = s.visits[route], s.tours[route].length
    turn, leave, best_at = size // 2, 0.0, -1
    if visits[0].site != load.site or not _has_room(visits[size // 2 - 1], room):
        return limit, -1, -1
    if day.setting.timed:
        turn, leave = _join_loading(day, s, route, load, room)
    for at in range(size // 2, size + 1):
        before = visits[at - 1]
        if day.setting.timed and at > size // 2:
            arrival = leave + legs.minutes(day, visits[at - 2].site, before.site)
            task = day.tasks[before.task]
            leave = legs.earliest_begin(task, arrival) + task.minutes
        if leave > drop.late:
            break
        if day.setting.timed or at == size:
            way = _drop_km(day, s, route, at, drop, before.site, leave, room)
        else:
            way = legs.km_into(day, before.site, drop.site)
            way += legs.km(day, drop.site, visits[at].site)
        if way - before.next_km < limit and uniform(s) >= room.blink:
            limit, best_at = way - before.next_km, at
    return limit, turn, best_at
