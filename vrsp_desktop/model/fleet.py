"""The fleet as arrays, to ask of thousands of trucks at once which of them can run a trip.

Each test takes rows of `day.vehicles` and gives back those that pass. In order, they are
`carriers`, `large_enough`, `within_reach` and `in_time`. They are optimistic filters: they never
stop a vehicle that can run the trip, and `schedule_route` has the last word on those that pass.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.records import TOLERANCE, Freight, limit
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.model.trip import Trip

Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]
# Stands for the start or end of a truck that names none. As an index it is the last place.
_ANYWHERE = -1
_REMEMBERED_NUMBERS = 4_000_000
_MANY_PLACES = 1000


class Offers(NamedTuple):
    """Vehicles that pass the filters for a trip, each with the km of its shortest run."""

    rows: Rows
    km: Floats

    def pick(self, which: Rows | Mask | slice) -> "Offers":
        return Offers(self.rows[which], self.km[which])


class _Places:
    """Every truck's starts, or every truck's ends, in one flat array."""

    def __init__(self, day: Day, lists: Sequence[tuple[str, ...]], *, starts: bool) -> None:
        self._names = list(dict.fromkeys(site for sites in lists for site in sites))
        position = {site: at for at, site in enumerate(self._names)}
        flat = [at for sites in lists for at in [position[s] for s in sites] or [_ANYWHERE]]
        self._places = np.array(flat, dtype=np.intp)
        self._counts = np.array([len(sites) or 1 for sites in lists], dtype=np.intp)
        self._first = np.cumsum(self._counts) - self._counts
        # A day that is being edited may name a site that it lacks.
        self._unknown = np.array([site not in day.roads.index for site in self._names] + [False])
        self._site_rows = np.array([day.roads.index.get(site, 0) for site in self._names] + [0])
        self._day, self._starts = day, starts
        remembered = _REMEMBERED_NUMBERS // (len(lists) + 2 * len(self._site_rows))
        self._all_legs = lru_cache(remembered)(self._measure_all)
        self._all_nearest = lru_cache(remembered)(self._nearest_of_all)

    def choices(self, rows: Rows) -> tuple[Rows, Rows]:
        """Each place of each of `rows`: its owner's position in `rows`, and the place."""
        counts = self._counts[rows]
        owners = np.repeat(np.arange(len(rows)), counts)
        shift = self._first[rows] - (np.cumsum(counts) - counts)
        return owners, self._places[np.arange(len(owners)) + shift[owners]]

    def legs(self, site: str, places: Rows) -> tuple[Floats, Floats]:
        """The empty km and minutes between `site` and `places`; infinite km if not allowed."""
        if self._are_few(len(places)):
            return self._measure(site, places)
        km, minutes = self._all_legs(site)
        return km[places], minutes[places]

    def nearest_km(self, site: str, rows: Rows) -> Floats:
        if not self._are_few(2 * len(rows)):
            return self._all_nearest(site)[rows]
        owners, places = self.choices(rows)
        nearest = np.full(len(rows), np.inf)
        np.minimum.at(nearest, owners, self._measure(site, places)[0])
        return nearest

    def _are_few(self, count: int) -> bool:
        """Among thousands of places, measuring some beats measuring and remembering them all."""
        return len(self._names) > max(count, _MANY_PLACES)

    def _measure(self, site: str, places: Rows) -> tuple[Floats, Floats]:
        ends = self._site_rows[places], self._day.roads.index[site]
        km, minutes = self._day.roads.legs(*(ends if self._starts else ends[::-1]))
        km[self._unknown[places] | (km > limit(self._day.rules.max_empty_km) + TOLERANCE)] = np.inf
        km[places == _ANYWHERE] = minutes[places == _ANYWHERE] = 0
        return km, minutes

    def _measure_all(self, site: str) -> tuple[Floats, Floats]:
        return self._measure(site, np.append(np.arange(len(self._names)), _ANYWHERE))

    def _nearest_of_all(self, site: str) -> Floats:
        return np.minimum.reduceat(self._all_legs(site)[0][self._places], self._first)


