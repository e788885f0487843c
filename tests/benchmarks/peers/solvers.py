"""Each solver as a function from a day, a time limit and a seed to a result. All use every core."""

import os
import threading
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta
from functools import cache
from multiprocessing import get_context

import numpy as np
import pyvrp
import vroom
import vrplib
from msgspec import Struct
from pyvrp.stop import MaxRuntime

from tests.benchmarks.peers.stated import Stated, can_be_stated
from vrsp_desktop.model.plan import Bound, Totals
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request
from vrsp_desktop.solver.warmup import wait_for_kernels

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# By a VRPLIB file's type: how PyVRP's authors round it, and how many times that makes its cost.
PYVRP_ROUNDING = {
    "CVRP": ("round", 1),
    **dict.fromkeys(("VRPTW", "PCVRPTW", "MTVRPTWR"), ("dimacs", 10)),
    "SDVRPTW": ("exact", 1000),
    "HFVRP": ("exact", 100_000),
}
BARRED_LEG = 10**8


class Result(Struct):
    totals: Totals
    bound: Bound | None = None
    # The seconds and the cost of each better plan that serves as much as the last.
    trace: list[tuple[float, float]] = []


class Run(Struct):
    day: str
    solver: str
    seed: int
    limit: float
    group: str
    counts_trucks: bool
    seconds: float
    result: Result

    @property
    def value(self):
        """Where the cost counts trucks, the distance."""
        return self.result.totals.km if self.counts_trucks else self.result.totals.cost

    @property
    def unserved(self):
        return self.result.totals.missed, round(self.result.totals.shortfall, 4)

    @property
    def rank(self):
        return *self.unserved, self.result.totals.cost, self.value


def can_run(solver, named):
    stated = can_be_stated(named.day)
    return solver == "ours" or stated or (solver == "pyvrp" and _rounding(named.path))


@cache
def prepare(solver):
    """Loading and compiling are outside the time limit, for all alike."""
    if solver == "ours":
        wait_for_kernels(threading.Event())
    if solver == "pyvrp":
        list(_processes().map(_wait, [1] * CORES))


def ours(named, seconds, seed):
    """Planning ends with the rule checker, which raises an error if the plan breaks a rule."""
    began, seen = time.perf_counter(), []

    def note(plan):
        if plan:
            seen.append((time.perf_counter() - began, plan.totals))

    request = Request(time_limit=seconds, seed=seed, report=lambda progress: note(progress.plan))
    plan = plan_day(named.day, request)
    note(plan)
    trace = [(at, totals.cost) for at, totals in seen if totals.shortfall <= plan.totals.shortfall]
    return Result(plan.totals, plan.bound, trace)


def by_pyvrp(named, seconds, seed):
    """The best of one seed on each core, with its default parameters."""
    source = named.path if _rounding(named.path) else _pyvrp_data(stated := Stated(named.day))
    seeds = range(CORES * seed, CORES * (seed + 1))
    runs = list(_processes().map(_pyvrp_run, [source] * CORES, [seconds] * CORES, seeds))
    best, cost, _ = min(runs, key=lambda run: run[1])
    if source is named.path:
        # In its own whole numbers, so its own word is taken for what is feasible.
        price = 1 / _rounding(source)[1]
        value = price * cost if best.is_feasible() else 0
        totals = Totals(shortfall=1 - best.is_feasible(), cost=value, vehicles=best.num_routes())
    else:
        totals = stated.plan(_pyvrp_tours(stated, best)).totals
        price = totals.cost / cost
    trace = sorted(point for *_, points in runs for point in points)
    least = np.minimum.accumulate([value for _, value in trace]).tolist()
    return Result(totals, None, [(at, price * v) for (at, _), v in zip(trace, least, strict=True)])


@cache
def _processes():
    return ProcessPoolExecutor(CORES, get_context("spawn"))


def _wait(seconds):
    time.sleep(seconds)


@cache
def _rounding(path):
    """None unless PyVRP reads the file itself."""
    if path and path.suffix == ".vrp":
        return PYVRP_ROUNDING.get(vrplib.read_instance(path, compute_edge_weights=False)["type"])
    return None


def _pyvrp_read(path):
    """It gives barred legs a huge length, with which its search can run on past any time limit."""
    data = pyvrp.read(path, _rounding(path)[0])
    return data.replace(
        distance_matrices=[matrix.clip(0, BARRED_LEG) for matrix in data.distance_matrices()],
        duration_matrices=[matrix.clip(0, BARRED_LEG) for matrix in data.duration_matrices()],
    )


