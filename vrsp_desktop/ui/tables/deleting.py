"""Says what still uses the rows that are about to be deleted."""

from collections.abc import Collection, Sequence

from vrsp_desktop.editing.references import users_of
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, SITES, TABLES, VEHICLES, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import route_sites

_MOST_NAMED = 8


def uses(day: Day, table: Table, ids: Collection[str]) -> list[str]:
    """A line for each table that names any of `ids`, and one for locked routes."""
    users = users_of(day, table, ids)
    lines = [f"{tr(t.label)}: {some_of(users[t.key])}" for t in TABLES if t.key in users]
    locked = [
        route.vehicle
        for route in day.routes
        if route.locked and not set(ids).isdisjoint(_named_by(day, route, table))
    ]
    return [*lines, tr("Locked routes: {trucks}", trucks=some_of(locked))] if locked else lines


def some_of(names: Sequence[str]) -> str:
    named = ", ".join(names[:_MOST_NAMED])
    if len(names) <= _MOST_NAMED:
        return named
    return tr("{names} and {count} more", names=named, count=len(names) - _MOST_NAMED)


def _named_by(day: Day, route: Route, table: Table) -> list[str]:
    if table is SITES:
        return route_sites(day, route)
    if table is FREIGHTS:
        return [stop.freight for stop in route.loads]
    return [route.vehicle] if table is VEHICLES else []
