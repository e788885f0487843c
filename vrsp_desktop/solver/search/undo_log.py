"""The books of a move: what it touched, how to undo it, and the best plan so far."""

from vrsp_desktop.solver.kernel.jit import inlined, step
from vrsp_desktop.solver.kernel.tables import Grid, Table
from vrsp_desktop.solver.search.problem import Problem
from vrsp_desktop.solver.search.route import carries_part, total_km
from vrsp_desktop.solver.search.state import NONE, Score, State, Tour, Visit

# Scores this close are equal; running sums drift by far less.
SAME_KG = 1e-5
_SAME_SHARE = 1e-11


@inlined
def copy_score(source: Score, target: Score) -> None:
    target.shortfall, target.cost, target.km = source.shortfall, source.cost, source.km


@inlined
def energy(day: Problem, score: Score) -> float:
    return score.cost + day.setting.km_weight * score.km


@inlined
def ranks_above(a: Score, b: Score) -> bool:
    if abs(a.shortfall - b.shortfall) > SAME_KG:
        return a.shortfall < b.shortfall
    if abs(a.cost - b.cost) > _SAME_SHARE * b.cost:
        return a.cost < b.cost
    return a.km < b.km * (1 - _SAME_SHARE)


@inlined
def _copy_route(
    route: int, tours: Table[Tour], visits: Grid[Visit], to: Table[Tour], to_visits: Grid[Visit]
) -> None:
    to[route] = tours[route]
    for at in range(tours[route].length):
        to_visits[route, at] = visits[route, at]


@inlined
def _move_in_list(s: State, route: int, place: int) -> None:
    other = s.routes[place]
    s.routes[s.slots[route].place], s.routes[place] = other, route
    s.slots[other].place, s.slots[route].place = s.slots[route].place, place


@step
def withdraw(s: State, route: int) -> None:
    """Take a route out of the score and free its truck, before it changes."""
    slot, tour = s.slots[route], s.tours[route]
    if not slot.touched:
        slot.touched = True
        s.touched[s.counts.touched] = route
        s.counts.touched += 1
        _copy_route(route, s.tours, s.visits, s.tours_before, s.visits_before)
    if tour.length:
        s.score.cost -= tour.cost
        s.score.km -= total_km(tour)
        s.idle[tour.kind] += 1


@step
def enter(s: State, route: int) -> None:
    """Put a changed route back into the score, or close it if it is empty."""
    tour, counts = s.tours[route], s.counts
    listed = s.slots[route].place < counts.routes
    if tour.length:
        s.score.cost += tour.cost
        s.score.km += total_km(tour)
        s.idle[tour.kind] -= 1
        s.last_route[tour.kind] = route
        if not listed:
            _move_in_list(s, route, counts.routes)
            counts.routes += 1
    elif listed:
        counts.routes -= 1
        _move_in_list(s, route, counts.routes)


@inlined
def take_in_hand(s: State, freight: int) -> None:
    pending = s.pending[freight]
    if not pending.in_hand:
        pending.in_hand, pending.kg_before, pending.home_before = True, pending.kg, pending.home
        s.in_hand[s.counts.in_hand] = freight
        s.counts.in_hand += 1


@step
def add_pending(day: Problem, s: State, freight: int, kg: float, home: int) -> None:
    take_in_hand(s, freight)
    s.pending[freight].kg += kg
    s.pending[freight].home = home
    s.score.shortfall += kg * day.orders[freight].shortfall_per_kg


@step
def route_of(day: Problem, s: State, freight: int) -> int:
    """A route that carries some of a freight, or NONE."""
    home, order = s.pending[freight].home, day.orders[freight]
    if not order.splittable or (home != NONE and carries_part(s, home, freight)):
        return home
    if s.pending[freight].kg < order.kg:
        for place in range(s.counts.routes):
            if carries_part(s, s.routes[place], freight):
                return s.routes[place]
    return NONE


@step
def undo(s: State) -> None:
    for k in range(s.counts.touched):
        route = s.touched[k]
        withdraw(s, route)
        _copy_route(route, s.tours_before, s.visits_before, s.tours, s.visits)
        enter(s, route)
        s.slots[route].touched = False
    for k in range(s.counts.in_hand):
        pending = s.pending[s.in_hand[k]]
        pending.in_hand, pending.kg, pending.home = False, pending.kg_before, pending.home_before
    s.counts.touched = s.counts.in_hand = 0
    copy_score(s.score_before, s.score)


@step
def commit(s: State) -> None:
    for k in range(s.counts.touched):
        slot = s.slots[s.touched[k]]
        slot.touched = False
        if not slot.differs_from_best:
            slot.differs_from_best = True
            s.differing[s.counts.differing] = s.touched[k]
            s.counts.differing += 1
    for k in range(s.counts.in_hand):
        s.pending[s.in_hand[k]].in_hand = False
        _list_unserved(s, s.in_hand[k])
    s.counts.touched = s.counts.in_hand = 0
    copy_score(s.score, s.score_before)
    if ranks_above(s.score, s.best_score):
        _keep_as_best(s)


@inlined
def _list_unserved(s: State, freight: int) -> None:
    pending, counts = s.pending[freight], s.counts
    if pending.kg > 0 and pending.unserved_place == NONE:
        pending.unserved_place = counts.unserved
        s.unserved[counts.unserved] = freight
        counts.unserved += 1
    elif pending.kg == 0 and pending.unserved_place != NONE:
        counts.unserved -= 1
        last = s.unserved[counts.unserved]
        s.unserved[pending.unserved_place] = last
        s.pending[last].unserved_place = pending.unserved_place
        pending.unserved_place = NONE


@step
def _keep_as_best(s: State) -> None:
    for k in range(s.counts.differing):
        route = s.differing[k]
        s.slots[route].differs_from_best = False
        _copy_route(route, s.tours, s.visits, s.best_tours, s.best_visits)
    s.counts.differing = 0
    copy_score(s.score, s.best_score)


@step
def recount(day: Problem, s: State) -> None:
    """Add the score up afresh, so that rounding errors do not gather."""
    s.score.shortfall = s.score.cost = s.score.km = 0.0
    for place in range(s.counts.routes):
        tour = s.tours[s.routes[place]]
        s.score.cost += tour.cost
        s.score.km += total_km(tour)
    for freight in range(len(day.orders)):
        s.score.shortfall += s.pending[freight].kg * day.orders[freight].shortfall_per_kg
    copy_score(s.score, s.score_before)
