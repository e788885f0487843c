"""Tomorrow's day from today's: the same sites, vehicles and rules, and what was not served."""

import datetime

from msgspec.structs import replace

from vrsp_desktop.formatting import DAY_MINUTES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.ranking import left_kg
from vrsp_desktop.model.records import Freight, limit
from vrsp_desktop.model.schedule import Schedule

_TIMES = ("ready", "pickup_by", "deliver_from", "deadline")
_DIVISIBLE = ("volume", "pallets", "outsource_price", "revenue")


def next_day(day: Day) -> Day:
    date = day.date and str(datetime.date.fromisoformat(day.date) + datetime.timedelta(days=1))
    return replace(
        day,
        name=day.name.replace(day.date, date),
        date=date,
        freights=tuple(map(_a_day_later, unserved_freights(day))),
        travel=replace(day.travel, shapes=()),
        now=None,
        reviewed=(),
        plan=None,
    )


def unserved_freights(day: Day) -> list[Freight]:
    """What the plan neither carries nor buys outside. Of a split freight, the part that is left."""
    left = left_kg(day, day.routes)
    bought = {u.freight for u in day.plan.unserved if u.reason == "outsourced"} if day.plan else ()
    return [_part(f, left[f.id]) for f in day.freights if f.id in left and f.id not in bought]


def is_overdue(freight: Freight) -> bool:
    """Does one of its windows close before the next day begins?"""
    return min(limit(freight.pickup_by), limit(freight.deadline)) <= DAY_MINUTES


def out_overnight(day: Day) -> list[str]:
    """The vehicles whose routes end after midnight."""
    return [route.vehicle for route in day.routes if Schedule(day, route).finish > DAY_MINUTES]


def _part(freight: Freight, kg: int) -> Freight:
    if not 0 < kg < freight.kg:
        return freight
    amounts = {
        key: round(amount * kg / freight.kg, 3)
        for key in _DIVISIBLE
        if (amount := getattr(freight, key))
    }
    return replace(freight, tons=kg / 1000, **amounts)


def _a_day_later(freight: Freight) -> Freight:
    """Its times stay the same moments. An overdue freight's become the same hours a day later."""
    if is_overdue(freight):
        return freight
    times = {key: time for key in _TIMES if (time := getattr(freight, key))}
    return replace(freight, **{key: max(0, time - DAY_MINUTES) for key, time in times.items()})
