"""A trip that loads at one site and then drops in turn, worked out before any truck is chosen."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.hours import ALWAYS, Interval
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.records import DAY_MINUTES, SLACK, TOLERANCE, Freight, limit
from vrsp_desktop.model.schedule import handling
from vrsp_desktop.model.travel import Floats


class Part(NamedTuple):
    """A freight, or as much of it as one truck carries."""

    freight: Freight
    kg: int


class Trip:
    """`parts` share an origin, and are given in the order of their drops."""

    def __init__(self, day: Day, parts: Sequence[Part]) -> None:
        self.day = day
        self.parts = parts
        self.origin = parts[0].freight.origin
        self.last_drop = parts[-1].freight.destination
        self.kg = sum(kg for _, kg in parts)
        self.volume = sum(f.volume * f.share(kg) for f, kg in parts)
        self.pallets = sum(f.pallets * f.share(kg) for f, kg in parts)

    @cached_property
    def km(self) -> float:
        """Loaded kilometres; infinite if a road is missing."""
        return sum(km for km, _ in self._legs)

    @cached_property
    def drive(self) -> float:
        return sum(minutes for _, minutes in self._legs)

    @cached_property
    def work(self) -> float:
        """The minutes of its driving, set-up and handling."""
        sites = (self.day.site_by_id[site] for site, _ in groupby(self._sites))
        handling = sum(f.load_minutes + f.unload_minutes for f, _ in self.parts)
        return self.drive + handling + sum(site.setup_minutes for site in sites)

    def stops(self, *, rear_loading: bool = False) -> list[Stop]:
        """Loaded as they become ready or, for `rear_loading`, the last drop first."""
        in_turn = sorted(self.parts, key=lambda p: (p.freight.ready, limit(p.freight.pickup_by)))
        in_turn = list(reversed(self.parts)) if rear_loading else in_turn
        loads = [Stop("load", f.id, kg / 1000) for f, kg in in_turn]
        return loads + [Stop("unload", f.id, kg / 1000) for f, kg in self.parts]

    @cached_property
    def misses_a_window(self) -> bool:
        """A quicker filter than `run`: is it late even on a vehicle that waits at the origin?"""
        clock = 0.0
        for before, _, earliest, latest, minutes in self._steps:
            clock = max(clock + before, earliest)
            if clock > latest + 2 * TOLERANCE:
                return True
            clock += minutes
        return False

    def run(self, arrival: Floats) -> tuple[Floats, Floats]:
        """An optimistic filter. For each arrival at the origin: the earliest begin of the load that
        rule 4 limits, and the earliest end of the last drop, infinite where a window is missed.
        """
        limited = 0 if self.day.rules.pickups_en_route else len(self.parts) - 1
        clock, engaged, pending = arrival, arrival, 0.0
        late = np.zeros(len(arrival), dtype=bool)
        for at, (before, hours, earliest, latest, minutes) in enumerate(self._steps):
            pending += before
            # Long trips are mostly stops with no limit, which need no pass over the arrays.
            if hours is not ALWAYS or earliest > 0 or latest < math.inf or at == limited:
                clock, pending = np.maximum(clock + pending, earliest), 0.0
                clock = clock if hours is ALWAYS else _next_begins(hours, clock)
                late |= clock > latest + TOLERANCE
                engaged = clock if at == limited else engaged
            pending += minutes
        return engaged, np.where(late, np.inf, clock + pending)

    @cached_property
    def _sites(self) -> list[str]:
        return [self.origin, *(freight.destination for freight, _ in self.parts)]

    @cached_property
    def _legs(self) -> list[tuple[float, float]]:
        return [self.day.roads.leg(a, b) for a, b in pairwise(self._sites)]

    @cached_property
    def _steps(self) -> list[tuple[float, tuple[Interval, ...], float, float, float]]:
        """For each stop: the least time since the one before, its hours, and its `handling`."""
        day, freights = self.day, {freight.id: freight for freight, _ in self.parts}
        drives = [0.0] * len(self.parts) + [minutes for _, minutes in self._legs]
        steps, here = [], None
        for drive, stop in zip(drives, self.stops(), strict=True):
            freight = freights[stop.freight]
            site = day.site_by_id[self.origin if stop.action == "load" else freight.destination]
            earliest, latest, minutes = handling(freight, stop)
            before = drive + float(least_rest(day, drive)) if drive else 0
            before += 0 if site is here else site.setup_minutes
            steps.append((before, day.hours(site, minutes), earliest, latest, minutes))
            here = site
        return steps


def least_rest(day: Day, drive: float | Floats, *, with_handling: bool = False) -> float | Floats:
    """A lower bound on the breaks in `drive` minutes, perhaps `with_handling` between them."""
    rest: float | Floats = 0.0
    for rule in day.rules.breaks:
        if not (with_handling and rule.handling_counts):
            breaks = np.ceil((drive - SLACK) / rule.after_minutes) - 1
            rest = np.maximum(rest, rule.minutes * breaks)
    return rest


def _next_begins(daily: tuple[Interval, ...], times: Floats) -> Floats:
    """`hours.next_begin` for an array. Infinity stays."""
    begins = np.full(len(times), np.inf)
    for opens, closes in daily:
        days = np.ceil((times - closes - TOLERANCE) / DAY_MINUTES)
        begins = np.minimum(begins, np.maximum(times, opens + DAY_MINUTES * days))
    return begins
