"""VRPLIB files with one depot, in TSPLIB's, CVRPLIB's and PyVRP's dialects."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from vrsp_desktop.files.instances.instance import (
    Cells,
    Instance,
    Node,
    depot_delivery,
    depot_fleet,
    refuse_oversize,
    sites_of,
    unsupported,
)
from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.records import LARGEST
from vrsp_desktop.model.travel import Floats, Matrix, Travel

BEGINNING = re.compile(r"\s*+(?:(?:#|[A-Za-z_]++[^\S\n]*+:)[^\n]*+\n\s*+)+[A-Z_]+_SECTION")

_ROUNDINGS: dict[str, Callable[[Floats], Floats] | None] = {
    "EUC_2D": lambda km: np.floor(km + 0.5),
    "CEIL_2D": np.ceil,
    "FLOOR_2D": np.floor,
    "EXACT_2D": None,
    "TENTHS": lambda km: np.floor(10 * km) / 10,
}
# Every set says EUC_2D. This is what each type's best known plans mean by it.
_TYPES = {
    **dict.fromkeys(("CVRP", "DCVRP", "ACVRP", "OVRP", "TSP", "ATSP"), "EUC_2D"),
    **dict.fromkeys(("VRPTW", "CVRPTW", "PCVRPTW", "MTVRPTW", "MTVRPTWR"), "TENTHS"),
    **dict.fromkeys(("HFVRP", "SDVRPTW"), "EXACT_2D"),
}
# A specification for all vehicles or a section for each, and the cell that it fills.
_VEHICLE_CELLS = {
    "capacity": "tons",
    "vehicles_fixed_cost": "price",
    "vehicles_unit_distance_cost": "per_km",
    "vehicles_max_duration": "max_shift_minutes",
    "vehicles_max_distance": "max_km",
}
_KNOWN = {
    *("name", "comment", "type", "dimension", "vehicles", "distance", "service_time"),
    *("edge_weight_type", "edge_weight_format", "node_coord_type", "display_data_type"),
    *("node_coord", "demand", "depot", "time_window", "edge_weight", "display_data"),
    *("release_time", "prize", "vehicles_allowed_clients", "vehicles_reload_depot"),
    *("vehicles_depot", *_VEHICLE_CELLS),
}
# The rows and columns that each half of a symmetric matrix lists, in order.
_TRIANGLES: dict[str, Callable[[int], Any]] = {
    "LOWER_ROW": lambda size: np.tril_indices(size, -1),
    "LOWER_DIAG_ROW": np.tril_indices,
    "UPPER_ROW": lambda size: np.triu_indices(size, 1),
    "UPPER_DIAG_ROW": np.triu_indices,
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
    depot = nodes[at]._replace(latest=latest)
    if np.isscalar(parts.get("service_time")):
        depot = depot._replace(service=0)
    freights = [depot_delivery(depot, node) for node in nodes]
    _fill(freights, "ready", _each(parts, "release_time", size))
    # A customer with no prize must be visited.
    _fill(freights, "outsource_price", [prize or None for prize in _each(parts, "prize", size)])
    vehicles = _vehicles(parts, depot, size)
    _restrict_customers(parts, vehicles, freights)
    return Instance(
        sites=sites_of(nodes),
        vehicles=vehicles,
        freights=freights[:at] + freights[at + 1 :],
        pickups_en_route="vehicles_reload_depot" in parts,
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
    # The parser would take each line of a matrix for a row, though rows may be wrapped.
    weights = re.search(r"EDGE_WEIGHT_SECTION[^\S\n]*+:?((?:\s++[-+.\d]\S*+)*+)", text)
    if weights:
        text = text[: weights.start()] + text[weights.end() :]
    try:
        parts: dict[str, Any] = parse_vrplib(text, compute_edge_weights=False)
    except (ArithmeticError, LookupError, RuntimeError, TypeError, ValueError) as error:
        raise Refusal(tr("This is not valid VRPLIB: {cause}", cause=str(error)[:200])) from error
    _refuse_disorder(text)
    return parts | ({"edge_weight": weights[1].split()} if weights else {})


def _refuse_disorder(text: str) -> None:
    """The parser drops the rows' numbers, so rows out of order would be silently misread."""
    sections = r"\b(?!DEPOT_)([A-Z_]{1,40})_SECTION[^\n]*+((?:\s++\d[^\n]*+)*)"
    for name, rows in re.findall(sections, text):
        ids = [row.split()[0].lstrip("0") or "0" for row in rows.split("\n") if row.strip()]
        if not any(ids == [str(first + n) for n in range(len(ids))] for first in (1, 0)):
            raise Refusal(tr("{part} must list its rows in order.", part=f"{name}_SECTION"))


def _refuse_other_rules(parts: dict[str, Any]) -> None:
    others = [key.upper()[:40] for key in parts if key not in _KNOWN]
    if "type" in parts and _word(parts, "type") not in _TYPES:
        others.append(f"TYPE {_word(parts, 'type')}")
    if "distance" in parts and "time_window" in parts:
        others.append("DISTANCE + TIME_WINDOW")
    if others:
        raise unsupported(*others)


