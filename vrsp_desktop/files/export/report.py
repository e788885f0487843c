"""A plan with its ids looked up and its figures worked out: what every export is made from."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal

from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.plan import Action, Route
from vrsp_desktop.model.ranking import carried_kg, not_carried, route_cost, totals_of
from vrsp_desktop.model.reasons import explain
from vrsp_desktop.model.records import Freight, Site, Vehicle
from vrsp_desktop.model.route_rules import drive_minutes, handling
from vrsp_desktop.model.rules import plan_breaches

RowAction = Action | Literal["start", "end"]


@dataclass(frozen=True, kw_only=True)
class ItineraryRow:
    """A start, a stop or an end. `km` is from the step before, and `aboard` is tons afterwards."""

    action: RowAction
    site: Site
    time: float
    km: float = 0
    aboard: float = 0
    number: int | None = None
    freight: Freight | None = None
    tons: float | None = None
    earliest: float | None = None
    latest: float | None = None
    problems: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return {
            "start": tr("Depart"),
            "load": tr("Load"),
            "unload": tr("Unload"),
            "end": tr("Finish"),
        }[self.action]


@dataclass(frozen=True, kw_only=True)
class Itinerary:
    """One route, from its start through its stops to its end."""

    route: Route
    vehicle: Vehicle
    steps: tuple[ItineraryRow, ...]
    cost: float
    problems: tuple[str, ...]

    @property
    def stops(self) -> tuple[ItineraryRow, ...]:
        return self.steps[1:-1]

    @property
    def visits(self) -> list[list[ItineraryRow]]:
        """The steps, with those that follow each other at one site together."""
        return [list(steps) for _, steps in groupby(self.steps, lambda step: step.site.id)]

    @property
    def km(self) -> float:
        return math.fsum(step.km for step in self.steps)

    @property
    def empty_km(self) -> float:
        legs = zip(self.steps, self.steps[1:], strict=False)
        return math.fsum(step.km for before, step in legs if not before.aboard)

    @property
    def tons(self) -> float:
        return sum(stop.kg for stop in self.route.loads) / 1000

    @property
    def fill(self) -> float | None:
        """The fullest that it gets, as a share of its tons."""
        fullest = max(step.aboard for step in self.steps)
        return fullest / self.vehicle.tons if self.vehicle.tons else None


@dataclass(frozen=True)
class UnservedFreight:
    """The tons of a freight that no truck carries, and the reason in words."""

    freight: Freight
    tons: float
    why: str


class Report:
    """What the plan names but the day has lost is kept, by its id alone, and is a problem."""

    def __init__(self, day: Day) -> None:
        if day.plan is None:
            raise Refusal(tr("The day has no plan yet. Plan it first."))
        self.day, self.plan = day, day.plan
        self.breaches = plan_breaches(day, day.plan)
        self.totals = totals_of(day, day.plan.routes)
        self._carried = carried_kg(day.plan.routes)

    @property
    def title(self) -> str:
        return self.day.name or tr("Dispatch plan")

    @property
    def served(self) -> int:
        return len(self.day.freights) - len(self.unserved)

    @property
    def warnings(self) -> list[str]:
        """Why nobody should drive this plan without a second look."""
        broken = tr("This plan breaks the rules. Problems: {count}.", count=len(self.breaches))
        return [*self._outdated, *([broken] if self.breaches else [])]

    def warnings_for(self, itinerary: Itinerary) -> list[str]:
        broken = (tr("Breaks a rule: {problem}", problem=text) for text in itinerary.problems)
        return [*self._outdated, *broken]

    @property
    def distance_note(self) -> str:
        travel = self.day.travel
        if travel.km is None:
            return tr("Distances are estimated from straight lines.")
        return tr("Some distances are estimated from straight lines.") if travel.estimated else ""

    @cached_property
    def itineraries(self) -> list[Itinerary]:
        """In the order of the Vehicles table, so that a driver's page is easy to find."""
        row_of = {vehicle.id: row for row, vehicle in enumerate(self.day.vehicles)}
        routes = sorted(enumerate(self.plan.routes), key=lambda r: row_of.get(r[1].vehicle, -1))
        by_route: defaultdict[int | None, list[Breach]] = defaultdict(list)
        for breach in self.breaches:
            by_route[breach.route].append(breach)
        return [
            Itinerary(
                route=route,
                vehicle=self.day.vehicle_by_id.get(route.vehicle) or Vehicle(id=route.vehicle),
                steps=tuple(self._steps(route, by_route[at])),
                cost=route_cost(self.day, route),
                problems=tuple(breach.message for breach in by_route[at]),
            )
            for at, route in routes
        ]

    @cached_property
    def unserved(self) -> list[UnservedFreight]:
        """Every order that is not carried in full, also one that came after the plan."""
        why = {entry.freight: explain(self.day, entry) for entry in self.plan.unserved}
        return [
            UnservedFreight(freight, left / 1000, why.get(freight.id) or tr("Not planned yet."))
            for freight, left in not_carried(self.day.freights, self._carried)
        ]

    def site(self, name: str) -> Site:
        return self.day.site_by_id.get(name) or Site(id=name)

    @property
    def _outdated(self) -> list[str]:
        text = tr("This plan is out of date: the day was changed after it was made.")
        return [text] if self.plan.outdated else []

    def _steps(self, route: Route, breaches: Sequence[Breach]) -> Iterator[ItineraryRow]:
        here, free_at, aboard_kg = route.start, route.depart, 0
        yield ItineraryRow(action="start", site=self.site(here), time=route.depart)
        for at, stop in enumerate(route.stops):
            known = self.day.freight_by_id.get(stop.freight)
            freight = known or Freight(id=stop.freight)
            there = self.day.site_of(stop) if known else here
            earliest, latest, minutes = handling(freight, stop)
            aboard_kg += stop.kg if stop.action == "load" else -stop.kg
            yield ItineraryRow(
                action=stop.action,
                site=self.site(there) if known else Site(id="?"),
                time=stop.time,
                km=self._km(here, there),
                aboard=max(0, aboard_kg) / 1000,
                number=at + 1,
                freight=freight,
                tons=stop.tons,
                earliest=earliest or None,
                latest=latest if latest < math.inf else None,
                problems=tuple(breach.message for breach in breaches if breach.stop == at),
            )
            here, free_at = there, stop.time + minutes
        arrival = free_at + drive_minutes(self.day, here, route.end)
        yield ItineraryRow(
            action="end", site=self.site(route.end), time=arrival, km=self._km(here, route.end)
        )

    def _km(self, origin: str, destination: str) -> float:
        km = self.day.roads.leg(origin, destination)[0]
        return km if km < math.inf else 0


def place_name(site: Site) -> str:
    return site.name or site.id
