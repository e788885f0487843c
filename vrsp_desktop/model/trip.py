"""A trip that loads at one site and then drops in turn, worked out before any truck is chosen."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.records import DAY_MINUTES, TOLERANCE, Freight, Site, limit
from vrsp_desktop.model.travel import Floats


class Part(NamedTuple):
    """A freight, or as much of it as one truck carries."""

    freight: Freight
    kg: int


class _Visit(NamedTuple):
    drive: float
    earliest: float
    latest: float
    site: Site
    minutes: float


class Trip:
    """`parts` share an origin, and are given in the order of their drops."""

    def __init__(self, day: Day, parts: Sequence[Part]) -> None:
        self.day = day
        self.parts = parts
        self.origin = parts[0].freight.origin
        self.last_drop = parts[-1].freight.destination
        self.kg = sum(kg for _, kg in parts)
        self.volume = sum(f.volume * kg / f.kg for f, kg in parts if f.volume)
        self.pallets = sum(f.pallets * kg / f.kg for f, kg in parts if f.pallets)

    @cached_property
    def km(self) -> float:
        """Loaded kilometres; infinite if a road is missing."""
        return sum(km for km, _ in self._legs)

    def stops(self) -> list[Stop]:
        loads = [Stop("load", f.id, kg / 1000) for f, kg in self._loading_order]
        return loads + [Stop("unload", f.id, kg / 1000) for f, kg in self.parts]

    def run(self, arrival: Floats) -> tuple[Floats, Floats]:
        """For each arrival at the origin: when the load that rule 4 limits begins, and when
        the last drop is done. The latter is infinite where a window is missed.
        """
        limited = 0 if self.day.rules.pickups_en_route else len(self.parts) - 1
        clock, engaged, pending = arrival, arrival, 0.0
        late = np.zeros(len(arrival), dtype=bool)
        for at, (drive, earliest, latest, site, minutes) in enumerate(self._visits):
            pending += drive
            has_hours = site.open_minutes < DAY_MINUTES
            # Long trips are mostly stops with no limit, which need no pass over the arrays.
            if has_hours or earliest > 0 or latest < math.inf or at == limited:
                clock, pending = np.maximum(clock + pending, earliest), 0.0
                clock = _next_open(site, clock) if has_hours else clock
                late |= clock > latest + TOLERANCE
                engaged = clock if at == limited else engaged
            pending += minutes
        return engaged, np.where(late, np.inf, clock + pending)

    @cached_property
    def _legs(self) -> list[tuple[float, float]]:
        sites = [self.origin, *(freight.destination for freight, _ in self.parts)]
        return [self.day.roads.leg(a, b) for a, b in pairwise(sites)]

    @cached_property
    def _loading_order(self) -> list[Part]:
        return sorted(self.parts, key=lambda p: (p.freight.ready, limit(p.freight.pickup_by)))

    @cached_property
    def _visits(self) -> list[_Visit]:
        sites = self.day.site_by_id
        return [
            _Visit(0, f.ready, limit(f.pickup_by), sites[f.origin], f.load_minutes)
            for f, _ in self._loading_order
        ] + [
            _Visit(drive, f.deliver_from, limit(f.deadline), sites[f.destination], f.unload_minutes)
            for (f, _), (_, drive) in zip(self.parts, self._legs, strict=True)
        ]


def _next_open(site: Site, times: Floats) -> Floats:
    opened = site.open + DAY_MINUTES * np.floor((times - (site.open - TOLERANCE)) / DAY_MINUTES)
    return np.where(times - opened <= site.open_minutes + TOLERANCE, times, opened + DAY_MINUTES)