class Fleet:
    """A day's vehicles, a row each."""

    def __init__(self, day: Day) -> None:
        self.day = day
        vehicles = day.vehicles
        self.row_of = {vehicle.id: row for row, vehicle in enumerate(vehicles)}

        def column(field: str) -> Floats:
            return np.array([limit(getattr(v, field)) for v in vehicles], dtype=np.float64)

        self.kg, self.volume, self.pallets = column("kg"), column("volume"), column("pallets")
        self.price, self.per_km, self.per_ton = column("price"), column("per_km"), column("per_ton")
        self._depart_from, self._depart_until = column("depart_from"), column("depart_until")
        self._finish_by = column("finish_by")
        self._starts = _Places(day, [vehicle.starts for vehicle in vehicles], starts=True)
        self._ends = _Places(day, [vehicle.ends for vehicle in vehicles], starts=False)
        self._bodies = {body: at for at, body in enumerate(day.largest_kg_by_body)}
        self._body = np.array([self._bodies[vehicle.type] for vehicle in vehicles], dtype=np.intp)
        self._allowed: dict[tuple[str, tuple[str, ...]], Mask] = {}

    @cached_property
    def roaming(self) -> "Fleet":
        """The same trucks, were there no limit on empty running."""
        if self.day.rules.max_empty_km is None:
            return self
        return Fleet(replace(self.day, rules=replace(self.day.rules, max_empty_km=None)))

    def idle(self, routes: Iterable[Route]) -> Mask:
        """For each truck, whether it has none of `routes`."""
        idle = np.ones(len(self.kg), dtype=bool)
        idle[[self.row_of[r.vehicle] for r in routes if r.vehicle in self.row_of]] = False
        return idle

    def allowed(self, freight: Freight) -> Mask:
        """For each truck, whether its type may carry `freight`."""
        key = (freight.type, freight.vehicle_types)
        if key not in self._allowed:
            bodies = [self.day.may_carry(body, freight) for body in self._bodies]
            self._allowed[key] = np.array(bodies, dtype=bool)[self._body]
        return self._allowed[key]

    def carriers(self, trip: Trip, among: Mask | None = None) -> Rows:
        allowed = np.ones(len(self.kg), dtype=bool) if among is None else among
        for freight in {(f.type, f.vehicle_types): f for f, _ in trip.parts}.values():
            allowed = allowed & self.allowed(freight)
        return allowed.nonzero()[0]

    def large_enough(self, trip: Trip, rows: Rows) -> Rows:
        large = self.kg >= float(trip.kg)
        for room, need in ((self.volume, trip.volume), (self.pallets, trip.pallets)):
            if need:
                large &= room >= need - TOLERANCE
        return rows.compress(large.take(rows))

    def within_reach(self, trip: Trip, rows: Rows) -> tuple[Rows, Floats]:
        """Also the km of each one's shortest run, which the clock may yet rule out."""
        if not len(rows) or trip.km == np.inf:
            return rows[:0], np.zeros(0)
        km = self._starts.nearest_km(trip.origin, rows)
        near = (km < np.inf).nonzero()[0]
        rows = rows[near]
        km = km[near] + trip.km + self._ends.nearest_km(trip.last_drop, rows)
        near = (km < np.inf).nonzero()[0]
        return rows[near], km[near]

    def in_time(self, trip: Trip, rows: Rows) -> Offers:
        """`rows` must be within reach. Every start is tried with every end: only a farther
        start may let a late load keep rule 4, and a farther end may be the quicker one.
        """
        if not len(rows):
            return Offers(rows, np.zeros(0))
        owners, starts = self._starts.choices(rows)
        km, drive = self._starts.legs(trip.origin, starts)
        near = km < np.inf
        vehicles, km, drive = rows[owners[near]], km[near], drive[near]
        engaged, done = trip.run(self._depart_from[vehicles] + drive)
        good = (engaged <= self._depart_until[vehicles] + drive + TOLERANCE) & (done < np.inf)

        owners, ends = self._ends.choices(vehicles[good])
        owners = good.nonzero()[0][owners]
        last_km, last_drive = self._ends.legs(trip.last_drop, ends)
        vehicles = vehicles[owners]
        runs = Offers(vehicles, km[owners] + trip.km + last_km)
        home = done[owners] + last_drive <= self._finish_by[vehicles] + TOLERANCE
        legal = (home & (runs.km < np.inf)).nonzero()[0]
        legal = legal[np.lexsort((runs.km[legal], vehicles[legal]))]
        shortest = np.ones(len(legal), dtype=bool)
        shortest[1:] = vehicles[legal[1:]] != vehicles[legal[:-1]]
        return runs.pick(legal[shortest])

    def offers(self, trip: Trip, among: Mask | None = None) -> Offers:
        """Every truck that passes all four tests."""
        rows, _ = self.within_reach(trip, self.large_enough(trip, self.carriers(trip, among)))
        return self.in_time(trip, rows)

    def cost(self, rows: Rows, km: Floats, kg: float | Floats) -> Floats:
        return self.price[rows] + self.per_km[rows] * km + self.per_ton[rows] * (kg / 1000)

    def room_kg(self, freight: Freight, rows: Rows) -> Floats:
        """The most of `freight`, in whole kilograms, that each truck holds."""
        room = self.kg[rows]
        for space, need in ((self.volume, freight.volume), (self.pallets, freight.pallets)):
            if need:
                share = (space[rows] + TOLERANCE / 2) / need
                room = np.minimum(room, np.floor(share * float(freight.kg)))
        return room


_latest: Fleet | None = None


def fleet_of(day: Day) -> Fleet:
    """The same arrays serve for as long as only the day's plan changes."""
    global _latest
    fleet = _latest
    tables = ("rules", "freight_types", "sites", "vehicles", "freights", "travel")
    if fleet is None or any(getattr(fleet.day, t) is not getattr(day, t) for t in tables):
        fleet = _latest = Fleet(day)
    return fleet
