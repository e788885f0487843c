"""What differs between two plans of a day, in terms of whom the dispatcher must call."""

from collections import defaultdict
from dataclasses import dataclass

from vrsp_desktop.formatting import money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.plan import Plan


@dataclass(frozen=True)
class Reassignment:
    """The trucks that carried a freight, and those that carry it now. Either may be none."""

    freight: str
    before: tuple[str, ...]
    after: tuple[str, ...]


@dataclass(frozen=True)
class PlanChanges:
    """The freights and the trucks whose work differs between two plans."""

    moved: list[Reassignment]
    # Trucks that had no route, that have none now, and that drive another than before.
    hired: list[str]
    freed: list[str]
    rerouted: list[str]
    added_cost: float

    def sentence(self, currency: str = "") -> str:
        counts = (
            (tr("Newly served"), sum(not move.before for move in self.moved)),
            (tr("No longer served"), sum(not move.after for move in self.moved)),
            (tr("Changed truck"), sum(bool(move.before and move.after) for move in self.moved)),
            (tr("Trucks added"), len(self.hired)),
            (tr("Trucks freed"), len(self.freed)),
            (tr("Routes changed"), len(self.rerouted)),
        )
        parts = [f"{what} {number_text(count)}" for what, count in counts if count]
        if not parts and not round(self.added_cost, 2):
            return tr("Nothing changed.")
        return " · ".join([*parts, f"{tr('Cost')} {cost_change_text(self.added_cost, currency)}"])


# Until the window has switched.
Changes, Move = PlanChanges, Reassignment


def plan_changes(old: Plan, new: Plan) -> PlanChanges:
    was, now = trucks_by_freight(old), trucks_by_freight(new)
    before, after = ({route.vehicle: route for route in plan.routes} for plan in (old, new))
    # Shorter first, so that F2 comes before F10.
    names = sorted(now | was, key=lambda name: (len(name), name))
    moves = (Reassignment(name, was.get(name, ()), now.get(name, ())) for name in names)
    return PlanChanges(
        moved=[move for move in moves if move.before != move.after],
        hired=[name for name in after if name not in before],
        freed=[name for name in before if name not in after],
        rerouted=[
            name
            for name, route in after.items()
            if (a := before.get(name))
            and (a.start, a.stops, a.end) != (route.start, route.stops, route.end)
        ],
        added_cost=new.totals.cost - old.totals.cost,
    )


def trucks_by_freight(plan: Plan) -> dict[str, tuple[str, ...]]:
    trucks: defaultdict[str, set[str]] = defaultdict(set)
    for route in plan.routes:
        for stop in route.loads:
            trucks[stop.freight].add(route.vehicle)
    return {freight: tuple(sorted(names)) for freight, names in trucks.items()}


def cost_change_text(added: float, currency: str = "") -> str:
    """`+₩30,000` or `−₩30,000`."""
    text = money_text(added, currency)
    return text if text.startswith("−") else f"+{text}"
