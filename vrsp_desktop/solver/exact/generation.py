"""Column generation (Desrosiers and Lübbecke, 2005): prizes for the freights that no route beats.

Beams find most of the routes that the master problem lacks. Exact pricing then goes through the
kinds of vehicle once. Where it finds a route, the prizes may fall but never rise, so that what it
has proven of the kinds before stays true.
"""

import math
import time
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from vrsp_desktop.solver.exact.highs import Effort
from vrsp_desktop.solver.exact.lookahead import Lookahead
from vrsp_desktop.solver.exact.master import Duals, Master
from vrsp_desktop.solver.exact.pricing import NO_BEAM, new_pricing, price
from vrsp_desktop.solver.kernel.encoding import EncodedRoute
from vrsp_desktop.solver.kernel.problem import ProblemData

# How much slower exact pricing gets with each freight more that a vehicle can choose from.
GROWTH = 1.17
_LABEL_BYTES = 250_000_000
_STEPS_PER_CALL, _STEPS_PER_SOLVE, _STEPS_PER_SECOND = 30_000, 1000, 700_000
_BEAMS = (3, 12)
_ROUTES_PER_ROUND = 200
# Shares of the cost: what beams may leave ungained, what is worth pricing a kind again, and noise.
_BEAM_TOLERANCE, _STALE, _NOISE = 3e-3, 5e-5, 1e-10
_BATCHES, _BATCHES_TO_TELL_PACE = 60, 4


class NoBound(Exception):
    """The effort allowed is spent, or there is not room enough for the labels."""


class Allowance:
    """The seconds that the bound may take. Without a clock, steps of pricing stand for them."""

    def __init__(self, effort: Effort) -> None:
        self._effort, self._began, self._steps = effort, time.monotonic(), 0
        # How much of the effort may be used so far.
        self.share = 1.0

    @property
    def spent(self) -> float:
        by_steps = self._effort.seconds is None
        return self._steps / _STEPS_PER_SECOND if by_steps else time.monotonic() - self._began

    @property
    def left(self) -> float:
        seconds = self._effort.seconds
        whole = self._effort.steps / _STEPS_PER_SECOND if seconds is None else seconds
        return self.share * whole - self.spent

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self.left <= 0 or self._effort.give_up():
            raise NoBound


