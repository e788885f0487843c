"""Reviewing routes: what makes each worth a look, and whether it was ticked."""

import hashlib
import json
import math
from collections.abc import Iterable, Iterator
from functools import cached_property

from msgspec.structs import replace

from vrsp_desktop.formatting import duration_text, money_text, percent_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route
from vrsp_desktop.model.ranking import route_sites
from vrsp_desktop.model.records import SLACK, limit
from vrsp_desktop.model.schedule import Activity, Schedule

LOW_FILL = 0.25
# A plain trip there and back is half empty, and no news.
HIGH_EMPTY_SHARE = 0.6
LONG_WAIT_MINUTES = 120
TIGHT_MINUTES = 15


class RouteReview:
    """A route's schedule with what follows from it for a reviewer."""

    def __init__(self, day: Day, route: Route) -> None:
        self.schedule = Schedule(day, route)

    @cached_property
    def fill(self) -> float | None:
        """None where the vehicle has no limit, or no freight says how large it is."""
        return self.schedule.fill or None

    @cached_property
    def fingerprint(self) -> str:
        """Stands for it in `Day.reviewed`. Any change that a driver would see gives another."""
        day, route = self.schedule.day, self.schedule.route
        stops = [(stop.action, stop.freight, stop.kg, round(stop.time)) for stop in route.stops]
        breaks = [(round(pause.time), round(pause.minutes)) for pause in route.breaks]
        facts = (
            day.date,
            route.vehicle,
            route_sites(day, route),
            round(route.depart),
            stops,
            breaks,
        )
        return hashlib.blake2s(json.dumps(facts).encode(), digest_size=8).hexdigest()

    @cached_property
    def concerns(self) -> list[str]:
        """Why it needs attention, the gravest first; empty if it does not."""
        return list(self._concerns())

    def _concerns(self) -> Iterator[str]:
        schedule = self.schedule
        is_priced = all(s.freight and s.freight.revenue is not None for s in schedule.stops)
        if is_priced and (margin := schedule.margin or 0) < -SLACK:
            yield tr("Loses {money}", money=money_text(-margin, schedule.day.currency))
        spare, name = min(self._time_to_spare(), default=(math.inf, ""))
        if -SLACK <= spare < TIGHT_MINUTES:
            yield tr(
                "{time} to spare for {name}",
                time=duration_text(math.floor(spare + SLACK)),
                name=name,
            )
        is_weighed = all(stop.kg for stop in schedule.route.loads)
        if is_weighed and self.fill and self.fill < LOW_FILL:
            yield tr("Only {share} full", share=percent_text(self.fill))
        if schedule.km and schedule.empty_km >= HIGH_EMPTY_SHARE * schedule.km:
            yield tr("Runs {share} empty", share=percent_text(schedule.empty_km / schedule.km))
        waits = (span.minutes for span in schedule.spans if span.activity is Activity.WAIT)
        if (longest := max(waits, default=0)) >= LONG_WAIT_MINUTES:
            yield tr("Waits {time}", time=duration_text(longest))

    def _time_to_spare(self) -> Iterator[tuple[float, str]]:
        """How late it could arrive for each freight, and at its end. Waiting absorbs a delay."""
        for stop in self.schedule.stops:
            is_met = stop.begin <= stop.latest + SLACK
            yield (
                stop.latest - (stop.arrival + stop.setup if is_met else stop.begin),
                stop.stop.freight,
            )
        yield (
            limit(self.schedule.vehicle.finish_by) - self.schedule.finish,
            tr("the end of the shift"),
        )


class RouteReviews:
    """Keeps each route's review until the route, or anything that it depends on, changes."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[tuple[object, ...], RouteReview]] = {}

    def of(self, day: Day, route: Route) -> RouteReview:
        freights = [day.freight_by_id.get(stop.freight) for stop in route.stops]
        vehicle = day.vehicle_by_id.get(route.vehicle)
        # `roads` is another object whenever the sites or the travel matrices are.
        facts = (route, vehicle, freights, day.roads, day.currency, day.units, day.date)
        kept = self._kept.get(route.vehicle)
        if kept is None or kept[0] != facts:
            kept = self._kept[route.vehicle] = facts, RouteReview(day, route)
        return kept[1]

    def is_reviewed(self, day: Day, route: Route) -> bool:
        return bool(day.reviewed) and self.of(day, route).fingerprint in day.reviewed

    def with_ticks(self, day: Day, routes: Iterable[Route], *, reviewed: bool) -> Day:
        """The day with these routes ticked, or not. Ticks of routes that are gone are dropped."""
        vehicles = {route.vehicle for route in routes}
        ticked = (
            route
            for route in day.routes
            if (reviewed if route.vehicle in vehicles else self.is_reviewed(day, route))
        )
        return replace(day, reviewed=tuple(self.of(day, route).fingerprint for route in ticked))
