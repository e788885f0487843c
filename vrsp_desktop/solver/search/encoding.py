"""From a day to the kernels' arrays, and from their routes back to the day's."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.ranking import carried_kg
from vrsp_desktop.model.records import DAY_MINUTES, TOLERANCE, Freight, Site, Vehicle, limit
from vrsp_desktop.model.schedule import schedule_route
from vrsp_desktop.solver.kernel.tables import Index, single, zeros
from vrsp_desktop.solver.scope import PlanningScope
from vrsp_desktop.solver.search.cargo import pack_bans, pack_bodies
from vrsp_desktop.solver.search.problem import (
    ANYWHERE,
    UNLIMITED,
    Order,
    Problem,
    Setting,
    Taker,
    Task,
    Truck,
)

_MOST_TAKERS = 160
_MOST_NEAR = 96
_MOST_PARTNERS = 32
_MOST_TABLED_SITES = 2000


class Trip(NamedTuple):
    """A route in the kernels' terms: a kind of truck, its tasks, and the weight of each."""

    kind: int
    tasks: tuple[int, ...]
    kgs: tuple[float, ...]


class Encoding:
    def __init__(self, scope: PlanningScope) -> None:
        self.day = day = scope.day
        self._kept = {route.vehicle: carried_kg([route]) for route in scope.kept}
        kg = carried_kg(scope.kept) + Counter(scope.open_kg)
        self.freights = [freight for freight in day.freights if kg[freight.id]]
        self.fleets = _alike(scope.idle) + [[day.vehicle_by_id[name]] for name in self._kept]
        self._freight_row = {freight.id: row for row, freight in enumerate(self.freights)}
        self._kind = {v.id: kind for kind, fleet in enumerate(self.fleets) for v in fleet}
        self._laid: dict[tuple[str, Trip], Route | None] = {}
        vehicles = [fleet[0] for fleet in self.fleets]
        site_row = _used_sites(self.freights, vehicles)
        orders = _orders(day, self.freights, kg)
        trucks, terminals = _trucks(self.fleets, site_row)
        tasks = _tasks(day, self.freights, site_row)
        setting = _setting(day, tasks, trucks)
        setting.has_bans = pack_bans(day, self.freights, orders)
        count = len(orders)
        self.problem = Problem(
            setting=setting,
            tasks=tasks,
            orders=orders,
            trucks=trucks,
            terminals=terminals,
            carries=pack_bodies(day, self.freights, vehicles, orders, trucks),
            takers=zeros(Taker, count, min(_MOST_TAKERS, len(trucks))),
            near=zeros(Index, 2 * count, min(_MOST_NEAR, 2 * count)),
            partners=zeros(Index, count, min(_MOST_PARTNERS, count)),
            **_roads(day, site_row, setting),
        )
        setting.km_weight = _km_weight(day, self.freights, trucks)

    def trips_of(self, routes: Iterable[Route]) -> list[Trip]:
        return [
            Trip(
                self._kind[route.vehicle],
                tuple(2 * self._freight_row[s.freight] + (s.action != "load") for s in route.stops),
                tuple(float(stop.kg) for stop in route.stops),
            )
            for route in routes
            if not route.locked
        ]

    def pinned(self, trip: Trip) -> list[bool]:
        kept = self._kept.get(self.fleets[trip.kind][0].id, ())
        return [self.freights[task >> 1].id in kept for task in trip.tasks]

    def routes_of(self, trips: Iterable[Trip]) -> list[Route]:
        """Timed and checked by the model. A route that it refused would be left out."""
        used: Counter[int] = Counter()
        known, self._laid = self._laid, {}
        for trip in sorted(trips):
            vehicle = self.fleets[trip.kind][used[trip.kind]]
            used[trip.kind] += 1
            key = vehicle.id, trip
            self._laid[key] = known[key] if key in known else self._lay(vehicle, trip)
        return [route for route in self._laid.values() if route]

    def _lay(self, vehicle: Vehicle, trip: Trip) -> Route | None:
        stops = [
            Stop("unload" if task & 1 else "load", self.freights[task >> 1].id, kg / 1000)
            for task, kg in zip(trip.tasks, trip.kgs, strict=True)
        ]
        route, breaches = schedule_route(self.day, vehicle, stops)
        return None if breaches else route


def _alike(vehicles: Iterable[Vehicle]) -> list[list[Vehicle]]:
    fleets = defaultdict(list)
    for vehicle in vehicles:
        terms = replace(vehicle, id="", driver="", phone="", note="", rejected=None)
        fleets[terms].append(vehicle)
    return list(fleets.values())


def _used_sites(freights: Sequence[Freight], vehicles: Sequence[Vehicle]) -> dict[str, int]:
    names = [site for f in freights for site in (f.origin, f.destination)]
    names += [site for vehicle in vehicles for site in vehicle.starts + vehicle.ends]
    return {site: row for row, site in enumerate(dict.fromkeys(names))}


