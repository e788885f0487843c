"""What the published formats have in common, and the day that states the same problem."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import new_record
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal, refuse_faults, size_faults
from vrsp_desktop.model.records import Freight, Rules, Vehicle
from vrsp_desktop.model.travel import Travel

# Every freight has a weight, so a visit with no demand weighs a kilogram.
_LEAST_TONS = 0.001


class Node(NamedTuple):
    """A depot or a customer, as the files give it."""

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
    """A problem with one depot and one kind of vehicle."""

    nodes: Sequence[Node]
    depot: Node
    capacity: float
    # None: as many as there are freights.
    vehicles: int | None
    # Pickups with their deliveries. None: each node is served from the depot.
    pairs: Sequence[tuple[Node, Node]] | None = None
    fewest_vehicles_first: bool = True
    returns: bool = True
    on_globe: bool = False
    travel: Travel = field(default_factory=lambda: Travel(detour=1))


def refuse_oversize(nodes: int, vehicles: int = 0) -> None:
    if faults := list(size_faults({SITES.key: nodes, VEHICLES.key: vehicles})):
        raise Refusal(*faults)


def day_of(instance: Instance, name: str) -> Day:
    refuse_oversize(len(instance.nodes), instance.vehicles or 0)
    if instance.depot.service or instance.depot.demand:
        raise Refusal(tr("The depot must have no demand and no service time."))
    freights = _freights(instance)
    vehicles = len(freights) if instance.vehicles is None else instance.vehicles
    keys = ("id", "lat", "lon") if instance.on_globe else ("id", "x", "y")
    day = Day(
        name=name,
        rules=Rules(pickups_en_route=instance.pairs is not None),
        sites=tuple(new_record(SITES, dict(zip(keys, n, strict=False))) for n in instance.nodes),
        vehicles=tuple(_vehicle(instance, number + 1) for number in range(vehicles)),
        freights=freights,
        travel=instance.travel,
    )
    refuse_faults(day)
    return day


def _vehicle(instance: Instance, number: int) -> Vehicle:
    depot = instance.depot
    cells = {
        "id": f"V{number}",
        "tons": instance.capacity,
        "starts": [depot.id],
        "ends": [depot.id] if instance.returns else None,
        "depart_from": depot.earliest,
        "finish_by": depot.latest,
        "price" if instance.fewest_vehicles_first else "per_km": 1,
    }
    return cast(Vehicle, new_record(VEHICLES, cells))


def _freights(instance: Instance) -> tuple[Freight, ...]:
    if instance.pairs is not None:
        return tuple(_freight(pickup, pickup, delivery) for pickup, delivery in instance.pairs)
    # The depot's hours are the vehicles' own, so loading needs no window.
    depot = Node(instance.depot.id, None, None)
    customers = (node for node in instance.nodes if node is not instance.depot)
    return tuple(_freight(customer, depot, customer) for customer in customers)


def _freight(customer: Node, pickup: Node, delivery: Node) -> Freight:
    cells = {
        "id": f"F{customer.id}",
        "origin": pickup.id,
        "destination": delivery.id,
        "tons": customer.demand or _LEAST_TONS,
        "ready": pickup.earliest,
        "pickup_by": pickup.latest,
        "load_minutes": pickup.service,
        "deliver_from": delivery.earliest,
        "deadline": delivery.latest,
        "unload_minutes": delivery.service,
    }
    return cast(Freight, new_record(FREIGHTS, cells))