def _nodes(parts: dict[str, Any], size: int) -> list[Node]:
    def pairs(key: str, absent: object) -> list[Any]:
        return _table(parts, key, size, 2).tolist() if key in parts else [absent] * size

    demands = [0] * size if _is_tour(parts) else _table(parts, "demand", size).tolist()
    services = _each(parts, "service_time", size) or [0] * size
    places = pairs("node_coord" if "node_coord" in parts else "display_data", (None, None))
    windows = pairs("time_window", (0, None))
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


def _is_tour(parts: dict[str, Any]) -> bool:
    return _word(parts, "type") in ("TSP", "ATSP")


def _vehicles(parts: dict[str, Any], depot: Node, size: int) -> list[Cells]:
    if "capacity" not in parts and not _is_tour(parts):
        raise _absent("capacity")
    usual = 1 if _is_tour(parts) else size - 1
    count = _count(parts, "vehicles") if "vehicles" in parts else usual
    ends = [] if _word(parts, "type") == "OVRP" else [depot.id]
    vehicles = depot_fleet(depot, count, ends=ends, per_km=1)
    for key, cell in _VEHICLE_CELLS.items():
        # The mixed fleets' costs were multiplied by 100, to be whole numbers.
        scaled = cell in ("price", "per_km") and _word(parts, "type") == "HFVRP"
        _fill(vehicles, cell, [v / 100 if scaled else v for v in _each(parts, key, count)])
    for key in ("vehicles_depot", "vehicles_reload_depot"):
        if any(node != int(depot.id) for node in _each(parts, key, count)):
            raise unsupported(f"{key.upper()} ≠ DEPOT")
    return vehicles


def _restrict_customers(
    parts: dict[str, Any], vehicles: list[Cells], freights: list[Cells]
) -> None:
    """Vehicles that may serve the same customers are of one type."""
    key = "vehicles_allowed_clients"
    if key not in parts:
        return
    rows = parts[key] if isinstance(parts[key], list | np.ndarray) else []
    allowed = [frozenset(np.ravel(row).tolist()) for row in rows]
    nodes = frozenset(range(1, len(freights) + 1))
    if len(allowed) != len(vehicles) or not all(row <= nodes for row in allowed):
        text = tr("{part} must list nodes for each truck.", part=f"{key.upper()}_SECTION")
        raise Refusal(text)
    types = {row: f"T{number}" for number, row in enumerate(dict.fromkeys(allowed), 1)}
    _fill(vehicles, "type", [types[row] for row in allowed])
    for node, freight in enumerate(freights, 1):
        # An empty list would mean any type.
        freight["vehicle_types"] = [name for row, name in types.items() if node in row] or ["T0"]


def _travel(parts: dict[str, Any], size: int) -> Travel:
    kind = _word(parts, "edge_weight_type")
    if kind == "EXPLICIT":
        return Travel(km=Matrix(_given_matrix(parts, size)), detour=1)
    if kind not in _ROUNDINGS:
        raise unsupported(f"EDGE_WEIGHT_TYPE {kind}") if kind else _absent("edge_weight_type")
    places = _table(parts, "node_coord", size, 2)
    if kind == "EUC_2D":
        kind = _TYPES.get(_word(parts, "type"), kind)
        kind = "TENTHS" if kind == "EUC_2D" and "time_window" in parts else kind
    if not (rounding := _ROUNDINGS[kind]):
        return Travel(detour=1)
    km = np.empty((size, size))
    for row, place in enumerate(places):
        km[row] = rounding(np.hypot(*(places - place).T))
    return Travel(km=Matrix(km), detour=1)


def _given_matrix(parts: dict[str, Any], size: int) -> Floats:
    form = _word(parts, "edge_weight_format")
    if form != "FULL_MATRIX" and form not in _TRIANGLES:
        raise unsupported(f"EDGE_WEIGHT_FORMAT {form}") if form else _absent("edge_weight_format")
    count = size**2 if form == "FULL_MATRIX" else size * (size + (1 if "DIAG" in form else -1)) // 2
    if len(np.atleast_1d(parts.get("edge_weight", []))) != count:
        raise Refusal(tr("EDGE_WEIGHT_SECTION must hold {n} numbers.", n=number_text(count)))
    weights = _table(parts, "edge_weight", count)
    if form == "FULL_MATRIX":
        return weights.reshape(size, size)
    km = np.zeros((size, size))
    cells = _TRIANGLES[form](size)
    km[cells] = km.T[cells] = weights
    return km


def _each(parts: dict[str, Any], key: str, count: int) -> list[float]:
    """From a section, or from one number for all. Empty if there is neither."""
    if key not in parts:
        return []
    if np.isscalar(parts[key]):
        return [_number(parts, key)] * count
    values: list[float] = _table(parts, key, count).tolist()
    return values


def _fill(rows: list[Cells], cell: str, values: list[Any]) -> None:
    for row, value in zip(rows, values, strict=False):
        row[cell] = value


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
        "{part} must have a full row of numbers for each of the {n} nodes or trucks.",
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
