"""The search's threads, seen from Python."""

import math
import os
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from typing import Any

import numpy as np

from vrsp_desktop.solver.kernel.encoding import EncodedRoute, Encoding
from vrsp_desktop.solver.kernel.problem import NONE
from vrsp_desktop.solver.search.annealing import advance
from vrsp_desktop.solver.search.neighbours import Neighbours
from vrsp_desktop.solver.search.parameters import set_params
from vrsp_desktop.solver.search.state import new_state

_BATCH_SECONDS = 0.025
_POOL_SIZE = 2**17
# Tight windows call for an impatient penalty, tight capacity for a patient one.
_ABSENCE_WEIGHTS = (0.25, 0.06)
Routes = Sequence[EncodedRoute]


class SearchWorker:
    """One thread's search. With VRSP_CHECK_SEARCH set, it checks every move that it makes."""

    def __init__(self, encoding: Encoding, lists: Neighbours, routes: Routes, seed: int) -> None:
        self._encoding, data = encoding, encoding.data
        longest = max((len(route.tasks) for route in routes), default=0)
        rows = min(int(data.vehicles["count"].sum()), len(routes) + len(data.freights) + 64)
        self.state = new_state(data, lists, rows, longest, _POOL_SIZE)
        self.state.counts.random_state = seed
        self.state.params.checking = bool(os.environ.get("VRSP_CHECK_SEARCH"))
        set_params(data, self.state, pinned=any(any(encoding.pinned(r)) for r in routes))
        # How many moves take about _BATCH_SECONDS.
        self.batch = 10
        self.adopt(routes)

    @property
    def rank(self) -> tuple[float, float, float]:
        """Of its best plan, rounded past the noise of running sums."""
        best = self.state.best_objective
        return round(best.shortfall, 4), float(f"{best.cost:.10g}"), float(f"{best.km:.10g}")

    def best_routes(self) -> list[EncodedRoute]:
        return _encoded(self.state.best_routes, self.state.best_stops)

    def anneal(
        self, moves: int, temperature: float, of_shortfall: float = 0, *, fleet: bool = False
    ) -> None:
        """After minimising the `fleet`, its own plan is incomplete until it adopts one."""
        s, began = self.state, time.perf_counter()
        s.params.temperature, s.params.shortfall_temperature = temperature, of_shortfall
        s.params.minimising_fleet = fleet
        advance(self._encoding.data, s, moves)
        pace = moves / (time.perf_counter() - began + 1e-6)
        self.batch = max(1, min(4 * self.batch, int(pace * _BATCH_SECONDS)))
        if s.params.checking:
            assert not s.counts.mismatches, "a move's predicted change was not its real one"
            self._encoding.decode(_encoded(s.routes, s.stops))

    def drain_pool(self) -> tuple[Any, Any]:
        """The routes that it has pooled, and their tasks. It begins a new pool."""
        pool = self.state.pool
        drained = pool.routes[np.flatnonzero(pool.routes["length"])], pool.tasks[:].copy()
        pool.routes["length"] = pool.used.routes = pool.used.tasks = 0
        return drained

    def adopt(self, routes: Routes) -> None:
        """Go on from these routes, and forget its own best."""
        data, s = self._encoding.data, self.state
        self._clear()
        fitting = [route for route in routes if len(route.tasks) <= s.stops.shape[1]]
        for r, route in enumerate(fitting[: len(s.used)], 1):
            stops, pinned = s.stops[r][: len(route.tasks)], self._encoding.pinned(route)
            stops["task"], stops["kg"], stops["pinned"] = route.tasks, route.kgs, pinned
            stops["site"] = data.tasks["site"][stops["task"]]
            s.routes[r].length, s.routes[r].kind = len(stops), route.kind
            s.routes[r].pinned = any(pinned)
            s.idle[route.kind] -= 1
        advance(data, s, 0)

    def _clear(self) -> None:
        data, s = self._encoding.data, self.state
        counts, rows = s.counts, len(s.used)
        counts.used = counts.unserved = counts.differing = 0
        counts.route_limit = rows
        s.routes["length"] = s.best_routes["length"] = s.routes["pinned"] = 0
        s.used[:] = np.arange(1, rows + 1)
        s.status["place"], s.status["differs_from_best"] = np.arange(-1, rows), False
        s.idle[:] = data.vehicles["count"]
        s.freights["open_kg"] = data.freights["kg"]
        s.freights["route"] = s.freights["leaving"] = s.freights["unserved_place"] = NONE
        s.best_objective.shortfall = math.inf


def _encoded(routes: Any, stops: Any) -> list[EncodedRoute]:
    rows, tasks, kgs = 1 + np.flatnonzero(routes["length"][1:]), stops["task"], stops["kg"]
    figures = routes[rows][["kind", "length", "km", "cost"]].tolist()
    return [
        EncodedRoute(kind, tuple(tasks[r, :size].tolist()), tuple(kgs[r, :size].tolist()), km, cost)
        for r, (kind, size, km, cost) in zip(rows, figures, strict=True)
    ]


class WorkerPool:
    """A worker for each thread, and the best routes that any has found."""

    def __init__(
        self, encoding: Encoding, lists: Neighbours, routes: Routes, seed: int, size: int
    ) -> None:
        self.encoding, self.threads = encoding, ThreadPoolExecutor(size, "search")
        seeds = np.random.SeedSequence(abs(seed)).generate_state(size + 1, np.uint64) >> 1
        self._judge, *self.workers = (SearchWorker(encoding, lists, routes, int(n)) for n in seeds)
        for worker, weight in zip(self.workers, cycle(_ABSENCE_WEIGHTS)):
            worker.state.params.absence_weight = weight
        self.rank, self.best = self._judge.rank, self._judge.best_routes()

    def work(
        self, count: int, job: Callable[[SearchWorker], int], meanwhile: Callable[[], None]
    ) -> int:
        """Run `job` on `count` workers, and `meanwhile` in this thread. Returns the most moves."""
        running = [self.threads.submit(job, worker) for worker in self.workers[:count]]
        meanwhile()
        moves = max(future.result() for future in running)
        self._note(min(self.workers, key=lambda worker: worker.rank))
        return moves

    def consider(self, routes: Routes) -> None:
        """Routes from elsewhere. The kernels check and score them."""
        self._judge.adopt(routes)
        self._note(self._judge)

    def fewest_unserved(self) -> int:
        """The fewest freights that any worker has had left over since it eliminated a route."""
        states = [w.state for w in self.workers if w.state.params.minimising_fleet]
        return max(1, min((s.counts.fewest_unserved for s in states), default=1))

    def _note(self, worker: SearchWorker) -> None:
        if worker.rank < self.rank:
            self.rank, self.best = worker.rank, worker.best_routes()
