"""What each row of the plan says."""

from dataclasses import dataclass
from itertools import accumulate

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.formatting import clock_text, money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Unserved
from vrsp_desktop.model.ranking import route_cost, route_km
from vrsp_desktop.model.reasons import explain
from vrsp_desktop.model.route_rules import drive_minutes, handling
from vrsp_desktop.ui.plan.rows import GROUPS, Kind, Row


@dataclass(frozen=True, kw_only=True)
class Face:
    """`title`, `note` and `figure` make the first line; `detail` and `fill` the second."""

    title: str
    note: str = ""
    figure: str = ""
    detail: str = ""
    clock: str = ""
    icon: str = ""
    # The heaviest load as a share of the truck's capacity.
    fill: float | None = None
    # Said in the tooltip only.
    more: str = ""
    breaches: tuple[Breach, ...] = ()

    def __str__(self) -> str:
        first = "  ".join(filter(None, (self.clock, self.title, self.note, self.figure)))
        messages = (breach.message for breach in self.breaches)
        return "\n".join(filter(None, (first, self.detail, self.more, *messages)))


def face_of(day: Day, row: Row, audit: IncrementalChecker) -> Face:
    if row.kind in GROUPS:
        return _group_face(row)
    if row.unserved:
        return _unserved_face(day, row.unserved)
    if not row.route:
        return _idle_face(day, row.vehicle)
    if row.stop is not None:
        return _stop_face(day, row.route, row.stop, audit.route_breaches(day, row.route))
    if row.kind is Kind.ROUTE:
        return _route_face(day, row.route, audit.route_breaches(day, row.route))
    if row.kind is Kind.START:
        site, time, what, icon = row.route.start, row.route.depart, tr("Start"), "play"
    else:
        site, time, what, icon = row.route.end, _finish(day, row.route), tr("End"), "stop"
    return Face(title=site_name(day, site), note=what, clock=clock_text(time), icon=icon)


def site_name(day: Day, site: str) -> str:
    return day.site_by_id[site].name or site if site in day.site_by_id else site


def journey(day: Day, route: Route, most: int = 3) -> str:
    """Where it works, which tells a route from others better than its start and end do."""
    sites = [day.site_of(stop) for stop in route.stops if stop.freight in day.freight_by_id]
    names = [site_name(day, site) for at, site in enumerate(sites) if sites[at - 1 : at] != [site]]
    return " → ".join(names if len(names) <= most else (names[0], "…", names[-1]))


def tons_text(tons: float) -> str:
    return f"{number_text(tons)} {tr('t')}"


def _group_face(row: Row) -> Face:
    titles = {
        Kind.UNSERVED_GROUP: tr("Unserved"),
        Kind.ROUTE_GROUP: tr("Routes"),
        Kind.IDLE_GROUP: tr("Idle trucks"),
    }
    return Face(title=titles[row.kind], note=number_text(row.size))


def _unserved_face(day: Day, left: Unserved) -> Face:
    freight = day.freight_by_id.get(left.freight)
    ends = (freight.origin, freight.destination) if freight else ()
    outdated = day.plan and day.plan.outdated
    return Face(
        title=left.freight,
        note=" → ".join(site_name(day, site) for site in ends),
        figure=tons_text(left.tons),
        detail=explain(day, left) if left.detail or not outdated else tr("Not planned yet."),
        icon="package-variant-closed",
    )


def _idle_face(day: Day, name: str) -> Face:
    truck = day.vehicle_by_id[name]
    return Face(
        title=name,
        note=f"{truck.type} {tons_text(truck.tons)}".strip(),
        figure=money_text(truck.price, day.currency),
        detail=", ".join(site_name(day, site) for site in truck.starts) or tr("Starts anywhere"),
        icon="truck-outline",
    )


def _route_face(day: Day, route: Route, breaches: list[Breach]) -> Face:
    truck = day.vehicle_by_id.get(route.vehicle)
    heaviest = max(aboard_kg(route), default=0)
    hours = f"{clock_text(route.depart)}–{clock_text(_finish(day, route))}"
    km = f"{number_text(route_km(day, route), 0)} {tr('km')}"
    load = tr("at most {tons} aboard", tons=tons_text(heaviest / 1000))
    driver = f"{truck.driver} {truck.phone}".strip() if truck else ""
    locked = tr("Locked") if route.locked else ""
    return Face(
        title=route.vehicle,
        note=f"{truck.type} {tons_text(truck.tons)}".strip() if truck else "",
        figure=money_text(route_cost(day, route), day.currency),
        detail=journey(day, route, most=8),
        icon="lock" if route.locked else "",
        fill=heaviest / truck.kg if truck and truck.kg else None,
        more=" · ".join(filter(None, (hours, km, load, driver, locked))),
        breaches=tuple(breaches),
    )


def _stop_face(day: Day, route: Route, at: int, breaches: list[Breach]) -> Face:
    stop = route.stops[at]
    loading = stop.action == "load"
    return Face(
        title=site_name(day, day.site_of(stop)) if stop.freight in day.freight_by_id else "?",
        note=stop.freight,
        figure=f"{'+' if loading else '−'}{tons_text(stop.tons)}",
        clock=clock_text(stop.time),
        icon="tray-arrow-up" if loading else "tray-arrow-down",
        more=(
            tr("Load, then {tons} aboard", tons=tons_text(aboard_kg(route)[at] / 1000))
            if loading
            else tr("Unload, then {tons} aboard", tons=tons_text(aboard_kg(route)[at] / 1000))
        ),
        breaches=tuple(breach for breach in breaches if breach.stop == at),
    )


def aboard_kg(route: Route) -> list[int]:
    return list(accumulate(s.kg if s.action == "load" else -s.kg for s in route.stops))


def _finish(day: Day, route: Route) -> float:
    known = [stop for stop in route.stops if stop.freight in day.freight_by_id]
    if not known:
        return route.depart
    last = known[-1]
    leaves = last.time + handling(day.freight_by_id[last.freight], last)[2]
    return leaves + drive_minutes(day, day.site_of(last), route.end)
