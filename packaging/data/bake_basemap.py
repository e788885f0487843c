"""Bakes resources/basemap from Natural Earth, as npm's world-atlas package holds it.

npm pack world-atlas@2.0.2
python packaging/data/bake_basemap.py world-atlas-2.0.2.tgz
"""

import argparse
import json
import tarfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from vrsp_desktop.bundled import resource
from vrsp_desktop.geo.basemap import SCALES, STEPS_PER_DEGREE
from vrsp_desktop.model.travel import Floats

Topology = dict[str, Any]


def decoded_arcs(topology: Topology) -> list[Floats]:
    """TopoJSON keeps each arc as steps on a grid."""
    scale, origin = topology["transform"]["scale"], topology["transform"]["translate"]
    return [np.cumsum(arc, axis=0) * scale + origin for arc in topology["arcs"]]


def rings_of(collection: Topology) -> Iterator[list[int]]:
    for shape in collection["geometries"]:
        for polygon in [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"]:
            yield from polygon


def unwrapped(line: Floats) -> Floats:
    """A line that crosses the date line runs on past 180 degrees."""
    return np.column_stack([np.unwrap(line[:, 0], period=360), line[:, 1]])


def land_ring(arcs: list[Floats], ring: list[int]) -> Floats:
    # A negative index is the complement of an arc that is to be reversed.
    line = unwrapped(np.concatenate([arcs[i] if i >= 0 else arcs[~i][::-1] for i in ring]))
    if abs(line[-1, 0] - line[0, 0]) > 180:
        # Antarctica's coast circles the globe, so close it by way of the pole.
        line = np.vstack([line, (line[-1, 0], -90), (line[0, 0], -90), line[0]])
    return line


def packed(name: str, lines: list[Floats]) -> dict[str, Any]:
    """Small whole steps from point to point, which compress well."""
    grids = [np.round(line * STEPS_PER_DEGREE).astype(np.int32) for line in lines]
    grids = [grid[np.r_[True, np.diff(grid, axis=0).any(axis=1)]] for grid in grids]
    steps = np.diff(np.concatenate(grids), axis=0, prepend=np.zeros((1, 2), np.int32))
    return {f"{name}_steps": steps.T.copy(), f"{name}_sizes": [len(grid) for grid in grids]}


def bake(topology: Topology, target: Path) -> None:
    arcs, objects = decoded_arcs(topology), topology["objects"]
    land = [land_ring(arcs, ring) for ring in rings_of(objects["land"])]
    uses = Counter(max(i, ~i) for ring in rings_of(objects["countries"]) for i in ring)
    borders = [unwrapped(arcs[i]) for i, countries in sorted(uses.items()) if countries > 1]
    np.savez_compressed(target, **packed("land", land), **packed("borders", borders))


def main() -> None:
    parser = argparse.ArgumentParser(description="Bake the base map.")
    parser.add_argument("package", type=Path, help="the .tgz file of world-atlas")
    with tarfile.open(parser.parse_args().package) as package:
        for scale in SCALES:
            member = package.extractfile(f"package/countries-{scale}.json")
            if member is None:
                parser.error(f"the package has no countries-{scale}.json")
            bake(json.load(member), resource("basemap", f"{scale}.npz"))


if __name__ == "__main__":
    main()
