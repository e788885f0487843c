"""Joining routes in the order of their savings (§3.2 and steps 6 to 8 of the paper)."""

from collections.abc import Iterator, Sequence
from threading import Event

from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.fleet import Offers
from vrsp_desktop.model.plan import Merge, Reason, Route
from vrsp_desktop.model.ranking import route_cost, route_km
from vrsp_desktop.model.records import TOLERANCE
from vrsp_desktop.model.trip import Trip
from vrsp_desktop.solver.paper.idle_fleet import Chain, IdleFleet
from vrsp_desktop.solver.paper.savings import savings

_NO_TRUCK: dict[Reason, str] = {
    "vehicle_type": phrase("No free truck may carry them together."),
    "too_large": phrase("No free truck has room for them together."),
    "out_of_reach": phrase("No free truck large enough starts and ends within reach."),
    "time": phrase("No free truck can meet all of the windows and hours."),
}


class Merger:
    """The chains of one origin and one freight type."""

    def __init__(self, yard: IdleFleet, chains: Sequence[Chain], stop: Event) -> None:
        self.chains = list(chains)
        self._yard, self._stop = yard, stop
        self._tried: set[tuple[str, str]] = set()
        self._costs: dict[Chain, float] = {}

    def merge(self) -> Iterator[Merge]:
        """One pass down the list of savings. A pair of drops is tried once."""
        if len(self.chains) < 2:
            return
        ending, beginning = dict(enumerate(self.chains)), dict(enumerate(self.chains))
        # Under which keys each chain stands in `beginning` and `ending`.
        keys = {chain: (at, at) for at, chain in enumerate(self.chains)}
        lasts, firsts = ([chain.parts[at] for chain in self.chains] for at in (-1, 0))
        for km, i, j in savings(self._yard.day, lasts, firsts, self._stop):
            if self._stop.is_set():
                break
            pair = (lasts[i].freight.id, firsts[j].freight.id)
            head, tail = ending.get(i), beginning.get(j)
            if not head or not tail or head is tail or pair in self._tried:
                continue
            if not (head.route or tail.route or self._yard.has_truck_for(lasts[i].freight)):
                continue
            self._tried.add(pair)
            merge, joined = self._join(head, tail, km)
            if joined:
                del ending[i], beginning[j]
                first, last = keys[joined] = keys.pop(head)[0], keys.pop(tail)[1]
                beginning[first] = ending[last] = joined
            yield merge
        self.chains = list(keys)

    def forget(self, drop: Chain) -> None:
        """Let a drop that has just been given a truck try its pairs again."""
        name = drop.parts[0].freight.id
        self._tried = {pair for pair in self._tried if name not in pair}

    def _join(self, head: Chain, tail: Chain, saving_km: float) -> tuple[Merge, Chain | None]:
        yard, day = self._yard, self._yard.day
        before = tuple(chain.route for chain in (head, tail) if chain.route)
        trip = Trip(day, head.parts + tail.parts)
        cost_before = self._cost(head) + self._cost(tail)
        offers = self._obstacle(head, tail) or self._truck_for(trip, head, tail)
        cost_after, refusal = None, offers if isinstance(offers, str) else ""
        joined = None
        if not isinstance(offers, str):
            cost_after = float(yard.fleet.cost(offers.rows, offers.km, trip.kg)[0])
            refusal = self._loss(before, float(offers.km[0]), cost_after - cost_before)
            if not refusal:
                for route in before:
                    yard.release(route)
                joined = Chain(list(trip.parts), yard.hire(trip, offers), head.pinned | tail.pinned)
                self._costs[joined] = cost_after
        merge = Merge(
            from_freight=head.parts[-1].freight.id,
            to_freight=tail.parts[0].freight.id,
            saving_km=round(saving_km, 3),
            vehicles=tuple(route.vehicle for route in before),
            before=before if joined else (),
            after=joined.route if joined else None,
            cost_before=cost_before,
            cost_after=cost_after,
            refusal=refusal,
        )
        return merge, joined

    def _cost(self, chain: Chain) -> float:
        if chain.route and chain not in self._costs:
            self._costs[chain] = route_cost(self._yard.day, chain.route)
        return self._costs.get(chain, 0)

    def _obstacle(self, head: Chain, tail: Chain) -> str:
        """What stands in the way whatever the truck."""
        if head.pinned and tail.pinned:
            return tr("Both routes are to stay on their trucks.")
        for freight in (head.parts[0].freight, tail.parts[0].freight):
            if freight.exclusive:
                return tr("{freight} must ride alone.", freight=freight.id)
        if head.pinned or tail.pinned:
            for name in {f.id for f, _ in head.parts} & {f.id for f, _ in tail.parts}:
                return tr("It loads {freight} twice.", freight=name)
        return ""

    def _truck_for(self, trip: Trip, head: Chain, tail: Chain) -> Offers | str:
        yard = self._yard
        pinned = [chain for chain in (head, tail) if chain.pinned]
        own = [yard.fleet.row_of[c.route.vehicle] for c in pinned or (head, tail) if c.route]
        offers = yard.best(trip, yard.only(own) if pinned else yard.only(own) | yard.free)
        return tr(_NO_TRUCK[offers]) if isinstance(offers, str) else offers

    def _loss(self, before: Sequence[Route], km: float, extra_cost: float) -> str:
        """Why one truck would be worse than two. Serving one more drop is worth any cost."""
        if len(before) < 2:
            return ""
        if self._yard.priced:
            return tr("It would cost more than two trucks.") if extra_cost > TOLERANCE else ""
        longer = km > sum(route_km(self._yard.day, route) for route in before) + TOLERANCE
        return tr("It would be longer than the two routes.") if longer else ""
