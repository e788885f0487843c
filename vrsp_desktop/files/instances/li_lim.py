"""Li and Lim's pickups and deliveries: a line for the fleet, then a line a node."""

import re

from vrsp_desktop.files.instances.instance import Instance
from vrsp_desktop.files.instances.lines import lines_of, node_lines, paired_nodes

BEGINNING = re.compile(r"\s*+(?:[\d.]++[^\S\n]*+){3}\n\s*+0(?:[^\S\n]++[-\d.]++){8}[^\S\n]*+\n")


def read(text: str) -> Instance:
    lines = lines_of(text)
    fleet = next(lines)
    vehicles, capacity, _speed = fleet.numbers(3)
    nodes, pairs = paired_nodes(node_lines(lines))
    return Instance(
        nodes=nodes,
        depot=nodes[0],
        pairs=pairs,
        capacity=capacity,
        vehicles=fleet.count_in(vehicles),
    )
