"""The plan as a flat list of rows, in which a route or a group opens in place."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from msgspec.structs import replace

from vrsp_desktop.analysis.plan_changes import trucks_by_freight
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route, Unserved
from vrsp_desktop.model.ranking import carried_kg, not_carried, route_sites
from vrsp_desktop.model.records import Freight, Vehicle
from vrsp_desktop.ui.common.memo import remember_last


class Kind(Enum):
    UNSERVED_GROUP = auto()
    UNSERVED = auto()
    ROUTE_GROUP = auto()
    ROUTE = auto()
    START = auto()
    STOP = auto()
    END = auto()
    IDLE_GROUP = auto()
    IDLE = auto()


GROUPS = (Kind.UNSERVED_GROUP, Kind.ROUTE_GROUP, Kind.IDLE_GROUP)
WITHIN_ROUTE = (Kind.START, Kind.STOP, Kind.END)
# What a row is known by from one plan to the next.
Key = tuple[Kind, str, str, str]


class Row(NamedTuple):
    kind: Kind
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
    def opens(self) -> bool:
        return self.kind is Kind.ROUTE or self.kind in GROUPS


def key_of(kind: Kind, vehicle: str = "") -> Key:
    return Row(kind, vehicle).key


def left_behind(day: Day, plan: Plan) -> Sequence[Unserved]:
    """By the day as it is now. An order that the plan has not heard of has no `detail`."""
    return _left_now(day.freights, plan.routes, plan.unserved) if plan.outdated else plan.unserved


def carriers(plan: Plan | None, freights: Iterable[str]) -> set[str]:
    """The trucks that carry any of these freights."""
    trucks = _trucks_by_freight(plan.routes) if plan else {}
    return {truck for freight in freights for truck in trucks.get(freight, ())}


def plan_rows(day: Day, plan: Plan, opened: Collection[Key], search: str) -> list[Row]:
    words, left = search.casefold().split(), left_behind(day, plan)
    routes, idle = _fleet_rows(plan.routes, day.vehicles)
    if words:
        left = [each for each in left if _has(words, _freight_words(day, each.freight))]
        routes = [row for row in routes if row.route and _has(words, _route_words(day, row.route))]
        idle = [name for name in idle if _has(words, _truck_words(day, name))]
    rows = [Row(Kind.UNSERVED_GROUP, size=len(left))]
    if rows[-1].key in opened:
        rows += [Row(Kind.UNSERVED, freight=each.freight, unserved=each) for each in left]
    rows.append(Row(Kind.ROUTE_GROUP, size=len(routes)))
    if rows[-1].key in opened:
        unfolded = {key[1] for key in opened if key[0] is Kind.ROUTE}
        for row in routes:
            rows.append(row)
            if row.vehicle in unfolded and row.route:
                rows += _stop_rows(row.route)
    rows.append(Row(Kind.IDLE_GROUP, size=len(idle)))
    if rows[-1].key in opened:
        rows += [Row(Kind.IDLE, name) for name in idle]
    return rows


_carried_kg = remember_last(carried_kg)


@remember_last
def _trucks_by_freight(routes: tuple[Route, ...]) -> dict[str, tuple[str, ...]]:
    return trucks_by_freight(Plan(routes=routes))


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
def _fleet_rows(routes: Sequence[Route], fleet: Sequence[Vehicle]) -> tuple[list[Row], list[str]]:
    """Routes and idle trucks in the fleet's order, so that each keeps its place in a new plan."""
    place = {vehicle.id: at for at, vehicle in enumerate(fleet)}
    ordered = sorted(routes, key=lambda route: place.get(route.vehicle, -1))
    busy = {route.vehicle for route in routes}
    rows = [Row(Kind.ROUTE, route.vehicle, "", route) for route in ordered]
    return rows, [name for name in place if name not in busy]


def _stop_rows(route: Route) -> Iterator[Row]:
    yield Row(Kind.START, route.vehicle, route=route)
    for at, stop in enumerate(route.stops):
        yield Row(Kind.STOP, route.vehicle, stop.freight, route, at)
    yield Row(Kind.END, route.vehicle, route=route)


def _has(words: list[str], texts: list[str]) -> bool:
    text = " ".join(texts).casefold()
    return all(word in text for word in words)


def _freight_words(day: Day, name: str) -> list[str]:
    freight = day.freight_by_id.get(name)
    if not freight:
        return [name]
    return [name, freight.shipper, *_site_words(day, [freight.origin, freight.destination])]


def _truck_words(day: Day, name: str) -> list[str]:
    truck = day.vehicle_by_id.get(name)
    return [name, truck.type, truck.driver] if truck else [name]


def _route_words(day: Day, route: Route) -> list[str]:
    freights = (word for stop in route.loads for word in _freight_words(day, stop.freight))
    sites = _site_words(day, route_sites(day, route))
    return [*_truck_words(day, route.vehicle), *freights, *sites]


def _site_words(day: Day, sites: list[str]) -> list[str]:
    return [*sites, *(day.site_by_id[site].name for site in sites if site in day.site_by_id)]
