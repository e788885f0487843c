"""The order of an optimiser run: settle, prove, shed trucks, then anneal and recombine."""

import time
from collections.abc import Callable
from concurrent.futures import Executor

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.model.ranking import rank
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.solver.budget import Budget
from vrsp_desktop.solver.exact.mip_worker import MipWorker
from vrsp_desktop.solver.progress import Progress, Request
from vrsp_desktop.solver.scope import PlanningScope
from vrsp_desktop.solver.search.annealing import Temperature, heat_for, trucks_dominate
from vrsp_desktop.solver.search.encoding import Encoding
from vrsp_desktop.solver.search.worker import Chain
from vrsp_desktop.solver.search.worker_pool import WorkerPool

# Threads meet this often, to report and to compare their plans.
_ROUND_SECONDS = 0.15
_ROUND_MOVES = 1000
# Shares of the run at which each stage is over.
_SETTLED = 0.04
_SHED = 0.72
_PROVEN = 0.7
_ANNEALED = 0.9
# The share of the run spent on shedding one truck, times the freights that still do not fit.
_PATIENCE = 1.5
# Moves per freight. Past these, starting again gains more than cooling more slowly.
_SETTLING_MOVES = 30
_POLISHING_MOVES = 50
_CYCLE_MOVES = 3000


