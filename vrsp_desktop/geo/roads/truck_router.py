"""Routes a truck on a prepared map, with Valhalla in child processes. Nothing listens on a port."""

import json
import logging
import math
import os
from collections.abc import Sequence
from threading import Event
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vrsp_desktop.geo.maps.building import check_can_build_roads
from vrsp_desktop.geo.maps.child_process import ChildProcess
from vrsp_desktop.geo.maps.prepared import DIJKSTRA_CONFIG, HIERARCHY_CONFIG, PreparedMap
from vrsp_desktop.geo.maps.streets import count_streets
from vrsp_desktop.geo.places import middle
from vrsp_desktop.geo.roads.polyline import decode_polyline
from vrsp_desktop.geo.roads.router import LegTable, Position
from vrsp_desktop.geo.roads.truck_size import TruckSize
from vrsp_desktop.geo.roads.valhalla_worker import ANSWER
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import great_circle_km

_log = logging.getLogger(__name__)

_FARTHEST_ROAD_M = 1_000
# A building may straddle the edge of the extract.
_EDGE_DEGREES = 0.001
# Where the nearest road is a trap for a truck, the other roads this near are tried.
_RADII_M = (60, 150, 300)
# No road near a point, points in unconnected regions, and no path.
_NO_ROAD_CODES = (170, 171, 442, 443)
# One search from each site costs as much as there are streets, and a search over the hierarchy
# of main roads as much as there are sites. The first is exact, and is used up to this ratio.
_STREETS_PER_SITE, _LEAST_STREETS, _WIDEST_DIJKSTRA_KM = 150, 5_000, 300
_ROWS_PER_WORKER, _MOST_WORKERS = 10, 4


