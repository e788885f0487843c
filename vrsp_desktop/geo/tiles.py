"""Which street-map tiles cover a view, where each lies, and where it is fetched from."""

import math
from typing import NamedTuple
from urllib.parse import urlsplit

from vrsp_desktop.geo.basemap import latitude_at, mercator
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

# West, south, east and north, in degrees.
Bounds = tuple[float, float, float, float]

OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
OPENSTREETMAP_CREDIT = "© OpenStreetMap contributors"
_PIXELS = 256
_DEEPEST = 19
_MOST_IN_VIEW = 200


class Tile(NamedTuple):
    """A square of the usual XYZ tiling: zoom, column and row."""

    z: int
    x: int
    y: int

    @property
    def bounds(self) -> Bounds:
        side = 2**self.z
        west, east = (360 * x / side - 180 for x in (self.x, self.x + 1))
        north, south = (latitude_at(180 - 360 * y / side) for y in (self.y, self.y + 1))
        return west, south, east, north

    def above(self, levels: int) -> "Tile":
        return Tile(self.z - levels, self.x >> levels, self.y >> levels)

    def url(self, address: str) -> str:
        for name, number in self._asdict().items():
            address = address.replace(f"{{{name}}}", str(number))
        return address.replace("{s}", "a")


def tiles_in(bounds: Bounds, width: float) -> list[Tile]:
    """Just those that show in a view `width` pixels wide, from its middle outwards."""
    west, south, east, north = bounds
    if not (east > west and width > 0):
        return []
    z = min(max(round(math.log2(360 * width / (_PIXELS * (east - west)))), 0), _DEEPEST)
    columns = _span((west + 180) / 360, (east + 180) / 360, z)
    rows = _span(_from_top(north), _from_top(south), z)
    if len(columns) * len(rows) > _MOST_IN_VIEW:
        return []
    middle = ((columns.start + columns.stop - 1) / 2, (rows.start + rows.stop - 1) / 2)
    tiles = (Tile(z, x, y) for x in columns for y in rows)
    return sorted(tiles, key=lambda tile: math.dist((tile.x, tile.y), middle))


def check_address(address: str) -> None:
    try:
        parts = urlsplit(address)
        usable = parts.scheme in ("http", "https") and bool(parts.hostname)
    except ValueError:
        usable = False
    if not (usable and all(part in address for part in ("{z}", "{x}", "{y}"))):
        text = tr(
            "The address must begin with http:// or https:// and hold {parts}.",
            parts="{z}, {x}, {y}",
        )
        raise Refusal(text)


def _span(first: float, last: float, z: int) -> range:
    side = 2**z
    return range(max(math.floor(first * side), 0), min(math.ceil(last * side), side))


def _from_top(latitude: float) -> float:
    """As a share of the height of the Mercator square."""
    return (180 - float(mercator(latitude))) / 360