def _upper(value: float | None) -> float:
    return min(limit(value) + TOLERANCE, UNLIMITED)


def _table(row: type, rows: Sequence[dict[str, Any]]) -> Any:
    table = zeros(row, len(rows))
    for name in rows[0]:
        table[name] = [values[name] for values in rows]
    return table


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


def _tasks(day: Day, freights: Sequence[Freight], site_row: dict[str, int]) -> Any:
    rows = [
        _task(day.site_by_id[site], site_row[site], early, late, minutes)
        for f in freights
        for site, early, late, minutes in (
            (f.origin, f.ready, f.pickup_by, f.load_minutes),
            (f.destination, f.deliver_from, f.deadline, f.unload_minutes),
        )
    ]
    return _table(Task, rows)


def _orders(day: Day, freights: Sequence[Freight], kg: Counter[str]) -> Any:
    rows = [
        {
            "kg": float(kg[f.id]),
            "least_kg": float(day.smallest_part_kg(f)),
            "splittable": day.smallest_part_kg(f) < kg[f.id],
            "volume_per_kg": f.volume / f.kg,
            "pallets_per_kg": f.pallets / f.kg,
            "shortfall_per_kg": 1 / f.priority,
        }
        for f in freights
    ]
    return _table(Order, rows)


def _trucks(fleets: Sequence[Sequence[Vehicle]], site_row: dict[str, int]) -> tuple[Any, Any]:
    terminals: list[int] = []
    rows = []
    for fleet in fleets:
        v = fleet[0]
        first_start = len(terminals)
        terminals += [site_row[site] for site in v.starts] or [ANYWHERE]
        first_end = len(terminals)
        terminals += [site_row[site] for site in v.ends] or [ANYWHERE]
        rows.append(
            {
                "kg": float(v.kg),
                "volume": _upper(v.volume),
                "pallets": _upper(v.pallets),
                "price": v.price,
                "per_km": v.per_km,
                "per_kg": v.per_ton / 1000,
                "depart_from": v.depart_from,
                "depart_until": _upper(v.depart_until),
                "finish_by": _upper(v.finish_by),
                "count": len(fleet),
                "first_start": first_start,
                "first_end": first_end,
                "past_ends": len(terminals),
            }
        )
    return _table(Truck, rows), np.array(terminals, np.int64)


def _setting(day: Day, tasks: Any, trucks: Any) -> Setting:
    setting = single(Setting)
    setting.max_empty_km = _upper(day.rules.max_empty_km)
    setting.one_loading_site = not day.rules.pickups_en_route
    limits = (tasks["late"], trucks["depart_until"], trucks["finish_by"])
    # Only the screen for a single loading site has a shorter way for a day without limits.
    setting.timed = day.rules.pickups_en_route or any(times.min() < UNLIMITED for times in limits)
    setting.on_globe = day.roads.on_globe
    setting.detour = day.travel.detour
    setting.minutes_per_km = 60 / day.travel.speed_kmh
    return setting


def _roads(day: Day, site_row: dict[str, int], setting: Setting) -> dict[str, Any]:
    rows = np.array([day.roads.index[site] for site in site_row])
    given = day.travel.km is not None or day.travel.minutes is not None
    setting.tabled = given or len(rows) <= _MOST_TABLED_SITES
    tabled = rows if setting.tabled else rows[:0]
    km, minutes = np.empty((2, len(tabled), len(tabled)))
    for first in range(0, len(tabled), 128):
        block = slice(first, first + 128)
        km[block], minutes[block] = day.roads.legs(tabled[block, None], tabled)
    # Equal tables share memory, and so the processor's cache.
    minutes = km if np.allclose(km, minutes, rtol=1e-14, atol=0) else minutes
    km_into = _transposed(km)
    return {
        "km": km,
        "minutes": minutes,
        "km_into": km_into,
        "minutes_into": km_into if minutes is km else _transposed(minutes),
        "points": _points(day.roads.positions[rows], day.roads.on_globe),
    }


def _transposed(table: Any) -> Any:
    return table if np.array_equal(table, table.T) else np.ascontiguousarray(table.T)


def _points(positions: Any, on_globe: bool) -> Any:
    if not on_globe:
        return np.column_stack((positions, np.zeros(len(positions))))
    lon, lat = np.radians(positions).T
    return np.column_stack((np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)))


def _km_weight(day: Day, freights: Sequence[Freight], trucks: Any) -> float:
    """So small that a usual trip's kilometres weigh a ten-thousandth of its cost."""
    index = day.roads.index
    origins = [index[freight.origin] for freight in freights]
    km = day.roads.legs(origins, [index[freight.destination] for freight in freights])[0]
    km = km[(km > 0) & (km < math.inf)]
    usual_km = float(np.median(km)) if len(km) else 1
    costs = trucks["price"] + trucks["per_km"] * usual_km + trucks["per_kg"] * trucks["kg"]
    return 1e-4 * (float(np.median(costs)) or 1) / usual_km
