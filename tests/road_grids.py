"""Writes made-up towns as OpenStreetMap extracts."""

import osmium
from osmium.osm.mutable import Node, Way


def write_extract(path, nodes, ways):
    """`nodes` are (lon, lat, tags), and `ways` are (indices of nodes, tags)."""
    with osmium.SimpleWriter(path) as writer:
        for at, (lon, lat, tags) in enumerate(nodes, 1):
            writer.add_node(Node(id=at, version=1, location=(lon, lat), tags=tags))
        for at, (indices, tags) in enumerate(ways, 1):
            writer.add_way(Way(id=at, version=1, nodes=[n + 1 for n in indices], tags=tags))
    return path


def grid(side, step, west=10.0, south=0.0):
    """Streets `step` degrees apart, in ways of ten blocks. Some are main roads, as in a town."""
    nodes = [(west + x * step, south + y * step, {}) for y in range(side) for x in range(side)]
    ways = []
    for line in range(side):
        kind = "primary" if line % 50 == 0 else "secondary" if line % 10 == 0 else "residential"
        for first in range(0, side - 1, 10):
            along = range(first, min(first + 11, side))
            ways.append(
                ([line * side + x for x in along], {"highway": kind, "name": f"Row {line}"})
            )
            ways.append(([y * side + line for y in along], {"highway": kind}))
    return nodes, ways
