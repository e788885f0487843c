"""The rule checker: every route's rules, and those that span routes (1, 8 and 9)."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.model.ranking import totals_of
from vrsp_desktop.model.records import Freight, kilograms
from vrsp_desktop.model.route_rules import route_breaches

RouteCheck = Callable[[Day, Route], list[Breach]]


def plan_breaches(day: Day, plan: Plan, check: RouteCheck = route_breaches) -> list[Breach]:
    """Every rule that `plan` breaks on `day`; none if it is valid."""
    return [*routes_breaches(day, plan, check), *freight_breaches(day, plan), *_totals(day, plan)]


def routes_breaches(day: Day, plan: Plan, check: RouteCheck) -> Iterator[Breach]:
    """Rules 1 to 7. A caller that remembers routes from before passes its own `check`."""
    used: set[str] = set()
    for at, route in enumerate(plan.routes):
        if route.vehicle in used:
            text = tr("This truck has a second route.")
            yield Breach(1, "second_route", text, vehicle=route.vehicle, route=at)
        used.add(route.vehicle)
        yield from (replace(breach, route=at) for breach in check(day, route))


def freight_breaches(day: Day, plan: Plan) -> Iterator[Breach]:
    """Rules 8 and 9."""
    parts: defaultdict[str, list[int]] = defaultdict(list)
    for route in plan.routes:
        for stop in route.loads:
            parts[stop.freight].append(stop.kg)
    listed: Counter[str] = Counter()
    for entry in plan.unserved:
        listed[entry.freight] += kilograms(entry.tons)
    for freight in day.freights:
        yield from split_breaches(day, freight, parts[freight.id])
        left = max(0, freight.kg - sum(parts[freight.id]))
        if left != listed[freight.id]:
            text = tr(
                "{left} t of {freight} are not carried, but the plan lists {listed} t as unserved.",
                left=number_text(left / 1000),
                freight=freight.id,
                listed=number_text(listed[freight.id] / 1000),
            )
            yield Breach(
                9, "unlisted", text, abs(left - listed[freight.id]) / 1000, None, freight.id
            )
    for name in listed:
        if name not in day.freight_by_id:
            text = tr("Freight {freight} is no longer in the day.", freight=name)
            yield Breach(9, "gone", text, freight=name)


def split_breaches(day: Day, freight: Freight, parts_kg: list[int]) -> Iterator[Breach]:
    """Rule 8, given the weight that each truck carries of one freight."""
    if not parts_kg or parts_kg == [freight.kg]:
        return
    name, over = freight.id, (sum(parts_kg) - freight.kg) / 1000
    if over > 0:
        text = tr(
            "{n} t more of {freight} are carried than ordered.", n=number_text(over), freight=name
        )
        yield Breach(8, "split", text, over, freight=name)
    elif not day.may_split(freight):
        text = tr("{freight} must go whole on one truck.", freight=name)
        yield Breach(8, "split", text, freight=name)
    elif (short := (day.min_part_kg - min(parts_kg)) / 1000) > 0:
        text = tr("A part of {freight} is {n} t too light.", freight=name, n=number_text(short))
        yield Breach(8, "small_part", text, short, freight=name)


def _totals(day: Day, plan: Plan) -> Iterator[Breach]:
    actual = totals_of(day, plan.routes)
    labels = {
        "shortfall": tr("Shortfall"),
        "cost": tr("Cost"),
        "km": tr("Distance"),
        "vehicles": tr("Trucks"),
    }
    for key, label in labels.items():
        said, true = getattr(plan.totals, key), getattr(actual, key)
        if not math.isclose(said, true, rel_tol=1e-6, abs_tol=0.01):
            text = tr(
                "{total} comes to {true}, but the plan says {said}.",
                total=label,
                true=number_text(true),
                said=number_text(said),
            )
            yield Breach(9, "totals", text, abs(said - true))
