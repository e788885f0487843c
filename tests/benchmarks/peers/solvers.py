"""Each solver as a function from a day and a time limit to a plan."""

import os
import warnings
from datetime import timedelta

import numpy as np
import pyvrp
import vroom
from pyvrp.stop import MaxRuntime

import vrsp_desktop
from tests.benchmarks.peers.stated import Stated


def ours(day, seconds, seed):
    return vrsp_desktop.solve(day, time_limit=seconds, seed=seed).plan


def by_pyvrp(day, seconds, seed):
    """With its default parameters. It has one thread."""
    stated = Stated(day)
    with warnings.catch_warnings(action="ignore"):
        best = pyvrp.solve(_pyvrp_data(stated), MaxRuntime(seconds), seed, collect_stats=False).best
    free = [iter(kind.trucks) for kind in stated.kinds]
    return stated.plan(
        (
            next(free[route.vehicle_type()]),
            [(call.idx, call.is_pickup()) for call in route if not call.is_depot()],
        )
        for route in best.routes()
    )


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


def by_vroom(day, seconds, seed):
    """On all cores, with no seed. Past level 3 it shares seconds out among too many searches."""
    stated, problem = Stated(day), vroom.Input()
    problem.set_durations_matrix("car", stated.duration.astype(np.uint32))
    problem.set_distances_matrix("car", stated.distance.astype(np.uint32))
    trucks = [(truck, kind) for kind in stated.kinds for truck in kind.trucks]
    problem.add_vehicle([_vroom_truck(number, kind) for number, (_, kind) in enumerate(trucks)])
    problem.add_job(
        [_vroom_job(row, job, stated.from_depot) for row, job in enumerate(stated.jobs)]
    )
    solution = problem.solve(3, os.cpu_count(), timedelta(seconds=seconds))
    tours = []
    for number, steps in solution.routes.groupby("vehicle_id"):
        calls = steps[~steps["type"].isin(["start", "end"])]
        order = zip(calls["id"], calls["type"] == "pickup", strict=True)
        tours.append((trucks[number][0], list(order)))
    return stated.plan(tours)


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