def _pyvrp_run(source, seconds, seed):
    warnings.simplefilter("ignore")
    is_data = isinstance(source, pyvrp.ProblemData)
    data = source if is_data else _pyvrp_read(source)
    result = pyvrp.solve(data, MaxRuntime(seconds), seed)
    moments = np.cumsum(result.stats.runtimes).tolist()
    first_seen = {}
    for moment, step in zip(moments, result.stats.data, strict=True):
        if step.best_feas:
            first_seen.setdefault(step.best_cost, moment)
    return result.best, result.cost(), [(moment, cost) for cost, moment in first_seen.items()]


def _pyvrp_tours(stated, solution):
    free = [iter(kind.trucks) for kind in stated.kinds]
    for route in solution.routes():
        calls = [(call.idx, call.is_pickup()) for call in route if not call.is_depot()]
        yield next(free[route.vehicle_type()]), calls


def _pyvrp_data(stated):
    """A truck body that a freight needs is one more capacity, which other trucks lack."""
    needs = range(len(stated.kinds[0].meets))
    needs = [need for need in needs if not all(kind.meets[need] for kind in stated.kinds)]
    plenty = sum(job.amount for job in stated.jobs)
    places = dict.fromkeys(place for kind in stated.kinds for place in (kind.start, kind.end))
    depot = {place: k for k, place in enumerate(places)}
    timed = any(v.finish_by is not None for v in stated.day.vehicles)
    clients, shipments = [], []
    for load, drop, amount, need in stated.jobs:
        amounts = [amount, *(amount * (need == other) for other in needs)]
        if stated.from_depot:
            window = {"tw_early": drop.early, "tw_late": drop.late} if timed else {}
            clients.append(pyvrp.Client(drop.place, amounts, [], drop.service, **window))
        else:
            shipments.append(pyvrp.Shipment(load.place, drop.place, *load[1:], *drop[1:], amounts))
    trucks = [
        pyvrp.VehicleType(
            len(kind.trucks),
            [kind.capacity, *(plenty * kind.meets[need] for need in needs)],
            depot[kind.start],
            depot[kind.end],
            kind.fixed,
            unit_distance_cost=kind.per_unit,
            **({"tw_early": kind.early, "tw_late": kind.late} if timed else {}),
        )
        for kind in stated.kinds
    ]
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in stated.distance],
        clients=clients,
        depots=[pyvrp.Depot(place) for place in depot],
        vehicle_types=trucks,
        distance_matrices=[stated.distance],
        duration_matrices=[stated.duration * timed],
        shipments=shipments,
    )


def by_vroom(named, seconds, seed):
    """On all cores, with no seed. Past level 3 it shares seconds out among too many searches."""
    stated, problem = Stated(named.day), vroom.Input()
    problem.set_durations_matrix("car", stated.duration.astype(np.uint32))
    problem.set_distances_matrix("car", stated.distance.astype(np.uint32))
    trucks = [(truck, kind) for kind in stated.kinds for truck in kind.trucks]
    problem.add_vehicle([_vroom_truck(number, kind) for number, (_, kind) in enumerate(trucks)])
    problem.add_job(
        [_vroom_job(row, job, stated.from_depot) for row, job in enumerate(stated.jobs)]
    )
    solution = problem.solve(3, CORES, timedelta(seconds=seconds))
    tours = []
    for number, steps in solution.routes.groupby("vehicle_id"):
        calls = steps[~steps["type"].isin(["start", "end"])]
        order = zip(calls["id"], calls["type"] == "pickup", strict=True)
        tours.append((trucks[number][0], list(order)))
    return Result(stated.plan(tours).totals)


def _vroom_truck(number, kind):
    return vroom.Vehicle(
        number,
        kind.start,
        kind.end,
        capacity=[kind.capacity],
        skills={need for need, met in enumerate(kind.meets) if met},
        time_window=vroom.TimeWindow(kind.early, kind.late),
        costs=vroom.VehicleCosts(fixed=kind.fixed, per_hour=0, per_km=1000 * kind.per_unit),
    )


def _vroom_job(row, job, from_depot):
    def terms(call):
        window = vroom.TimeWindow(call.early, call.late)
        return {"location": call.place, "default_service": call.service, "time_windows": [window]}

    if from_depot:
        return vroom.Job(row, delivery=[job.amount], skills={job.need}, **terms(job.drop))
    load, drop = (vroom.ShipmentStep(row, **terms(call)) for call in (job.load, job.drop))
    return vroom.Shipment(load, drop, vroom.Amount([job.amount]), {job.need})


SOLVERS = {"ours": ours, "pyvrp": by_pyvrp, "vroom": by_vroom}
