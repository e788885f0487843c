"""What each row of the plan says."""

from dataclasses import dataclass

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.formatting import clock_text, money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Unserved
from vrsp_desktop.model.reasons import explain
from vrsp_desktop.model.schedule import Schedule
from vrsp_desktop.ui.plan.rows import GROUPS, PlanRow, RowKind


@dataclass(frozen=True, kw_only=True)
class RowText:
    """What a row says: `title`, `note` and `figure` on one line, `detail` and `fill` below."""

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


def row_text(day: Day, row: PlanRow, checker: IncrementalChecker) -> RowText:
    if row.kind in GROUPS:
        return _group_text(row)
    if row.unserved:
        return _unserved_text(day, row.unserved)
    if not row.route:
        return _idle_text(day, row.vehicle)
    if row.stop is not None:
        return _stop_text(day, row.route, row.stop, checker.route_breaches(day, row.route))
    if row.kind is RowKind.ROUTE:
        return _route_text(day, row.route, checker.route_breaches(day, row.route))
    if row.kind is RowKind.START:
        site, time, what, icon = row.route.start, row.route.depart, tr("Start"), "play"
    else:
        site, time, what, icon = row.route.end, Schedule(day, row.route).finish, tr("End"), "stop"
    return RowText(title=site_name(day, site), note=what, clock=clock_text(time), icon=icon)


def site_name(day: Day, site: str) -> str:
    return day.site_by_id[site].name or site if site in day.site_by_id else site


def journey(day: Day, route: Route, most: int = 3) -> str:
    """Where it works, which tells a route from others better than its start and end do."""
    names = [site_name(day, visit[0].site) for visit in Schedule(day, route).visits]
    return " → ".join(names if len(names) <= most else (names[0], "…", names[-1]))


def tons_text(tons: float) -> str:
    return f"{number_text(tons)} {tr('t')}"


def _group_text(row: PlanRow) -> RowText:
    titles = {
        RowKind.UNSERVED_GROUP: tr("Unserved"),
        RowKind.ROUTE_GROUP: tr("Routes"),
        RowKind.IDLE_GROUP: tr("Idle trucks"),
    }
    return RowText(title=titles[row.kind], note=number_text(row.size))


def _unserved_text(day: Day, left: Unserved) -> RowText:
    freight = day.freight_by_id.get(left.freight)
    ends = (freight.origin, freight.destination) if freight else ()
    outdated = day.plan and day.plan.outdated
    return RowText(
        title=left.freight,
        note=" → ".join(site_name(day, site) for site in ends),
        figure=tons_text(left.tons),
        detail=explain(day, left) if left.detail or not outdated else tr("Not planned yet."),
        icon="package-variant-closed",
    )


def _idle_text(day: Day, name: str) -> RowText:
    vehicle = day.vehicle_by_id[name]
    return RowText(
        title=name,
        note=f"{vehicle.type} {tons_text(vehicle.tons)}".strip(),
        figure=money_text(vehicle.price, day.currency),
        detail=", ".join(site_name(day, site) for site in vehicle.starts) or tr("Starts anywhere"),
        icon="truck-outline",
    )


def _route_text(day: Day, route: Route, breaches: list[Breach]) -> RowText:
    vehicle = day.vehicle_by_id.get(route.vehicle)
    schedule = Schedule(day, route)
    heaviest = max((stop.kg for stop in schedule.stops), default=0)
    hours = f"{clock_text(route.depart)}–{clock_text(schedule.finish)}"
    km = f"{number_text(schedule.km, 0)} {tr('km')}"
    load = tr("at most {tons} aboard", tons=tons_text(heaviest / 1000))
    driver = f"{vehicle.driver} {vehicle.phone}".strip() if vehicle else ""
    locked = tr("Locked") if route.locked else ""
    return RowText(
        title=route.vehicle,
        note=f"{vehicle.type} {tons_text(vehicle.tons)}".strip() if vehicle else "",
        figure=money_text(schedule.cost.total, day.currency),
        detail=journey(day, route, most=8),
        icon="lock" if route.locked else "",
        fill=schedule.fill,
        more=" · ".join(filter(None, (hours, km, load, driver, locked))),
        breaches=tuple(breaches),
    )


def _stop_text(day: Day, route: Route, at: int, breaches: list[Breach]) -> RowText:
    stop, aboard = route.stops[at], tons_text(Schedule(day, route).stops[at].kg / 1000)
    loading = stop.action == "load"
    return RowText(
        title=site_name(day, day.site_of(stop)) if stop.freight in day.freight_by_id else "?",
        note=stop.freight,
        figure=f"{'+' if loading else '−'}{tons_text(stop.tons)}",
        clock=clock_text(stop.time),
        icon="tray-arrow-up" if loading else "tray-arrow-down",
        more=(
            tr("Load, then {tons} aboard", tons=aboard)
            if loading
            else tr("Unload, then {tons} aboard", tons=aboard)
        ),
        breaches=tuple(breach for breach in breaches if breach.stop == at),
    )
