"""The `best` method: from the paper's plan to the best that the time allows."""

import dataclasses
import os
import time
from concurrent.futures import ThreadPoolExecutor

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.plan import Bound, Plan
from vrsp_desktop.solver.progress import Progress, Request
from vrsp_desktop.solver.scope import PlanningScope
from vrsp_desktop.solver.warmup import compile_here, kernels_ready, wait_for_kernels

_MOST_THREADS = 64


def plan_best(scope: PlanningScope, request: Request, first: Plan) -> Plan:
    """Never ranks below `first`. The first-run compile is outside the time limit."""
    first = replace(first, seed=request.seed)
    if not (scope.open_kg or scope.kept) or not (scope.idle or scope.kept):
        nothing_held = not (scope.locked or scope.kept)
        return replace(first, bound=Bound(0, proven=True)) if nothing_held else first
    if not kernels_ready():
        message = tr("Preparing the optimiser. This takes about half a minute, once only…")
        request.report(Progress(message))
        wait_for_kernels(request.stop)
        if not request.stop.is_set():
            # Loading them, too, is slow the first time.
            compile_here()
    return first if request.stop.is_set() else optimise(scope, request, first)


def optimise(scope: PlanningScope, request: Request, first: Plan) -> Plan:
    began = time.monotonic()
    # Numba takes a while to load, and a run that was stopped need not wait for it.
    from vrsp_desktop.solver.budget import Budget
    from vrsp_desktop.solver.optimiser import Optimiser
    from vrsp_desktop.solver.search.encoding import Encoding
    from vrsp_desktop.solver.search.lists import list_jobs

    count = min(request.threads or _cores(), _MOST_THREADS)
    request = dataclasses.replace(request, threads=count)
    budget = Budget(request, began)
    budget.begin_afresh()
    packing = Encoding(scope)
    with ThreadPoolExecutor(count, "search") as threads:
        jobs = list_jobs(packing.problem)
        if any(threads.map(lambda job: budget.must_stop() or job(), jobs)):
            return first
        budget.begin_afresh()
        return Optimiser(scope, request, first, packing, budget, threads).run()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
