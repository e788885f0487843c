"""One thread's search, seen from Python."""

import math
import time
from collections.abc import Sequence
from typing import Any

import numpy as np

from vrsp_desktop.solver.kernel.jit import entry
from vrsp_desktop.solver.search.annealing import set_manner
from vrsp_desktop.solver.search.encoding import Encoding, Trip
from vrsp_desktop.solver.search.moves import advance
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.route import is_load
from vrsp_desktop.solver.search.ruin import mend
from vrsp_desktop.solver.search.state import NONE, State, new_state
from vrsp_desktop.solver.search.undo_log import add_pending, commit, recount, take_in_hand

_BATCH_SECONDS = 0.025
Rank = tuple[float, float, float]


class Chain:
    def __init__(self, packing: Encoding, trips: Sequence[Trip], seed: int, pool_size: int) -> None:
        self._packing = packing
        longest = max((len(trip.tasks) for trip in trips), default=0)
        day = packing.problem
        routes = min(int(day.trucks["count"].sum()), len(trips) + len(day.orders) + 64)
        self.state = new_state(day, routes, longest, pool_size)
        self.state.counts.random_state = seed
        set_manner(day, self.state.manner)
        # How many moves take about _BATCH_SECONDS.
        self.batch = 10
        self.adopt(trips)

    @property
    def rank(self) -> Rank:
        """Of its best plan, rounded past the noise of running sums."""
        best = self.state.best_score
        return round(best.shortfall, 4), float(f"{best.cost:.10g}"), float(f"{best.km:.10g}")

    def best_trips(self) -> list[Trip]:
        tours, visits = self.state.best_tours, self.state.best_visits
        tasks, kgs = visits["task"], visits["kg"]
        rows = np.flatnonzero(tours["length"])
        return [
            Trip(kind, tuple(tasks[row, :size].tolist()), tuple(kgs[row, :size].tolist()))
            for row, kind, size in zip(
                rows, tours["kind"][rows].tolist(), tours["length"][rows], strict=True
            )
        ]

    def best_kms(self) -> list[float]:
        """The lengths of `best_trips`."""
        tours = self.state.best_tours[np.flatnonzero(self.state.best_tours["length"])]
        kms: list[float] = (tours["start_km"] + tours["inner_km"] + tours["end_km"]).tolist()
        return kms

    def anneal(self, moves: int, heat: float, shortfall_heat: float) -> None:
        self.state.manner.shedding = False
        self._advance(moves, heat, shortfall_heat)

    def squeeze(self, moves: int, heat: float) -> None:
        """Try to do with a truck less. Its own plan is then incomplete, until it adopts one."""
        self.state.manner.shedding = True
        self._advance(moves, heat, 0)

    def harvest(self) -> tuple[Any, Any]:
        """The routes that it has pooled, and their tasks. It begins a new pool."""
        s = self.state
        pool = s.pool[np.flatnonzero(s.pool["length"])]
        tasks = s.pool_tasks[: s.counts.pooled_tasks].copy()
        s.pool["length"] = s.counts.pooled = s.counts.pooled_tasks = 0
        return pool, tasks

    def _advance(self, moves: int, heat: float, shortfall_heat: float) -> None:
        began = time.perf_counter()
        advance(self._packing.problem, self.state, moves, float(heat), float(shortfall_heat))
        pace = moves / (time.perf_counter() - began + 1e-6)
        self.batch = max(1, min(4 * self.batch, int(pace * _BATCH_SECONDS)))

    def adopt(self, trips: Sequence[Trip]) -> None:
        """Go on from these routes, and forget its own best."""
        day, s = self._packing.problem, self.state
        self._clear()
        fitting = [trip for trip in trips if len(trip.tasks) <= s.visits.shape[1]]
        for row, trip in enumerate(fitting[: len(s.routes)], 1):
            visits, pinned = s.visits[row][: len(trip.tasks)], self._packing.pinned(trip)
            visits["task"], visits["kg"], visits["pinned"] = trip.tasks, trip.kgs, pinned
            visits["site"] = day.tasks["site"][visits["task"]]
            tour = s.tours[row]
            tour.length, tour.kind, tour.pinned = len(visits), trip.kind, any(pinned)
        _take_over(day, s)

    def _clear(self) -> None:
        day, s = self._packing.problem, self.state
        counts, rows = s.counts, len(s.routes)
        counts.routes = counts.unserved = counts.differing = 0
        counts.route_limit = rows
        s.tours["length"] = s.best_tours["length"] = s.tours["pinned"] = 0
        s.routes[:] = np.arange(1, rows + 1)
        s.slots["place"] = np.arange(-1, rows)
        s.slots["differs_from_best"] = False
        s.idle[:] = day.trucks["count"]
        s.pending["kg"] = day.orders["kg"]
        s.pending["home"] = s.pending["leaving"] = s.pending["unserved_place"] = NONE
        s.best_score.shortfall = math.inf


@entry
def _take_over(day: Problem, s: State) -> None:
    """Enter the routes that Python has written."""
    for freight in range(len(day.orders)):
        take_in_hand(s, freight)
    for route in range(1, len(s.tours)):
        if s.tours[route].length:
            s.idle[s.tours[route].kind] -= 1
    for route in range(1, len(s.tours)):
        if s.tours[route].length:
            for at in range(s.tours[route].length):
                visit = s.visits[route, at]
                if is_load(visit.task):
                    add_pending(day, s, visit.task >> 1, -visit.kg, route)
            s.touched[s.counts.touched] = route
            s.counts.touched += 1
            s.idle[s.tours[route].kind] += 1
            mend(day, s, route)
    recount(day, s)
    commit(s)
