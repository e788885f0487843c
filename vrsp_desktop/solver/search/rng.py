"""Random numbers from a state's own generator, so that threads and runs repeat exactly."""

import math

from vrsp_desktop.solver.kernel.jit import inlined
from vrsp_desktop.solver.kernel.route_pool import MULTIPLIER
from vrsp_desktop.solver.search.state import SearchState

# Knuth's 64-bit linear congruential generator; only its high bits are used.
_INCREMENT = 1442695040888963407


@inlined
def uniform(s: SearchState) -> float:
    s.counts.random_state = s.counts.random_state * MULTIPLIER + _INCREMENT
    return ((s.counts.random_state >> 24) & (2**40 - 1)) / 2**40


@inlined
def below(s: SearchState, count: int) -> int:
    return int(uniform(s) * count)


@inlined
def exponential(s: SearchState) -> float:
    return -math.log(1 - uniform(s))
