"""The search's threads together, and the best routes that any has found."""

import logging
import math
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from typing import TypeVar

import numpy as np

from vrsp_desktop.solver.kernel.encoding import EncodedRoute, Encoding
from vrsp_desktop.solver.search.depot import approximation
from vrsp_desktop.solver.search.depot.problem import DepotData, deliveries_of, depot_data
from vrsp_desktop.solver.search.depot.worker import DepotWorker
from vrsp_desktop.solver.search.neighbours import Neighbours
from vrsp_desktop.solver.search.parameters import leaves_freight
from vrsp_desktop.solver.search.worker import Routes, SearchWorker, Worker

AnyWorker = TypeVar("AnyWorker", bound=Worker)
# Tight windows call for an impatient penalty, tight capacity for a patient one.
_ABSENCE_WEIGHTS = (0.25, 0.06)
# The share of an approximate plan's stops that the evaluator may reject.
_MOST_REJECTED = 0.1
_log = logging.getLogger(__name__)


class WorkerPool:
    """A worker for each thread. `best` has always been through the evaluator."""

    def __init__(
        self, encoding: Encoding, lists: Neighbours, routes: Routes | None, seed: int, size: int
    ) -> None:
        """With no `routes` to start from, it inserts one freight after another."""
        self.encoding, self.threads = encoding, ThreadPoolExecutor(size, "search")
        seeds = np.random.SeedSequence(abs(seed)).generate_state(size + 1, np.uint64) >> 1
        self._judge = SearchWorker(encoding, lists, routes or (), int(seeds[0]))
        if routes is None:
            self._judge.insert_all()
            routes = self._judge.best_routes()
        self.workers = [SearchWorker(encoding, lists, routes, int(seed)) for seed in seeds[1:]]
        for worker, weight in zip(self.workers, cycle(_ABSENCE_WEIGHTS)):
            worker.state.params.absence_weight = weight
        self.rank, self.best = self._judge.rank, self._judge.best_routes()
        self.depot_workers: list[DepotWorker] = []
        self._least_from_depot = math.inf

    def add_depot_workers(self) -> None:
        """For a day that `has_one_depot`."""
        data, lists = self.encoding.data, self._judge.state.neighbours
        self.depot_workers = self._new_depot_workers(depot_data(data, deliveries_of(data, lists)))

    def approximate_workers(self) -> list[DepotWorker]:
        """For a day that one `can_approximate`. They go on from the best plan."""
        data, lists = self.encoding.data, self._judge.state.neighbours
        workers = self._new_depot_workers(approximation.approximate_data(data, lists))
        deliveries = approximation.only_deliveries(data, self.best)
        for worker in workers:
            worker.adopt(deliveries)
        return workers

    def completed(self, workers: Sequence[DepotWorker]) -> Routes | None:
        """Their best plan, made legal and with the rest put in, unless too little of it holds."""
        best = min(workers, key=lambda worker: worker.state.counts.best_cost)
        routes = approximation.only_deliveries(self.encoding.data, best.best_routes())
        legal = [route for route in map(self._legal_part, routes) if route.tasks]
        stops, kept = (sum(len(route.tasks) for route in some) for some in (routes, legal))
        if kept <= (1 - _MOST_REJECTED) * stops:
            return None
        self._judge.adopt(legal)
        self._judge.insert_all()
        self._note(self._judge)
        return self._judge.best_routes()

    def work(
        self,
        workers: Sequence[AnyWorker],
        job: Callable[[AnyWorker], int],
        meanwhile: Callable[[], None],
    ) -> int:
        """Run `job` on each of `workers`, and `meanwhile` here. Returns the most moves made."""
        running = [self.threads.submit(job, worker) for worker in workers]
        meanwhile()
        moves = max(future.result() for future in running)
        self._note(min(self.workers, key=lambda worker: worker.rank))
        if self.depot_workers:
            self._confirm(min(self.depot_workers, key=lambda it: it.state.counts.best_cost))
        return moves

    def consider(self, routes: Routes) -> None:
        """Routes from elsewhere. The kernels check and score them."""
        self._judge.adopt(routes)
        self._note(self._judge)

    def leaves_freight(self) -> bool:
        """Does the best plan leave any behind that a vehicle could take, and nobody else will?"""
        self._judge.adopt(self.best)
        return leaves_freight(self.encoding.data, self._judge.state)

    def fewest_unserved(self) -> int:
        """The fewest freights that any worker has had left over since it eliminated a route."""
        states = [w.state for w in self.workers if w.state.params.minimising_fleet]
        return max(1, min((s.counts.fewest_unserved for s in states), default=1))

    def _new_depot_workers(self, data: DepotData) -> list[DepotWorker]:
        seeds = (worker.state.counts.random_state for worker in self.workers)
        return [DepotWorker(data, self.best, seed) for seed in seeds]

    def _legal_part(self, route: EncodedRoute) -> EncodedRoute:
        """Its last drops go, until the evaluator accepts it."""
        while route.tasks:
            self._judge.adopt([route])
            if self._judge.state.counts.used:
                break
            route = approximation.without(route, [route.tasks[-1] // 2])
        return route

    def _confirm(self, worker: DepotWorker) -> None:
        if (cost := worker.state.counts.best_cost) < self._least_from_depot:
            self._least_from_depot = cost
            self.consider(routes := worker.best_routes())
            if self._judge.state.counts.used < len(routes):
                _log.error("The evaluator rejects a route from the depot search: %s", routes)

    def _note(self, worker: SearchWorker) -> None:
        if worker.rank < self.rank:
            self.rank, self.best = worker.rank, worker.best_routes()
