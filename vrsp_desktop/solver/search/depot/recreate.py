"""Recreate: putting the removed deliveries back, each where it adds least to cost and penalties.

Each `_try_` function improves on `s.placing`, if it can.
"""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import NONE, UNLIMITED
from vrsp_desktop.solver.search.depot import routes
from vrsp_desktop.solver.search.depot.problem import Delivery, DepotData
from vrsp_desktop.solver.search.depot.spans import (
    Span,
    joined,
    lateness_of,
    span_of,
    stored,
)
from vrsp_desktop.solver.search.depot.state import DepotState
from vrsp_desktop.solver.search.rng import below, uniform

# The chances of passing over a place, and of trying every route.
_BLINK = _EVERYWHERE = 0.01
_SHORT_ROUTE = 20


@inlined
def _sort_key(data: DepotData, s: DepotState, it: Delivery, by: int) -> float:
    if by < 4:
        return uniform(s)
    if by < 8:
        return -it.kg if it.price == math.inf else -it.price * uniform(s)
    if by < 11:
        return data.km[data.settings.depot, it.site] * (1 if by == 10 else -1)
    if by < 13:
        return it.late - it.early
    return it.early if by == 13 else -it.late


@step
def _sort_removed(data: DepotData, s: DepotState) -> None:
    """By chance, weight, distance from the depot, tightness or time."""
    by = below(s, 15 if data.settings.timed else 11)
    for k in range(s.counts.removed):
        at, delivery = k, s.removed[k]
        key = s.where[delivery].sort_key = _sort_key(data, s, data.deliveries[delivery], by)
        while at and s.where[s.removed[at - 1]].sort_key > key:
            s.removed[at] = s.removed[at - 1]
            at -= 1
        s.removed[at] = delivery


@inlined
def _offer(s: DepotState, cost: float, r: int, after: int, kind: int, new_trip: bool) -> None:
    best = s.placing
    if cost < best.cost and uniform(s) >= _BLINK:
        best.cost, best.route, best.after, best.kind, best.new_trip = cost, r, after, kind, new_trip


@inlined
def _through(data: DepotData, done: Span, site: int, it: Delivery) -> Span:
    """On from a site until a delivery is made."""
    return joined(done, data.minutes_into[it.site, site], (it.minutes, 0.0, it.early, it.late))


@inlined
def _trip_alone(data: DepotData, done: Span, site: int, it: Delivery) -> Span:
    depot = data.settings.depot
    loaded = joined(done, data.minutes[site, depot], (it.load_minutes, 0.0, it.ready, UNLIMITED))
    return _through(data, loaded, depot, it)


@inlined
def _added_by_time(
    data: DepotData, s: DepotState, r: int, after: int, delivered: Span, it: Delivery
) -> float:
    """Hourly pay and the penalty for lateness, with the rest of the route after a new delivery."""
    route, kind = s.routes[r], data.kinds[s.routes[r].kind]
    leg = data.minutes[it.site, s.calls[r, after].next_site]
    whole = joined(delivered, leg, stored(s.onward[r, after]))
    later = lateness_of(kind, whole) - route.lateness
    return s.params.per_lateness * later + kind.per_minute * (whole[0] - route.minutes)


@step
def _done_with_load(s: DepotState, r: int, after: int, it: Delivery) -> Span:
    """A route up to a call, with one more freight to load for that trip."""
    calls = s.calls[r]
    trip = calls[after].trip
    loading = (
        calls[trip].minutes + it.load_minutes,
        0.0,
        max(calls[trip].early, it.ready),
        UNLIMITED,
    )
    span = joined(stored(s.done[r, trip - 1]), calls[trip - 1].next_minutes, loading)
    for at in range(trip, after):
        span = joined(span, calls[at].next_minutes, span_of(calls[at + 1]))
    return span


@inlined
def _try_places(
    data: DepotData, s: DepotState, it: Delivery, r: int, first: int, past: int, number: int
) -> None:
    """After each of calls[first:past], which are of one trip, on the kind of vehicle `number`."""
    route, calls, kind = s.routes[r], s.calls[r], data.kinds[number]
    loading = calls[calls[first].trip]
    spare = kind.kg - loading.kg
    base = s.params.per_overload * max(it.kg - max(spare, 0.0), 0.0) + kind.per_kg * it.kg
    if number != route.kind:
        base += routes.cost_on(data, s, r, number) - route.cost
        base += s.params.per_overload * (routes.overload_of(s, r, kind.kg) - route.overload)
    if base >= s.placing.cost or not it.body_bits & kind.body_bit:
        return
    for at in range(first, past):
        call = calls[at]
        km = data.km_into[it.site, call.site] + data.km[it.site, call.next_site] - call.next_km
        cost = base + kind.per_km * km
        if cost < s.placing.cost and route.length + 2 < len(calls):
            if data.settings.timed:
                delivered = _through(data, stored(s.done[r, at]), call.site, it)
                added = _added_by_time(data, s, r, at, delivered, it)
                delays_loading = it.load_minutes > 0 or it.ready > loading.early
                if delays_loading and cost + added < s.placing.cost:
                    delivered = _through(data, _done_with_load(s, r, at, it), call.site, it)
                    added = _added_by_time(data, s, r, at, delivered, it)
                cost += added
            _offer(s, cost, r, at, number, False)


