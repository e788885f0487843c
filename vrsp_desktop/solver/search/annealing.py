"""How bold the search is on a given day, and whether shedding trucks is worth its time."""

import math
from typing import NamedTuple

import numpy as np

from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.state import SearchParams, State


class Temperature(NamedTuple):
    """The rise in cost that is accepted one time in e, as a cycle begins and as it ends."""

    first: float
    last: float
    shortfall: float = 0

    def at(self, progress: float) -> tuple[float, float]:
        cooled = self.first * math.pow(self.last / self.first, progress) if self.first else 0.0
        return cooled, self.shortfall * max(0.0, 1 - 2 * progress)


def heat_for(day: Problem, s: State) -> Temperature:
    """Where trucks differ, a move changes who is paid; where they are alike, only the legs."""
    rows = s.routes[: s.counts.routes]
    tours = s.tours[rows]
    if not len(rows):
        return Temperature(0, 0)
    trucks = day.trucks[tours["kind"]]
    freights = tours["length"].sum() / 2
    inner = np.arange(s.visits.shape[1]) < tours["length"][:, None] - 1
    legs = s.visits["next_km"][rows][inner]
    leg_km = float(np.median(legs[legs > 0])) if np.any(legs > 0) else 1.0
    leg_cost = leg_km * (float(trucks["per_km"].mean()) + day.setting.km_weight)
    heat = Temperature(1.2 * leg_cost, 0.04 * leg_cost)
    if len(day.trucks) > 1 and not trucks_dominate(day, s):
        # With long routes most moves change no truck, and need the finer heat of the legs.
        each = s.score.cost / freights
        last = 0.04 * each * min(1, 6 * len(rows) / freights) ** 2
        heat = Temperature(max(heat.first, 0.15 * each), max(heat.last, last))
    waiting = day.orders["goes_alone"][s.unserved[: s.counts.unserved]].any()
    weights = day.orders["least_kg"] * day.orders["shortfall_per_kg"]
    return heat._replace(shortfall=0.1 * float(np.median(weights)) if waiting else 0.0)


def trucks_dominate(day: Problem, s: State) -> bool:
    """Like trucks, each paid mostly by the day, each with many freights."""
    tours = s.tours[s.routes[: s.counts.routes]]
    if len(tours) < 2:
        return False
    prices = day.trucks["price"][tours["kind"]]
    alike = day.trucks["price"].max() <= 1.2 * day.trucks["price"].min()
    return bool(alike and prices.sum() > 0.7 * s.score.cost and tours["length"].mean() > 3)


def set_manner(day: Problem, manner: SearchParams) -> None:
    """A mixed fleet has short routes, and gains from smaller and more scattered ruins."""
    mixed = len(day.trucks) > 1
    manner.mean_removed, manner.by_partners = (7, 0.5) if mixed else (10, 0.15)
    manner.pass_over, manner.alone = (0.4, 0.1) if mixed else (0, 0.01)
    manner.fewest_routes = _fewest_routes(day)


def _fewest_routes(day: Problem) -> int:
    """From one loading site, trucks take a single load each."""
    if not day.setting.one_loading_site:
        return 1
    carried = day.orders["kg"][day.orders["goes_alone"]].sum()
    return max(1, math.ceil(carried / max(day.trucks["kg"].max(), 1)))
