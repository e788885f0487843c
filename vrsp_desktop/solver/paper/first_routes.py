"""From the flow to one-drop routes (step 5 of the paper)."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from threading import Event

import numpy as np

from vrsp_desktop.model.fleet import Mask
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.trip import Part, Trip
from vrsp_desktop.solver.paper.flow import MOST_ARCS, arcs_to, trucks_by_flow
from vrsp_desktop.solver.paper.idle_fleet import Chain, IdleFleet

# The simplex takes more than linear time and cannot be stopped, so it gets this many at a time.
_FREIGHTS_A_FLOW = 200


def first_routes(yard: IdleFleet, drops: Sequence[Chain], stop: Event) -> Iterator[Route]:
    """Give lone drops a truck each. Yields every route, also the full loads cut from them."""
    waiting = sorted(drops, key=lambda d: (d.parts[0].freight.priority, d.parts[0].freight.origin))
    for first in range(0, len(waiting), _FREIGHTS_A_FLOW):
        if stop.is_set():
            return
        yield from _by_one_flow(yard, waiting[first : first + _FREIGHTS_A_FLOW], stop)


def _by_one_flow(yard: IdleFleet, drops: Sequence[Chain], stop: Event) -> Iterator[Route]:
    """The flow may share a truck out or cut any freight, so drops claim its trucks in turn:
    by priority, those with least choice first. Who gets none takes the best that is free.
    """
    parts = [drop.parts[0] for drop in drops]
    arcs = [[] if stop.is_set() else arcs_to(yard, part, MOST_ARCS // len(parts)) for part in parts]
    if stop.is_set():
        return
    sent = trucks_by_flow(yard, parts, arcs)
    turns = sorted(
        (at for at in range(len(parts)) if arcs[at]),
        key=lambda at: (parts[at].freight.priority, len(arcs[at]), -parts[at].kg),
    )
    for _, equals in groupby(turns, key=lambda at: parts[at].freight.priority):
        grade = list(equals)
        for at in grade:
            yield from place(yard, drops[at], yard.only(sent[at]) & yard.free, stop)
        for at in grade:
            yield from place(yard, drops[at], yard.free, stop)


def is_waiting(yard: IdleFleet, drop: Chain) -> bool:
    """Has no truck, and is heavy enough to be given one."""
    freight, kg = drop.parts[0]
    return drop.route is None and kg >= yard.day.smallest_part_kg(freight)


def place(yard: IdleFleet, drop: Chain, among: Mask, stop: Event) -> Iterator[Route]:
    """Put a waiting drop on the best truck `among` these, after full loads if it needs them."""
    if stop.is_set() or not is_waiting(yard, drop) or not among.any():
        return
    trip = Trip(yard.day, drop.parts)
    offers = yard.best(trip, among)
    if isinstance(offers, str) and yard.day.may_split(drop.parts[0].freight):
        yield from _full_loads(yard, drop, among, stop)
        if not is_waiting(yard, drop):
            return
        trip = Trip(yard.day, drop.parts)
        offers = yard.best(trip, among & yard.free)
    if not isinstance(offers, str):
        drop.route = yard.hire(trip, offers)
        yield drop.route


def _full_loads(yard: IdleFleet, drop: Chain, among: Mask, stop: Event) -> Iterator[Route]:
    """Fill trucks from the drop until one of those left can take the rest."""
    freight, left = drop.parts[0]
    smallest = yard.day.smallest_part_kg(freight)
    offers, rooms, _ = yard.full_loads(drop.parts[0], among)
    largest_left = np.maximum.accumulate(rooms[::-1])[::-1]
    for at, room in enumerate(map(int, rooms)):
        if left <= int(largest_left[at]) or stop.is_set():
            return
        # Leave the next truck a legal part rather than a sliver, if there is a next truck.
        holds_back = at + 1 < len(rooms) and left >= 2 * smallest
        kg = min(room, left - smallest) if holds_back else room
        left -= kg
        drop.parts = [Part(freight, left)]
        yield yard.hire(Trip(yard.day, [Part(freight, kg)]), offers, at)
