"""Random numbers from a state's own generator, so that threads and runs repeat exactly."""

import math
from typing import Protocol

from vrsp_desktop.solver.kernel.jit import inlined
from vrsp_desktop.solver.kernel.route_pool import MULTIPLIER

# Knuth's 64-bit linear congruential generator; only its high bits are used.
_INCREMENT = 1442695040888963407


class RandomState(Protocol):
    """Where a generator's state is kept."""

    random_state: int


class HasGenerator(Protocol):
    """The state of either search."""

    @property
    def counts(self) -> RandomState: ...


@inlined
def uniform(s: HasGenerator) -> float:
    s.counts.random_state = s.counts.random_state * MULTIPLIER + _INCREMENT
    return ((s.counts.random_state >> 24) & (2**40 - 1)) / 2**40


@inlined
def below(s: HasGenerator, count: int) -> int:
    return int(uniform(s) * count)


@inlined
def exponential(s: HasGenerator) -> float:
    return -math.log(1 - uniform(s))
