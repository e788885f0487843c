"""The plan as a flat list of rows, in which a route or a group expands in place."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from msgspec.structs import replace

from vrsp_desktop.model.assignments import Assignments
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route, Unserved
from vrsp_desktop.model.ranking import carried_kg, not_carried, route_sites
from vrsp_desktop.model.records import Freight, Vehicle
from vrsp_desktop.ui.common.memo import remember_last


class RowKind(Enum):
    """What a row stands for."""

    UNSERVED_GROUP = auto()
    UNSERVED = auto()
    ROUTE_GROUP = auto()
    ROUTE = auto()
    START = auto()
    STOP = auto()
    END = auto()
    IDLE_GROUP = auto()
    IDLE = auto()


GROUPS = (RowKind.UNSERVED_GROUP, RowKind.ROUTE_GROUP, RowKind.IDLE_GROUP)
WITHIN_ROUTE = (RowKind.START, RowKind.STOP, RowKind.END)
# What a row is known by from one plan to the next.
Key = tuple[RowKind, str, str, str]


class PlanRow(NamedTuple):
    """A row of the list: a group's heading, a route, a part of one, a freight or a vehicle."""

    kind: RowKind
    vehicle: str = ""
    freight: str = ""
    route: Route | None = None
    stop: int | None = None
    unserved: Unserved | None = None
    # How many rows a group holds.
    size: int = 0

    @property
    def key(self) -> Key:
        at_stop = self.route and self.stop is not None and self.route.stops[self.stop]
        return self.kind, self.vehicle, self.freight, at_stop.action if at_stop else ""

    @property
    def expands(self) -> bool:
        return self.kind is RowKind.ROUTE or self.kind in GROUPS


def key_of(kind: RowKind, vehicle: str = "") -> Key:
    return PlanRow(kind, vehicle).key


def left_behind(day: Day, plan: Plan) -> Sequence[Unserved]:
    """By the day as it is now. An order that the plan has not heard of has no `detail`."""
    return _left_now(day.freights, plan.routes, plan.unserved) if plan.outdated else plan.unserved


def carriers(plan: Plan | None, freights: Iterable[str]) -> set[str]:
    """The trucks that carry any of these freights."""
    return set(_assignments(plan).trucks_with(freights))


def plan_rows(day: Day, plan: Plan, expanded: Collection[Key], search: str) -> list[PlanRow]:
    words, left = search.casefold().split(), left_behind(day, plan)
    routes, idle = _fleet_rows(plan.routes, day.vehicles)
    if words:
        left = [each for each in left if _has(words, _freight_words(day, each.freight))]
        routes = [row for row in routes if row.route and _has(words, _route_words(day, row.route))]
        idle = [name for name in idle if _has(words, _truck_words(day, name))]
    rows = [PlanRow(RowKind.UNSERVED_GROUP, size=len(left))]
    if rows[-1].key in expanded:
        rows += [PlanRow(RowKind.UNSERVED, freight=each.freight, unserved=each) for each in left]
    rows.append(PlanRow(RowKind.ROUTE_GROUP, size=len(routes)))
    if rows[-1].key in expanded:
        expanded_routes = {key[1] for key in expanded if key[0] is RowKind.ROUTE}
        for row in routes:
            rows.append(row)
            if row.vehicle in expanded_routes and row.route:
                rows += _stop_rows(row.route)
    rows.append(PlanRow(RowKind.IDLE_GROUP, size=len(idle)))
    if rows[-1].key in expanded:
        rows += [PlanRow(RowKind.IDLE, name) for name in idle]
    return rows


_assignments = remember_last(Assignments)
_carried_kg = remember_last(carried_kg)


@remember_last
def _left_now(
    freights: Sequence[Freight], routes: Sequence[Route], unserved: Sequence[Unserved]
) -> list[Unserved]:
    carried, listed = _carried_kg(routes), {left.freight: left for left in unserved}
    return [
        replace(listed.get(freight.id) or Unserved(freight.id, 0), tons=kg / 1000)
        for freight, kg in not_carried(freights, carried)
    ]


@remember_last
def _fleet_rows(
    routes: Sequence[Route], fleet: Sequence[Vehicle]
) -> tuple[list[PlanRow], list[str]]:
    """Routes and idle trucks in the fleet's order, so that each keeps its place in a new plan."""
    place = {vehicle.id: at for at, vehicle in enumerate(fleet)}
    ordered = sorted(routes, key=lambda route: place.get(route.vehicle, -1))
    busy = {route.vehicle for route in routes}
    rows = [PlanRow(RowKind.ROUTE, route.vehicle, "", route) for route in ordered]
    return rows, [name for name in place if name not in busy]


def _stop_rows(route: Route) -> Iterator[PlanRow]:
    yield PlanRow(RowKind.START, route.vehicle, route=route)
    for at, stop in enumerate(route.stops):
        yield PlanRow(RowKind.STOP, route.vehicle, stop.freight, route, at)
    yield PlanRow(RowKind.END, route.vehicle, route=route)


def _has(words: list[str], texts: list[str]) -> bool:
    text = " ".join(texts).casefold()
    return all(word in text for word in words)


def _freight_words(day: Day, name: str) -> list[str]:
    freight = day.freight_by_id.get(name)
    if not freight:
        return [name]
    return [name, freight.shipper, *_site_words(day, [freight.origin, freight.destination])]


def _truck_words(day: Day, name: str) -> list[str]:
    vehicle = day.vehicle_by_id.get(name)
    return [name, vehicle.type, vehicle.driver] if vehicle else [name]


def _route_words(day: Day, route: Route) -> list[str]:
    freights = (word for stop in route.loads for word in _freight_words(day, stop.freight))
    sites = _site_words(day, route_sites(day, route))
    return [*_truck_words(day, route.vehicle), *freights, *sites]


def _site_words(day: Day, sites: list[str]) -> list[str]:
    return [*sites, *(day.site_by_id[site].name for site in sites if site in day.site_by_id)]
