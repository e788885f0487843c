"""A better plan from the routes of many plans that the search has passed through."""

from collections.abc import Callable, Sequence

from vrsp_desktop.solver.exact.columns import Catalogue, Choice, Column
from vrsp_desktop.solver.exact.highs import Effort
from vrsp_desktop.solver.exact.partition import Aim, Partition, with_own

MOST_CHOSEN = 1500


def recombine(
    day: Catalogue, seen: Sequence[Column], plan: Sequence[Choice], effort: Callable[[], Effort]
) -> list[Choice] | None:
    freights = range(len(day.kg))
    aim = Aim(cost=1, km=day.km_weight, most_shortfall=day.shortfall(freights, plan))
    relaxed = Partition(day, freights, with_own(seen, plan), aim).relax(effort(), plan)
    if relaxed is None or not relaxed.useful:
        return None
    columns = with_own(relaxed.useful[:MOST_CHOSEN], plan)
    return Partition(day, freights, columns, aim).solve(effort(), plan).choices
