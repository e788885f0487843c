"""The exact evaluation of one route: rules 1 to 7, stated a second time for speed."""

import math

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.search import legs
from vrsp_desktop.solver.search.problem import RARE_BIT, Problem, Truck
from vrsp_desktop.solver.search.state import State, Tour


@inlined
def is_load(task: int) -> bool:
    return task & 1 == 0


@inlined
def split_bit(freight: int) -> int:
    return 1 << (freight % 63)


@inlined
def total_km(tour: Tour) -> float:
    return tour.start_km + tour.inner_km + tour.end_km


@inlined
def weighted_cost(day: Problem, tour: Tour) -> float:
    return tour.cost + day.setting.km_weight * total_km(tour)


@step
def weigh(day: Problem, s: State, route: int) -> bool:
    """Work out all that does not depend on the truck. False if no truck could run it."""
    tour, visits = s.tours[route], s.visits[route]
    kg = volume = pallets = peak_kg = peak_volume = peak_pallets = loaded = inner_km = 0.0
    body_bits, split_bits = -1, 0
    for at in range(tour.length):
        visit = visits[at]
        order = day.orders[visit.task >> 1]
        change = visit.kg if is_load(visit.task) else -visit.kg
        kg += change
        volume += change * order.volume_per_kg
        pallets += change * order.pallets_per_kg
        visit.kg_aboard, visit.volume_aboard, visit.pallets_aboard = kg, volume, pallets
        if change > 0:
            loaded += change
            peak_kg, peak_volume = max(peak_kg, kg), max(peak_volume, volume)
            peak_pallets = max(peak_pallets, pallets)
            body_bits &= order.body_bits
            if order.splittable:
                split_bits |= split_bit(visit.task >> 1)
        if at + 1 < tour.length:
            visit.next_km = legs.km(day, visit.site, visits[at + 1].site)
            inner_km += visit.next_km
    tour.peak_kg, tour.peak_volume, tour.peak_pallets = peak_kg, peak_volume, peak_pallets
    tour.kg_loaded, tour.inner_km = loaded, inner_km
    tour.body_bits, tour.split_bits = body_bits, split_bits
    return inner_km < math.inf and (not day.setting.has_bans or _rides_together(day, s, route))


@step
def _rides_together(day: Problem, s: State, route: int) -> bool:
    """Rule 7. Every load is unloaded, so the counts are all zero again at the end."""
    bits, rare_type, allowed = 0, -1, True
    for at in range(s.tours[route].length):
        visit = s.visits[route, at]
        order = day.orders[visit.task >> 1]
        bit = order.cargo_bit
        if is_load(visit.task):
            allowed &= bits & order.banned_bits == 0
            if bit == RARE_BIT:
                allowed &= s.aboard_by_bit[bit] == 0 or rare_type == order.cargo_type
                rare_type = order.cargo_type
            s.aboard_by_bit[bit] += 1
            bits |= 1 << bit
        else:
            s.aboard_by_bit[bit] -= 1
            if s.aboard_by_bit[bit] == 0:
                bits &= ~(1 << bit)
        visit.cargo_bits = bits
    return allowed


@inlined
def holds(truck: Truck, tour: Tour) -> bool:
    fits = tour.peak_volume <= truck.volume and tour.peak_pallets <= truck.pallets
    return fits and tour.peak_kg <= truck.kg and tour.body_bits & truck.body_bit != 0


@step
def _may_carry_all(day: Problem, s: State, route: int, truck: Truck) -> bool:
    """The bits tell all, unless there are more bodies than bits."""
    if day.carries.shape[1] > 63:
        for at in range(s.tours[route].length):
            if not day.carries[day.orders[s.visits[route, at].task >> 1].needs, truck.body]:
                return False
    return True


@step
def _run_from(day: Problem, s: State, route: int, truck: Truck, start: int) -> float:
    """Time each visit as early as may be. Returns when the last is left; infinite if late."""
    if not day.setting.timed:
        return 0.0
    visits, size = s.visits[route], s.tours[route].length
    engaged_by = truck.depart_until + legs.minutes(day, start, visits[0].site)
    bound_loads = size // 2 if day.setting.one_loading_site else 1
    clock, here = truck.depart_from, start
    for at in range(size):
        visit = visits[at]
        task = day.tasks[visit.task]
        begin = legs.earliest_begin(task, clock + legs.minutes(day, here, visit.site))
        if begin > task.late or (at < bound_loads and begin > engaged_by):
            return math.inf
        visit.leave = clock = begin + task.minutes
        here = visit.site
    return clock


