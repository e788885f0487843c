"""The bundled list of the world's towns and villages, with their states and countries.

`packaging/data/bake_towns.py` writes it. Each part is read when it is first needed.
"""

import json
import math
from bisect import bisect_left, bisect_right
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vrsp_desktop.bundled import resource
from vrsp_desktop.geo.names import name_key
from vrsp_desktop.geo.tiles import Bounds
from vrsp_desktop.geo.towns import korean_towns
from vrsp_desktop.model.travel import Floats, great_circle_km

STEPS_PER_DEGREE = 10_000
# The rows after these are villages.
_TOWNS = 80_000
# A town is written with its state's code in these countries, so a wrong code is a contradiction.
_COUNTRIES_WITH_STATE_CODES = ("US", "CA", "AU")


class Place(NamedTuple):
    """A position for a name or an address. `label` tells it from its namesakes.

    `placed` says how exact it is: house, street, postcode, district or town.
    """

    label: str
    lat: float
    lon: float
    placed: str = "town"
    country: str = ""
    population: int = 0

    @property
    def position(self) -> tuple[float, float]:
        return self.lon, self.lat

    def km_to(self, other: "Place") -> float:
        return float(great_circle_km(np.array(self.position), np.array(other.position)))


class Area(NamedTuple):
    """Where a town lies. `state` is an index into the states, and `county` may be blank."""

    country: str
    state: int
    county: str


class Gazetteer:
    """Towns are rows, the largest first. Sorted keys lead from their names to those rows."""

    @cached_property
    def positions(self) -> Floats:
        return np.asarray(_array("positions").T / STEPS_PER_DEGREE)

    @cached_property
    def populations(self) -> NDArray[np.int32]:
        return _array("populations")

    @cached_property
    def names(self) -> list[str]:
        return _text("names").split("\n")

    @cached_property
    def keys(self) -> list[str]:
        return _text("keys").split("\n")

    @cached_property
    def key_rows(self) -> NDArray[np.int32]:
        return _array("key_rows")

    @cached_property
    def key_is_alias(self) -> NDArray[np.bool_]:
        return _array("key_is_alias")

    @cached_property
    def countries(self) -> dict[str, str]:
        """From the key of a country's name or code, in any of ten languages, to its ISO code."""
        listed = self._regions["countries"].items()
        return {key: code for code, (_, keys) in listed for key in keys}

    @cached_property
    def region_keys(self) -> frozenset[str]:
        """What surely names a state or a country."""
        states = self._regions["states"]
        coded = (keys for country, _, keys in states if country in _COUNTRIES_WITH_STATE_CODES)
        return frozenset(self.countries).union((name_key(name) for _, name, _ in states), *coded)

    @cached_property
    def postcodes(self) -> dict[int, int]:
        """From an American ZIP code to its row in `_postcode_table`."""
        return {code: row for row, code in enumerate(self._postcode_table[0].tolist())}

    def area(self, row: int) -> Area:
        return Area(*self._regions["areas"][self._area_rows[row]])

    def keys_named(self, key: str) -> slice:
        return slice(bisect_left(self.keys, key), bisect_right(self.keys, key))

    def keys_beginning(self, start: str) -> slice:
        return slice(bisect_left(self.keys, start), bisect_left(self.keys, start + "\U0010ffff"))

    def lies_in(self, area: Area, key: str) -> bool:
        return (
            self.countries.get(key) == area.country
            or key in self._state_keys[area.state]
            or key in _county_keys(area.county)
        )

    def abbreviates(self, area: Area, key: str) -> bool:
        """Whether the key is short for the state or the county."""
        names = self._state_keys[area.state] | _county_keys(area.county)
        return key not in self.region_keys and _begins_any(key, names)

    def names_county(self, area: Area, key: str) -> bool:
        names = _county_keys(area.county)
        return key not in self.region_keys and (key in names or _begins_any(key, names))

    def place(self, row: int) -> Place:
        area, name = self.area(row), self.names[row]
        namesakes = self.key_rows[self.keys_named(name_key(name))]
        needs_county = len(namesakes) > 1 and (self._states[namesakes] == area.state).sum() > 1
        lon, lat = self.positions[row].tolist()
        label = self._label(name, area if needs_county else area._replace(county=""))
        return Place(label, lat, lon, "town", area.country, int(self.populations[row]))

    def nearest_town(self, position: tuple[float, float]) -> Place:
        """Among those of some thousands of people."""
        offsets = np.abs(self.positions[:_TOWNS] - position)
        return self.place(int((offsets @ (math.cos(math.radians(position[1])), 1)).argmin()))

    def postcode(self, code: str) -> tuple[Place, Area] | None:
        if (row := self.postcodes.get(int(code))) is None:
            return None
        _, lon, lat, state = self._postcode_table[:, row].tolist()
        area, lat, lon = Area("US", state, ""), lat / STEPS_PER_DEGREE, lon / STEPS_PER_DEGREE
        return Place(self._label(code, area), lat, lon, "postcode", "US"), area

    def _label(self, name: str, area: Area) -> str:
        state = self._regions["states"][area.state][1].removeprefix("State of ")
        country = self._regions["countries"][area.country][0]
        return ", ".join(dict.fromkeys(filter(None, (name, area.county, state, country))))

    @cached_property
    def _regions(self) -> Any:
        return json.loads(_text("regions"))

    @cached_property
    def _state_keys(self) -> list[frozenset[str]]:
        return [frozenset(keys) for _, _, keys in self._regions["states"]]

    @cached_property
    def _states(self) -> NDArray[np.int32]:
        return np.array([state for _, state, _ in self._regions["areas"]])[self._area_rows]

    @cached_property
    def _area_rows(self) -> NDArray[np.int32]:
        return _array("areas")

    @cached_property
    def _postcode_table(self) -> NDArray[np.int32]:
        return _array("postcodes")


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer()


def towns_in(bounds: Bounds, most: int = 40, korean: bool = False) -> list[Place]:
    """The largest towns in view, each labelled with its bare name."""
    world = gazetteer()
    west, south, east, north = bounds
    lon, lat = world.positions.T
    rows = np.flatnonzero((lat >= south) & (lat <= north))
    rows = rows[(lon[rows] - west) % 360 <= east - west][:most]
    hangul = {(town.lon, town.lat): town.short_korean for town in korean_towns() if korean}
    return [
        Place(hangul.get((x, y), world.names[row]), y, x, population=int(world.populations[row]))
        for row, (x, y) in zip(rows, world.positions[rows].tolist(), strict=True)
    ]


@cache
def _county_keys(county: str) -> frozenset[str]:
    """`Cook County` is also `Cook`, and `Landkreis Kassel` also `Kassel`."""
    words = county.split()
    parts = (words, words[:-1], words[1:], words[2:], words[-1:])
    return frozenset(name_key(" ".join(part)) for part in parts if part) - {"county"}


def _begins_any(key: str, names: frozenset[str]) -> bool:
    """As `Mass.`, `Herts` and `N Yorks` do."""
    start = key[:3] + key[3:].removesuffix("s")
    return len(key) > 2 and key.isascii() and any(name.startswith(start) for name in names)


def _array(name: str) -> NDArray[Any]:
    with np.load(resource("towns", "world.npz")) as baked:
        return np.asarray(baked[name])


def _text(name: str) -> str:
    return str(_array(name).tobytes(), "utf-8")
