"""A finished map: a folder with a database of streets and addresses, and Valhalla's road graph."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import msgspec

from vrsp_desktop.geo.gazetteer import Place
from vrsp_desktop.geo.maps.address_search import search_address
from vrsp_desktop.geo.places import Address, Placement
from vrsp_desktop.geo.tiles import Bounds
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.user_folders import state_folder

# Raised when what is stored changes, Valhalla's graph included. Older maps are prepared again.
FORMAT = 1
MANIFEST, DATABASE, GRAPH = "manifest.json", "map.sqlite", "graph"
# Valhalla's settings for each of its two matrix algorithms.
DIJKSTRA_CONFIG, HIERARCHY_CONFIG = "timedistancematrix.json", "costmatrix.json"


class Manifest(msgspec.Struct, frozen=True):
    """Written last. `sizes` holds the length of every other file, by its path in the folder."""

    format: int
    name: str
    bounds: Bounds
    has_roads: bool
    sizes: dict[str, int]


@dataclass(frozen=True)
class PreparedMap:
    """Its `key` is taken from the extract's content, and is what a day file stores."""

    folder: Path
    manifest: Manifest

    @property
    def key(self) -> str:
        return self.folder.name

    def find(self, address: Address, towns: Sequence[Place]) -> Placement:
        with self.database() as database:
            return search_address(database, address, towns)

    def is_whole(self) -> bool:
        sizes = self.manifest.sizes.items()
        try:
            return all((self.folder / name).stat().st_size == size for name, size in sizes)
        except OSError:
            return False

    def damaged(self) -> Refusal:
        text = tr(
            "The prepared map of {file} is damaged. Remove it, and add the file again.",
            file=self.manifest.name,
        )
        return Refusal(text)

    @contextmanager
    def database(self) -> Iterator[sqlite3.Connection]:
        address = f"{(self.folder / DATABASE).as_uri()}?mode=ro&immutable=1"
        try:
            with closing(sqlite3.connect(address, uri=True)) as database:
                yield database
        except sqlite3.DatabaseError as error:
            raise self.damaged() from error


def maps_folder() -> Path:
    return state_folder("maps").absolute()


def find_map(key: str) -> PreparedMap | None:
    """The finished map with this key, if this computer has it."""
    if not re.fullmatch("[0-9a-f]{16}", key):
        return None
    folder = maps_folder() / key
    try:
        manifest = msgspec.json.decode((folder / MANIFEST).read_bytes(), type=Manifest)
    except (OSError, msgspec.DecodeError):
        return None
    return PreparedMap(folder, manifest) if manifest.format == FORMAT else None
