"""Solomon's deliveries with time windows, and Gehring and Homberger's larger ones."""

import re
from itertools import dropwhile

from vrsp_desktop.files.instances.instance import Instance, depot_delivery, depot_fleet, sites_of
from vrsp_desktop.files.instances.lines import lines_of, node_in, node_lines

BEGINNING = re.compile(
    r"\s*+(?:[^\n]*+\n\s*+)?VEHICLE\s++NUMBER\s++CAPACITY[^\S\n]*+\n\s*+(?=(?!EOF)\S)",
    re.IGNORECASE,
)


def read(text: str) -> Instance:
    heading = BEGINNING.match(text)
    assert heading
    lines = lines_of("\n" * heading[0].count("\n") + text[heading.end() :])
    fleet = next(lines)
    count, capacity = fleet.numbers(2)
    table = dropwhile(lambda line: line.text.upper().startswith("CUST"), lines)
    nodes = [node_in(line, line.numbers(7)) for line in node_lines(table)]
    return Instance(
        sites=sites_of(nodes),
        vehicles=depot_fleet(nodes[0], fleet.count_in(count), tons=capacity, price=1),
        freights=[depot_delivery(nodes[0], customer) for customer in nodes[1:]],
        pickups_en_route=False,
    )
