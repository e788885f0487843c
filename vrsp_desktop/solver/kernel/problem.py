"""The day as the kernels read it. Freights, kinds of vehicle and sites are row numbers."""

from dataclasses import dataclass

from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.jit import inlined
from vrsp_desktop.solver.kernel.tables import Grid, Index, Vector

# "No limit". It is finite, so that a leg with no road, which is infinite, always exceeds it.
UNLIMITED = 1e200
NONE = -1
# The start or end of a vehicle that names none: it is wherever its stop is.
ANYWHERE = -1


class ProblemSettings:
    """The day's rules, and what follows from the day as a whole."""

    max_empty_km: float
    one_loading_site: bool
    # Whether anything can be late, and whether it matters which freights are aboard.
    timed: bool
    tracks_cargo: bool
    # The cost of a kilometre to the search, on top of the vehicle's own: it only breaks ties.
    km_weight: float
    # Legs are looked up in matrices or, with very many sites, worked out from `points`.
    has_matrices: bool
    on_globe: bool
    detour: float
    minutes_per_km: float


class Task:
    """The loading or the unloading of a freight. Handling begins within `early`..`late`."""

    site: int
    early: float
    late: float
    minutes: float
    # The site's first closing time after `early`, and its daily hours.
    closes: float
    opens_daily: float
    open_minutes: float


class FreightRow:
    """What is left to plan of a freight."""

    kg: float
    least_kg: float
    splittable: bool
    volume_per_kg: float
    pallets_per_kg: float
    shortfall_per_kg: float
    # Its rows in `carries` and `shares`.
    needs: Index
    cargo_type: Index
    # For filters, those two rows folded into bits: bodies that may carry it, types that it bans.
    body_bits: int
    banned_bits: int


class VehicleKind:
    """`count` vehicles that differ in nothing that a plan depends on."""

    kg: float
    volume: float
    pallets: float
    price: float
    per_km: float
    per_kg: float
    depart_from: float
    depart_until: float
    finish_by: float
    # Its column in `carries`.
    body: Index
    count: Index
    # Its starts are terminals[first_start:first_end], and its ends terminals[first_end:past_ends].
    first_start: Index
    first_end: Index
    past_ends: Index


@dataclass(frozen=True, eq=False)
class ProblemData(Bundle):
    """All that the kernels know of a day. It never changes during a run."""

    settings: ProblemSettings
    tasks: Vector[Task]
    freights: Vector[FreightRow]
    vehicles: Vector[VehicleKind]
    # Has no limits and costs nothing, to evaluate a route before its vehicle is chosen.
    any_vehicle: VehicleKind
    terminals: Vector[int]
    carries: Grid[bool]
    shares: Grid[bool]
    km: Grid[float]
    minutes: Grid[float]
    # The same two, transposed, so that legs into one site lie side by side in memory.
    km_into: Grid[float]
    minutes_into: Grid[float]
    points: Grid[float]


@inlined
def load_task(freight: int) -> int:
    return 2 * freight


@inlined
def unload_task(freight: int) -> int:
    return 2 * freight + 1


@inlined
def freight_of(task: int) -> int:
    return task >> 1


@inlined
def is_unload(task: int) -> bool:
    return task & 1 == 1


@inlined
def bit_of(number: int) -> int:
    """Filters keep sets as 63 bits, which numbers may have to share."""
    return 1 << (number if number < 63 else number % 63)
