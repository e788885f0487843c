"""No-return savings (§3.1 of the paper): what driving on from drop i to drop j saves."""

from collections.abc import Sequence
from threading import Event

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import TOLERANCE
from vrsp_desktop.model.trip import Part

# At a busy origin, each drop is offered only this many of the drops that it could follow.
MOST_BEFORE = 12
_CELLS_AT_ONCE = 250_000


def savings(
    day: Day, lasts: Sequence[Part], firsts: Sequence[Part], stop: Event
) -> list[tuple[float, int, int]]:
    """`d(s,j) − d(i,j)` with i and j, for the last drop of chain i and the first of chain j.

    Only the positive ones, largest first. All of the chains have the origin s.
    """
    index, count = day.roads.index, len(lasts)
    origin = index[lasts[0].freight.origin]
    tails, heads = (np.array([index[f.destination] for f, _ in side]) for side in (lasts, firsts))
    found: list[tuple[float, int, int]] = []
    for js in np.array_split(np.arange(count), 1 + count * count // _CELLS_AT_ONCE):
        if stop.is_set():
            return []
        # Each j lists the others from its neighbour on, so that ties do not all fall on one i.
        others = (js[:, None] + np.arange(1, count)) % count
        direct = day.roads.legs(origin, heads[js])[0]
        direct[direct == np.inf] = 0
        saved = direct[:, None] - day.roads.legs(tails[others], heads[js, None])[0]
        best = np.argsort(-saved, axis=1, kind="stable")[:, :MOST_BEFORE]
        saved, others = (np.take_along_axis(table, best, axis=1) for table in (saved, others))
        row, column = (saved > TOLERANCE).nonzero()
        km, i, j = saved[row, column], others[row, column], js[row]
        found += zip(km.tolist(), i.tolist(), j.tolist(), strict=True)
    return sorted(found, key=lambda saving: (-saving[0], saving[1], saving[2]))
