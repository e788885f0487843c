"""What a planning run may decide, once locked and kept routes have had their share."""

from dataclasses import dataclass

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import carried_kg
from vrsp_desktop.model.records import Vehicle


@dataclass(frozen=True)
class Remit:
    day: Day
    # Left exactly as they are, valid or not.
    locked: tuple[Route, ...]
    # Valid routes whose freights stay on their truck, though more may join them.
    kept: tuple[Route, ...]
    # Trucks with neither kind of route.
    idle: tuple[Vehicle, ...]
    # Per freight id, the weight still to place; only where a legal part is left.
    open_kg: dict[str, int]


def remit_of(day: Day, *, keep: bool = False) -> Remit:
    locked = tuple(route for route in (day.plan.routes if day.plan else ()) if route.locked)
    kept: tuple[Route, ...] = ()
    busy = {route.vehicle for route in locked + kept}
    carried = carried_kg(locked + kept)
    left = ((freight, freight.kg - carried[freight.id]) for freight in day.freights)
    return Remit(
        day=day,
        locked=locked,
        kept=kept,
        idle=tuple(vehicle for vehicle in day.vehicles if vehicle.id not in busy),
        open_kg={f.id: kg for f, kg in left if kg >= day.smallest_part_kg(f)},
    )
