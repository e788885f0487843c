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
        self.volume = sum(f.volume * kg / f.kg for f, kg in parts if f.volume)
        self.pallets = sum(f.pallets * kg / f.kg for f, kg in parts if f.pallets)

    @cached_property
    def km(self) -> float:
        """Loaded kilometres; infinite if a road is missing."""
        return sum(km for km, _ in self._legs)

    def stops(self) -> list[Stop]:
        in_turn = sorted(self.parts, key=lambda p: (p.freight.ready, limit(p.freight.pickup_by)))
        loads = [Stop("load", f.id, kg / 1000) for f, kg in in_turn]
        return loads + [Stop("unload", f.id, kg / 1000) for f, kg in self.parts]

    def run(self, arrival: Floats) -> tuple[Floats, Floats]:
        """An optimistic filter. For each arrival at the origin: the earliest begin of the load that
        rule 4 limits, and the earliest end of the last drop, infinite where a window is missed.
        """
        limited = 0 if self.day.rules.pickups_en_route else len(self.parts) - 1
        clock, engaged, pending = arrival, arrival, 0.0
        late = np.zeros(len(arrival), dtype=bool)
        for at, (drive, site, earliest, latest, minutes) in enumerate(self._steps):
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
    def _steps(self) -> list[tuple[float, Site, float, float, float]]:
        freights, sites = {f.id: f for f, _ in self.parts}, self.day.site_by_id
        legs = [(0.0, self.origin)] * len(self.parts)
        legs += [
            (leg[1], f.destination) for leg, (f, _) in zip(self._legs, self.parts, strict=True)
        ]
        return [
            (drive, sites[site], *handling(freights[stop.freight], stop))
            for (drive, site), stop in zip(legs, self.stops(), strict=True)
        ]


def _next_open(site: Site, times: Floats) -> Floats:
    opened = site.open + DAY_MINUTES * np.floor((times - (site.open - TOLERANCE)) / DAY_MINUTES)
    return np.where(times - opened <= site.open_minutes + TOLERANCE, times, opened + DAY_MINUTES)
