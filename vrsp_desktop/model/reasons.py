"""Why a freight is left behind, and the plan that a set of routes amounts to."""

from collections.abc import Callable, Iterable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import Fleet, Rows, fleet_of
from vrsp_desktop.model.plan import Plan, Reason, Route, Unserved
from vrsp_desktop.model.ranking import carried_kg, totals_of
from vrsp_desktop.model.records import Freight, kilograms
from vrsp_desktop.model.trip import Part, Trip

_FIRST_TRIED = 64
_NOT_TRIED = phrase("Planning was stopped before this freight was tried.")
_known: WeakKeyDictionary[Fleet, dict[str, Reason]] = WeakKeyDictionary()


class Narrowing(NamedTuple):
    """The rows of the trucks that are left after each test."""

    of_type: Rows
    large_enough: Rows
    within_reach: Rows
    in_time: Rows

    @property
    def reason(self) -> Reason:
        reasons: tuple[Reason, ...] = ("vehicle_type", "too_large", "out_of_reach", "time")
        emptied = (reason for reason, rows in zip(reasons, self, strict=True) if not len(rows))
        return next(emptied, "trucks_busy")


def smallest_trip(day: Day, freight: Freight) -> Trip:
    """The freight alone, or its smallest allowed part."""
    return Trip(day, [Part(freight, day.smallest_part_kg(freight))])


def narrow(fleet: Fleet, freight: Freight, *, count_all: bool = True) -> Narrowing:
    """Without `count_all`, the last test may end at the first few trucks that pass it."""
    trip = smallest_trip(fleet.day, freight)
    of_type = fleet.carriers(trip)
    large = fleet.large_enough(trip, of_type)
    near, _ = fleet.within_reach(trip, large)
    timely = fleet.in_time(trip, near if count_all else near[:_FIRST_TRIED]).rows
    if not count_all and not len(timely):
        timely = fleet.in_time(trip, near[_FIRST_TRIED:]).rows
    return Narrowing(of_type, large, near, timely)


def plan_of(
    day: Day, routes: Iterable[Route], method: str, *, give_up: Callable[[], bool] = bool
) -> Plan:
    """The plan made of `routes`, with its totals and a reason for all that they leave.

    Once `give_up` says so, freights not looked at before are listed as not tried.
    """
    routes = tuple(routes)
    carried = carried_kg(routes)
    unserved = tuple(
        why_unserved(day, freight, left, give_up)
        for freight in day.freights
        if (left := freight.kg - carried[freight.id]) > 0
    )
    return Plan(method=method, routes=routes, unserved=unserved, totals=totals_of(day, routes))


def why_unserved(
    day: Day, freight: Freight, kg: int, give_up: Callable[[], bool] = bool
) -> Unserved:
    fleet = fleet_of(day)
    known = _known.setdefault(fleet, {})
    if freight.id not in known:
        if give_up():
            # Left in English, so that `explain` knows it again.
            return Unserved(freight.id, kg / 1000, "trucks_busy", _NOT_TRIED)
        known[freight.id] = narrow(fleet, freight, count_all=False).reason
    reason = known[freight.id]
    return Unserved(freight.id, kg / 1000, reason, _detail(fleet.day, freight, kg, reason))


def explain(day: Day, left: Unserved) -> str:
    """Its reason in today's language, whichever the plan was made in."""
    freight = day.freight_by_id.get(left.freight)
    if freight is None or left.detail == _NOT_TRIED:
        return tr(left.detail)
    return _detail(day, freight, kilograms(left.tons), left.reason)


def _detail(day: Day, freight: Freight, kg: int, reason: Reason) -> str:
    ends = {"a": freight.origin, "b": freight.destination}
    if reason == "vehicle_type":
        if not day.vehicles:
            return tr("The day has no trucks.")
        return tr("No truck is of a type that may carry it.")
    if reason == "too_large":
        tons = number_text(day.smallest_part_kg(freight) / 1000)
        return tr("No truck that may carry it has room for {tons} t of it.", tons=tons)
    if reason == "out_of_reach":
        if day.roads.leg(freight.origin, freight.destination)[0] == float("inf"):
            return tr("There is no road from {a} to {b}.", **ends)
        return tr("No truck large enough starts near {a} and ends near {b}.", **ends)
    if reason == "time":
        return tr("No truck within reach can meet its windows and the sites' hours.")
    if kg < day.smallest_part_kg(freight):
        return tr("What is left is lighter than the smallest part allowed.")
    return tr("A truck could take it alone, but this plan gives it none.")
