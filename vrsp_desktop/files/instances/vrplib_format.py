"""VRPLIB files with one depot: closed or open routes, with or without time windows."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from vrsp_desktop.files.instances.instance import Instance, Node, refuse_oversize
from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.records import LARGEST
from vrsp_desktop.model.travel import Floats, Matrix, Travel

BEGINNING = re.compile(r"\s*+(?:(?:#|[A-Za-z_]++[^\S\n]*+:)[^\n]*+\n\s*+)+[A-Z_]+_SECTION")

_TYPES = ("CVRP", "DCVRP", "ACVRP", "OVRP", "VRPTW", "CVRPTW")
_ROUNDINGS: dict[str, Callable[[Floats], Floats]] = {
    "EUC_2D": lambda km: np.floor(km + 0.5),
    "CEIL_2D": np.ceil,
    "FLOOR_2D": np.floor,
}
_KNOWN = {
    *("name", "comment", "type", "dimension", "vehicles", "capacity", "distance", "service_time"),
    *("edge_weight_type", "edge_weight_format", "node_coord_type", "display_data_type"),
    *("node_coord", "demand", "depot", "time_window", "edge_weight", "display_data"),
}
# The parser makes an object of every number.
_MOST_CHARACTERS = 10_000_000
_MOST_LINES = 200_000


def read(text: str) -> Instance:
    parts = _parsed(text)
    _refuse_other_rules(parts)
    size = _count(parts, "dimension")
    refuse_oversize(size)
    nodes = _nodes(parts, size)
    at = _depot_row(parts, size)
    # A limit on a route's length counts its service times, so it is a time to be back by.
    latest = _number(parts, "distance") if parts.get("distance") else nodes[at].latest
    nodes[at] = nodes[at]._replace(service=0, latest=latest)
    return Instance(
        nodes=nodes,
        depot=nodes[at],
        capacity=_number(parts, "capacity"),
        vehicles=_count(parts, "vehicles") if "vehicles" in parts else None,
        fewest_vehicles_first=False,
        returns=_word(parts, "type") != "OVRP",
        travel=_travel(parts, size),
    )


def _parsed(text: str) -> dict[str, Any]:
    from vrplib.parse import parse_vrplib

    if len(text) > _MOST_CHARACTERS:
        raise Refusal(tr("A VRPLIB file may be at most {n} MB.", n=_MOST_CHARACTERS // 1_000_000))
    if text.count("\n") > _MOST_LINES:
        raise Refusal(tr("A VRPLIB file may have at most {n} lines.", n=number_text(_MOST_LINES)))
    # The parser stops at "EOF" and finds "_SECTION" anywhere, even in a name or a comment.
    text = re.sub(r"(?im)^[^\S\n]*+(?:NAME|COMMENT)[^\S\n]*+:.*", "", text)
    if size := re.search(r"(?im)^[^\S\n]*+DIMENSION[^\S\n]*+:[^\S\n]*+(\d{1,18})", text):
        refuse_oversize(int(size[1]))
    try:
        parts: dict[str, Any] = parse_vrplib(text, compute_edge_weights=False)
    except (ArithmeticError, LookupError, RuntimeError, TypeError, ValueError) as error:
        raise Refusal(tr("This is not valid VRPLIB: {cause}", cause=str(error)[:200])) from error
    _refuse_disorder(text)
    return parts


def _refuse_disorder(text: str) -> None:
    """The parser drops the nodes' numbers, so rows out of order would be silently misread."""
    sections = r"(NODE_COORD|DEMAND|TIME_WINDOW|SERVICE_TIME)_SECTION[^\n]*+((?:\s++\d[^\n]*+)*)"
    for name, rows in re.findall(sections, text):
        ids = [row.split()[0].lstrip("0") or "0" for row in rows.split("\n") if row.strip()]
        if not any(ids == [str(first + n) for n in range(len(ids))] for first in (1, 0)):
            raise Refusal(tr("{part} must list the nodes in order.", part=f"{name}_SECTION"))


