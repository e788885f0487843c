"""Short lists made once per day: each freight's trucks, neighbours and partners."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vrsp_desktop.solver.kernel.jit import entry, inlined, step
from vrsp_desktop.solver.kernel.tables import Grid, zeros
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.offers import most_kg
from vrsp_desktop.solver.search.problem import Problem, Taker

_PAIRS_PER_JOB = 400_000
# Past this many freights, each is compared with an even sample of the others.
_MOST_COMPARED = 5000


def list_jobs(day: Problem) -> Iterator[Callable[[], None]]:
    """Small independent jobs that together fill the day's lists."""
    orders = len(day.orders)
    rows = max(1, _PAIRS_PER_JOB // (len(day.trucks) + 4 * min(orders, _MOST_COMPARED)))
    for first in range(0, orders, rows):
        yield partial(_fill, day, first, min(orders, first + rows))


def _fill(day: Problem, first: int, past: int) -> None:
    _fill_takers(day, first, past)
    _fill_related(day, first, past)


def _lowest(scores: NDArray[Any], count: int) -> NDArray[Any]:
    """Per row, the columns of the `count` lowest scores, lowest first."""
    some = np.argpartition(scores, count - 1, axis=1)[:, :count]
    order = np.argsort(np.take_along_axis(scores, some, 1), axis=1, kind="stable")
    return np.take_along_axis(some, order, 1)


def _fill_takers(day: Problem, first: int, past: int) -> None:
    """The cheapest for the freight alone, and of every size the cheapest to bring to it."""
    width = day.takers.shape[1]
    takers = zeros(Taker, past - first, len(day.trucks))
    _price_takers(day, first, takers)
    opening, alone = takers["opening_cost"], takers["alone_cost"]
    scores = opening / _usual_opening_cost(day)
    cheapest = _lowest(alone, max(1, width // 4))
    np.put_along_axis(scores, cheapest, np.take_along_axis(scores, cheapest, 1) / 1e6, 1)
    chosen = np.take_along_axis(takers, _lowest(scores, width), 1)
    order = np.lexsort((chosen["opening_cost"], chosen["alone_cost"]), axis=1)
    day.takers[first:past] = chosen = np.take_along_axis(chosen, order, 1)
    able = np.isfinite(chosen["opening_cost"])
    day.orders["taker_count"][first:past] = able.sum(axis=1)
    day.orders["largest_taker_kg"][first:past] = np.where(able, chosen["kg"], 0).max(axis=1)
    day.orders["goes_alone"][first:past] = np.isfinite(chosen["alone_cost"][:, 0])


def _usual_opening_cost(day: Problem) -> NDArray[Any]:
    """Per kind, the mean for trucks of about its size, so that large ones are listed too."""
    size = np.round(2 * np.log2(1 + day.trucks["kg"])).astype(int)
    cost = day.trucks["price"] + 50 * (day.trucks["per_km"] + day.setting.km_weight)
    usual: NDArray[Any] = np.bincount(size, cost)[size] / np.bincount(size)[size]
    return usual


@entry
def _price_takers(day: Problem, first: int, takers: Grid[Taker]) -> None:
    for row in range(takers.shape[0]):
        for kind in range(takers.shape[1]):
            _price_taker(day, first + row, kind, takers[row, kind])


@inlined
def _price_taker(day: Problem, freight: int, kind: int, taker: Taker) -> None:
    order, truck = day.orders[freight], day.trucks[kind]
    load, drop = day.tasks[2 * freight], day.tasks[2 * freight + 1]
    taker.kind, taker.kg, taker.per_km = kind, truck.kg, truck.per_km + day.setting.km_weight
    taker.opening_cost = taker.alone_cost = math.inf
    if not day.carries[order.needs, truck.body]:
        return
    if most_kg(truck, order, 0.0, 0.0, 0.0) < order.least_kg:
        return
    run, begin = legs.nearest_start(day, truck, load)
    if begin > drop.late:
        return
    taker.opening_cost = truck.price + taker.per_km * run + truck.per_kg * order.least_kg
    arrival = begin + load.minutes + legs.minutes(day, load.site, drop.site)
    begin = legs.earliest_begin(drop, arrival)
    if begin <= drop.late:
        home = legs.nearest_end(day, truck, drop.site, begin + drop.minutes)[0]
        onward = legs.km(day, load.site, drop.site) + home
        taker.alone_cost = taker.opening_cost + taker.per_km * onward


def _fill_related(day: Problem, first: int, past: int) -> None:
    stride = math.ceil(len(day.orders) / _MOST_COMPARED)
    others = np.arange(first % stride, len(day.orders), stride)
    apart = zeros(float, 2 * (past - first), 2 * len(others))
    together = zeros(float, past - first, len(others))
    _compare(day, first, others, apart, together)
    other_tasks = np.column_stack((2 * others, 2 * others + 1)).ravel()
    for lists, row, scores, names in (
        (day.near, 2 * first, apart, other_tasks),
        (day.partners, first, together, others),
    ):
        lowest = _lowest(scores, lists.shape[1])
        related = np.isfinite(np.take_along_axis(scores, lowest, 1))
        lists[row : row + len(scores)] = np.where(related, names[lowest], -1)


@entry
def _compare(
    day: Problem, first: int, others: NDArray[Any], apart: Grid[float], together: Grid[float]
) -> None:
    for row in range(together.shape[0]):
        for column in range(len(others)):
            a, b = first + row, others[column]
            related = a != b and day.orders[a].body_bits & day.orders[b].body_bits != 0
            together[row, column] = _pairing_km(day, a, b) if related else math.inf
            for k in range(4):
                gap = _task_gap(day, 2 * a + k // 2, 2 * b + k % 2) if related else math.inf
                apart[2 * row + k // 2, 2 * column + k % 2] = gap


@inlined
def _task_gap(day: Problem, a: int, b: int) -> float:
    if not day.setting.one_loading_site:
        return legs.km(day, day.tasks[a].site, day.tasks[b].site)
    if b & 1 == 0:
        return math.inf
    origins = legs.km(day, day.tasks[a & ~1].site, day.tasks[b & ~1].site)
    return 4 * origins + legs.km(day, day.tasks[a | 1].site, day.tasks[b].site)


@step
def _pairing_km(day: Problem, a: int, b: int) -> float:
    """Lower for two freights that make a better route: its length, less some of their own."""
    p, q = 2 * a, 2 * b
    if day.setting.one_loading_site:
        same_site = day.tasks[p].site == day.tasks[q].site
        return legs.km(day, day.tasks[p + 1].site, day.tasks[q + 1].site) if same_site else math.inf
    shortest = min(_path_km(day, (p, p + 1, q, q + 1)), _path_km(day, (q, q + 1, p, p + 1)))
    if day.orders[a].banned_bits >> day.orders[b].cargo_bit & 1 == 0:
        for x, y in ((p, q), (q, p)):
            shortest = min(shortest, _path_km(day, (x, y, x + 1, y + 1)))
            shortest = min(shortest, _path_km(day, (x, y, y + 1, x + 1)))
    return shortest - legs.km(day, day.tasks[q].site, day.tasks[q + 1].site)


@step
def _path_km(day: Problem, tasks: tuple[int, int, int, int]) -> float:
    km, clock, here = 0.0, 0.0, day.tasks[tasks[0]].site
    for number in tasks:
        task = day.tasks[number]
        begin = legs.earliest_begin(task, clock + legs.minutes(day, here, task.site))
        if begin > task.late:
            return math.inf
        km += legs.km(day, here, task.site)
        clock, here = begin + task.minutes, task.site
    return km
