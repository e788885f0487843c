"""Li and Lim's pickups and deliveries: a line for the fleet, then a line a node."""

import re

from vrsp_desktop.files.instances.instance import Instance, depot_fleet, sites_of
from vrsp_desktop.files.instances.lines import lines_of, node_lines, paired_nodes

BEGINNING = re.compile(r"\s*+(?:[\d.]++[^\S\n]*+){3}\n\s*+0(?:[^\S\n]++[-\d.]++){8}[^\S\n]*+\n")


def read(text: str) -> Instance:
    lines = lines_of(text)
    fleet = next(lines)
    count, capacity, _speed = fleet.numbers(3)
    nodes, freights = paired_nodes(node_lines(lines))
    vehicles = depot_fleet(nodes[0], fleet.count_in(count), tons=capacity, price=1)
    return Instance(sites=sites_of(nodes), vehicles=vehicles, freights=freights)
