"""A filter: how a set of freights can all be unloaded in time, on any vehicle.

It is the dynamic program of Held and Karp (1962), with deadlines. A set is worked out when it is
first asked for, and remembered.
"""

import math
from dataclasses import dataclass

from vrsp_desktop.solver.exact.lookahead import Lookahead
from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.route_pool import scramble
from vrsp_desktop.solver.kernel.tables import Index, Vector, single, zeros

_LARGEST_SET = 10
_SLOTS = 2**20


class FirstDrop:
    """By when a set's unloading must begin at this site, and the least until its last begins."""

    site: int
    begin_by: float
    km: float
    minutes: float


class DropSet:
    """It can begin with any of `drops[first:past]`. A slot whose key is 0 is free."""

    key: int
    first: Index
    past: Index


class DeliveriesUse:
    """How much of the room is taken."""

    sets: int
    drops: int


@dataclass(frozen=True, eq=False)
class Deliveries(Bundle):
    """A hash table of sets. `pending` is a stack of subsets, as bits of `Lookahead.aboard`."""

    used: DeliveriesUse
    sets: Vector[DropSet]
    drops: Vector[FirstDrop]
    pending: Vector[int]


def new_deliveries() -> Deliveries:
    sets, drops = zeros(DropSet, _SLOTS), zeros(FirstDrop, _SLOTS)
    return Deliveries(single(DeliveriesUse), sets, drops, zeros(int, _LARGEST_SET))


@step
def km_to_deliver(
    ahead: Lookahead, it: Deliveries, count: int, site: int, clock: float, spare: float
) -> float:
    """To unload `ahead.aboard[:count]` and end within `spare` minutes. Infinite if too late."""
    if not 2 < count <= _LARGEST_SET:
        return 0.0
    end_km = end_minutes = least = math.inf
    for k in range(count):
        end_km = min(end_km, ahead.freights[ahead.aboard[k]].end_km)
        end_minutes = min(end_minutes, ahead.freights[ahead.aboard[k]].end_minutes)
    known = _known_set(ahead, it, count)
    for k in range(known.first, known.past):
        drop = it.drops[k]
        way = ahead.minutes[site, drop.site]
        if clock + way <= drop.begin_by and way + drop.minutes + end_minutes <= spare:
            least = min(least, ahead.km[site, drop.site] + drop.km)
    return least + end_km


@inlined
def _slot(it: Deliveries, key: int) -> DropSet:
    at = key & (_SLOTS - 1)
    while it.sets[at].key != 0 and it.sets[at].key != key:
        at = (at + 1) & (_SLOTS - 1)
    return it.sets[at]


@inlined
def _known_set(ahead: Lookahead, it: Deliveries, count: int) -> DropSet:
    key = 0
    for k in range(count):
        key += scramble(ahead.aboard[k])
    if _slot(it, key).key == 0:
        if 2 * it.used.sets > _SLOTS or it.used.drops + (count << count) > _SLOTS:
            it.used.sets = it.used.drops = 0
            for at in range(_SLOTS):
                it.sets[at].key = 0
        depth, it.pending[0] = 0, (1 << count) - 1
        while depth >= 0:
            missing = _work_out(ahead, it, count, it.pending[depth])
            depth += 1 if missing else -1
            if missing:
                it.pending[depth] = missing
    return _slot(it, key)


@step
def _work_out(ahead: Lookahead, it: Deliveries, count: int, subset: int) -> int:
    """Returns a smaller subset that must be worked out first, or 0 when it is done."""
    key, past = 0, it.used.drops
    for k in range(count):
        key += scramble(ahead.aboard[k]) if subset >> k & 1 else 0
    for k in range(count):
        if subset >> k & 1:
            freight, drop = ahead.freights[ahead.aboard[k]], it.drops[past]
            drop.site, drop.begin_by = freight.destination, freight.unload_by
            drop.km = drop.minutes = 0.0
            if subset != 1 << k:
                rest = _slot(it, key - scramble(ahead.aboard[k]))
                if rest.key == 0:
                    return subset ^ 1 << k
                if rest.first == rest.past:
                    past = it.used.drops
                    break
                _go_on(ahead, it, drop, freight.unload_minutes, freight.unload_from, rest)
            past += drop.begin_by >= freight.unload_from
    done = _slot(it, key)
    done.key, done.first, done.past = key, it.used.drops, past
    it.used.sets, it.used.drops = it.used.sets + 1, past
    return 0


@inlined
def _go_on(
    ahead: Lookahead, it: Deliveries, drop: FirstDrop, handling: float, early: float, rest: DropSet
) -> None:
    latest, drop.km, drop.minutes = -math.inf, math.inf, math.inf
    for k in range(rest.first, rest.past):
        then = it.drops[k]
        way = handling + ahead.minutes[drop.site, then.site]
        if early + way <= then.begin_by:
            latest = max(latest, then.begin_by - way)
            drop.km = min(drop.km, ahead.km[drop.site, then.site] + then.km)
            drop.minutes = min(drop.minutes, way + then.minutes)
    drop.begin_by = min(drop.begin_by, latest)
