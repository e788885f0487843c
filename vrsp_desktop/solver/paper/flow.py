"""The minimum-cost flow from trucks to freights (§3.3 of the paper)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vrsp_desktop.model.trip import Part, Trip
from vrsp_desktop.solver.paper.idle_fleet import IdleFleet

# The simplex is pure Python, so each freight keeps only its share of this many arcs.
MOST_ARCS = 800
_COST_STEPS = 10**9
_SUPPLIER, _CONSUMER = "dummy supplier", "dummy consumer"


class Arc(NamedTuple):
    truck: int
    kg: int
    cost: float


def arcs_to(yard: IdleFleet, part: Part, count: int) -> list[Arc]:
    """From the best `count` free trucks that could deliver `part` alone, or else a share of it."""
    offers = yard.best(Trip(yard.day, [part]), yard.free, count)
    if not isinstance(offers, str):
        kg = np.full(len(offers.rows), float(part.kg))
        costs = yard.weights(offers.rows, offers.km, kg)
    elif yard.day.may_split(part.freight):
        offers, kg, costs = yard.full_loads(part, yard.free)
    else:
        return []
    grade = yard.day.rules.priority_weight * part.freight.priority
    best = zip(offers.rows[:count].tolist(), kg, costs, strict=False)
    return [Arc(truck, int(held), float(cost) + grade) for truck, held, cost in best]


def trucks_by_flow(
    yard: IdleFleet, parts: Sequence[Part], arcs: Sequence[Sequence[Arc]]
) -> list[list[int]]:
    """For each part, the trucks that send it something in the cheapest flow."""
    # It takes a while to load, and the window imports this module as it starts.
    import networkx as nx

    trucks = {arc.truck: yard.day.vehicles[arc.truck].kg for some in arcs for arc in some}
    if not trucks:
        return [[] for _ in parts]
    dearest = max(arc.cost for some in arcs for arc in some) or 1
    # Dearer than any path of real arcs. All numbers are whole: the simplex can hang on floats.
    prohibitive = _COST_STEPS * (len(parts) + 1)
    network = nx.DiGraph()
    network.add_node(_SUPPLIER, demand=-sum(part.kg for part in parts))
    network.add_node(_CONSUMER, demand=sum(trucks.values()))
    network.add_edge(_SUPPLIER, _CONSUMER, weight=0)
    for truck, kg in trucks.items():
        network.add_node(truck, demand=-kg)
        network.add_edge(truck, _CONSUMER, weight=prohibitive)
    for at, (part, some) in enumerate(zip(parts, arcs, strict=True)):
        network.add_node(~at, demand=part.kg)
        network.add_edge(_SUPPLIER, ~at, weight=prohibitive)
        for truck, kg, cost in some:
            network.add_edge(truck, ~at, capacity=kg, weight=round(cost / dearest * _COST_STEPS))
    _, flow = nx.network_simplex(network)
    return [[arc.truck for arc in some if flow[arc.truck][~at]] for at, some in enumerate(arcs)]
