"""Routes as the columns of a model. The weights of splittable parts are left open."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from vrsp_desktop.solver.search.encoding import Trip
from vrsp_desktop.solver.search.problem import Problem


class Room(NamedTuple):
    """A capacity that parts aboard together must share: what a kilogram of each takes of it."""

    use: dict[int, float]
    spare: float


class Column(NamedTuple):
    kind: int
    tasks: tuple[int, ...]
    km: float
    # Without the charge by weight for its parts.
    cost: float
    wholes: tuple[int, ...]
    # The largest part of each splittable freight.
    parts: dict[int, float]
    rooms: tuple[Room, ...]


class Choice(NamedTuple):
    column: Column
    part_kg: dict[int, float]


class Catalogue:
    """The figures of a day that models need, as plain lists."""

    def __init__(self, day: Problem) -> None:
        orders, trucks = day.orders, day.trucks
        self.km_weight = float(day.setting.km_weight)
        self.kg: list[float] = orders["kg"].tolist()
        self.least_kg: list[float] = orders["least_kg"].tolist()
        self.shortfall_per_kg: list[float] = orders["shortfall_per_kg"].tolist()
        self.count: list[int] = trucks["count"].tolist()
        self.per_kg: list[float] = trucks["per_kg"].tolist()
        self._splittable = orders["splittable"].tolist()
        self._price, self._per_km = trucks["price"].tolist(), trucks["per_km"].tolist()
        self._capacity = [trucks[name].tolist() for name in ("kg", "volume", "pallets")]
        self._use = [
            [1.0] * len(orders),
            *(orders[f"{name}_per_kg"].tolist() for name in ("volume", "pallets")),
        ]

    def column(self, kind: int, tasks: tuple[int, ...], km: float) -> Column:
        freights = [task >> 1 for task in tasks if not task & 1]
        wholes = tuple(f for f in freights if not self._splittable[f])
        parts = {f: self.kg[f] for f in freights if self._splittable[f]}
        rooms = self._rooms(kind, tasks, parts) if parts else ()
        cost = self._price[kind] + self._per_km[kind] * km
        if self.per_kg[kind]:
            cost += self.per_kg[kind] * sum(self.kg[f] for f in wholes)
        return Column(kind, tasks, km, cost, wholes, parts, rooms)

    def pooled(self, pool: Any, tasks: Any, most: int | None = None) -> list[Column]:
        """A pool's routes, or as many of them as came from the best plans."""
        seen = pool[pool["length"] > 0]
        seen = seen[np.argsort(seen["plan_cost"], kind="stable")[:most]]
        return [
            self.column(kind, tuple(tasks[first : first + length].tolist()), km)
            for kind, first, length, km in seen[["kind", "first", "length", "km"]].tolist()
        ]

    def choice(self, trip: Trip, km: float) -> Choice:
        column = self.column(trip.kind, trip.tasks, km)
        kg = {task >> 1: kg for task, kg in zip(trip.tasks, trip.kgs, strict=True)}
        return Choice(column, {freight: kg[freight] for freight in column.parts})

    def trip(self, choice: Choice) -> Trip:
        tasks = choice.column.tasks
        kgs = tuple(choice.part_kg.get(task >> 1, self.kg[task >> 1]) for task in tasks)
        return Trip(choice.column.kind, tasks, kgs)

    def left_kg(self, freights: Iterable[int], choices: Iterable[Choice]) -> dict[int, float]:
        left = {freight: self.kg[freight] for freight in freights}
        for column, part_kg in choices:
            for freight in (*column.wholes, *column.parts):
                left[freight] -= part_kg.get(freight, self.kg[freight])
        return left

    def shortfall(self, freights: Iterable[int], choices: Iterable[Choice]) -> float:
        left = self.left_kg(freights, choices)
        return math.fsum(kg * self.shortfall_per_kg[freight] for freight, kg in left.items())

    def cost(self, choices: Iterable[Choice]) -> float:
        return math.fsum(
            column.cost + self.per_kg[column.kind] * sum(part_kg.values())
            for column, part_kg in choices
        )

    def _rooms(
        self, kind: int, tasks: tuple[int, ...], parts: dict[int, float]
    ) -> tuple[Room, ...]:
        """The capacities that can bind where the truck is fullest. Lowers `parts` to fit them."""
        rooms = []
        for aboard in _fullest_loads(tasks):
            for use, capacity in zip(self._use, self._capacity, strict=True):
                shared = {f: use[f] for f in aboard if f in parts and use[f]}
                spare = capacity[kind] - sum(use[f] * self.kg[f] for f in aboard if f not in parts)
                if sum(use[f] * parts[f] for f in shared) <= spare:
                    continue
                beyond_least = spare - sum(use[f] * self.least_kg[f] for f in shared)
                for f in shared:
                    parts[f] = min(parts[f], self.least_kg[f] + max(0, beyond_least // use[f]))
                if len(shared) > 1:
                    rooms.append(Room(shared, spare))
        return tuple(rooms)


def _fullest_loads(tasks: tuple[int, ...]) -> Iterable[list[int]]:
    aboard: list[int] = []
    for task, following in pairwise(tasks):
        if task & 1:
            aboard.remove(task >> 1)
        else:
            aboard.append(task >> 1)
            if following & 1:
                yield list(aboard)
