"""Distances, driving times and opening hours."""

import math

import numpy as np

from vrsp_desktop.model.records import DAY_MINUTES, TOLERANCE
from vrsp_desktop.model.travel import EARTH_RADIUS_KM
from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.problem import ANYWHERE, UNLIMITED, ProblemData, Task, VehicleKind


@step
def _estimated_km(data: ProblemData, a: int, b: int) -> float:
    """On the globe, points are unit vectors, so the line between two is a chord."""
    p, q = data.points[a], data.points[b]
    line = math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2)
    if data.settings.on_globe:
        line = 2 * EARTH_RADIUS_KM * math.asin(min(1.0, line / 2))
    return line * data.settings.detour


@inlined
def km(data: ProblemData, a: int, b: int) -> float:
    return data.km[a, b] if data.settings.has_matrices else _estimated_km(data, a, b)


@inlined
def km_into(data: ProblemData, a: int, b: int) -> float:
    """The same as `km`, and faster in a loop where `b` stays the same."""
    return data.km_into[b, a] if data.settings.has_matrices else _estimated_km(data, a, b)


@inlined
def minutes(data: ProblemData, a: int, b: int) -> float:
    if data.settings.has_matrices:
        return data.minutes[a, b]
    return _estimated_km(data, a, b) * data.settings.minutes_per_km


@inlined
def minutes_into(data: ProblemData, a: int, b: int) -> float:
    if data.settings.has_matrices:
        return data.minutes_into[b, a]
    return _estimated_km(data, a, b) * data.settings.minutes_per_km


@inlined
def _last_opening(task: Task, time: float) -> float:
    days: float = np.floor((time - task.opens_daily + TOLERANCE) / DAY_MINUTES)
    return task.opens_daily + days * DAY_MINUTES


@inlined
def earliest_begin(task: Task, arrival: float) -> float:
    if arrival <= task.closes:
        return max(arrival, task.early)
    opened = _last_opening(task, arrival)
    return arrival if arrival <= opened + task.open_minutes else opened + DAY_MINUTES


@inlined
def latest_begin(task: Task, limit: float) -> float:
    latest = min(limit, task.late)
    if latest <= task.closes or latest > UNLIMITED / 2:
        return latest
    return min(latest, _last_opening(task, latest) + task.open_minutes)


@inlined
def terminal(data: ProblemData, at: int, stop_site: int) -> int:
    site = data.terminals[at]
    return stop_site if site == ANYWHERE else site


@step
def nearest_start(data: ProblemData, vehicle: VehicleKind, load: Task) -> tuple[float, float]:
    """A filter: the shortest run to a first load, and when loading begins; infinite if none."""
    best_km, best_begin = math.inf, math.inf
    for at in range(vehicle.first_start, vehicle.first_end):
        start = terminal(data, at, load.site)
        run = km_into(data, start, load.site)
        if run < best_km and run <= data.settings.max_empty_km:
            drive = minutes_into(data, start, load.site)
            begin = earliest_begin(load, vehicle.depart_from + drive)
            if begin <= min(load.late, vehicle.depart_until + drive):
                best_km, best_begin = run, begin
    return best_km, best_begin


@step
def nearest_end(data: ProblemData, vehicle: VehicleKind, site: int, leave: float) -> float:
    """A filter: the shortest run from a last stop that ends in time; infinite if none."""
    best_km = math.inf
    for at in range(vehicle.first_end, vehicle.past_ends):
        end = terminal(data, at, site)
        run = km(data, site, end)
        in_reach = run < best_km and run <= data.settings.max_empty_km
        if in_reach and leave + minutes(data, site, end) <= vehicle.finish_by:
            best_km = run
    return best_km


@inlined
def latest_leave(data: ProblemData, vehicle: VehicleKind, site: int) -> float:
    """A filter: the latest that a vehicle can leave its last stop, and reach an end in time."""
    drive = math.inf
    for at in range(vehicle.first_end, vehicle.past_ends):
        drive = min(drive, minutes(data, site, terminal(data, at, site)))
    return vehicle.finish_by - drive