class ColumnGeneration:
    """The master problem and pricing on one day, which may be the relaxed one."""

    def __init__(
        self,
        data: ProblemData,
        ahead: Lookahead,
        cost: float,
        allowance: Allowance,
        *,
        relaxed: bool,
    ) -> None:
        self._data, self._cost, self._allowance = data, cost, allowance
        self.master = Master(data, cost)
        self._levels = self.master.carried
        self._pricing = new_pricing(data, ahead, len(self._levels.kg), _LABEL_BYTES)
        self._pricing.now.relaxed = relaxed
        self._pricing.outlook.now.step = cost / len(data.freights) / 6
        self._offered = np.arange(0)
        # What exact pricing last took, to go through all kinds.
        self.exact_seconds = 0.0
        self._kinds = np.arange(len(data.vehicles))
        # By kind: what beams last found beyond its price, and the labels that exact pricing took.
        self._margins, self._labels = np.zeros(len(data.vehicles)), np.ones(len(data.vehicles))

    def proofs(self, plan: Sequence[EncodedRoute], wanted: Any) -> Iterator[Duals]:
        """Ever better prices, none of which any route beats. Only `wanted` freights get prizes."""
        self.master.aim(plan)
        self.master.limit_prizes(np.where(wanted[self._levels.freight_of_row], math.inf, 0))
        duals, floors = self._converge(), np.full(len(self._kinds), -math.inf)
        began = self._allowance.spent
        duals = self._price_all(duals, floors)
        self.exact_seconds = self._allowance.spent - began
        while True:
            yield duals._replace(kinds=floors.copy())
            doubts = (duals.kinds - floors) * self._data.vehicles["count"]
            # A kind that was priced before the prizes fell may do better now.
            stale = np.flatnonzero(doubts > _STALE * self._cost)
            if not len(stale):
                return
            stale = stale[np.argsort(-doubts[stale] / self._labels[stale], kind="stable")]
            duals = self._price_exactly(duals, floors, stale[:4])

    def _converge(self) -> Duals:
        """Add routes until the widest beam finds hardly any that the program lacks."""
        for width in _BEAMS:
            every_kind = True
            while True:
                duals = self._solve()
                likely = len(self._kinds) // 10 + 2 * np.count_nonzero(duals.kinds) + 10
                kinds = np.argsort(self._margins, kind="stable")[: None if every_kind else likely]
                settled = self._search(duals, kinds, width) <= _BEAM_TOLERANCE * duals.value
                if settled and every_kind:
                    break
                every_kind = settled
        return self._solve()

    def _search(self, duals: Duals, kinds: Any, width: int) -> float:
        """With a beam. Returns the most that the routes which it has added could gain."""
        # Looking a little beyond a kind's price tells which kinds are close to a gain.
        to_beat = duals.kinds + 2 * self._pricing.outlook.now.step
        least = self.least_costs(duals.rows, to_beat, kinds, width)
        self._margins[kinds] = least - duals.kinds[kinds]
        gains = -np.minimum(0, self._margins[kinds]) @ self._data.vehicles["count"][kinds]
        return float(gains) if self._take_routes(duals) else 0

    def _price_all(self, duals: Duals, floors: Any) -> Duals:
        """In batches of like work. The kinds in use come last, as their prices change the most."""
        order = np.argsort(duals.kinds < 0, kind="stable")
        work = np.cumsum(self._labels[order])
        cuts = np.searchsorted(work, np.linspace(0, work[-1], _BATCHES + 1)[1:-1], "right")
        batches = [batch for batch in np.split(order, cuts) if len(batch)]
        since, done = self._allowance.spent, 0
        for number, batch in enumerate(batches, 1):
            duals, done = self._price_exactly(duals, floors, batch), done + 1
            needed = (self._allowance.spent - since) / done * (len(batches) - number)
            too_slow = 1.1 * needed / max(self._allowance.left, 1e-3)
            if too_slow > 1 and done >= _BATCHES_TO_TELL_PACE and self._pricing.now.relaxed:
                duals = self._with_fewer_prizes(duals, math.ceil(math.log(too_slow, GROWTH)))
                since, done = self._allowance.spent, 0
        return duals

    def _price_exactly(self, duals: Duals, floors: Any, kinds: Any) -> Duals:
        """Raises `floors`, the least reduced costs that are proven, for these kinds."""
        while len(kinds):
            least = self.least_costs(duals.rows, duals.kinds, kinds, NO_BEAM)
            done, kinds = kinds[: len(least)], kinds[len(least) :]
            floors[done] = np.maximum(floors[done], least)
            self._labels[done] = self._pricing.kinds["labels"][done]
            if self._take_routes(duals):
                duals = self._solve(within=duals.rows)
            if len(kinds) and not self._pricing.now.relaxed:
                raise NoBound
            if len(kinds):
                duals = self._with_fewer_prizes(duals, 3, self._data.vehicles[kinds[0]].body)
        return duals

    def _with_fewer_prizes(self, duals: Duals, count: int, body: int | None = None) -> Duals:
        """Without the least ones that a body can collect: by default, the body with the most."""
        worth = np.bincount(self._levels.freight_of_row, duals.rows)
        able = np.asarray(self._data.carries)[self._data.freights["needs"], :-1]
        able &= (worth > 0)[:, None]
        freights = np.flatnonzero(able[:, able.sum(axis=0).argmax() if body is None else body])
        dropped = freights[np.argsort(worth[freights], kind="stable")[:count]]
        return self._solve(within=duals.rows * ~np.isin(self._levels.freight_of_row, dropped))

    def _solve(self, within: Any = None) -> Duals:
        if within is not None:
            self.master.limit_prizes(within)
        self._allowance.spend(_STEPS_PER_SOLVE)
        if (duals := self.master.solve()) is None:
            raise NoBound
        return duals

    def least_costs(self, rows: Any, to_beat: Any, kinds: Any, width: int) -> Any:
        """Each kind's least reduced cost, up to `to_beat`. Exact pricing ends where room does."""
        it, now = self._pricing, self._pricing.now
        self._offer(rows)
        it.kinds["best"][kinds] = to_beat[kinds]
        now.width, now.turn, now.labels, now.found = width, 0, 0, 0
        while now.turn < len(kinds):
            now.work = 0
            price(self._data, it, kinds, _STEPS_PER_CALL)
            self._allowance.spend(now.work)
            if width == NO_BEAM and now.turn and it.kinds[kinds[now.turn - 1]].overflowed:
                return it.kinds["best"][kinds[: now.turn - 1]]
        return it.kinds["best"][kinds]

    def _offer(self, rows: Any) -> None:
        """A level is on offer if it has a greater prize than the one below it."""
        it, levels = self._pricing.outlook, self._levels
        prizes = levels.prizes(rows)
        below = np.r_[0, prizes[:-1]]
        # In the day itself, a stop with no prize may be what makes a route legal.
        below[levels.first] = 0 if self._pricing.now.relaxed else -1
        self._offered = offered = np.flatnonzero(prizes > below)
        offers, freights = it.offers[: len(offered)], np.arange(len(it.freights))
        offers["freight"], offers["kg"] = levels.freight[offered], levels.kg[offered]
        offers["prize"] = prizes[offered]
        it.freights["first"] = np.searchsorted(offers["freight"], freights)
        it.freights["past"] = np.searchsorted(offers["freight"], freights, "right")

    def _take_routes(self, duals: Duals) -> bool:
        """Whether pricing has found any that the master problem lacked."""
        it, added = self._pricing, False
        found = it.found[: it.now.found]
        margins = found["reduced"] - duals.kinds[found["kind"]]
        for k in np.argsort(margins, kind="stable")[:_ROUTES_PER_ROUND]:
            if margins[k] < -_NOISE * self._cost:
                levels = self._offered[it.found_offers[k][: found[k].loads]]
                added |= self.master.add_route(int(found[k].kind), levels, found[k].cost)
        return added
