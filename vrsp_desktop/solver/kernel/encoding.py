"""From a day to the kernels' arrays, and from their routes back to the day's."""

import logging
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import fleet_of
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.ranking import carried_kg, route_cost, route_km
from vrsp_desktop.model.records import DAY_MINUTES, TOLERANCE, Freight, Site, Vehicle, limit
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.solver.kernel import problem
from vrsp_desktop.solver.kernel.problem import ANYWHERE, UNLIMITED, ProblemData, ProblemSettings
from vrsp_desktop.solver.kernel.tables import single, vector, zeros
from vrsp_desktop.solver.scope import PlanningScope

_log = logging.getLogger(__name__)
_MOST_MATRIX_SITES = 2000
_NOT_TERMS = {"id", "driver", "phone", "note", "rejected", "usual"}
_TERMS = attrgetter(*(field for field in Vehicle.__struct_fields__ if field not in _NOT_TERMS))


class EncodedRoute(NamedTuple):
    """A kind of vehicle, its tasks and the weight of each; km and cost once it is evaluated."""

    kind: int
    tasks: tuple[int, ...]
    kgs: tuple[float, ...]
    km: float = 0
    cost: float = 0


class Encoding:
    """A planning scope as `data`. Row k of its vehicles stands for all of `fleets[k]`."""

    def __init__(self, scope: PlanningScope) -> None:
        self.day = day = scope.day
        self._kept = {route.vehicle: carried_kg([route]) for route in scope.kept}
        kg = carried_kg(scope.kept) + Counter(scope.open_kg)
        self.freights = [freight for freight in day.freights if kg[freight.id]]
        freights = _table(problem.FreightRow, (_freight(day, f, kg[f.id]) for f in self.freights))
        carries, body = _carries(day, self.freights, freights)
        shares = _shares(day, self.freights, freights)
        self.fleets = _alike(scope.idle, body) + [[day.vehicle_by_id[name]] for name in self._kept]
        self._freight_row = {freight.id: row for row, freight in enumerate(self.freights)}
        self._kind = {v.id: kind for kind, fleet in enumerate(self.fleets) for v in fleet}
        self._decoded: dict[tuple[str, EncodedRoute], Route | None] = {}
        site_row = _used_sites(self.freights, [fleet[0] for fleet in self.fleets])
        terminals: list[int] = []
        kinds = [_vehicle(f[0], len(f), body[f[0].id], site_row, terminals) for f in self.fleets]
        anyone = _vehicle(Vehicle(), 0, carries.shape[1] - 1, site_row, terminals)
        vehicles = _table(problem.VehicleKind, kinds)
        tasks = _table(problem.Task, _tasks(day, self.freights, site_row))
        settings = _settings(day, tasks, vehicles)
        settings.tracks_cargo = not shares.all()
        settings.km_weight = _km_weight(day, self.freights, vehicles)
        self.data = ProblemData(
            settings=settings,
            tasks=tasks,
            freights=freights,
            vehicles=vehicles,
            any_vehicle=_table(problem.VehicleKind, [anyone | {"kg": UNLIMITED}])[0],
            terminals=vector(terminals),
            carries=carries,
            shares=shares,
            **_roads(day, site_row, settings),
        )

    def encode(self, routes: Iterable[Route]) -> list[EncodedRoute]:
        return [
            EncodedRoute(
                self._kind[route.vehicle],
                tuple(2 * self._freight_row[s.freight] + (s.action != "load") for s in route.stops),
                tuple(float(stop.kg) for stop in route.stops),
            )
            for route in routes
            if not route.locked
        ]

    def pinned(self, route: EncodedRoute) -> list[bool]:
        """For each stop, whether its freight must stay on this vehicle."""
        kept = self._kept.get(self.fleets[route.kind][0].id, ())
        return [self.freights[task // 2].id in kept for task in route.tasks]

    def decode(self, routes: Iterable[EncodedRoute]) -> list[Route]:
        """Timed by the model. A route that it rejects is a bug, which is logged and left out."""
        used: Counter[int] = Counter()
        known, self._decoded = self._decoded, {}
        for route in sorted(routes):
            vehicle = self.fleets[route.kind][used[route.kind]]
            used[route.kind] += 1
            key = vehicle.id, route
            self._decoded[key] = known[key] if key in known else self._schedule(vehicle, route)
        return [route for route in self._decoded.values() if route]

    def _schedule(self, vehicle: Vehicle, encoded: EncodedRoute) -> Route | None:
        stops = [
            Stop("unload" if task % 2 else "load", self.freights[task // 2].id, kg / 1000)
            for task, kg in zip(encoded.tasks, encoded.kgs, strict=True)
        ]
        route, breaches = schedule_route(self.day, vehicle, stops)
        figures = route_km(self.day, route), route_cost(self.day, route)
        if breaches or not np.allclose(figures, (encoded.km, encoded.cost), 1e-7, 1e-5):
            _log.error("Evaluator and model disagree: %s; %s", encoded, breaches or figures)
        return None if breaches else route


def _alike(vehicles: Iterable[Vehicle], body: dict[str, int]) -> list[list[Vehicle]]:
    fleets = defaultdict(list)
    for vehicle in vehicles:
        fleets[_TERMS(vehicle), body[vehicle.id]].append(vehicle)
    return list(fleets.values())


def _used_sites(freights: Sequence[Freight], vehicles: Sequence[Vehicle]) -> dict[str, int]:
    names = [site for f in freights for site in (f.origin, f.destination)]
    names += [site for vehicle in vehicles for site in vehicle.starts + vehicle.ends]
    return {site: row for row, site in enumerate(dict.fromkeys(names))}


def _upper(value: float | None) -> float:
    return min(limit(value) + TOLERANCE, UNLIMITED)


def _table(row: type, values: Iterable[dict[str, Any]]) -> Any:
    rows = list(values)
    table = zeros(row, len(rows))
    for name in rows[0]:
        table[name] = [values[name] for values in rows]
    return table


def _distinct(masks: Iterable[Any]) -> tuple[list[int], Any]:
    """The row of each mask in a matrix of the different ones, and that matrix."""
    seen: dict[bytes, tuple[int, Any]] = {}
    rows = [seen.setdefault(mask.tobytes(), (len(seen), mask))[0] for mask in masks]
    return rows, np.array([mask for _, mask in seen.values()])


def _folded(matrix: Any) -> list[int]:
    """Each row as the bits of its true columns."""
    return [np.bitwise_or.reduce(1 << np.flatnonzero(row) % 63) for row in matrix]


def _carries(day: Day, freights: Sequence[Freight], rows: Any) -> tuple[Any, dict[str, int]]:
    """Vehicles that may carry the same freights have one body. The last body carries all."""
    rows["needs"], allowed = _distinct(map(fleet_of(day).allowed, freights))
    bodies, columns = _distinct(allowed.T)
    rows["body_bits"] = np.array(_folded(columns.T))[rows["needs"]]
    carries = np.column_stack((columns.T, np.ones(len(allowed), bool))).copy()
    return carries, dict(zip(day.vehicle_by_id, bodies, strict=True))


def _shares(day: Day, freights: Sequence[Freight], rows: Any) -> Any:
    """Exclusive freights have a type of their own, None, which rides with nothing."""
    names = [None if freight.exclusive else freight.type for freight in freights]
    number = {name: k for k, name in enumerate(dict.fromkeys(names))}
    shares = np.diag([name is not None for name in number])
    for kind in day.freight_types:
        for other in kind.shares_with:
            if kind.id in number and other in number:
                a, b = number[kind.id], number[other]
                shares[a, b] = shares[b, a] = True
    rows["cargo_type"] = [number[name] for name in names]
    rows["banned_bits"] = ~np.array(_folded(shares))[rows["cargo_type"]]
    return shares


def _task(site: Site, row: int, early: float, late: float | None, minutes: float) -> dict[str, Any]:
    early = site.next_open(early)
    opened = site.open + DAY_MINUTES * ((early - site.open + TOLERANCE) // DAY_MINUTES)
    always = site.open_minutes == DAY_MINUTES
    return {
        "site": row,
        "early": early,
        "late": _upper(late),
        "minutes": minutes,
        "closes": math.inf if always else opened + site.open_minutes + TOLERANCE,
        "opens_daily": site.open,
        "open_minutes": site.open_minutes + TOLERANCE,
    }


def _tasks(day: Day, freights: Sequence[Freight], row: dict[str, int]) -> Iterator[dict[str, Any]]:
    for f in freights:
        origin, destination = day.site_by_id[f.origin], day.site_by_id[f.destination]
        yield _task(origin, row[f.origin], f.ready, f.pickup_by, f.load_minutes)
        yield _task(destination, row[f.destination], f.deliver_from, f.deadline, f.unload_minutes)


def _freight(day: Day, freight: Freight, kg: int) -> dict[str, Any]:
    return {
        "kg": float(kg),
        "least_kg": float(day.smallest_part_kg(freight)),
        "splittable": day.smallest_part_kg(freight) < kg,
        "volume_per_kg": freight.volume / freight.kg,
        "pallets_per_kg": freight.pallets / freight.kg,
        "shortfall_per_kg": 1 / freight.priority,
    }


def _vehicle(
    vehicle: Vehicle, count: int, body: int, site_row: dict[str, int], terminals: list[int]
) -> dict[str, Any]:
    first_start = len(terminals)
    for sites in (vehicle.starts, vehicle.ends):
        terminals += [site_row[site] for site in sites] or [ANYWHERE]
    return {
        "kg": float(vehicle.kg),
        "volume": _upper(vehicle.volume),
        "pallets": _upper(vehicle.pallets),
        "price": vehicle.price,
        "per_km": vehicle.per_km,
        "per_kg": vehicle.per_ton / 1000,
        "depart_from": vehicle.depart_from,
        "depart_until": _upper(vehicle.depart_until),
        "finish_by": _upper(vehicle.finish_by),
        "body": body,
        "count": count,
        "first_start": first_start,
        "first_end": first_start + (len(vehicle.starts) or 1),
        "past_ends": len(terminals),
    }


def _settings(day: Day, tasks: Any, vehicles: Any) -> ProblemSettings:
    settings = single(ProblemSettings)
    settings.max_empty_km = _upper(day.rules.max_empty_km)
    settings.one_loading_site = not day.rules.pickups_en_route
    limits = (tasks["late"], vehicles["depart_until"], vehicles["finish_by"])
    # Only the filter for a single loading site has a shorter way for a day without limits.
    settings.timed = day.rules.pickups_en_route or any(times.min() < UNLIMITED for times in limits)
    settings.on_globe, settings.detour = day.roads.on_globe, day.travel.detour
    settings.minutes_per_km = 60 / day.travel.speed_kmh
    return settings


def _roads(day: Day, site_row: dict[str, int], settings: ProblemSettings) -> dict[str, Any]:
    rows = np.array([day.roads.index[site] for site in site_row])
    given = day.travel.km is not None or day.travel.minutes is not None
    settings.has_matrices = given or len(rows) <= _MOST_MATRIX_SITES
    listed = rows if settings.has_matrices else rows[:0]
    km, minutes = np.empty((2, len(listed), len(listed)))
    for first in range(0, len(listed), 128):
        block = slice(first, first + 128)
        km[block], minutes[block] = day.roads.legs(listed[block, None], listed)
    # Equal matrices share memory, and so the processor's cache.
    minutes = km if np.allclose(km, minutes, rtol=1e-14, atol=0) else minutes
    km_into = _transposed(km)
    return {
        "km": km,
        "minutes": minutes,
        "km_into": km_into,
        "minutes_into": km_into if minutes is km else _transposed(minutes),
        "points": _points(day.roads.positions[rows], day.roads.on_globe),
    }


def _transposed(matrix: Any) -> Any:
    return matrix if np.array_equal(matrix, matrix.T) else np.ascontiguousarray(matrix.T)


def _points(positions: Any, on_globe: bool) -> Any:
    if not on_globe:
        return np.column_stack((positions, np.zeros(len(positions))))
    lon, lat = np.radians(positions).T
    return np.column_stack((np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)))


def _km_weight(day: Day, freights: Sequence[Freight], vehicles: Any) -> float:
    """So small that a usual trip's kilometres weigh a ten-thousandth of its cost."""
    index = day.roads.index
    origins = [index[freight.origin] for freight in freights]
    km = day.roads.legs(origins, [index[freight.destination] for freight in freights])[0]
    km = km[(km > 0) & (km < math.inf)]
    usual_km = float(np.median(km)) if len(km) else 1
    costs = vehicles["price"] + vehicles["per_km"] * usual_km + vehicles["per_kg"] * vehicles["kg"]
    return 1e-4 * (float(np.median(costs)) or 1) / usual_km
