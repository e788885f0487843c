"""The search's threads, one chain each, and the best routes that any has found."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from vrsp_desktop.solver.search.chain import Chain, Rank
from vrsp_desktop.solver.search.packing import Packing, Trip

_POOL_SIZE = 2**17


class Found(NamedTuple):
    rank: Rank
    trips: list[Trip]
    kms: list[float]


class Crew:
    def __init__(
        self, packing: Packing, trips: Sequence[Trip], seed: int, size: int, threads: Executor
    ) -> None:
        seeds = np.random.SeedSequence(abs(seed)).generate_state(size + 1, np.uint64) >> 1
        self.chains = [Chain(packing, trips, int(own), _POOL_SIZE) for own in seeds[1:]]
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

    def regroup(self) -> None:
        for chain in self.chains:
            chain.adopt(self.best.trips)

    def _note(self, chain: Chain) -> None:
        if chain.rank < self.best.rank:
            self.best = _found(chain)


def _found(chain: Chain) -> Found:
    return Found(chain.rank, chain.best_trips(), chain.best_kms())
