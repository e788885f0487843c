"""The paper's method step by step: for each freight type its flow, then each merge."""

from collections import defaultdict
from dataclasses import dataclass
from threading import Event

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import History, Merge, Plan, Route
from vrsp_desktop.model.ranking import route_km, totals_of
from vrsp_desktop.solver.paper import paper_routes
from vrsp_desktop.solver.scope import scope_of


@dataclass(frozen=True)
class ReplayStep:
    """A merge, or without one the flow for a freight type, with its one-drop routes in `after`.

    For a refused merge, `before` holds the routes that stay apart, and `after` is empty.
    """

    number: int
    freight_type: str
    merge: Merge | None
    before: tuple[Route, ...]
    after: tuple[Route, ...]

    @property
    def is_refused(self) -> bool:
        return not self.after

    @property
    def freed(self) -> list[str]:
        working = {route.vehicle for route in self.after}
        return [route.vehicle for route in self.before if working and route.vehicle not in working]


def history_of(day: Day, stop: Event) -> History:
    """That of the day's own plan; but the optimiser's plans have none, and an edit spoils it."""
    if day.plan and day.plan.history and not day.plan.outdated:
        return day.plan.history
    return paper_routes(scope_of(day), priced=True, stop=stop, advance=lambda _: None)[1]


class Replay:
    """The steps of the paper's method, rebuilt from a plan's history."""

    def __init__(self, day: Day, history: History) -> None:
        self._day = day
        self.steps: list[ReplayStep] = []
        first: defaultdict[str, list[Route]] = defaultdict(list)
        merges: defaultdict[str, list[Merge]] = defaultdict(list)
        for route in history.first_routes:
            first[self._type_of(route.stops[0].freight if route.stops else "")].append(route)
        for merge in history.merges:
            merges[self._type_of(merge.to_freight)].append(merge)
        routes: dict[str, Route] = {}
        for kind in first | merges:
            if first[kind]:
                self._add(routes, kind, None, (), tuple(first[kind]))
            for merge in merges[kind]:
                apart = tuple(routes[vehicle] for vehicle in merge.vehicles if vehicle in routes)
                after = (merge.after,) if merge.after else ()
                self._add(routes, kind, merge, merge.before or apart, after)

    def plan_after(self, step: ReplayStep) -> Plan:
        """The routes made so far. Its `unserved` is left empty, since the method is not done."""
        routes: dict[str, Route] = {}
        for done in self.steps[: step.number + 1]:
            _take(routes, done)
        so_far = tuple(routes.values())
        return Plan(method="paper", routes=so_far, totals=totals_of(self._day, so_far))

    def km_saved(self, step: ReplayStep) -> float:
        """Empty legs included, so it can differ from the saving that ordered the merges."""
        before, after = (
            sum(route_km(self._day, r) for r in rs) for rs in (step.before, step.after)
        )
        return before - after

    def _type_of(self, freight: str) -> str:
        return self._day.freight_by_id[freight].type if freight in self._day.freight_by_id else ""

    def _add(
        self,
        routes: dict[str, Route],
        kind: str,
        merge: Merge | None,
        before: tuple[Route, ...],
        after: tuple[Route, ...],
    ) -> None:
        self.steps.append(ReplayStep(len(self.steps), kind, merge, before, after))
        _take(routes, self.steps[-1])


def _take(routes: dict[str, Route], step: ReplayStep) -> None:
    for vehicle in step.freed:
        routes.pop(vehicle, None)
    routes.update((route.vehicle, route) for route in step.after)
