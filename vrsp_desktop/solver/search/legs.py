"""Distances, driving times and opening hours."""

import math

import numpy as np

from vrsp_desktop.model.records import DAY_MINUTES, TOLERANCE
from vrsp_desktop.model.travel import EARTH_RADIUS_KM
from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search.problem import ANYWHERE, UNLIMITED, Problem, Task, Truck


@step
def _estimated_km(day: Problem, a: int, b: int) -> float:
    """On the globe, points are unit vectors, so the line between two is a chord."""
    p, q = day.points[a], day.points[b]
    line = math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2)
    if day.setting.on_globe:
        line = 2 * EARTH_RADIUS_KM * math.asin(min(1.0, line / 2))
    return line * day.setting.detour


@inlined
def km(day: Problem, a: int, b: int) -> float:
    return day.km[a, b] if day.setting.tabled else _estimated_km(day, a, b)


@inlined
def km_into(day: Problem, a: int, b: int) -> float:
    """The same as `km`, and faster in a loop where `b` stays the same."""
    return day.km_into[b, a] if day.setting.tabled else _estimated_km(day, a, b)


@inlined
def minutes(day: Problem, a: int, b: int) -> float:
    if day.setting.tabled:
        return day.minutes[a, b]
    return _estimated_km(day, a, b) * day.setting.minutes_per_km


@inlined
def minutes_into(day: Problem, a: int, b: int) -> float:
    if day.setting.tabled:
        return day.minutes_into[b, a]
    return _estimated_km(day, a, b) * day.setting.minutes_per_km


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
def terminal(day: Problem, at: int, stop_site: int) -> int:
    """A truck with no starts or no ends has one, which is wherever its stop is."""
    site = day.terminals[at]
    return stop_site if site == ANYWHERE else site


@step
def nearest_start(day: Problem, truck: Truck, load: Task) -> tuple[float, float]:
    """The shortest legal run to a first load and when loading begins; infinite if none."""
    best_km, best_begin = math.inf, math.inf
    for at in range(truck.first_start, truck.first_end):
        start = terminal(day, at, load.site)
        run = km_into(day, start, load.site)
        if run < best_km and run <= day.setting.max_empty_km:
            drive = minutes_into(day, start, load.site)
            begin = earliest_begin(load, truck.depart_from + drive)
            if begin <= min(load.late, truck.depart_until + drive):
                best_km, best_begin = run, begin
    return best_km, best_begin


@step
def nearest_end(day: Problem, truck: Truck, site: int, leave: float) -> tuple[float, int]:
    """The shortest legal run from a last stop and where it ends; infinite if none."""
    best_km, best_end = math.inf, site
    for at in range(truck.first_end, truck.past_ends):
        end = terminal(day, at, site)
        run = km(day, site, end)
        in_reach = run < best_km and run <= day.setting.max_empty_km
        if in_reach and leave + minutes(day, site, end) <= truck.finish_by:
            best_km, best_end = run, end
    return best_km, best_end
