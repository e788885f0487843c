"""Set partitioning: which routes to run, and how much of each splittable freight they take."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from vrsp_desktop.solver.exact.columns import Catalogue, Choice, Column
from vrsp_desktop.solver.exact.highs import Effort, Program

# Beside the known plan's value: what a route's price is capped at, and what is lost in rounding.
_DEAREST = 10
_FAINTEST = 1e-3


class Aim(NamedTuple):
    """The weights of what is minimised, and the limits on what ranks above it."""

    shortfall: float = 0
    cost: float = 0
    km: float = 0
    most_shortfall: float = math.inf
    most_cost: float = math.inf


class Outcome(NamedTuple):
    choices: list[Choice] | None
    bound: float
    optimal: bool


class Relaxation(NamedTuple):
    floor: float
    # Likeliest first. A plan that uses any other is no better than the one known.
    useful: list[Column]


def with_own(columns: Iterable[Column], plan: Iterable[Choice]) -> list[Column]:
    return list({id(c): c for c in (*(choice.column for choice in plan), *columns)}.values())


class Partition:
    def __init__(
        self, day: Catalogue, freights: Collection[int], columns: Sequence[Column], aim: Aim
    ) -> None:
        self._day, self._aim, self._columns = day, aim, columns
        self._program = program = Program()
        # These rows count in shares of the freight.
        self._freight_row = {freight: program.row(1, 1) for freight in freights}
        self._truck_row = {
            kind: program.row(upper=day.count[kind])
            for kind in dict.fromkeys(column.kind for column in columns)
        }
        self._cost_unit = aim.most_cost / 1e4 if 0 < aim.most_cost < math.inf else 1
        self._cost_row = program.row(upper=aim.most_cost / self._cost_unit)
        self._trucks_needed = self._rows_of_trucks_needed()
        self._runs: list[int] = []
        self._parts: list[dict[int, int]] = []
        for column in columns:
            self._add(column)
        self._left = self._add_unserved()

    def relax(self, effort: Effort, known: Sequence[Choice]) -> Relaxation | None:
        """Solve with fractions of routes allowed, and see which columns could beat `known`."""
        ceiling = self._cap_prices(known)
        relaxed = self._program.reduced_costs(effort)
        if relaxed is None:
            return None
        floor, reduced = relaxed
        ranked = sorted((reduced[run], k) for k, run in enumerate(self._runs))
        useful = [self._columns[k] for extra, k in ranked if floor + extra < ceiling * (1 - 1e-9)]
        return Relaxation(floor if self._is_clear(floor, ceiling) else 0, useful)

    def solve(self, effort: Effort, start: Sequence[Choice]) -> Outcome:
        """The columns of `start` must be among the model's."""
        ceiling, known = self._cap_prices(start), self._values(start)
        answer = self._program.solve(effort, known)
        parts = [variable for of_column in self._parts for variable in of_column.values()]
        values = answer.values
        if values and any(abs(values[part] - round(values[part])) > 1e-3 for part in parts):
            # Whole kilograms mostly come by themselves, and asking for them slows HiGHS.
            for part in parts:
                self._program.whole[part] = True
            floor, answer = answer.bound, self._program.solve(effort, known)
            answer = answer._replace(bound=max(floor, answer.bound))
        choices = None if answer.values is None else list(self._choices(answer.values))
        if not self._is_clear(answer.bound, ceiling):
            return Outcome(choices, 0, optimal=False)
        return Outcome(choices, answer.bound, answer.optimal)

    def _cap_prices(self, known: Sequence[Choice]) -> float:
        """The value of `known`. Beside a far dearer route, HiGHS could not tell the rest apart."""
        costs = self._program.costs
        ceiling = float(np.dot(costs, self._values(known)))
        if ceiling:
            for run, parts in zip(self._runs, self._parts, strict=True):
                for variable in (run, *parts.values()):
                    costs[variable] = min(costs[variable], _DEAREST * ceiling)
        return ceiling

    def _is_clear(self, bound: float, ceiling: float) -> bool:
        return bool(self._aim.shortfall) or bound >= _FAINTEST * ceiling

    def _rows_of_trucks_needed(self) -> dict[int, tuple[int, float]]:
        """A freight that must all go needs one truck that takes it whole, or several that do not.

        This adds no rule, but raises the bound that HiGHS starts from.
        """
        day, largest = self._day, defaultdict[int, float](float)
        for column in self._columns:
            for freight, kg in column.parts.items():
                largest[freight] = max(largest[freight], kg if kg < day.kg[freight] else 0)
        return {
            freight: (self._program.row(lower=1), 1 / math.ceil(day.kg[freight] / kg))
            for freight, kg in largest.items()
            if kg and self._aim.most_shortfall < day.shortfall_per_kg[freight] / 2
        }

    def _add(self, column: Column) -> None:
        day, aim, program = self._day, self._aim, self._program
        terms = dict.fromkeys((self._freight_row[f] for f in column.wholes), 1.0)
        terms[self._truck_row[column.kind]] = 1
        part_terms = {f: {self._freight_row[f]: 1 / day.kg[f]} for f in column.parts}
        for freight, most_kg in column.parts.items():
            # A part's variable is its weight beyond the least, which the route itself carries.
            least_kg, row = day.least_kg[freight], program.row(upper=0)
            terms[self._freight_row[freight]] = least_kg / day.kg[freight]
            terms[row], part_terms[freight][row] = least_kg - most_kg, 1
            if freight in self._trucks_needed:
                needed, share = self._trucks_needed[freight]
                terms[needed] = 1 if most_kg == day.kg[freight] else share
        for room in column.rooms:
            row, unit = program.row(upper=0), max(room.use.values())
            terms[row] = (sum(u * day.least_kg[f] for f, u in room.use.items()) - room.spare) / unit
            for freight, use in room.use.items():
                part_terms[freight][row] = use / unit
        per_kg = day.per_kg[column.kind]
        cost = column.cost + per_kg * sum(day.least_kg[f] for f in column.parts)
        terms |= self._cost_term(cost)
        times = 1 if column.wholes else day.count[column.kind]
        weight = aim.cost * cost + aim.km * column.km
        self._runs.append(program.variable(weight, times, terms, whole=True))
        self._parts.append(
            {
                f: program.variable(
                    aim.cost * per_kg, day.kg[f], own | self._cost_term(per_kg), whole=False
                )
                for f, own in part_terms.items()
            }
        )

    def _cost_term(self, cost: float) -> dict[int, float]:
        limited = cost > 0 and self._aim.most_cost < math.inf
        capped = min(cost, _DEAREST * self._aim.most_cost or 1)
        return {self._cost_row: capped / self._cost_unit} if limited else {}

    def _add_unserved(self) -> dict[int, int]:
        """Per freight, the share of it that is left."""
        day, aim = self._day, self._aim
        if aim.most_shortfall == 0:
            return {}
        limit = self._program.row(upper=aim.most_shortfall + 1e-4)
        weights = {f: day.kg[f] * day.shortfall_per_kg[f] for f in self._freight_row}
        return {
            f: self._program.variable(
                aim.shortfall * weight, 1, {self._freight_row[f]: 1, limit: weight}, whole=False
            )
            for f, weight in weights.items()
        }

    def _values(self, choices: Sequence[Choice]) -> list[float]:
        values = [0.0] * len(self._program.costs)
        position = {id(column): k for k, column in enumerate(self._columns)}
        for column, part_kg in choices:
            k = position[id(column)]
            values[self._runs[k]] += 1
            for freight, kg in part_kg.items():
                values[self._parts[k][freight]] += kg - self._day.least_kg[freight]
        left_kg = self._day.left_kg(self._freight_row, choices)
        for freight, variable in self._left.items():
            values[variable] = left_kg[freight] / self._day.kg[freight]
        return values

    def _choices(self, values: Sequence[float]) -> Iterator[Choice]:
        for column, run, parts in zip(self._columns, self._runs, self._parts, strict=True):
            times = round(values[run])
            for turn in range(times):
                # Like trucks on one route share its parts evenly, and take odd kilograms in turn.
                dealt, part_kg = turn, {}
                for freight, variable in parts.items():
                    more = round(values[variable])
                    share = (dealt + more) // times - dealt // times
                    part_kg[freight] = self._day.least_kg[freight] + share
                    dealt += more
                yield Choice(column, part_kg)