@step
def empty_km(day: Problem, s: State, route: int, truck: Truck) -> tuple[float, int, int]:
    """The least empty running with which `truck` keeps the rules, and its start and end.

    Every start is tried: a farther one may be what lets a late load keep rule 4.
    """
    tour = s.tours[route]
    best_km, best_start, best_end = math.inf, 0, 0
    if not (holds(truck, tour) and _may_carry_all(day, s, route, truck)):
        return best_km, best_start, best_end
    first, last = s.visits[route, 0].site, s.visits[route, tour.length - 1].site
    shortest_home = legs.nearest_end(day, truck, last, 0.0)[0]
    timed_from = -1
    for at in range(truck.first_start, truck.first_end):
        start = legs.terminal(day, at, first)
        out = legs.km_into(day, start, first)
        if out <= day.setting.max_empty_km and out + shortest_home < best_km:
            timed_from = start
            home, end = legs.nearest_end(day, truck, last, _run_from(day, s, route, truck, start))
            if out + home < best_km:
                best_km, best_start, best_end = out + home, start, end
    if best_km < math.inf and timed_from != best_start:
        _run_from(day, s, route, truck, best_start)
    return best_km, best_start, best_end


@step
def schedule(day: Problem, s: State, route: int) -> bool:
    """Choose start and end for a weighed route on its truck, then time and cost it."""
    tour, visits = s.tours[route], s.visits[route]
    truck = day.trucks[tour.kind]
    empty, start, end = empty_km(day, s, route, truck)
    if empty == math.inf:
        return False
    tour.start, tour.end = start, end
    tour.start_km = legs.km_into(day, start, visits[0].site)
    tour.end_km = visits[tour.length - 1].next_km = empty - tour.start_km
    tour.cost = truck.price + truck.per_km * total_km(tour) + truck.per_kg * tour.kg_loaded
    if day.setting.timed:
        latest, there = truck.finish_by, end
        for at in range(tour.length - 1, -1, -1):
            visit = visits[at]
            task = day.tasks[visit.task]
            limit = latest - legs.minutes(day, visit.site, there) - task.minutes
            visit.latest = latest = legs.latest_begin(task, limit)
            there = visit.site
    return True


@step
def position_of(s: State, route: int, task: int) -> int:
    """Where a task is in a route, or -1."""
    for at in range(s.tours[route].length):
        if s.visits[route, at].task == task:
            return at
    return -1


@inlined
def carries_part(s: State, route: int, freight: int) -> bool:
    maybe = s.tours[route].split_bits & split_bit(freight) != 0
    return maybe and position_of(s, route, 2 * freight) >= 0


@inlined
def write_visit(day: Problem, s: State, route: int, at: int, task: int, kg: float) -> None:
    visit = s.visits[route, at]
    visit.task, visit.site, visit.kg, visit.pinned = task, day.tasks[task].site, kg, False


@inlined
def move_visit(s: State, source: int, at: int, target: int, to: int) -> None:
    """Only what defines a visit: the rest is worked out again."""
    old, new = s.visits[source, at], s.visits[target, to]
    new.task, new.site, new.kg, new.pinned = old.task, old.site, old.kg, old.pinned


@step
def splice(
    day: Problem, s: State, source: int, target: int, freight: int, kg: float, at: tuple[int, int]
) -> None:
    """Make `target` the route `source`, which it may be, with a load and a drop put in."""
    load_at, drop_at = at
    size = s.tours[source].length
    for k in range(size - 1, drop_at - 1, -1):
        move_visit(s, source, k, target, k + 2)
    for k in range(drop_at - 1, load_at - 1, -1):
        move_visit(s, source, k, target, k + 1)
    if source != target:
        for k in range(load_at):
            move_visit(s, source, k, target, k)
    write_visit(day, s, target, load_at, 2 * freight, kg)
    write_visit(day, s, target, drop_at + 1, 2 * freight + 1, kg)
    s.tours[target].length = size + 2
