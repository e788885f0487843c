"""The size and weight that roads are chosen for."""

from collections.abc import Sequence
from typing import NamedTuple

from vrsp_desktop.model.records import Vehicle


class TruckSize(NamedTuple):
    """Laden weight in tons, and metres. The names are Valhalla's."""

    weight: float
    height: float
    width: float
    length: float


# The usual classes of truck, each under the most that it carries.
_CLASSES = {
    1.5: TruckSize(3.5, 2.6, 2.1, 6.0),
    3.5: TruckSize(7.5, 3.3, 2.3, 7.5),
    6.0: TruckSize(12, 3.6, 2.5, 9.0),
    10.0: TruckSize(18, 3.8, 2.55, 10.0),
    16.0: TruckSize(26, 4.0, 2.55, 12.0),
    float("inf"): TruckSize(40, 4.0, 2.55, 16.5),
}
_UNKNOWN_TONS = 3.5


def fleet_size(vehicles: Sequence[Vehicle]) -> TruckSize:
    """The largest of each measure, since a day has one matrix for all its vehicles."""
    sizes = [_size_of(vehicle) for vehicle in vehicles if vehicle.available]
    return TruckSize(*map(max, zip(*(sizes or [_CLASSES[_UNKNOWN_TONS]]), strict=True)))


def _size_of(vehicle: Vehicle) -> TruckSize:
    """What the day does not give is taken from the class that carries as much."""
    usual = next(size for tons, size in _CLASSES.items() if (vehicle.tons or _UNKNOWN_TONS) <= tons)
    given = vehicle.gross_tons, vehicle.height_m, vehicle.width_m, vehicle.length_m
    return TruckSize(*(own or other for own, other in zip(given, usual, strict=True)))
