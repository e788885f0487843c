"""The things that a dispatcher could ask to have changed, so that a freight can be served."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from vrsp_desktop.formatting import clock_text, duration_text, number_text
from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import DAY_MINUTES, Freight, Site, Vehicle, limit

_MOST_MINUTES = 7 * DAY_MINUTES
_MOST_KM = 20_000

_ORDER_TIMES = (
    ("deadline", +1, phrase("Deadline {time} later, at {clock}")),
    ("pickup_by", +1, phrase("Latest pickup {time} later, at {clock}")),
    ("ready", -1, phrase("Ready {time} earlier, at {clock}")),
    ("deliver_from", -1, phrase("Accept delivery {time} earlier, at {clock}")),
)
_SITE_TIMES = (
    ("close", +1, phrase("{name} closes {time} later, at {clock}")),
    ("open", -1, phrase("{name} opens {time} earlier, at {clock}")),
)
_TRUCK_TIMES = (
    ("depart_until", +1, phrase("{name} may depart {time} later, until {clock}")),
    ("depart_from", -1, phrase("{name} departs {time} earlier, at {clock}")),
    ("finish_by", +1, phrase("{name} finishes {time} later, by {clock}")),
)


@dataclass(frozen=True, eq=False)
class Relaxation:
    """A change by a whole amount from 1 to `most`, in minutes, km or kg. More never hinders.

    `apply` takes the day, the amount, and the truck to ask, or None for all of them.
    `describe` takes the day before the change, the amount and the truck.
    """

    most: int
    apply: Callable[[Day, int, str | None], Day]
    describe: Callable[[Day, int, Vehicle], str]


def relaxations_for(day: Day, freight: Freight, left_kg: int) -> Iterator[Relaxation]:
    """Those that the dispatcher would rather ask for come first."""
    for key, sign, text in _ORDER_TIMES:
        if getattr(freight, key) is not None if sign > 0 else getattr(freight, key):
            yield _time_relaxation("freights", freight.id, key, sign, text)
    if not day.may_split(freight):
        yield Relaxation(
            1,
            lambda day, *_: _edited(day, "freights", freight.id, lambda _: {"splittable": True}),
            lambda *_: tr("Let it be split between trucks"),
        )
    for key, sign, text in _TRUCK_TIMES:
        yield _time_relaxation("vehicles", None, key, sign, text)
    for name in dict.fromkeys((freight.destination, freight.origin)):
        if day.site_by_id[name].open_minutes < DAY_MINUTES:
            yield from (_hours_relaxation(day.site_by_id[name], *times) for times in _SITE_TIMES)
    if day.rules.max_empty_km is not None:
        yield _end_points_relaxation(freight)
        yield _empty_km_relaxation(day.rules.max_empty_km)
    if day.may_split(freight) and left_kg and day.min_part_kg > 1:
        yield _smallest_part_relaxation(day.min_part_kg)


def vehicle_type_relaxation(freight: Freight, body: str) -> Relaxation:
    def allow(record: Any) -> dict[str, object]:
        bodies = record.vehicle_types
        return {"vehicle_types": (*bodies, body)} if bodies and body not in bodies else {}

    def apply(day: Day, *_: object) -> Day:
        day = _edited(day, "freights", freight.id, allow)
        return _edited(day, "freight_types", freight.type, allow)

    def describe(day: Day, *_: object) -> str:
        kind = day.type_by_id.get(freight.type)
        what = freight.type if kind and allow(kind) else freight.id
        return tr("Let {what} go on a {body} truck", what=what, body=body)

    return Relaxation(1, apply, describe)


def _edited(day: Day, table: str, name: str | None, change: Callable[[Any], dict[str, Any]]) -> Day:
    rows = getattr(day, table)
    edited = (replace(row, **change(row)) if name in (None, row.id) else row for row in rows)
    return replace(day, **{table: tuple(edited)})


def _time_relaxation(table: str, name: str | None, key: str, sign: int, text: str) -> Relaxation:
    def change(record: Any, minutes: int) -> dict[str, Any]:
        now = getattr(record, key)
        return {} if now is None else {key: max(0, now + sign * minutes)}

    def apply(day: Day, minutes: int, vehicle: str | None) -> Day:
        return _edited(day, table, name or vehicle, lambda record: change(record, minutes))

    def describe(day: Day, minutes: int, vehicle: Vehicle) -> str:
        record = day.freight_by_id[name] if name else vehicle
        clock = clock_text(change(record, minutes)[key])
        return tr(text, name=record.id, time=duration_text(minutes), clock=clock)

    return Relaxation(_MOST_MINUTES, apply, describe)


def _hours_relaxation(site: Site, key: str, sign: int, text: str) -> Relaxation:
    def moved(minutes: int) -> float:
        return float((getattr(site, key) + sign * minutes) % DAY_MINUTES)

    def apply(day: Day, minutes: int, _: str | None) -> Day:
        # The other end of the hours may have moved as well, and the two must not pass each other.
        shut = DAY_MINUTES - day.site_by_id[site.id].open_minutes
        hours = {key: moved(minutes)} if minutes < shut else {"open": 0, "close": DAY_MINUTES}
        return _edited(day, "sites", site.id, lambda _: hours)

    def describe(day: Day, minutes: int, _: Vehicle) -> str:
        clock = clock_text(moved(minutes))
        return tr(text, name=site.name or site.id, time=duration_text(minutes), clock=clock)

    return Relaxation(math.ceil(DAY_MINUTES - site.open_minutes), apply, describe)


def _end_points_relaxation(freight: Freight) -> Relaxation:
    """A truck takes the origin as a start or the destination as an end, if it is this near."""

    def change(day: Day, vehicle: Vehicle, km: int) -> dict[str, Any]:
        leg, allowed = day.roads.leg, limit(day.rules.max_empty_km)
        before = min((leg(start, freight.origin)[0] for start in vehicle.starts), default=0)
        after = min((leg(freight.destination, end)[0] for end in vehicle.ends), default=0)
        starts = {"starts": (*vehicle.starts, freight.origin)} if allowed < before <= km else {}
        return starts | (
            {"ends": (*vehicle.ends, freight.destination)} if allowed < after <= km else {}
        )

    def apply(day: Day, km: int, vehicle: str | None) -> Day:
        return _edited(day, "vehicles", vehicle, lambda row: change(day, row, km))

    def describe(day: Day, km: int, vehicle: Vehicle) -> str:
        changed = change(day, vehicle, km)
        if len(changed) == 2:
            text = phrase("{name} agrees to start at {a} and end at {b}, within {km} km of its own")
        elif "starts" in changed:
            text = phrase("{name} agrees to start at {a}, {km} km from its own start")
        else:
            text = phrase("{name} agrees to end at {b}, {km} km from its own end")
        return tr(
            text, name=vehicle.id, a=freight.origin, b=freight.destination, km=number_text(km)
        )

    return Relaxation(_MOST_KM, apply, describe)


def _empty_km_relaxation(now: float) -> Relaxation:
    return Relaxation(
        _MOST_KM,
        lambda day, km, _: replace(day, rules=replace(day.rules, max_empty_km=now + km)),
        lambda _, km, vehicle: tr(
            "Allow empty runs {km} km longer, up to {most} km",
            km=number_text(km),
            most=number_text(now + km),
        ),
    )


def _smallest_part_relaxation(now_kg: int) -> Relaxation:
    def tons(less_kg: int) -> float:
        return (now_kg - less_kg) / 1000

    return Relaxation(
        now_kg - 1,
        lambda day, kg, _: replace(day, rules=replace(day.rules, min_split_tons=tons(kg))),
        lambda _, kg, vehicle: tr("Allow parts as light as {tons} t", tons=number_text(tons(kg))),
    )
