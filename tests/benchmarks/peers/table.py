"""The results as rows of a Markdown table."""

from statistics import fmean
from typing import NamedTuple

from vrsp_desktop.model.plan import Bound, Totals


class Run(NamedTuple):
    totals: Totals
    bound: Bound | None
    seconds: float


class Contest(NamedTuple):
    """One day. Where it counts trucks, its value is the distance; elsewhere the cost."""

    name: str
    counts_trucks: bool
    known: tuple[int, float] | None
    runs: dict[str, Run]

    def row(self, solvers):
        known = self._figures(*self.known) if self.known else ""
        return line(self.name, known, *map(self._cell, solvers))

    def gap(self, solver):
        """To the best known value. None where more trucks make the values unlike."""
        totals = self.runs[solver].totals
        if not self.known or (self.counts_trucks and totals.vehicles > self.known[0]):
            return None
        return self._value(totals) / self.known[1] - 1

    def rank(self, solver):
        totals = self.runs[solver].totals
        return round(totals.shortfall, 4), round(totals.cost, 2), round(self._value(totals), 2)

    def _value(self, totals):
        return totals.km if self.counts_trucks else totals.cost

    def _figures(self, trucks, value):
        if self.counts_trucks:
            return f"{trucks} / {value:,.1f}"
        return f"{value:,.2f}".removesuffix(".00")

    def _cell(self, solver):
        if solver not in self.runs:
            return "cannot state it"
        totals, bound, seconds = self.runs[solver]
        notes = [] if self.gap(solver) is None else [f"{self.gap(solver):+z.2%}"]
        if totals.shortfall:
            notes.append(f"shortfall {totals.shortfall:g}")
        if bound:
            notes.append("proven" if bound.proven else f"bound {bound.cost:,.0f}")
        notes.append(f"{seconds:.1f} s")
        return f"{self._figures(totals.vehicles, self._value(totals))} ({', '.join(notes)})"


def line(*cells):
    return f"| {' | '.join(cells)} |"


def summary(contests, solvers):
    columns = [_summed_up([c for c in contests if name in c.runs], name) for name in solvers]
    for title in dict.fromkeys(title for column in columns for title in column):
        yield line(title, "", *(column.get(title, "") for column in columns))


def _summed_up(contests, solver):
    cells = {}
    served = [c for c in contests if c.known and not c.runs[solver].totals.shortfall]
    if counted := [c for c in contests if c.known and c.counts_trucks]:
        equalled = [c for c in served if c.counts_trucks and c.gap(solver) is not None]
        cells["Best-known trucks"] = f"{len(equalled)} of {len(counted)}"
    if gaps := [gap for c in served if (gap := c.gap(solver)) is not None]:
        cells["Mean gap"] = f"{fmean(gaps):+z.2%} on {len(gaps)}"
    if solver != "ours" and (both := [c for c in contests if "ours" in c.runs]):
        ahead = sum(c.rank(solver) < c.rank("ours") for c in both)
        behind = sum(c.rank(solver) > c.rank("ours") for c in both)
        cells["Ahead of ours, behind"] = f"{ahead}, {behind}"
    return cells
