"""Changing routes of deliveries, scoring them, and undoing a move."""

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import NONE, UNLIMITED
from vrsp_desktop.solver.search.depot.problem import DepotData
from vrsp_desktop.solver.search.depot.spans import (
    joined,
    lateness_of,
    span_of,
    store,
    stored,
)
from vrsp_desktop.solver.search.depot.state import LOADING, START, Call, DepotState, Score


@inlined
def penalised(s: DepotState, cost: float, overload: float, lateness: float) -> float:
    return cost + s.params.per_overload * overload + s.params.per_lateness * lateness


@inlined
def plan_cost(s: DepotState) -> float:
    return penalised(s, s.score.cost, s.score.overload, s.score.lateness)


@inlined
def count_route(s: DepotState, r: int, sign: int) -> None:
    """Put a route into the score and take its vehicle or, with a `sign` of -1, the opposite."""
    route, score = s.routes[r], s.score
    if route.length:
        score.cost += sign * route.cost
        score.overload += sign * route.overload
        score.lateness += sign * route.lateness
        score.overloaded += sign * (route.overload > 0)
        score.late += sign * (route.lateness > 0)
        s.idle[route.kind] -= sign
        s.counts.routes += sign


@step
def begin_change(s: DepotState, r: int) -> None:
    """`rebuild` or `insert` ends it."""
    route = s.routes[r]
    if not route.touched:
        s.routes_before[r] = route
        route.touched = True
        s.touched[s.counts.touched] = r
        s.counts.touched += 1
        for at in range(route.length):
            s.calls_before[r, at] = s.calls[r, at].delivery
    count_route(s, r, -1)


@inlined
def _link(data: DepotData, call: Call, site: int) -> float:
    call.next_site, call.next_km = site, data.km[call.site, site]
    if data.settings.timed:
        call.next_minutes = data.minutes[call.site, site]
    return call.next_km


@inlined
def _deliver(data: DepotData, s: DepotState, r: int, at: int, trip: int) -> None:
    """Fill in a call from its delivery, and add that to its trip and its route."""
    call, loading, route = s.calls[r, at], s.calls[r, trip], s.routes[r]
    it, where = data.deliveries[call.delivery], s.where[call.delivery]
    call.site, call.trip, call.kg = it.site, trip, it.kg
    call.early, call.late, call.minutes = it.early, it.late, it.minutes
    loading.kg += it.kg
    loading.minutes += it.load_minutes
    loading.early = max(loading.early, it.ready)
    route.kg += it.kg
    route.deliveries += 1
    route.body_bits &= it.body_bits
    where.route, where.at = r, at


@inlined
def _stand(call: Call, site: int, trip: int, early: float) -> None:
    call.site, call.trip, call.early, call.late = site, trip, early, UNLIMITED
    call.kg = call.minutes = 0.0


@step
def rebuild(data: DepotData, s: DepotState, r: int) -> None:
    """End a change: work all else out from a route's kind and the `delivery` of each call."""
    route, calls = s.routes[r], s.calls[r]
    if route.length == 0:
        return
    kind, trip, km = data.kinds[route.kind], 0, 0.0
    route.kg, route.deliveries, route.body_bits = 0.0, 0, -1
    _stand(calls[0], kind.home, 0, kind.depart_from)
    store(s.done[r, 0], span_of(calls[0]))
    for at in range(1, route.length):
        if calls[at].delivery == LOADING:
            trip = at
            _stand(calls[at], data.settings.depot, at, 0.0)
        else:
            _deliver(data, s, r, at, trip)
        km += _link(data, calls[at - 1], calls[at].site)
    route.km = km + _link(data, calls[route.length - 1], kind.home)
    store(s.onward[r, route.length - 1], (0.0, 0.0, 0.0, kind.finish_by))
    _end_change(data, s, r, 1, route.length - 1)


@step
def insert(data: DepotData, s: DepotState, r: int, after: int, delivery: int) -> None:
    """End a change by adding a delivery to the trip of the call `after`."""
    route, calls, it = s.routes[r], s.calls[r], data.deliveries[delivery]
    for at in range(route.length, after + 1, -1):
        calls[at] = calls[at - 1]
        calls[at].trip += calls[at].trip > after
        if calls[at].delivery >= 0:
            s.where[calls[at].delivery].at = at
    for at in range(route.length if data.settings.timed else 0, after, -1):
        s.onward[r, at] = s.onward[r, at - 1]
    route.length += 1
    before, call, trip = calls[after], calls[after + 1], calls[after].trip
    delays_loading = it.load_minutes > 0 or it.ready > calls[trip].early
    call.delivery = delivery
    _deliver(data, s, r, after + 1, trip)
    route.km += _link(data, call, before.next_site) - before.next_km
    route.km += _link(data, before, call.site)
    _end_change(data, s, r, trip if delays_loading else after + 1, after + 1)


