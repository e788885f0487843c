"""The results as a Markdown table, and as a plot of gap against time."""

import math
from bisect import bisect_right
from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

import numpy as np


class Contest(NamedTuple):
    """One day's runs by solver, and the best plan known: a published one, or else theirs."""

    name: str
    group: str
    counts_trucks: bool
    unserved: tuple[int, float]
    trucks: int
    value: float
    runs: dict[str, list]

    def gaps(self, solver):
        """Of those runs that serve as much, and with no more trucks where they count first."""
        return [
            run.value / self.value - 1
            for run in self.runs[solver]
            if run.unserved <= self.unserved
            and not (self.counts_trucks and run.result.totals.vehicles > self.trucks)
        ]

    def rank(self, solver):
        """The mean over the seeds."""
        return np.mean([run.rank for run in self.runs[solver]], axis=0).round(2).tolist()

    def cell(self, solver):
        if not (runs := self.runs.get(solver)):
            return ""
        notes = [f"{fmean(gaps):+z.2%}"] if (gaps := self.gaps(solver)) else []
        if short := sum(run.unserved > self.unserved for run in runs):
            notes.append(f"serves less in {short} of {len(runs)}")
        results = [run.result for run in runs]
        if proven := sum(bool(r.bound and r.bound.proven) for r in results):
            notes.append(
                f"proven in {proven} of {len(runs)}, {fmean(r.seconds for r in runs):.1f} s"
            )
        if above := [
            r.totals.cost / r.bound.cost - 1 for r in results if r.bound and not r.bound.proven
        ]:
            notes.append(f"{fmean(above):.1%} above its bound in {len(above)} of {len(runs)}")
        if (slowest := max(run.seconds for run in runs)) > 1.2 * runs[0].limit:
            notes.append(f"took {slowest:.0f} s")
        trucks, value = fmean(r.totals.vehicles for r in results), fmean(r.value for r in runs)
        return f"{self.figures(trucks, value)} ({', '.join(notes)})".removesuffix(" ()")

    def figures(self, trucks, value):
        digits = 0 if value > 1e6 else 1
        return f"{trucks:.3g} / " * self.counts_trucks + f"{value:,.{digits}f}"


def contests(runs, known):
    by_day = defaultdict(lambda: defaultdict(list))
    for run in runs:
        by_day[run.day][run.solver].append(run)
    found = []
    for name, by_solver in by_day.items():
        best = min((run for some in by_solver.values() for run in some), key=lambda run: run.rank)
        goal = known.get(name, (best.result.totals.vehicles, best.value))
        found.append(Contest(name, best.group, best.counts_trucks, best.unserved, *goal, by_solver))
    return found


def table(contests):
    solvers = list(dict.fromkeys(solver for contest in contests for solver in contest.runs))
    yield _line("Day", "Best known", *solvers)
    yield "|---" * (2 + len(solvers)) + "|"
    for c in contests:
        yield _line(c.name, c.figures(c.trucks, c.value), *map(c.cell, solvers))
    groups = {c.group: [other for other in contests if other.group == c.group] for c in contests}
    for name, group in (groups | {"all": contests} if len(groups) > 1 else groups).items():
        columns = [_summary([c for c in group if c.runs.get(solver)], solver) for solver in solvers]
        for title in dict.fromkeys(title for column in columns for title in column):
            yield _line(f"**{name}**", title, *(column.get(title, "") for column in columns))


def _line(*cells):
    return f"| {' | '.join(cells)} |"


def _summary(contests, solver):
    cells = {}
    if counted := [c for c in contests if c.counts_trucks]:
        equalled = sum(len(c.gaps(solver)) / len(c.runs[solver]) for c in counted)
        cells["Best known fleet"] = f"{equalled:.3g} of {len(counted)}"
    if gaps := [fmean(gaps) for c in contests if (gaps := c.gaps(solver))]:
        cells["Mean gap"] = f"{fmean(gaps):+z.2%} on {len(gaps)}"
    if solver != "ours" and (both := [c for c in contests if c.runs.get("ours")]):
        ahead = sum(c.rank(solver) < c.rank("ours") for c in both)
        behind = sum(c.rank(solver) > c.rank("ours") for c in both)
        cells["Ahead of ours, behind"] = f"{ahead}, {behind}"
    return cells


def plot(contests, seconds, path):
    """A panel for each set that ranks by cost. A line begins once every run has a plan."""
    from matplotlib.figure import Figure

    by_cost = [contest for contest in contests if not contest.counts_trucks]
    groups = list(dict.fromkeys(contest.group for contest in by_cost))
    across = min(3, max(1, len(groups)))
    down = max(1, math.ceil(len(groups) / across))
    figure = Figure(figsize=(3.6 * across, 2.8 * down), layout="constrained")
    times = np.linspace(0, seconds, 101)
    for number, group in enumerate(groups, 1):
        panel = figure.add_subplot(down, across, number)
        members = [contest for contest in by_cost if contest.group == group]
        for solver in ("ours", "pyvrp"):
            curves = [_gaps_at(run, c, times) for c in members for run in c.runs.get(solver, [])]
            if curves:
                panel.plot(times, np.mean(curves, axis=0), label=solver)
        ends = [line.get_ydata()[-1] for line in panel.lines]
        top = 3 * max([0.1, *filter(math.isfinite, ends)])
        panel.set(title=group, xlabel="Seconds", ylabel="Mean gap, %", xlim=(0, seconds))
        panel.set_ylim(min([0, *filter(math.isfinite, ends)]), top)
        panel.legend(frameon=False)
    figure.savefig(path, dpi=110)


def _gaps_at(run, contest, times):
    moments = [min(moment, times[-1]) for moment, _ in run.result.trace]
    costs = [math.nan, *(cost for _, cost in run.result.trace)]
    return [100 * (costs[bisect_right(moments, time)] / contest.value - 1) for time in times]
