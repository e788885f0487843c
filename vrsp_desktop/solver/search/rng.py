"""Random numbers from a state's own generator, so that threads and runs repeat exactly."""

import math

from vrsp_desktop.solver.kernel.jit import inlined
from vrsp_desktop.solver.search.state import State

# Knuth's 64-bit linear congruential generator; only its high bits are used.
MULTIPLIER = 6364136223846793005
_INCREMENT = 1442695040888963407


@inlined
def uniform(s: State) -> float:
    s.counts.random_state = s.counts.random_state * MULTIPLIER + _INCREMENT
    return ((s.counts.random_state >> 24) & (2**40 - 1)) / 2**40


@inlined
def below(s: State, count: int) -> int:
    return int(uniform(s) * count)


@inlined
def exponential(s: State) -> float:
    return -math.log(1 - uniform(s))
