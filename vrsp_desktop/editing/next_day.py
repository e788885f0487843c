"""Tomorrow's day from today's: the same sites, vehicles and rules, and what was not served."""

import datetime

from msgspec.structs import replace

from vrsp_desktop.editing.day_edits import delete_rows, part_of
from vrsp_desktop.editing.references import users_of
from vrsp_desktop.formatting import DAY_MINUTES
from vrsp_desktop.model.cells import with_cells
from vrsp_desktop.model.columns import SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.ranking import left_kg
from vrsp_desktop.model.records import Freight, limit
from vrsp_desktop.model.schedule import Schedule

_TIMES = ("ready", "pickup_by", "deliver_from", "deadline")


def next_day(day: Day) -> Day:
    date = day.date and str(datetime.date.fromisoformat(day.date) + datetime.timedelta(days=1))
    tomorrow = replace(
        day,
        name=day.name.replace(day.date, date),
        date=date,
        freights=tuple(map(_a_day_later, unserved_freights(day))),
        travel=replace(day.travel, shapes=()),
        now=None,
        reviewed=(),
        plan=None,
    )
    return _without_calls(tomorrow)


def unserved_freights(day: Day) -> list[Freight]:
    """What the plan neither carries nor buys outside. Of a split freight, the part that is left."""
    left = left_kg(day, day.routes)
    bought = {u.freight for u in day.plan.unserved if u.reason == "outsourced"} if day.plan else ()
    waiting = (f for f in day.freights if f.id in left and f.id not in bought)
    return [part_of(day, freight, left[freight.id]) for freight in waiting]


def is_overdue(freight: Freight) -> bool:
    """Does one of its windows close before the next day begins?"""
    return min(limit(freight.pickup_by), limit(freight.deadline)) <= DAY_MINUTES


def out_overnight(day: Day) -> list[str]:
    """The vehicles whose routes end after midnight."""
    return [route.vehicle for route in day.routes if Schedule(day, route).finish > DAY_MINUTES]


def _without_calls(day: Day) -> Day:
    """The vehicles as they were before today's calls, and no roadside site left unused."""
    vehicles = (replace(with_cells(VEHICLES, v, v.usual), usual={}) for v in day.vehicles)
    day = replace(day, vehicles=tuple(vehicles))
    temporary = ((row, site.id) for row, site in enumerate(day.sites) if site.temporary)
    return delete_rows(day, SITES, [r for r, site in temporary if not users_of(day, SITES, [site])])


def _a_day_later(freight: Freight) -> Freight:
    """Its times stay the same moments. An overdue freight's windows become the same hours a day
    later, and without a window for loading it is ready at once.
    """
    if is_overdue(freight):
        return freight if freight.pickup_by is not None else replace(freight, ready=0)
    times = {key: time for key in _TIMES if (time := getattr(freight, key))}
    return replace(freight, **{key: max(0, time - DAY_MINUTES) for key, time in times.items()})
