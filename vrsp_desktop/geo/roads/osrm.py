"""A client of OSRM's HTTP API, which says in plain words why a request failed."""

import re
from collections.abc import Mapping, Sequence
from threading import Event
from typing import Any

import numpy as np

from vrsp_desktop.geo.http import HttpClient, without_options
from vrsp_desktop.geo.roads import USUAL_SLOWDOWN
from vrsp_desktop.geo.roads.router import LegTable, NoRoadNear, Position, TableTooBig
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import Floats

_SERVICE = re.compile(r"/(?:table|route|nearest|trip|match)/v1(?:/([^/]+).*|/?)$")
# OSRM's own options. Anything else in a pasted request is the host's, such as a key.
_OPTIONS = frozenset(
    {"alternatives", "annotations", "approaches", "bearings", "continue_straight", "destination"}
    | {"destinations", "exclude", "fallback_coordinate", "fallback_speed", "gaps", "geometries"}
    | {"generate_hints", "hints", "number", "overview", "radiuses", "roundtrip", "scale_factor"}
    | {"skip_waypoints", "snapping", "source", "sources", "steps", "tidy", "timestamps"}
    | {"waypoints"}
)


class _OsrmError(Refusal):
    """`code` is OSRM's own, such as `TooBig`, and `said` the words that came with it."""

    def __init__(self, text: str, code: str, said: str) -> None:
        super().__init__(text)
        self.code, self.said = code, said


class OsrmClient:
    """`address` is the server's root, or any request to it, whose profile is then used."""

    usual_slowdown = USUAL_SLOWDOWN

    def __init__(self, address: str, stop: Event | None = None) -> None:
        self._http = HttpClient(address, stop)
        path, query = self._http.parts.path, self._http.parts.query
        service = _SERVICE.search(path)
        self._root = path[: service.start()] if service else path.rstrip("/")
        self._profile = (service and service[1]) or "driving"
        self._key = without_options(query, _OPTIONS) if service else query

    def covers(self, positions: Sequence[Position]) -> list[bool]:
        """A server does not tell where its map ends."""
        return [True] * len(positions)

    def block_sides(self) -> tuple[int, int]:
        """What a server takes unless it is set up otherwise."""
        return 100, 100

    def table(self, origins: Sequence[Position], destinations: Sequence[Position]) -> LegTable:
        points = list(dict.fromkeys([*origins, *destinations]))
        shape = len(origins), len(destinations)
        # OSRM takes no table of one point.
        if len(points) == 1:
            return LegTable(np.zeros(shape), np.zeros(shape), {})
        index = {point: str(at) for at, point in enumerate(points)}
        sides = {"sources": origins, "destinations": destinations}
        options = {name: ";".join(map(index.__getitem__, side)) for name, side in sides.items()}
        try:
            answer = self._ask("table", points, {"annotations": "duration,distance", **options})
        except _OsrmError as error:
            if error.code == "TooBig":
                raise TableTooBig(error) from None
            at = re.search(r"coordinate (\d+)", error.said)
            if error.code == "NoSegment" and at and int(at[1]) < len(points):
                raise NoRoadNear(points[int(at[1])]) from None
            raise
        try:
            snap_km = {
                point: float(waypoint.get("distance", 0)) / 1000
                for name, side in sides.items()
                for point, waypoint in zip(side, answer.get(name) or (), strict=False)
            }
            metres, seconds = (_values(answer[key], shape) for key in ("distances", "durations"))
        except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
            host = self._http.host
            text = tr("{host} did not send a whole table of distances and times.", host=host)
            raise Refusal(text) from error
        return LegTable(metres, seconds, snap_km)

    def course(self, origin: Position, destination: Position) -> Sequence[Position]:
        options = {"overview": "full", "geometries": "geojson"}
        try:
            answer = self._ask("route", (origin, destination), options)
        except _OsrmError as error:
            if error.code not in ("NoRoute", "NoSegment"):
                raise
            return []
        try:
            road = [(float(x), float(y)) for x, y in answer["routes"][0]["geometry"]["coordinates"]]
        except (LookupError, TypeError, ValueError) as error:
            raise self._not_osrm() from error
        if not all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in road):
            raise self._not_osrm()
        return road

    def close(self) -> None:
        """Its connections are shared."""

    def _ask(self, service: str, positions: Sequence[Position], options: Mapping[str, str]) -> Any:
        """The server's `Ok` answer."""
        points = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in positions)
        path = f"{self._root}/{service}/v1/{self._profile}/{points}"
        reply = self._http.get(path, *(f"{k}={v}" for k, v in options.items()), self._key)
        answer = found if isinstance(found := reply.json(), dict) else {}
        code = str(answer.get("code", ""))
        if code == "Ok" and reply.status == 200:
            return answer
        # A proxy's way of saying the same.
        code = "TooBig" if reply.status in (413, 414, 431) else code
        if not code:
            raise self._not_osrm()
        said = str(answer.get("message", ""))[:200]
        cause = f"{code[:40]} {said}".strip()
        text = tr("{host} refused the request: {cause}", host=self._http.host, cause=cause)
        raise _OsrmError(text, code, said)

    def _not_osrm(self) -> Refusal:
        host = self._http.host
        return Refusal(
            tr("{host} does not answer like an OSRM server. Check the address.", host=host)
        )


def _values(rows: Any, shape: tuple[int, int]) -> Floats:
    """`null` becomes NaN. OSRM can give two points on one stretch a slightly negative distance."""
    values = np.array(rows, dtype=np.float64)
    if values.shape != shape:
        raise ValueError(values.shape)
    return np.maximum(values, 0)
