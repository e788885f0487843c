"""The entry point of all three methods."""

import dataclasses
import time
from collections.abc import Callable
from threading import Event

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import refuse_faults
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.model.ranking import rank
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.solver.paper import paper_routes
from vrsp_desktop.solver.progress import Progress, Request
from vrsp_desktop.solver.scope import PlanningScope, scope_of

# How long a stopped run may go on finding out why freights are unserved.
_GRACE_SECONDS = 0.15
# Each merge repeats its route, so very long routes would swell the file with their square.
_MOST_HISTORY_STOPS = 100_000


def plan_day(day: Day, request: Request) -> Plan:
    """A plan that breaks no rule, but for what its locked routes break."""
    began = time.monotonic()
    refuse_faults(day)
    scope = scope_of(day, keep=request.keep)
    plan = _paper_plan(scope, request, began)
    if request.method == "best":
        plan = _improved(scope, request, replace(plan, history=None), began)
    _confirm(scope, plan)
    return plan


def _paper_plan(scope: PlanningScope, request: Request, began: float) -> Plan:
    def advance(done: float) -> None:
        fraction = 0 if request.method == "best" else done
        request.report(Progress(tr("Making the first plan…"), fraction, time.monotonic() - began))

    priced = request.method != "distance"
    routes, history = paper_routes(scope, priced=priced, stop=request.stop, advance=advance)
    give_up = _soon_after(request.stop)
    plan = plan_of(scope.day, (*scope.locked, *routes), request.method, give_up=give_up)
    stops = sum(len(merge.after.stops) for merge in history.merges if merge.after)
    return replace(plan, history=history) if stops <= _MOST_HISTORY_STOPS else plan


def _improved(scope: PlanningScope, request: Request, first: Plan, began: float) -> Plan:
    if request.improve and scope.day.plan:
        own = scope_of(scope.day, keep=True)
        routes = own.locked + own.kept
        plan = plan_of(scope.day, routes, "best", give_up=_soon_after(request.stop))
        first = min(plan, first, key=lambda candidate: rank(candidate.totals))
    spent = time.monotonic() - began
    request.report(Progress(tr("First plan made."), 0, spent, first))
    if request.stop.is_set():
        return first

    # Imported late, so that the other methods never load it.
    from vrsp_desktop.solver.best import plan_best

    spent = time.monotonic() - began
    left = None if request.time_limit is None else max(0, request.time_limit - spent)

    def report(progress: Progress) -> None:
        request.report(dataclasses.replace(progress, seconds=progress.seconds + spent))

    return plan_best(scope, dataclasses.replace(request, time_limit=left, report=report), first)


def _soon_after(stop: Event) -> Callable[[], bool]:
    deadline = time.monotonic() + _GRACE_SECONDS
    return lambda: stop.is_set() and time.monotonic() > deadline


def _confirm(scope: PlanningScope, plan: Plan) -> None:
    trucks = {route.vehicle for route in scope.locked}
    freights = {stop.freight for route in scope.locked for stop in route.stops}
    for breach in plan_breaches(scope.day, plan):
        locked = breach.freight in freights if breach.vehicle is None else breach.vehicle in trucks
        if not locked:
            raise RuntimeError(f"The planner made a plan that breaks rule {breach.rule}: {breach}")