class Optimiser:
    def __init__(
        self,
        scope: PlanningScope,
        request: Request,
        first: Plan,
        packing: Encoding,
        budget: Budget,
        threads: Executor,
    ) -> None:
        self._scope, self._request, self._packing, self._budget = scope, request, packing, budget
        self._day = packing.problem
        trips = packing.trips_of(first.routes)
        self._crew = WorkerPool(packing, trips, request.seed, request.threads or 1, threads)
        self._adviser = MipWorker(packing)
        self._plan, self._written = first, self._crew.best
        self._write_again_at = 0.0
        self._counts_trucks = False

    def run(self) -> Plan:
        try:
            self._cool(_SETTLED, _SETTLING_MOVES, heat=Temperature(0, 0))
            self._counts_trucks = trucks_dominate(self._day, self._crew.chains[0].state)
            self._prove()
            if self._counts_trucks:
                self._shed()
            while self._going(_ANNEALED):
                self._cool(_ANNEALED, _CYCLE_MOVES)
                self._recombine()
            self._polish()
        finally:
            self._budget.end()
            self._adviser.close()
        self._take_advice()
        self._crew.consider(self._adviser.last_word())
        self._write_up()
        return self._plan

    def _going(self, until: float) -> bool:
        # Where the cost merely counts trucks, kilometres are what is left to plan.
        proven = self._adviser.has_proven(km_too=self._counts_trucks)
        return self._budget.spent < until and not (self._budget.must_stop() or proven)

    def _cool(self, until: float, moves_each: int, heat: Temperature | None = None) -> None:
        """One cycle of annealing from the best plan, over by `until` at the latest."""
        self._crew.regroup()
        budget, cooling = self._budget, heat or heat_for(self._day, self._crew.chains[0].state)
        began, first_move = budget.spent, budget.moves
        moves = moves_each * len(self._day.orders)

        def progress() -> float:
            by_moves = (budget.moves - first_move) / moves
            return min(1, max(by_moves, (budget.spent - began) / (until - began)))

        while self._going(until) and progress() < 1:
            left = moves - (budget.moves - first_move)
            self._round(lambda chain, count: chain.anneal(count, *cooling.at(progress())), left)

    def _shed(self) -> None:
        """Take a truck away and try to fit its freights in elsewhere, again and again."""
        crew, lead = self._crew, self._crew.chains[0].state
        heat = 0.4 * heat_for(self._day, lead).first
        trucks, since = len(crew.best.trips), self._budget.spent
        while self._going(_SHED) and trucks > lead.manner.fewest_routes:
            for chain in crew.chains:
                if chain.rank[:2] > crew.best.rank[:2]:
                    chain.adopt(crew.best.trips)
            self._round(lambda chain, count: chain.squeeze(count, heat))
            if len(crew.best.trips) < trucks:
                trucks, since = len(crew.best.trips), self._budget.spent
            elif self._budget.spent - since > _PATIENCE / crew.nearest_miss():
                return

    def _polish(self) -> None:
        while self._going(1):
            last = heat_for(self._day, self._crew.chains[0].state).last
            self._cool(1, _POLISHING_MOVES, Temperature(last, last / 10))

    def _prove(self) -> None:
        if self._adviser.able and not self._scope.kept:
            share = _PROVEN if len(self._crew.chains) > 1 else _PROVEN / 2
            self._adviser.begin_proof(self._crew.best, lambda: self._budget.effort(share))
            self._wait_if_need_be()

    def _recombine(self) -> None:
        adviser = self._adviser
        if adviser.able and not (adviser.busy or self._scope.kept) and self._going(1.01):
            self._take_advice()
            share = min(0.99, self._budget.spent + 1 - _ANNEALED)
            pools = [chain.harvest() for chain in self._crew.chains]
            adviser.begin_recombining(self._crew.best, pools, lambda: self._budget.effort(share))
            self._wait_if_need_be()

    def _wait_if_need_be(self) -> None:
        """HiGHS works beside the search, unless the run must repeat or has only one thread."""
        alongside = self._budget.by_clock and len(self._crew.chains) > 1
        while self._adviser.busy and not (alongside or self._budget.must_stop()):
            self._report()
            self._adviser.wait(_ROUND_SECONDS)
        self._take_advice()

    def _take_advice(self) -> None:
        if (trips := self._adviser.advice()) is not None:
            self._crew.consider(trips)

    def _round(self, move: Callable[[Chain, int], None], most: int | None = None) -> None:
        budget, crew = self._budget, self._crew
        if budget.by_clock:
            moves, ends = most or 10**9, time.monotonic() + _ROUND_SECONDS
        else:
            moves, ends = min(_ROUND_MOVES, most or _ROUND_MOVES, budget.moves_left or 1), 1e99
        made: list[int] = []

        def job(chain: Chain) -> None:
            done = 0
            while done < moves and time.monotonic() < ends and not budget.must_stop():
                count = min(moves - done, chain.batch if budget.by_clock else 50)
                move(chain, count)
                done += count
            made.append(done)

        crew.work(max(1, len(crew.chains) - self._adviser.busy), job, self._report)
        budget.moves += max(made)
        self._take_advice()

    def _report(self) -> None:
        before = self._plan
        if self._budget.seconds >= self._write_again_at:
            began = self._budget.seconds
            self._write_up()
            took = self._budget.seconds - began
            if self._plan is not before:
                self._write_again_at = began + max(0.3, 12 * took)
                self._budget.reserve(0.05 + 2 * took)
        plan = None if self._plan is before else self._plan
        spent, seconds = self._budget.spent, self._budget.seconds
        self._request.report(Progress(tr("Improving the plan…"), spent, seconds, plan))

    def _write_up(self) -> None:
        """Make a plan of the best routes. The model, not the kernels, has the last word on it."""
        best, scope = self._crew.best, self._scope
        if best is not self._written:
            self._written = best
            routes = (*scope.locked, *self._packing.routes_of(best.trips))
            plan = plan_of(scope.day, routes, "best", give_up=self._request.stop.is_set)
            if rank(plan.totals) < rank(self._plan.totals):
                self._plan = replace(plan, seed=self._request.seed)
        totals = self._plan.totals
        bound = self._adviser.bound(1000 * totals.shortfall, totals.cost)
        # Beside locked routes, a proof ends the run but says nothing of all valid plans.
        if bound != self._plan.bound and not scope.locked:
            self._plan = replace(self._plan, bound=bound)
