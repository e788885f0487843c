"""The evaluator: every rule of one route and its cost, for the search and the bound alike.

A label is a vehicle's state after some stops, as in the labelling algorithms for shortest paths
with resource constraints (Irnich and Desaulniers, 2005). It is a row number `at` of `Labels`.
"""

import math
from dataclasses import dataclass

from vrsp_desktop.solver.kernel import legs
from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.jit import inlined
from vrsp_desktop.solver.kernel.problem import (
    NONE,
    UNLIMITED,
    ProblemData,
    VehicleKind,
    freight_of,
    is_unload,
)
from vrsp_desktop.solver.kernel.tables import Grid, Index, Vector, zeros


class RouteLabel:
    """Where a vehicle is, the earliest that it can leave, and what it has used up."""

    site: int
    clock: float
    km: float
    kg: float
    volume: float
    pallets: float
    kg_loaded: float
    aboard: int
    # Rules 3 and 4: where it began loading, until it unloads; and by when the next load begins.
    loading_site: int
    load_by: float
    # Set by `finish`.
    end_km: float


@dataclass(frozen=True, eq=False)
class Labels(Bundle):
    """Labels, and where `tracks_cargo` the freights aboard each, in the order of loading."""

    rows: Vector[RouteLabel]
    aboard: Grid[Index]


def new_labels(data: ProblemData, count: int, most_aboard: int) -> Labels:
    width = most_aboard if data.settings.tracks_cargo else 0
    return Labels(zeros(RouteLabel, count), zeros(Index, count, width))


@inlined
def copy_label(data: ProblemData, labels: Labels, source: int, target: int) -> None:
    labels.rows[target] = labels.rows[source]
    for k in range(labels.rows[source].aboard if data.settings.tracks_cargo else 0):
        labels.aboard[target, k] = labels.aboard[source, k]


@inlined
def start(
    data: ProblemData, vehicle: VehicleKind, labels: Labels, at: int, terminal: int, first: int
) -> bool:
    """At `data.terminals[terminal]`, to be extended by the task `first`. False if too far."""
    label, site = labels.rows[at], data.tasks[first].site
    label.site, label.loading_site = legs.terminal(data, terminal, site), site
    label.clock, label.aboard = vehicle.depart_from, 0
    label.km = label.end_km = label.kg = label.volume = label.pallets = label.kg_loaded = 0.0
    label.load_by = vehicle.depart_until + legs.minutes_into(data, label.site, site)
    return legs.km_into(data, label.site, site) <= data.settings.max_empty_km


@inlined
def extend(
    data: ProblemData, vehicle: VehicleKind, labels: Labels, at: int, number: int, kg: float
) -> bool:
    """Drive on to a task and handle `kg` of its freight. False, and spoilt, if a rule breaks.

    The caller sees to it that an unloading follows its loading.
    """
    label, task, freight = labels.rows[at], data.tasks[number], freight_of(number)
    late = task.late
    if is_unload(number):
        _unload(data, labels, at, freight, kg)
    elif _load(data, vehicle, labels, at, freight, kg):
        late = min(late, label.load_by)
        if not data.settings.one_loading_site:
            label.load_by = UNLIMITED
        elif task.site != label.loading_site:
            return False
    else:
        return False
    drive = 0.0
    if task.site != label.site:
        drive = legs.minutes(data, label.site, task.site)
        label.km += legs.km(data, label.site, task.site)
        label.site = task.site
    begin = legs.earliest_begin(task, label.clock + drive)
    label.clock = begin + task.minutes
    return begin <= late


@inlined
def _add_weight(data: ProblemData, label: RouteLabel, freight: int, kg: float) -> None:
    label.kg += kg
    label.volume += kg * data.freights[freight].volume_per_kg
    label.pallets += kg * data.freights[freight].pallets_per_kg


@inlined
def _load(
    data: ProblemData, vehicle: VehicleKind, labels: Labels, at: int, freight: int, kg: float
) -> bool:
    label, row = labels.rows[at], data.freights[freight]
    if data.settings.tracks_cargo:
        for k in range(label.aboard):
            if not data.shares[row.cargo_type, data.freights[labels.aboard[at, k]].cargo_type]:
                return False
        labels.aboard[at, label.aboard] = freight
    _add_weight(data, label, freight, kg)
    label.aboard += 1
    label.kg_loaded += kg
    fits = (label.volume <= vehicle.volume) & (label.pallets <= vehicle.pallets)
    return fits & (label.kg <= vehicle.kg) & data.carries[row.needs, vehicle.body]


@inlined
def _unload(data: ProblemData, labels: Labels, at: int, freight: int, kg: float) -> None:
    label = labels.rows[at]
    _add_weight(data, label, freight, -kg)
    label.aboard -= 1
    label.loading_site = NONE
    if data.settings.tracks_cargo:
        k, moved = label.aboard, labels.aboard[at, label.aboard]
        while moved != freight and k:
            k -= 1
            moved, labels.aboard[at, k] = labels.aboard[at, k], moved


@inlined
def finish(data: ProblemData, vehicle: VehicleKind, labels: Labels, at: int) -> bool:
    """Choose the cheapest end. False if none is legal. The label can still be extended."""
    label = labels.rows[at]
    label.end_km = legs.nearest_end(data, vehicle, label.site, label.clock)
    return label.aboard == 0 and label.end_km < math.inf


@inlined
def cost(vehicle: VehicleKind, label: RouteLabel) -> float:
    """Of the whole route, once it is finished."""
    return _cost_so_far(vehicle, label) + vehicle.per_km * label.end_km


@inlined
def _cost_so_far(vehicle: VehicleKind, label: RouteLabel) -> float:
    return vehicle.price + vehicle.per_km * label.km + vehicle.per_kg * label.kg_loaded


@inlined
def dominates(
    data: ProblemData, vehicle: VehicleKind, labels: Labels, at: int, other: int, credit: float
) -> bool:
    """Can `at` go on in every way that `other` can, at no more cost once `credit` is taken off?

    The caller compares their sets of freights, and so their loads.
    """
    a, b = labels.rows[at], labels.rows[other]
    if data.settings.one_loading_site and a.loading_site != b.loading_site:
        return False
    no_later = a.clock <= b.clock and a.load_by >= b.load_by
    cheaper = _cost_so_far(vehicle, a) - credit <= _cost_so_far(vehicle, b)
    return a.site == b.site and no_later and cheaper