class TruckRouter:
    """A `Router` for one size of truck."""

    usual_slowdown = 1.0

    def __init__(self, prepared: PreparedMap, truck: TruckSize, stop: Event | None = None) -> None:
        check_can_build_roads()
        if not prepared.manifest.has_roads:
            text = tr(
                "{file} was prepared without its roads. Add the file again.",
                file=prepared.manifest.name,
            )
            raise Refusal(text)
        if not prepared.is_whole():
            raise prepared.damaged()
        self._map, self._stop = prepared, stop or Event()
        self._costing = {"costing": "truck", "costing_options": {"truck": truck._asdict()}}
        self._config = HIERARCHY_CONFIG
        self._workers: list[ChildProcess] = []
        self._most_workers = min(os.cpu_count() or 1, _MOST_WORKERS)
        self._radii: dict[Position, int] = {}

    def covers(self, positions: Sequence[Position]) -> list[bool]:
        covered = self._on_map(positions)
        if covered:
            self._choose_algorithm(covered)
            self._free_trapped(covered)
        return list(map(set(covered).__contains__, positions))

    def block_sides(self) -> tuple[int, int]:
        if self._config == DIJKSTRA_CONFIG:
            return _ROWS_PER_WORKER * self._most_workers, 5_000
        return 100, 100

    def table(self, origins: Sequence[Position], destinations: Sequence[Position]) -> LegTable:
        """Valhalla searches from the shorter side, so that is shared out among the workers."""
        workers = min(len(origins) // _ROWS_PER_WORKER, self._most_workers)
        if not workers or len(origins) > len(destinations):
            workers = 1
        size, targets = math.ceil(len(origins) / workers), self._locations(destinations)
        shares = {at: origins[at : at + size] for at in range(0, len(origins), size)}
        requests = (
            {"sources": self._locations(share), "targets": targets, "verbose": False}
            for share in shares.values()
        )
        km, seconds = np.full((2, len(origins), len(destinations)), np.nan)
        for at, answer in zip(shares, self._ask("matrix", *requests), strict=True):
            for matrix, key in ((km, "distances"), (seconds, "durations")) if answer else ():
                matrix[at : at + size] = np.array(answer["sources_to_targets"][key], np.float64)
        return LegTable(km * 1000, seconds, {})

    def course(self, origin: Position, destination: Position) -> Sequence[Position]:
        if not (self._is_inside(origin) and self._is_inside(destination)):
            return []
        for radius in (0, *_RADII_M):
            ends = [at | {"radius": radius} for at in self._locations((origin, destination))]
            if answer := self._ask("route", {"locations": ends, "directions_type": "none"})[0]:
                return [(x, y) for x, y in decode_polyline(answer["trip"]["legs"][0]["shape"])]
        return []

    def close(self) -> None:
        while self._workers:
            self._workers.pop().close()

    def _is_inside(self, position: Position) -> bool:
        west, south, east, north = self._map.manifest.bounds
        lon, lat = position
        return max(west - lon, lon - east, south - lat, lat - north) <= _EDGE_DEGREES

    def _on_map(self, positions: Sequence[Position]) -> list[Position]:
        inside = list(filter(self._is_inside, dict.fromkeys(positions)))
        found = inside and self._ask("locate", {"locations": self._locations(inside)})[0]
        return [at for at, roads in zip(inside, found or (), strict=False) if roads["edges"]]

    def _choose_algorithm(self, positions: Sequence[Position]) -> None:
        low, high = np.min(positions, axis=0), np.max(positions, axis=0)
        # A search from one edge of the sites spreads as far outwards as it must go inwards.
        margin = (high - low) / 2
        west, south, east, north = np.concatenate([low - margin, high + margin]).tolist()
        most = max(_STREETS_PER_SITE * len(positions), _LEAST_STREETS)
        is_small = count_streets(self._map, (west, south, east, north), most) < most
        if is_small and great_circle_km(low, high) < _WIDEST_DIJKSTRA_KM:
            self._config = DIJKSTRA_CONFIG

    def _free_trapped(self, positions: list[Position]) -> None:
        """The nearest road may lead off the map one way, or lie behind a low bridge."""
        central = np.argsort(great_circle_km(np.array(positions), middle(np.array(positions))))
        hub, joined = positions[0], np.zeros(len(positions), dtype=bool)
        # The site in the middle may itself be trapped.
        for at in central[:: len(central) // 5 + 1]:
            found = self._joined(positions[at], positions)
            if found.sum() > joined.sum():
                hub, joined = positions[at], found
            if joined.mean() > 0.5:
                break
        trapped = [at for at, is_joined in zip(positions, joined, strict=True) if not is_joined]
        for radius in _RADII_M:
            if trapped:
                self._radii |= dict.fromkeys(trapped, radius)
                joined = self._joined(hub, trapped)
                trapped = [at for at, free in zip(trapped, joined, strict=True) if not free]
        self._radii |= dict.fromkeys(trapped, 0)

    def _joined(self, hub: Position, positions: Sequence[Position]) -> NDArray[np.bool_]:
        """Whether a truck can drive from the hub to each, and back."""
        side = self.block_sides()[1]
        blocks = [positions[at : at + side] for at in range(0, len(positions), side)]
        there = [self.table([hub], block).seconds.ravel() for block in blocks]
        back = [self.table(block, [hub]).seconds.ravel() for block in blocks]
        return np.asarray(np.isfinite(np.concatenate(there) + np.concatenate(back)))

    def _locations(self, positions: Sequence[Position]) -> list[dict[str, float]]:
        search = {"search_cutoff": _FARTHEST_ROAD_M, "minimum_reachability": 100}
        return [
            {"lon": lon, "lat": lat, "radius": self._radii.get((lon, lat), 0), **search}
            for lon, lat in positions
        ]

    def _ask(self, action: str, *requests: dict[str, Any]) -> list[Any]:
        """Each request goes to a worker of its own. The answer is None where there is no road."""
        while len(self._workers) < len(requests):
            worker = ChildProcess.of_command("route-map", folder=self._map.folder, stop=self._stop)
            self._workers.append(worker)
        busy = self._workers[: len(requests)]
        for worker, request in zip(busy, requests, strict=True):
            worker.send(f"{self._config} {action} {json.dumps(request | self._costing)}")
        return [self._answer(worker) for worker in busy]

    def _answer(self, worker: ChildProcess) -> Any:
        last = ""
        while (line := worker.receive()) is not None:
            last = line or last
            if line.startswith(ANSWER):
                answer = json.loads(line.removeprefix(ANSWER))
                if not (isinstance(answer, dict) and "error_code" in answer):
                    return answer
                if answer["error_code"] in _NO_ROAD_CODES:
                    return None
                break
        _log.warning("Valhalla failed: %s", last)
        text = tr(
            "Routing on the map of {file} stopped. The computer may lack the memory for it, or"
            " the prepared map may be damaged: remove it, and add the file again.",
            file=self._map.manifest.name,
        )
        raise Refusal(text)