@step
def _try_route(data: DepotData, s: DepotState, it: Delivery, r: int, number: int) -> None:
    past = s.routes[r].length
    while past > 1:
        trip = s.calls[r, past - 1].trip
        _try_places(data, s, it, r, trip, past, number)
        past = trip


@inlined
def _try_larger_kinds(data: DepotData, s: DepotState, it: Delivery, r: int) -> None:
    route, own = s.routes[r], data.kinds[s.routes[r].kind]
    for number in range(len(data.kinds) if route.length and route.kg + it.kg > own.kg else 0):
        kind = data.kinds[number]
        if s.idle[number] > 0 and kind.kg > own.kg and route.body_bits & kind.body_bit:
            _try_route(data, s, it, r, number)


@step
def _try_new_trips(data: DepotData, s: DepotState, it: Delivery) -> None:
    depot = data.settings.depot
    for r in range(len(s.routes)):
        route, kind = s.routes[r], data.kinds[s.routes[r].kind]
        base = kind.per_km * data.km[depot, it.site] + kind.per_kg * it.kg
        fits = it.kg <= kind.kg and it.body_bits & kind.body_bit != 0
        after = route.length - 1 if fits and route.length + 3 < s.calls.shape[1] else NONE
        while after >= 0 and base < s.placing.cost:
            call = s.calls[r, after]
            km = data.km[call.site, depot] + data.km[it.site, call.next_site] - call.next_km
            cost = base + kind.per_km * km
            if cost < s.placing.cost and data.settings.timed:
                delivered = _trip_alone(data, stored(s.done[r, after]), call.site, it)
                cost += _added_by_time(data, s, r, after, delivered, it)
            _offer(s, cost, r, after, route.kind, True)
            after = call.trip - 1


@inlined
def _try_new_routes(data: DepotData, s: DepotState, it: Delivery) -> None:
    depot = data.settings.depot
    for number in range(len(data.kinds) if s.counts.routes < len(s.routes) else 0):
        kind = data.kinds[number]
        if s.idle[number] > 0 and it.body_bits & kind.body_bit and it.kg <= kind.kg:
            km = data.km[kind.home, depot] + data.km[depot, it.site] + data.km[it.site, kind.home]
            cost = kind.price + kind.per_km * km + kind.per_kg * it.kg
            if cost < s.placing.cost and data.settings.timed:
                span = _trip_alone(data, (0.0, 0.0, kind.depart_from, UNLIMITED), kind.home, it)
                leg = data.minutes[it.site, kind.home]
                span = joined(span, leg, (0.0, 0.0, 0.0, kind.finish_by))
                cost += s.params.per_lateness * lateness_of(kind, span) + kind.per_minute * span[0]
            _offer(s, cost, NONE, 1, number, False)


@step
def _find_place(data: DepotData, s: DepotState, delivery: int, resizing: bool) -> None:
    """Beside its neighbours, on the short routes that this move has changed, and seldom on all."""
    it = data.deliveries[delivery]
    for k in range(min(s.params.near, data.near.shape[1])):
        where = s.where[data.near[delivery, k]]
        if where.route != NONE:
            kind = s.routes[where.route].kind
            _try_places(data, s, it, where.route, where.at - 1, where.at + 1, kind)
    everywhere = uniform(s) < _EVERYWHERE or s.placing.cost == math.inf
    for k in range(len(s.routes) if everywhere else s.counts.touched):
        r = k if everywhere else s.touched[k]
        if everywhere or s.routes[r].length < _SHORT_ROUTE:
            _try_route(data, s, it, r, s.routes[r].kind)
        if resizing:
            _try_larger_kinds(data, s, it, r)
    _try_new_routes(data, s, it)
    if data.settings.reloads:
        _try_new_trips(data, s, it)


@step
def _apply(data: DepotData, s: DepotState, delivery: int) -> None:
    best = s.placing
    r = routes.open_route(data, s, best.kind) if best.route == NONE else best.route
    if best.kind != s.routes[r].kind:
        routes.change_kind(data, s, r, best.kind)
    if best.new_trip:
        routes.open_trip(data, s, r, best.after)
    routes.begin_change(s, r)
    routes.insert(data, s, r, best.after + best.new_trip, delivery)


@step
def recreate(data: DepotData, s: DepotState, most_cost: float, resizing: bool) -> bool:
    """False as soon as the plan costs too much. The score leaves out what is yet to be placed."""
    _sort_removed(data, s)
    # A few deliveries may pay for a detour that none is worth alone.
    eagerness = 1.0 if uniform(s) < 0.5 else 1 / (1 - uniform(s))
    for k in range(s.counts.removed):
        delivery, room = s.removed[k], most_cost - routes.plan_cost(s)
        price, s.placing.after = data.deliveries[delivery].price * s.params.markup, NONE
        s.placing.cost = min(room, price * eagerness)
        _find_place(data, s, delivery, resizing)
        if s.placing.after != NONE:
            _apply(data, s, delivery)
        elif price < room:
            s.score.cost += price
        else:
            return False
    return True
