"""A day in whole numbers, as the other solvers need it.

A truck's choice of starts becomes one made-up place, as far from each site as the nearest of
those starts; likewise its ends. Times are rounded towards safety, so their plans stay valid.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.records import limit
from vrsp_desktop.model.scheduler import schedule_route

LONGEST_DAY = 100_000


class Call(NamedTuple):
    place: int
    early: int
    late: int
    service: int


class Job(NamedTuple):
    load: Call
    drop: Call
    amount: int
    need: int


class Kind(NamedTuple):
    trucks: list
    start: int
    end: int
    early: int
    late: int
    capacity: int
    fixed: int
    per_unit: int
    meets: list


def can_be_stated(day):
    """Whether the day has only rules that PyVRP and VROOM know too."""
    kinds = {freight.type for freight in day.freights}
    return (
        day.rules.max_empty_km is None
        and (day.rules.pickups_en_route or len({f.origin for f in day.freights}) == 1)
        and all(v.depart_until is None and not v.per_ton for v in day.vehicles)
        and not any(f.exclusive or f.volume or f.pallets or day.may_split(f) for f in day.freights)
        and all(day.types_share(a, b) for a in kinds for b in kinds)
        and not day.rules.breaks
        and not any(v.per_hour or v.max_shift_minutes for v in day.vehicles)
        and not any(f.outsource_price or f.tons is None for f in day.freights)
    )


def counts_trucks(day):
    return all(vehicle.price == 1 and not vehicle.per_km for vehicle in day.vehicles)


class Stated:
    def __init__(self, day):
        self.day = day
        self.from_depot = not day.rules.pickups_en_route
        rows = np.arange(len(day.sites))
        km, minutes = day.roads.legs(rows[:, None], rows)
        whole = np.array_equal(km, km.round()) and np.array_equal(minutes, minutes.round())
        self._in_money = not counts_trucks(day) and any(v.price for v in day.vehicles)
        self._scale = 1 if whole else 10 if self._in_money else 1000
        self._load_unit = math.gcd(*(row.kg for row in (*day.freights, *day.vehicles)))
        self._longest = km.max()
        self._made_up = {}
        self._needs = {}
        self.jobs = [self._job(freight) for freight in day.freights]
        fleets = defaultdict(list)
        # Both peers plan better when cheap trucks come first.
        for vehicle in sorted(day.vehicles, key=lambda v: v.price):
            fleets[repr(replace(vehicle, id=""))].append(vehicle)
        self.kinds = [self._kind(trucks) for trucks in fleets.values()]
        self.distance, self.duration = self._matrices(km, minutes)

    def plan(self, tours):
        """From (truck, [(freight row, is it the load)]). A route that breaks a rule is lost."""
        day, routes = self.day, []
        for vehicle, calls in tours:
            if self.from_depot:
                calls = [(row, True) for row, _ in calls] + calls
            stops = [
                Stop("load" if loading else "unload", day.freights[row].id, day.freights[row].tons)
                for row, loading in calls
            ]
            route, breaches = schedule_route(day, vehicle, stops)
            if not breaches:
                routes.append(route)
        return plan_of(day, routes, "peer")

    def _time(self, minutes, rounding):
        return rounding(round(min(minutes, LONGEST_DAY) * self._scale, 6))

    def _amount(self, kg):
        return kg // self._load_unit * self._scale

    def _call(self, name, early, late, service):
        site = self.day.site_by_id[name]
        if site.open_minutes < 1440:
            early, late = max(early, site.open), min(limit(late), site.close)
        times = self._time(early, math.ceil), self._time(limit(late), math.floor)
        return Call(self.day.roads.index[name], *times, self._time(service, math.ceil))

    def _job(self, f):
        need, _ = self._needs.setdefault((f.type, f.vehicle_types), (len(self._needs), f))
        load = self._call(f.origin, f.ready, f.pickup_by, f.load_minutes)
        drop = self._call(f.destination, f.deliver_from, f.deadline, f.unload_minutes)
        return Job(load, drop, self._amount(f.kg), need)

    def _place(self, names, *, is_start):
        rows = tuple(sorted(self.day.roads.index[name] for name in names))
        if len(rows) == 1:
            return rows[0]
        return self._made_up.setdefault((rows, is_start), len(self.day.sites) + len(self._made_up))

    def _kind(self, trucks):
        v = trucks[0]
        if counts_trucks(self.day):
            fixed, per_unit = 20 * self._longest * self._scale, 1
        elif self._in_money:
            # Tens of money keep a route's cost within reach of PyVRP's penalties.
            fixed, per_unit = v.price * self._scale / 10, v.per_km / 10
        else:
            fixed, per_unit = 0, v.per_km
        return Kind(
            trucks,
            self._place(v.starts, is_start=True),
            self._place(v.ends, is_start=False),
            self._time(v.depart_from, math.ceil),
            self._time(limit(v.finish_by), math.floor),
            self._amount(v.kg),
            round(fixed),
            round(per_unit),
            [self.day.may_carry(v, freight) for _, freight in self._needs.values()],
        )

    def _matrices(self, km, minutes):
        sites = np.arange(len(km))
        both = np.zeros((2, len(km) + len(self._made_up), len(km) + len(self._made_up)))
        both[:, : len(km), : len(km)] = given = np.array([km, minutes])
        for (rows, is_start), place in self._made_up.items():
            rows = np.array(rows, int)
            if len(rows) and is_start:
                both[:, place, sites] = given[:, rows[km[rows].argmin(axis=0)], sites]
            elif len(rows):
                both[:, sites, place] = given[:, sites, rows[km[:, rows].argmin(axis=1)]]
        both = np.round(both * self._scale, 6)
        return both[0].round().astype(np.int64), np.ceil(both[1]).astype(np.int64)
