"""Ruin: taking strings of deliveries off the routes near one of them."""

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import NONE
from vrsp_desktop.solver.search.depot.problem import DepotData
from vrsp_desktop.solver.search.depot.routes import begin_change, rebuild
from vrsp_desktop.solver.search.depot.state import DepotState
from vrsp_desktop.solver.search.rng import below, uniform

# The chance, at each call, that the spared middle of a string ends there.
_SPARING_ENDS = 0.05
_MOST_WAITING = 25


@inlined
def mark_removed(s: DepotState, delivery: int) -> None:
    s.where[delivery].route, s.where[delivery].removed = NONE, True
    s.removed[s.counts.removed] = delivery
    s.counts.removed += 1


@step
def remove_calls(
    data: DepotData, s: DepotState, r: int, first: int, past: int, spared: tuple[int, int]
) -> None:
    """The deliveries among calls[first:past], but for a range of them. Loadings stay."""
    begin_change(s, r)
    calls, size = s.calls[r], first
    for at in range(first, s.routes[r].length):
        delivery = calls[at].delivery
        if at < past and delivery >= 0 and not spared[0] <= at < spared[1]:
            mark_removed(s, delivery)
        else:
            calls[size].delivery = delivery
            size += 1
    s.routes[r].length = size
    rebuild(data, s, r)


@inlined
def _remove_string(data: DepotData, s: DepotState, delivery: int, longest: float) -> None:
    """A run of calls that includes a delivery; half the time some in its middle stay."""
    r, at = s.where[delivery].route, s.where[delivery].at
    size = s.routes[r].length
    length, spared = int(1 + uniform(s) * min(size - 2, longest)), 0
    if 1 < length < size - 2 and uniform(s) < 0.5:
        spared = 1
        while length + spared < size - 2 and uniform(s) > _SPARING_ENDS:
            spared += 1
    whole = length + spared
    earliest = max(2, at - whole + 1)
    first = earliest + below(s, min(at, size - whole) - earliest + 1)
    gap = first + 1 + below(s, length - 1)
    remove_calls(data, s, r, first, first + whole, (gap, gap + spared))


@step
def ruin(data: DepotData, s: DepotState, seed: int) -> None:
    """Nearby deliveries that are on no route are listed too."""
    longest = min(s.params.longest_string, len(data.deliveries) / max(1, s.counts.routes))
    strings = int(1 + uniform(s) * max(2.0, 4 * s.params.mean_removed / (1 + longest) - 1))
    waiting, cut = below(s, _MOST_WAITING) + 1, 0
    for k in range(-1, data.near.shape[1]):
        delivery = seed if k < 0 else data.near[seed, k]
        where = s.where[delivery]
        if where.route == NONE:
            if waiting and not where.removed and data.deliveries[delivery].price > 0:
                mark_removed(s, delivery)
                s.score.cost -= data.deliveries[delivery].price * s.params.markup
                waiting -= 1
        elif strings == 0:
            break
        else:
            # One string from each trip, roughly: trips share bits, and move up as a route shrinks.
            trip = s.calls[where.route, where.at].trip
            bit = 1 << (where.route + 7 * (trip // 4)) % 63
            if not cut & bit:
                cut, strings = cut | bit, strings - 1
                _remove_string(data, s, delivery, longest)
