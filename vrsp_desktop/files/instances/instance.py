"""What the published formats have in common, and the day that states the same problem."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import new_record
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal, refuse_faults, size_faults
from vrsp_desktop.model.records import Rules
from vrsp_desktop.model.travel import Travel

# A row of one of the day's tables, by the keys of the day file.
Cells = dict[str, object]


class Node(NamedTuple):
    """A depot or a customer, as the files give it."""

    id: str
    # x and y, or latitude and longitude.
    first: float | None = None
    second: float | None = None
    demand: float = 0
    earliest: float = 0
    latest: float | None = None
    service: float = 0


@dataclass(frozen=True, kw_only=True)
class Instance:
    """A file's problem, as rows that are yet to be checked."""

    sites: Sequence[Cells]
    vehicles: Sequence[Cells]
    freights: Sequence[Cells]
    pickups_en_route: bool = True
    travel: Travel = field(default_factory=lambda: Travel(detour=1))
    date: str = ""
    # Where the day means something a little different from the file.
    warnings: Sequence[str] = ()


def day_of(instance: Instance, name: str) -> Day:
    refuse_oversize(len(instance.sites), len(instance.vehicles), len(instance.freights))
    day = Day(
        name=name,
        date=instance.date,
        rules=Rules(pickups_en_route=instance.pickups_en_route),
        sites=tuple(new_record(SITES, cells) for cells in instance.sites),
        vehicles=tuple(new_record(VEHICLES, cells) for cells in instance.vehicles),
        freights=tuple(new_record(FREIGHTS, cells) for cells in instance.freights),
        travel=instance.travel,
    )
    refuse_faults(day)
    # No format splits a load, not even one that fits no vehicle.
    whole = (replace(f, splittable=False) if day.may_split(f) else f for f in day.freights)
    return replace(day, freights=tuple(whole))


def refuse_oversize(sites: int = 0, vehicles: int = 0, freights: int = 0) -> None:
    sizes = {SITES.key: sites, VEHICLES.key: vehicles, FREIGHTS.key: freights}
    if faults := list(size_faults(sizes)):
        raise Refusal(*faults)


def unsupported(*what: str) -> Refusal:
    """To pass over a rule would be to solve another problem."""
    names = ", ".join(list(dict.fromkeys(what))[:20])
    return Refusal(tr("The instance uses {what}, which cannot be imported.", what=names))


def sites_of(nodes: Sequence[Node], *, on_globe: bool = False) -> list[Cells]:
    keys = ("id", "lat", "lon") if on_globe else ("id", "x", "y")
    return [dict(zip(keys, node, strict=False)) for node in nodes]


def depot_fleet(depot: Node, count: int, **cells: object) -> list[Cells]:
    """Like vehicles that leave the depot and come back, within its hours."""
    refuse_oversize(vehicles=count)
    if depot.service or depot.demand:
        raise Refusal(tr("The depot must have no demand and no service time."))
    hours = {"depart_from": depot.earliest, "finish_by": depot.latest}
    alike = {"starts": [depot.id], "ends": [depot.id], **hours, **cells}
    return [{"id": f"V{number + 1}", **alike} for number in range(count)]


def shipment(pickup: Node, delivery: Node) -> Cells:
    return {
        "id": f"F{pickup.id}",
        "origin": pickup.id,
        "destination": delivery.id,
        "tons": pickup.demand or None,
        "ready": pickup.earliest,
        "pickup_by": pickup.latest,
        "load_minutes": pickup.service,
        "deliver_from": delivery.earliest,
        "deadline": delivery.latest,
        "unload_minutes": delivery.service,
    }


def depot_delivery(depot: Node, customer: Node) -> Cells:
    """The depot's hours are the vehicles' own, so loading needs no window."""
    loading = Node(depot.id, demand=customer.demand)
    return shipment(loading, customer) | {"id": f"F{customer.id}"}
