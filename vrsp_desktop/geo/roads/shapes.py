"""The course of the road on each leg of a plan, for drawing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from vrsp_desktop.geo.roads.osrm import OsrmClient, Position, ServerError
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.ranking import route_sites
from vrsp_desktop.model.travel import Floats

# From one site's id to another's: the (longitude, latitude) points between them.
Shapes = Mapping[tuple[str, str], Floats]
Ends = tuple[Position, Position]


class ShapeCache:
    """Keeps shapes by the positions of their ends, so a moved site never shows its old roads."""

    def __init__(self) -> None:
        self.known: dict[Ends, Floats] = {}

    def shapes(self, day: Day) -> Shapes:
        return {leg: self.known[ends] for leg, ends in _legs(day) if ends in self.known}

    def missing(self, day: Day) -> Sequence[Ends]:
        return list(dict.fromkeys(ends for _, ends in _legs(day) if ends not in self.known))


def fetch_shape(server: OsrmClient, ends: Ends) -> Floats:
    """From site to site, also where they lie off the road. Straight where no road joins them."""
    try:
        answer = server.ask("route", ends, {"overview": "simplified", "geometries": "geojson"})
    except ServerError as error:
        if error.code not in ("NoRoute", "NoSegment"):
            raise
        return np.array(ends)
    try:
        road = answer["routes"][0]["geometry"]["coordinates"]
        shape = np.array([ends[0], *road, ends[1]], dtype=np.float64)
    except (LookupError, TypeError, ValueError) as error:
        raise server.not_osrm() from error
    if not (np.abs(shape) <= (180, 90)).all():
        raise server.not_osrm()
    return shape


def _legs(day: Day) -> Iterator[tuple[tuple[str, str], Ends]]:
    at = {s.id: (s.lon, s.lat) for s in day.sites if s.lon is not None and s.lat is not None}
    for route in day.routes:
        for a, b in pairwise(route_sites(day, route)):
            if a in at and b in at and at[a] != at[b]:
                yield (a, b), (at[a], at[b])
