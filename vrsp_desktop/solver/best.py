"""The `best` method: from the paper's plan to the best that the time allows."""

import dataclasses
import os
import time
from concurrent.futures import ThreadPoolExecutor

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.plan import Bound, Plan
from vrsp_desktop.solver.progress import Progress, Request
from vrsp_desktop.solver.remit import Remit
from vrsp_desktop.solver.warmup import compile_here, kernels_ready, wait_for_kernels

_MOST_THREADS = 64


def plan_best(remit: Remit, request: Request, first: Plan) -> Plan:
    """Never ranks below `first`. The first-run compile is outside the time limit."""
    first = replace(first, seed=request.seed)
    if not (remit.open_kg or remit.kept) or not (remit.idle or remit.kept):
        nothing_held = not (remit.locked or remit.kept)
        return replace(first, bound=Bound(0, proven=True)) if nothing_held else first
    if not kernels_ready():
        message = tr("Preparing the optimiser. This takes about half a minute, once only…")
        request.report(Progress(message))
        wait_for_kernels(request.stop)
        if not request.stop.is_set():
            # Loading them, too, is slow the first time.
            compile_here()
    return first if request.stop.is_set() else optimise(remit, request, first)


def optimise(remit: Remit, request: Request, first: Plan) -> Plan:
    began = time.monotonic()
    # Numba takes a while to load, and a run that was stopped need not wait for it.
    from vrsp_desktop.solver.budget import Budget
    from vrsp_desktop.solver.campaign import Campaign
    from vrsp_desktop.solver.search.lists import list_jobs
    from vrsp_desktop.solver.search.packing import Packing

    count = min(request.threads or _cores(), _MOST_THREADS)
    request = dataclasses.replace(request, threads=count)
    budget = Budget(request, began)
    budget.begin_afresh()
    packing = Packing(remit)
    with ThreadPoolExecutor(count, "search") as threads:
        jobs = list_jobs(packing.problem)
        if any(threads.map(lambda job: budget.must_stop() or job(), jobs)):
            return first
        budget.begin_afresh()
        return Campaign(remit, request, first, packing, budget, threads).run()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
