"""Every legal route of a day, where there are few enough: the ground of the bound.

A depth-first walk extends a route by one load or drop at a time. It assumes no triangle
inequality, and gives a splittable freight its smallest part, so it misses nothing.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.jit import entry, inlined, step
from vrsp_desktop.solver.kernel.tables import Table, single, zeros
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.encoding import Encoding
from vrsp_desktop.solver.search.pool import cargo_key, remember, scramble
from vrsp_desktop.solver.search.problem import Problem, Truck
from vrsp_desktop.solver.search.state import DRAFT, State, new_state

# Sets of freights are bits of one integer.
_MOST_FREIGHTS = 62
# Stops tried, and the size of the pool. With pickups on the way, a walk that is not over soon
# is seldom ever over, and it takes a thread from the search.
_LIMITS_FROM_ONE_SITE = 200_000_000, 2**17
_LIMITS_EN_ROUTE = 10_000_000, 2**14
_MOST_STEPS_PER_TRUCK = 30_000_000
_STEPS_PER_CALL = 2_000_000
_MOST_PAIRS = 20_000_000


class Member:
    """A freight of a group whose members could share a route."""

    freight: int
    may_not_ride_with: int


class Reached:
    """The truck after a stop."""

    site: int
    clock: float
    km: float
    kg: float
    volume: float
    pallets: float
    loaded: int
    aboard: int
    # A hash of what rode together with a splittable freight, on which its largest part depends.
    company: int
    has_just_loaded: bool
    next_member: int


class Memo:
    key: int
    clock: float
    km: float


class Progress:
    steps_left: int
    kind: int
    engaged_by: float
    # Sets of members: those it may carry, those splittable, and those dropped near an end.
    able: int
    splittable: int
    may_be_last: int
    # Tells one start's memos from another's.
    salt: int


@dataclass(frozen=True, eq=False)
class Walk(Bundle):
    now: Progress
    members: Table[Member]
    path: Table[Reached]
    memo: Table[Memo]


def list_routes(packing: Encoding, give_up: Callable[[], bool]) -> State | None:
    """A state whose pool holds all legal routes, or None if there are too many."""
    day, groups = packing.problem, _groups(packing)
    if max(map(len, groups)) > _MOST_FREIGHTS or len(day.orders) * len(day.trucks) > _MOST_PAIRS:
        return None
    steps_left, pool = _LIMITS_FROM_ONE_SITE if day.setting.one_loading_site else _LIMITS_EN_ROUTE
    s = new_state(day, 1, 2 * _MOST_FREIGHTS, pool)
    now, path, memo = single(Progress), zeros(Reached, 2 * _MOST_FREIGHTS + 2), zeros(Memo, 2**16)
    for group in groups:
        walk = Walk(now, _members(packing, group), path, memo)
        now.kind = 0
        while now.kind < len(day.trucks):
            now.steps_left = allowed = min(steps_left, _MOST_STEPS_PER_TRUCK)
            if give_up() or not _walk_some_trucks(day, s, walk):
                return None
            steps_left -= allowed - now.steps_left
    return s


def _groups(packing: Encoding) -> list[list[int]]:
    by_origin = defaultdict(list)
    for row, freight in enumerate(packing.freights):
        by_origin["" if packing.day.rules.pickups_en_route else freight.origin].append(row)
    return list(by_origin.values())


def _members(packing: Encoding, group: list[int]) -> Table[Member]:
    members: Table[Member] = zeros(Member, len(group))
    freights = [packing.freights[row] for row in group]
    members["freight"] = group
    members["may_not_ride_with"] = [
        sum(1 << k for k, other in enumerate(freights) if not packing.day.may_share(one, other))
        for one in freights
    ]
    return members


@entry
def _walk_some_trucks(day: Problem, s: State, walk: Walk) -> bool:
    now, pause_at = walk.now, walk.now.steps_left - _STEPS_PER_CALL
    while now.kind < len(day.trucks) and now.steps_left > pause_at:
        truck = day.trucks[now.kind]
        _sort_members(day, walk, truck)
        for start in range(truck.first_start, truck.first_end if now.may_be_last else 0):
            now.salt += 1
            if not _walk_from(day, s, walk, start):
                return False
        now.kind += 1
    return True


@step
def _sort_members(day: Problem, walk: Walk, truck: Truck) -> None:
    now = walk.now
    now.able = now.splittable = now.may_be_last = 0
    for k in range(len(walk.members)):
        freight = walk.members[k].freight
        order, drop = day.orders[freight], day.tasks[2 * freight + 1]
        if day.carries[order.needs, truck.body] and order.least_kg <= truck.kg:
            now.able |= 1 << k
            now.splittable |= order.splittable << k
            if legs.nearest_end(day, truck, drop.site, drop.early)[0] < math.inf:
                now.may_be_last |= 1 << k


@step
def _walk_from(day: Problem, s: State, walk: Walk, start: int) -> bool:
    truck, depth = day.trucks[walk.now.kind], 0
    walk.path[0].clock, walk.path[0].next_member = truck.depart_from, 0
    while depth >= 0:
        here = walk.path[depth]
        member = here.next_member
        if member == len(walk.members):
            depth -= 1
            continue
        here.next_member += 1
        if depth == 0:
            first = day.tasks[2 * walk.members[member].freight].site
            here.site = legs.terminal(day, start, first)
            if legs.km(day, here.site, first) > day.setting.max_empty_km:
                continue
            walk.now.engaged_by = truck.depart_until + legs.minutes(day, here.site, first)
        if _extend(day, s, walk, depth, member) and not _seen_better(walk, depth + 1):
            depth += 1
            walk.now.steps_left -= len(walk.members)
            if walk.now.steps_left < 0 or not _finish(day, s, walk, depth):
                return False
    return True


@inlined
def _may_load(day: Problem, walk: Walk, here: Reached, member: int) -> bool:
    bit = 1 << member
    if here.loaded & bit or not walk.now.able & bit:
        return False
    if day.setting.one_loading_site and here.loaded != here.aboard:
        return False
    return here.aboard & walk.members[member].may_not_ride_with == 0


@step
def _extend(day: Problem, s: State, walk: Walk, depth: int, member: int) -> bool:
    """Drop a member if it is aboard, else load it. False if that breaks a rule."""
    here, there, bit = walk.path[depth], walk.path[depth + 1], 1 << member
    dropping = here.aboard & bit != 0
    if not (dropping or _may_load(day, walk, here, member)):
        return False
    freight, truck = walk.members[member].freight, day.trucks[walk.now.kind]
    order, task = day.orders[freight], day.tasks[2 * freight + dropping]
    kg = -order.least_kg if dropping else order.least_kg
    there.kg, there.volume = here.kg + kg, here.volume + kg * order.volume_per_kg
    there.pallets = here.pallets + kg * order.pallets_per_kg
    if there.kg > truck.kg or there.volume > truck.volume or there.pallets > truck.pallets:
        return False
    begin = legs.earliest_begin(task, here.clock + legs.minutes(day, here.site, task.site))
    bound = not dropping and (depth == 0 or day.setting.one_loading_site)
    if begin > task.late or (bound and begin > walk.now.engaged_by):
        return False
    there.site, there.clock = task.site, begin + task.minutes
    there.km = here.km + legs.km(day, here.site, task.site)
    there.loaded, there.aboard = here.loaded | bit, here.aboard ^ bit
    there.company, there.next_member = here.company, 0
    there.has_just_loaded = not dropping
    if dropping and here.has_just_loaded and here.aboard & walk.now.splittable:
        there.company += scramble(here.aboard)
    s.visits[DRAFT, depth].task = 2 * freight + dropping
    return _may_end_well(day, walk, there, truck)


@inlined
def _may_end_well(day: Problem, walk: Walk, there: Reached, truck: Truck) -> bool:
    still_loading = there.has_just_loaded or not day.setting.one_loading_site
    to_come = there.aboard | ~there.loaded if still_loading else there.aboard
    if there.aboard and not to_come & walk.now.may_be_last:
        return False
    for k in range(len(walk.members)):
        if there.aboard >> k & 1 and there.clock > day.tasks[2 * walk.members[k].freight + 1].late:
            return False
    return there.clock <= truck.finish_by


@step
def _seen_better(walk: Walk, depth: int) -> bool:
    """Has the walk been at this site with the same freights, no later and with no more km?"""
    here = walk.path[depth]
    key = scramble(scramble(scramble(walk.now.salt) + here.loaded) + here.aboard)
    key = scramble(key + here.company + scramble(2 * here.site + here.has_just_loaded))
    memo = walk.memo[key & (len(walk.memo) - 1)]
    if memo.key == key and memo.clock <= here.clock and memo.km <= here.km:
        return True
    memo.key, memo.clock, memo.km = key, here.clock, here.km
    return False


@step
def _finish(day: Problem, s: State, walk: Walk, depth: int) -> bool:
    """List the route so far, if the truck is empty and can end. False if the pool is full."""
    here = walk.path[depth]
    if here.aboard:
        return True
    home = legs.nearest_end(day, day.trucks[walk.now.kind], here.site, here.clock)[0]
    if home == math.inf:
        return True
    s.tours[DRAFT].length, s.tours[DRAFT].kind = depth, walk.now.kind
    return remember(s, DRAFT, cargo_key(s, DRAFT) + here.company, here.km + home, 0.0)
