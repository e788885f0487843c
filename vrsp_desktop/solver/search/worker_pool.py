"""The search's threads, one chain each, and the best routes that any has found."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from itertools import cycle
from typing import NamedTuple

import numpy as np

from vrsp_desktop.solver.search.encoding import Encoding, Trip
from vrsp_desktop.solver.search.worker import Chain, Rank

_POOL_SIZE = 2**17
# Tight windows call for an impatient penalty, tight capacity for a patient one.
_ABSENCE_WEIGHTS = (0.25, 0.06)


class Found(NamedTuple):
    rank: Rank
    trips: list[Trip]
    kms: list[float]


class WorkerPool:
    def __init__(
        self, packing: Encoding, trips: Sequence[Trip], seed: int, size: int, threads: Executor
    ) -> None:
        seeds = np.random.SeedSequence(abs(seed)).generate_state(size + 1, np.uint64) >> 1
        self.chains = [Chain(packing, trips, int(own), _POOL_SIZE) for own in seeds[1:]]
        for chain, weight in zip(self.chains, cycle(_ABSENCE_WEIGHTS)):
            chain.state.manner.absence_weight = weight
        self._judge = Chain(packing, trips, int(seeds[0]), 2)
        self._threads = threads
        self.best = _found(self._judge)

    def work(self, count: int, job: Callable[[Chain], None], meanwhile: Callable[[], None]) -> None:
        """Run `job` on the first `count` chains, and `meanwhile` in this thread."""
        running = [self._threads.submit(job, chain) for chain in self.chains[:count]]
        meanwhile()
        for future in running:
            future.result()
        self._note(min(self.chains, key=lambda chain: chain.rank))

    def consider(self, trips: Sequence[Trip]) -> None:
        """Routes from elsewhere. The kernels check and score them."""
        self._judge.adopt(trips)
        self._note(self._judge)

    def nearest_miss(self) -> int:
        """The fewest freights that any chain has had left over since it shed a truck."""
        manners = (chain.state.manner for chain in self.chains)
        return max(1, min((m.fewest_unserved for m in manners if m.shedding), default=1))

    def regroup(self) -> None:
        for chain in self.chains:
            chain.adopt(self.best.trips)

    def _note(self, chain: Chain) -> None:
        if chain.rank < self.best.rank:
            self.best = _found(chain)


def _found(chain: Chain) -> Found:
    return Found(chain.rank, chain.best_trips(), chain.best_kms())
