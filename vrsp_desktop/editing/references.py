"""Where one table names the rows of another, so that a new name can follow through."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from vrsp_desktop.model.columns import (
    FREIGHT_TYPES,
    FREIGHTS,
    SITES,
    TABLES,
    VEHICLES,
    Kind,
    Table,
)
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import History, Plan, Route

S = TypeVar("S", bound=Struct)
Names = Mapping[str, str]

_NAMING_KINDS = {
    SITES.key: (Kind.SITE, Kind.SITES),
    FREIGHT_TYPES.key: (Kind.FREIGHT_TYPE, Kind.FREIGHT_TYPES),
}


def users_of(day: Day, table: Table, ids: Collection[str]) -> dict[str, list[str]]:
    """The ids of the rows that name any of `ids`, under the key of their own table."""
    wanted, users = set(ids), {}
    for other in TABLES:
        keys = _naming_keys(other, table)
        found = [
            record.id
            for record in (getattr(day, other.key) if keys else ())
            if any(_names_any(getattr(record, key), wanted) for key in keys)
            and not (other is table and record.id in wanted)
        ]
        if found:
            users[other.key] = found
    return users


def follow_renames(day: Day, table: Table, names: Names) -> Day:
    """Point everything that named a renamed row of `table` at its new id."""
    if not names:
        return day
    fields: dict[str, Any] = {}
    for other in TABLES:
        if keys := _naming_keys(other, table):
            before = getattr(day, other.key)
            after = tuple(_renamed(record, keys, names) for record in before)
            fields[other.key] = before if after == before else after
    if day.plan:
        fields["plan"] = _renamed_plan(day.plan, table, names)
    return replace(day, **fields)


def _naming_keys(table: Table, named: Table) -> list[str]:
    kinds = _NAMING_KINDS.get(named.key, ())
    return [column.key for column in table.columns if column.kind in kinds]


def _names_any(value: str | tuple[str, ...], wanted: set[str]) -> bool:
    return value in wanted if isinstance(value, str) else not wanted.isdisjoint(value)


def _renamed(record: S, keys: Sequence[str], names: Names) -> S:
    fields: dict[str, object] = {}
    for key in keys:
        value = getattr(record, key)
        if isinstance(value, str):
            if value in names:
                fields[key] = names[value]
        elif not names.keys().isdisjoint(value):
            fields[key] = tuple(names.get(name, name) for name in value)
    return replace(record, **fields) if fields else record


def _renamed_plan(plan: Plan, table: Table, names: Names) -> Plan:
    routes = _renamed_routes(plan.routes, table, names)
    history = plan.history and _renamed_history(plan.history, table, names)
    keys = ["freight"] if table is FREIGHTS else []
    unserved = tuple(_renamed(left, keys, names) for left in plan.unserved)
    return replace(plan, routes=routes, unserved=unserved, history=history)


def _renamed_history(history: History, table: Table, names: Names) -> History:
    naming = {FREIGHTS.key: ["from_freight", "to_freight"], VEHICLES.key: ["vehicles"]}
    keys = naming.get(table.key, [])
    merges = tuple(
        replace(
            _renamed(merge, keys, names),
            before=_renamed_routes(merge.before, table, names),
            after=merge.after and _renamed_route(merge.after, table, names),
        )
        for merge in history.merges
    )
    first_routes = _renamed_routes(history.first_routes, table, names)
    return replace(history, first_routes=first_routes, merges=merges)


def _renamed_routes(routes: Sequence[Route], table: Table, names: Names) -> tuple[Route, ...]:
    return tuple(_renamed_route(route, table, names) for route in routes)


def _renamed_route(route: Route, table: Table, names: Names) -> Route:
    if table is FREIGHTS:
        return replace(route, stops=tuple(_renamed(s, ["freight"], names) for s in route.stops))
    keys = {SITES.key: ["start", "end"], VEHICLES.key: ["vehicle"]}
    return _renamed(route, keys.get(table.key, []), names)
