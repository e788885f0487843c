"""What the published formats have in common, and the day that states the same problem."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import new_record
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal, refuse_faults, size_faults
from vrsp_desktop.model.records import Freight, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Matrix, Travel

# Every freight has a weight, so a visit with no demand weighs a kilogram.
_LEAST_TONS = 0.001


class Node(NamedTuple):
    id: str
    # x and y, or latitude and longitude.
    first: float | None
    second: float | None
    demand: float = 0
    earliest: float = 0
    latest: float | None = None
    service: float = 0


@dataclass(frozen=True, kw_only=True)
class Instance:
    nodes: Sequence[Node]
    depot: Node
    capacity: float
    # None: as many as there are orders.
    trucks: int | None
    # Pickups with their deliveries. None: each node is served from the depot.
    pairs: Sequence[tuple[Node, Node]] | None = None
    fewest_trucks_first: bool = True
    returns: bool = True
    on_globe: bool = False
    travel: Travel = field(default_factory=lambda: Travel(detour=1))


def given_travel(matrix: Matrix) -> Travel:
    """At the default 60 km/h a distance is also the time it takes."""
    return Travel(km=matrix, detour=1)


def refuse_oversize(nodes: int, trucks: int = 0) -> None:
    if faults := list(size_faults({SITES.key: nodes, VEHICLES.key: trucks})):
        raise Refusal(*faults)


def day_of(instance: Instance, name: str) -> Day:
    refuse_oversize(len(instance.nodes), instance.trucks or 0)
    if instance.depot.service or instance.depot.demand:
        raise Refusal(tr("The depot must have no demand and no service time."))
    freights = _freights(instance)
    trucks = len(freights) if instance.trucks is None else instance.trucks
    day = Day(
        name=name,
        rules=Rules(pickups_en_route=instance.pairs is not None),
        sites=tuple(_site(node, on_globe=instance.on_globe) for node in instance.nodes),
        vehicles=tuple(_truck(instance, number + 1) for number in range(trucks)),
        freights=freights,
        travel=instance.travel,
    )
    refuse_faults(day)
    return day


def _site(node: Node, *, on_globe: bool) -> Site:
    first, second = ("lat", "lon") if on_globe else ("x", "y")
    site: Site = new_record(SITES, {"id": node.id, first: node.first, second: node.second})
    return site


def _truck(instance: Instance, number: int) -> Vehicle:
    depot = instance.depot
    cells = {
        "id": f"V{number}",
        "tons": instance.capacity,
        "starts": [depot.id],
        "ends": [depot.id] if instance.returns else None,
        "depart_from": depot.earliest,
        "finish_by": depot.latest,
        "price" if instance.fewest_trucks_first else "per_km": 1,
    }
    truck: Vehicle = new_record(VEHICLES, cells)
    return truck


def _freights(instance: Instance) -> tuple[Freight, ...]:
    if instance.pairs is not None:
        return tuple(_freight(pickup, pickup, delivery) for pickup, delivery in instance.pairs)
    # The depot's hours are the trucks' own, so loading needs no window.
    depot = Node(instance.depot.id, None, None)
    customers = (node for node in instance.nodes if node is not instance.depot)
    return tuple(_freight(customer, depot, customer) for customer in customers)


def _freight(order: Node, pickup: Node, delivery: Node) -> Freight:
    cells = {
        "id": f"F{order.id}",
        "origin": pickup.id,
        "destination": delivery.id,
        "tons": order.demand or _LEAST_TONS,
        "ready": pickup.earliest,
        "pickup_by": pickup.latest,
        "load_minutes": pickup.service,
        "deliver_from": delivery.earliest,
        "deadline": delivery.latest,
        "unload_minutes": delivery.service,
    }
    freight: Freight = new_record(FREIGHTS, cells)
    return freight
