"""What is selected. The map, the tables and the panels all share it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Selection:
    """Ids that the user picked. A route is selected through its truck."""

    sites: frozenset[str] = frozenset()
    vehicles: frozenset[str] = frozenset()
    freights: frozenset[str] = frozenset()
