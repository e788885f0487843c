"""Solomon's deliveries with time windows, and Gehring and Homberger's larger ones."""

import re
from itertools import dropwhile

from vrsp_desktop.files.instances.instance import Instance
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
    vehicles, capacity = fleet.numbers(2)
    table = dropwhile(lambda line: line.text.upper().startswith("CUST"), lines)
    nodes = [node_in(line, line.numbers(7)) for line in node_lines(table)]
    return Instance(
        nodes=nodes, depot=nodes[0], capacity=capacity, vehicles=fleet.count_in(vehicles)
    )
