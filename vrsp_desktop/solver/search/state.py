"""One thread's plan in the making, with what it needs to undo a move and to recall its best."""

from dataclasses import dataclass

from vrsp_desktop.solver.kernel.bundle import Bundle
from vrsp_desktop.solver.kernel.tables import Grid, Index, Table, single, zeros
from vrsp_desktop.solver.search.problem import Problem

NONE = -1
# The row in which a route is tried out.
DRAFT = 0
_MOST_VISITS = 1_000_000


class Visit:
    task: Index
    site: Index
    kg: float
    # The earliest that the truck can leave, and the latest that handling may begin.
    leave: float
    latest: float
    next_km: float
    # What is aboard as it leaves.
    kg_aboard: float
    volume_aboard: float
    pallets_aboard: float
    cargo_bits: int
    # A freight that must stay on this truck.
    pinned: bool


class Tour:
    """A route. Its visits are the same row of `visits`."""

    length: Index
    kind: Index
    start: Index
    end: Index
    start_km: float
    inner_km: float
    end_km: float
    cost: float
    kg_loaded: float
    peak_kg: float
    peak_volume: float
    peak_pallets: float
    body_bits: int
    # Bit f % 63 is set for each splittable freight f, to find its parts quickly.
    split_bits: int
    pinned: bool


class Slot:
    """Bookkeeping for a row of `tours` that an undo leaves alone."""

    place: Index
    touched: bool
    differs_from_best: bool
    screened_in: int


class Pending:
    """A freight's weight that is on no truck."""

    kg: float
    kg_before: float
    # A route that it was last put on.
    home: Index
    home_before: Index
    in_hand: bool
    # The route that it is being taken off.
    leaving: Index
    unserved_place: Index
    # For how many moves it has been left out while a truck is being shed.
    absences: float
    sort_key: float


class Score:
    shortfall: float
    cost: float
    km: float


class Counts:
    routes: int
    touched: int
    in_hand: int
    unserved: int
    differing: int
    screenings: int
    # No route is opened beyond this many.
    route_limit: int
    random_state: int
    pooled: int
    pooled_tasks: int


class SearchParams:
    """What the search is about, and how it varies its moves."""

    # Doing with a truck less, down to `fewest_routes`.
    shedding: bool
    fewest_routes: int
    # What each move spent unserved adds to a freight's penalty, in units of heat.
    absence_weight: float
    # The nearest that it has come since the last truck was shed.
    fewest_unserved: int
    mean_removed: float
    # The chances of ruining by partners rather than by nearness, of passing over a related
    # freight, and of giving the first freight put back a truck of its own.
    by_partners: float
    pass_over: float
    alone: float


class Offer:
    """Where a freight could go: its load before visit `load_at`, its drop before `drop_at`."""

    route: int
    kind: int
    load_at: int
    drop_at: int
    kg: float
    cost: float


class Pooled:
    """A route that the search has seen. Its tasks are `pool_tasks[first:first + length]`."""

    key: int
    kind: Index
    length: Index
    first: int
    km: float
    # The cost of the best plan that it was part of.
    plan_cost: float


@dataclass(frozen=True, eq=False)
class State(Bundle):
    counts: Counts
    manner: SearchParams
    score: Score
    score_before: Score
    best_score: Score
    tours: Table[Tour]
    visits: Grid[Visit]
    tours_before: Table[Tour]
    visits_before: Grid[Visit]
    best_tours: Table[Tour]
    best_visits: Grid[Visit]
    slots: Table[Slot]
    # Rows of `tours`: those in use come first. The lists after it are as long as `counts` says.
    routes: Table[int]
    touched: Table[int]
    differing: Table[int]
    pending: Table[Pending]
    in_hand: Table[int]
    unserved: Table[int]
    # Per kind of truck, how many are free and a route that last had one.
    idle: Table[Index]
    last_route: Table[Index]
    offer: Offer
    swaps: Table[Offer]
    drop_floor: Table[float]
    aboard_by_bit: Table[int]
    pool: Table[Pooled]
    pool_tasks: Table[Index]


def new_state(day: Problem, routes: int, longest: int, pool_size: int) -> State:
    """Room for `routes` routes of `longest` visits, or more. `pool_size` is a power of two."""
    orders, rows = len(day.orders), 1 + routes
    width = max(longest, min(2 * orders, max(32, _MOST_VISITS // rows))) + 2
    return State(
        counts=single(Counts),
        manner=single(SearchParams),
        score=single(Score),
        score_before=single(Score),
        best_score=single(Score),
        tours=zeros(Tour, rows),
        visits=zeros(Visit, rows, width),
        tours_before=zeros(Tour, rows),
        visits_before=zeros(Visit, rows, width),
        best_tours=zeros(Tour, rows),
        best_visits=zeros(Visit, rows, width),
        slots=zeros(Slot, rows),
        routes=zeros(int, rows - 1),
        touched=zeros(int, rows),
        differing=zeros(int, rows),
        pending=zeros(Pending, orders),
        in_hand=zeros(int, orders),
        unserved=zeros(int, orders),
        idle=zeros(Index, len(day.trucks)),
        last_route=zeros(Index, len(day.trucks)),
        offer=single(Offer),
        swaps=zeros(Offer, 3),
        drop_floor=zeros(float, width + 1),
        aboard_by_bit=zeros(int, 64),
        pool=zeros(Pooled, pool_size),
        pool_tasks=zeros(Index, 16 * pool_size),
    )
