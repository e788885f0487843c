"""The paper's method: for each freight type, a minimum-cost flow and then no-return savings."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from threading import Event

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.fleet import fleet_of
from vrsp_desktop.model.plan import History, Merge, Route
from vrsp_desktop.model.ranking import route_cost
from vrsp_desktop.model.trip import Part
from vrsp_desktop.solver.paper.first_routes import first_routes, is_waiting, place
from vrsp_desktop.solver.paper.idle_fleet import Chain, IdleFleet
from vrsp_desktop.solver.paper.merging import Merger
from vrsp_desktop.solver.scope import PlanningScope


def paper_routes(
    scope: PlanningScope, *, priced: bool, stop: Event, advance: Callable[[float], None]
) -> tuple[list[Route], History]:
    """Every route but the locked ones. Without `priced` it is the baseline, `distance`.

    `advance` hears what fraction is done. Once `stop` is set, the routes so far are returned.
    """
    fleet = fleet_of(scope.day)
    yard = IdleFleet(fleet, fleet.idle(scope.locked + scope.kept), priced=priced)
    kept = [chain for route in scope.kept if (chain := _as_chain(yard.day, route))]
    routes = {route.vehicle: route for route in scope.kept}
    first: list[Route] = []
    merges: list[Merge] = []
    done = 0
    for drops in _drops_by_type(yard, scope):
        advance(done / len(scope.open_kg))
        done += len(drops)
        for route in first_routes(yard, drops, stop):
            first.append(route)
            routes[route.vehicle] = route
        kind = drops[0].parts[0].freight.type
        chains = [chain for chain in kept if chain.parts[0].freight.type == kind]
        chains += [drop for drop in drops if drop.route or is_waiting(yard, drop)]
        for merge in _merge_and_offer(yard, chains, stop):
            merges.append(merge)
            for route in merge.before:
                del routes[route.vehicle]
            if merge.after:
                routes[merge.after.vehicle] = merge.after
    return list(routes.values()), History(first_routes=tuple(first), merges=tuple(merges))


def _drops_by_type(yard: IdleFleet, scope: PlanningScope) -> list[list[Chain]]:
    """The type with fewest trucks goes first, lest another take the only ones it can use."""
    by_type: defaultdict[str, list[Chain]] = defaultdict(list)
    for name, kg in scope.open_kg.items():
        freight = yard.day.freight_by_id[name]
        by_type[freight.type].append(Chain([Part(freight, kg)]))

    def scarcity(drops: list[Chain]) -> tuple[float, int]:
        freights = [drop.parts[0].freight for drop in drops]
        trucks = [np.count_nonzero(yard.fleet.allowed(freight)) for freight in freights]
        return float(np.mean(trucks)), min(freight.priority for freight in freights)

    return sorted(by_type.values(), key=scarcity)


def _as_chain(day: Day, route: Route) -> Chain | None:
    """A kept route that has the method's shape, one origin and one type, may take more drops."""
    loads = route.loads
    parts = [Part(day.freight_by_id[s.freight], s.kg) for s in route.stops if s.action == "unload"]
    alike = len({(freight.origin, freight.type) for freight, _ in parts}) == 1
    loads_first = tuple(loads) == route.stops[: len(loads)]
    return Chain(parts, route, pinned=True) if alike and loads_first else None


def _merge_and_offer(yard: IdleFleet, chains: Sequence[Chain], stop: Event) -> Iterator[Merge]:
    """Merge at each origin and offer the freed trucks to what is left, until nothing changes."""
    by_origin: defaultdict[str, list[Chain]] = defaultdict(list)
    for chain in chains:
        by_origin[chain.parts[0].freight.origin].append(chain)
    mergers = [Merger(yard, together, stop) for together in by_origin.values()]
    changed = mergers
    while changed and not stop.is_set():
        counts = {merger: len(merger.chains) for merger in changed}
        for merger in changed:
            yield from merger.merge()
        again = {merger: None for merger in changed if len(merger.chains) < counts[merger]}
        if not again:
            return
        waiting = [(c, merger) for merger in mergers for c in merger.chains if c.route is None]
        for drop, merger in sorted(waiting, key=lambda w: _urgency(w[0])):
            yield from (_offer(yard.day, route) for route in place(yard, drop, yard.free, stop))
            if drop.route:
                merger.forget(drop)
                again[merger] = None
            elif not is_waiting(yard, drop):
                merger.chains.remove(drop)
        changed = list(again)


def _urgency(drop: Chain) -> tuple[int, int]:
    return drop.parts[0].freight.priority, -drop.kg


def _offer(day: Day, route: Route) -> Merge:
    freight, cost = route.stops[0].freight, route_cost(day, route)
    return Merge(from_freight="", to_freight=freight, saving_km=0, after=route, cost_after=cost)
