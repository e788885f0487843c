"""A better plan from the routes of many plans that the search has passed through."""

from collections.abc import Callable, Sequence

from vrsp_desktop.solver.exact.columns import Chosen, ColumnFactory, RouteColumn
from vrsp_desktop.solver.exact.highs import Effort
from vrsp_desktop.solver.exact.partition import Goal, Partition, with_own

# HiGHS goes from instant to hopeless within a doubling, so the choice is widened by steps.
_FIRST_COLUMNS_PER_FREIGHT = 2
_WIDENING = 1.4
_MOST_COLUMNS = 8000
_STEPS_WITHOUT_CLOCK = 3


def recombine(
    data: ColumnFactory,
    seen: Sequence[RouteColumn],
    plan: Sequence[Chosen],
    effort: Callable[[], Effort],
) -> Sequence[Chosen]:
    freights = range(len(data.kg))
    goal = Goal(cost=1, km=data.km_weight, most_shortfall=data.shortfall(freights, plan))
    relaxed = Partition(data, freights, with_own(seen, plan), goal).relax(effort(), plan)
    useful = relaxed.useful[:_MOST_COLUMNS] if relaxed else []
    count, tried, steps = _FIRST_COLUMNS_PER_FREIGHT * len(freights), 0, 0
    while tried < len(useful) and not (allowed := effort()).give_up():
        outcome = Partition(data, freights, with_own(useful[:count], plan), goal).solve(
            allowed, plan
        )
        plan = outcome.choices or plan
        count, tried, steps = int(count * _WIDENING) + 1, count, steps + 1
        if not outcome.optimal or (allowed.seconds is None and steps == _STEPS_WITHOUT_CLOCK):
            break
    return plan