def _refuse_other_rules(parts: dict[str, Any]) -> None:
    """To pass over a rule would be to solve another problem."""
    others = [key.upper()[:40] for key in parts if key not in _KNOWN]
    if "type" in parts and _word(parts, "type") not in _TYPES:
        others.append(f"TYPE {_word(parts, 'type')}")
    if "distance" in parts and "time_window" in parts:
        others.append("DISTANCE + TIME_WINDOW")
    if others:
        raise _unsupported(", ".join(others[:20]))


def _nodes(parts: dict[str, Any], size: int) -> list[Node]:
    def column(key: str, absent: object, *width: int) -> list[Any]:
        return _table(parts, key, size, *width).tolist() if key in parts else [absent] * size

    demands = _table(parts, "demand", size).tolist()
    if isinstance(parts.get("service_time"), int | float):
        services = [_number(parts, "service_time")] * size
    else:
        services = column("service_time", 0)
    places = column("node_coord" if "node_coord" in parts else "display_data", (None, None), 2)
    windows = column("time_window", (0, None), 2)
    rows = enumerate(zip(places, demands, windows, services, strict=True), 1)
    return [
        Node(str(number), x, y, demand, earliest, latest, service)
        for number, ((x, y), demand, (earliest, latest), service) in rows
    ]


def _depot_row(parts: dict[str, Any], size: int) -> int:
    depots = np.ravel(parts.get("depot", 0)).tolist()
    if len(depots) != 1 or depots[0] not in range(size):
        raise Refusal(tr("DEPOT_SECTION must name one node of the instance."))
    return int(depots[0])


def _travel(parts: dict[str, Any], size: int) -> Travel:
    kind = _word(parts, "edge_weight_type")
    if kind == "EXPLICIT":
        return Travel(km=Matrix(_table(parts, "edge_weight", size, size)), detour=1)
    places = _table(parts, "node_coord", size, 2)
    # Sets with time windows say EUC_2D too, but are Solomon's kind and are not rounded.
    if kind == "EXACT_2D" or (kind == "EUC_2D" and "time_window" in parts):
        return Travel(detour=1)
    if kind not in _ROUNDINGS:
        raise _unsupported(f"EDGE_WEIGHT_TYPE {kind}") if kind else _absent("edge_weight_type")
    km = np.empty((size, size))
    for row, place in enumerate(places):
        km[row] = _ROUNDINGS[kind](np.hypot(*(places - place).T))
    return Travel(km=Matrix(km), detour=1)


def _table(parts: dict[str, Any], key: str, *shape: int) -> Floats:
    name = f"{key}_section"
    if key not in parts:
        raise _absent(name)
    try:
        values = np.array(parts[key], dtype=np.float64)
        if values.shape == shape and (np.abs(values) <= LARGEST).all():
            return values
    except (OverflowError, ValueError):
        pass
    text = tr(
        "{part} must have a full row of numbers for each of the {n} nodes.",
        part=name.upper(),
        n=shape[0],
    )
    raise Refusal(text)


def _number(parts: dict[str, Any], key: str) -> float:
    if key not in parts:
        raise _absent(key)
    value = parts[key]
    if not isinstance(value, int | float) or not 0 <= value <= LARGEST:
        raise Refusal(tr("{part} must be a number, 0 or more.", part=key.upper()))
    return value


def _count(parts: dict[str, Any], key: str) -> int:
    value = _number(parts, key)
    if value != int(value):
        raise Refusal(tr("{part} must be a whole number.", part=key.upper()))
    return int(value)


def _word(parts: dict[str, Any], key: str) -> str:
    return str(parts.get(key, "")).upper()[:40]


def _absent(key: str) -> Refusal:
    return Refusal(tr("The instance has no {part}.", part=key.upper()))


def _unsupported(what: str) -> Refusal:
    return Refusal(tr("The instance uses {what}, which cannot be imported.", what=what))
