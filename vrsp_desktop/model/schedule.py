"""The one statement of how a route runs: its times, its load, its kilometres and its cost."""

import math
from collections.abc import Iterator
from enum import Enum, auto
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.records import SLACK, Freight, Vehicle, limit


class Activity(Enum):
    """What a truck is doing during a span."""

    DRIVE = auto()
    BREAK = auto()
    WAIT = auto()
    SETUP = auto()
    LOAD = auto()
    UNLOAD = auto()


class Span(NamedTuple):
    """One activity at `site`, or on the way there, with `kg` in `orders` freights aboard.

    `stop` is the position of the stop that it leads to or handles; None on the way to the end.
    """

    activity: Activity
    begin: float
    end: float
    site: str
    kg: int
    orders: int
    stop: int | None

    @property
    def minutes(self) -> float:
        return self.end - self.begin


class ScheduledStop(NamedTuple):
    """A stop with the leg that leads to it, its window, and what is aboard after it."""

    stop: Stop
    freight: Freight | None
    site: str
    new_visit: bool
    km: float
    drive: float
    arrival: float
    setup: float
    begin: float
    end: float
    earliest: float
    latest: float
    kg: int
    volume: float
    pallets: float
    orders: int


class Cost(NamedTuple):
    """Money, by what it pays for."""

    price: float = 0
    km: float = 0
    tons: float = 0
    hours: float = 0

    @property
    def total(self) -> float:
        return self.price + self.km + self.tons + self.hours


def handling(freight: Freight, stop: Stop) -> tuple[float, float, float]:
    """The earliest and latest begin of a stop, and how long it takes."""
    if stop.action == "load":
        return freight.ready, limit(freight.pickup_by), freight.load_minutes
    return freight.deliver_from, limit(freight.deadline), freight.unload_minutes


def leg(day: Day, origin: str, destination: str) -> tuple[float, float]:
    """Kilometres and minutes. A missing road is a breach of its own, so here it adds nothing."""
    found = day.roads.leg(origin, destination)
    return found if found[0] < math.inf else (0, 0)


class Schedule:
    """A route as it is written, legal or not. At a stop whose freight is gone, nothing happens."""

    def __init__(self, day: Day, route: Route) -> None:
        self.day, self.route = day, route
        self.vehicle = day.vehicle_by_id.get(route.vehicle) or Vehicle(id=route.vehicle)
        self.stops = list(self._stops())
        last = next((stop for stop in reversed(self.stops) if stop.freight), None)
        self.end_km, self.end_drive = leg(day, last.site if last else route.start, route.end)
        self.finish = (last.end if last else route.depart) + self.end_drive
        self.minutes = self.finish - route.depart
        self.hours = self.minutes / 60
        self.km = sum([*(stop.km for stop in self.stops), self.end_km])
        self.drive_minutes = sum(stop.drive for stop in self.stops) + self.end_drive
        self.loaded_kg = sum(stop.kg for stop in route.loads)
        rates = self.vehicle
        self.cost = Cost(
            rates.price,
            rates.per_km * self.km,
            rates.per_ton * (self.loaded_kg / 1000),
            rates.per_hour * self.hours,
        )

    @property
    def visits(self) -> list[list[ScheduledStop]]:
        return [list(stops) for _, stops in groupby(self.stops, lambda stop: stop.site)]

    @property
    def empty_km(self) -> float:
        legs = [*(stop.km for stop in self.stops), self.end_km]
        aboard = [0, *(stop.orders for stop in self.stops)]
        return sum(km for km, orders in zip(legs, aboard, strict=True) if not orders)

    @property
    def fill(self) -> float | None:
        """The fullest that it gets, by weight, volume or pallets."""
        truck = self.vehicle
        rooms = {"kg": truck.tons and truck.kg, "volume": truck.volume, "pallets": truck.pallets}
        shares = (getattr(s, key) / room for key, room in rooms.items() if room for s in self.stops)
        return max(shares, default=None)

    @cached_property
    def spans(self) -> list[Span]:
        """A truck drives on as soon as it can, and waits where it arrives."""
        spans: list[Span] = []
        clock, aboard = self.route.depart, (0, 0)
        for at, stop in enumerate(self.stops):
            if stop.freight:
                arrival = min(stop.arrival, stop.begin)
                spans.append(Span(Activity.DRIVE, clock, arrival, stop.site, *aboard, at))
                spans.append(Span(Activity.WAIT, arrival, stop.begin, stop.site, *aboard, at))
                clock, aboard = stop.end, (stop.kg, stop.orders)
                activity = Activity[stop.stop.action.upper()]
                spans.append(Span(activity, stop.begin, clock, stop.site, *aboard, at))
        spans.append(Span(Activity.DRIVE, clock, self.finish, self.route.end, *aboard, None))
        always = (Activity.LOAD, Activity.UNLOAD)
        return [span for span in spans if span.minutes > SLACK or span.activity in always]

    def _stops(self) -> Iterator[ScheduledStop]:
        clock, here = self.route.depart, self.route.start
        parts: dict[str, int] = {}
        kg, volume, pallets = 0, 0.0, 0.0
        for at, stop in enumerate(self.route.stops):
            freight = self.day.freight_by_id.get(stop.freight)
            site = self.day.site_of(stop) if freight else here
            km, drive = leg(self.day, here, site)
            earliest, latest, minutes = handling(freight or Freight(), stop)
            change = -parts.pop(stop.freight, 0)
            if stop.action == "load":
                change += parts.setdefault(stop.freight, stop.kg)
            kg += change
            if freight:
                volume += freight.volume * change / max(freight.kg, 1)
                pallets += freight.pallets * change / max(freight.kg, 1)
            way = site, site != here or not at, km, drive, clock + drive, 0
            times = stop.time, stop.time + minutes, earliest, latest
            yield ScheduledStop(stop, freight, *way, *times, kg, volume, pallets, len(parts))
            if freight:
                clock, here = stop.time + minutes, site


def __getattr__(name: str) -> Any:
    if name == "schedule_route":
        return __import__("vrsp_desktop.model.scheduler", fromlist=[name]).schedule_route
    raise AttributeError(name)
