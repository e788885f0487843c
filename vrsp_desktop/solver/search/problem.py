"""The day as the kernels read it. Freights, kinds of truck and sites are row numbers."""

from dataclasses import dataclass

from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.tables import Grid, Index, Table

# "No limit". It is finite, so that a leg with no road, which is infinite, always exceeds it.
UNLIMITED = 1e200
ANYWHERE = -1
# Cargo bits: one each for the commonest freight types, one for all the others, one for exclusive.
RARE_BIT = 61
EXCLUSIVE_BIT = 62


class Setting:
    max_empty_km: float
    one_loading_site: bool
    # Whether anything can be late, and whether any two freights may not ride together.
    timed: bool
    has_bans: bool
    # The cost of a kilometre to the search, on top of the truck's own: it only breaks ties.
    km_weight: float
    # Legs are looked up in tables or, with very many sites, worked out from `points`.
    tabled: bool
    on_globe: bool
    detour: float
    minutes_per_km: float


class Task:
    """Task 2f loads freight f, and task 2f + 1 unloads it."""

    site: int
    early: float
    late: float
    minutes: float
    # The site's first closing time after `early`, and its daily hours.
    closes: float
    opens_daily: float
    open_minutes: float


class Order:
    """What is left to plan of a freight."""

    kg: float
    least_kg: float
    splittable: bool
    volume_per_kg: float
    pallets_per_kg: float
    shortfall_per_kg: float
    # Its row in `carries`, and those bodies folded into bits for a quick first test.
    needs: Index
    body_bits: int
    cargo_type: Index
    cargo_bit: Index
    banned_bits: int
    taker_count: Index
    largest_taker_kg: float
    goes_alone: bool


class Truck:
    """A kind of truck: `count` of them differ in nothing that a plan depends on."""

    kg: float
    volume: float
    pallets: float
    price: float
    per_km: float
    per_kg: float
    depart_from: float
    depart_until: float
    finish_by: float
    body: Index
    body_bit: int
    count: Index
    # Its starts are terminals[first_start:first_end], and its ends terminals[first_end:past_ends].
    first_start: Index
    first_end: Index
    past_ends: Index


class Taker:
    """A truck whose route could begin with a given freight."""

    kind: int
    kg: float
    # Its price and its run to the origin, and what each further kilometre adds.
    opening_cost: float
    per_km: float
    alone_cost: float


@dataclass(frozen=True, eq=False)
class Problem(Bundle):
    setting: Setting
    tasks: Table[Task]
    orders: Table[Order]
    trucks: Table[Truck]
    terminals: Table[int]
    carries: Grid[bool]
    km: Grid[float]
    minutes: Grid[float]
    # The same two, transposed, so that legs into one site lie side by side in memory.
    km_into: Grid[float]
    minutes_into: Grid[float]
    points: Grid[float]
    # Per freight, by the cost of taking it alone.
    takers: Grid[Taker]
    # Per task the nearest tasks, and per freight those best carried with it; -1 pads a row.
    near: Grid[Index]
    partners: Grid[Index]