@inlined
def _end_change(data: DepotData, s: DepotState, r: int, first: int, last: int) -> None:
    """The calls from `first` to `last` have changed."""
    route, kind = s.routes[r], data.kinds[s.routes[r].kind]
    route.minutes = route.lateness = 0.0
    if data.settings.timed:
        calls, span = s.calls[r], stored(s.done[r, first - 1])
        for at in range(first, route.length):
            span = joined(span, calls[at - 1].next_minutes, span_of(calls[at]))
            store(s.done[r, at], span)
        end = route.length - 1
        span = joined(span, calls[end].next_minutes, stored(s.onward[r, end]))
        route.minutes, route.lateness = span[0], lateness_of(kind, span)
        span = stored(s.onward[r, last])
        for at in range(last, 0, -1):
            span = joined(span_of(calls[at]), calls[at].next_minutes, span)
            store(s.onward[r, at - 1], span)
    route.cost, route.overload = cost_on(data, s, r, route.kind), overload_of(s, r, kind.kg)
    count_route(s, r, 1)


@inlined
def cost_on(data: DepotData, s: DepotState, r: int, number: int) -> float:
    """Of a route on a kind of vehicle, were its km and minutes the same."""
    route, kind = s.routes[r], data.kinds[number]
    by_use = kind.per_km * route.km + kind.per_kg * route.kg + kind.per_minute * route.minutes
    return kind.price + by_use


@inlined
def overload_of(s: DepotState, r: int, capacity: float) -> float:
    overload, last = 0.0, s.routes[r].length - 1
    while last > 0:
        trip = s.calls[r, last].trip
        overload, last = overload + max(s.calls[r, trip].kg - capacity, 0.0), trip - 1
    return overload


@step
def open_route(data: DepotData, s: DepotState, kind: int) -> int:
    """A route with one empty trip. There must be a free row."""
    r = 0
    while s.routes[r].length:
        r += 1
    begin_change(s, r)
    s.routes[r].kind, s.routes[r].length = kind, 2
    s.calls[r, 0].delivery, s.calls[r, 1].delivery = START, LOADING
    rebuild(data, s, r)
    return r


@step
def open_trip(data: DepotData, s: DepotState, r: int, after: int) -> None:
    begin_change(s, r)
    for at in range(s.routes[r].length, after + 1, -1):
        s.calls[r, at].delivery = s.calls[r, at - 1].delivery
    s.calls[r, after + 1].delivery = LOADING
    s.routes[r].length += 1
    rebuild(data, s, r)


@step
def change_kind(data: DepotData, s: DepotState, r: int, kind: int) -> None:
    begin_change(s, r)
    s.routes[r].kind = kind
    rebuild(data, s, r)


@step
def close_empty_trips(data: DepotData, s: DepotState, r: int) -> None:
    """A route that has no others is closed too."""
    route, calls, size = s.routes[r], s.calls[r], 1
    last = route.length - 1
    while last > 0 and calls[last].delivery != LOADING:
        last = calls[last].trip - 1
    if last <= 0:
        return
    begin_change(s, r)
    for at in range(1, route.length):
        if calls[at].delivery >= 0 or (at + 1 < route.length and calls[at + 1].delivery >= 0):
            calls[size].delivery = calls[at].delivery
            size += 1
    route.length = size if size > 1 else 0
    rebuild(data, s, r)


@inlined
def copy_score(source: Score, target: Score) -> None:
    target.cost, target.overload, target.lateness = source.cost, source.overload, source.lateness
    target.overloaded, target.late = source.overloaded, source.late


@step
def undo(data: DepotData, s: DepotState) -> None:
    for k in range(s.counts.removed):
        s.where[s.removed[k]].route = NONE
    for k in range(s.counts.touched):
        r = s.touched[k]
        count_route(s, r, -1)
        s.routes[r] = s.routes_before[r]
        for at in range(s.routes[r].length):
            s.calls[r, at].delivery = s.calls_before[r, at]
        rebuild(data, s, r)
    copy_score(s.score_before, s.score)
    commit(s)


@step
def commit(s: DepotState) -> None:
    for k in range(s.counts.removed):
        s.where[s.removed[k]].removed = False
    for k in range(s.counts.touched):
        s.routes[s.touched[k]].touched = False
    s.counts.removed = s.counts.touched = 0
    copy_score(s.score, s.score_before)
