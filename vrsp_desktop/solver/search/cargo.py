"""Rules 6 and 7 as bits: which bodies may carry a freight, and what it may ride with."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Freight, Vehicle
from vrsp_desktop.solver.search.problem import EXCLUSIVE_BIT, RARE_BIT


def pack_bodies(
    day: Day, freights: Sequence[Freight], vehicles: Sequence[Vehicle], orders: Any, trucks: Any
) -> Any:
    """Fill in the orders' needs and the trucks' bodies; returns the table of which meets which."""
    bodies = {body: k for k, body in enumerate(dict.fromkeys(v.type for v in vehicles))}
    trucks["body"] = [bodies[vehicle.type] for vehicle in vehicles]
    trucks["body_bit"] = 1 << (trucks["body"].astype(np.int64) % 63)
    needs: dict[tuple[tuple[str, ...], ...], int] = {}
    for row, freight in enumerate(freights):
        kind = day.type_by_id.get(freight.type)
        lists = (freight.vehicle_types, kind.vehicle_types if kind else ())
        orders["needs"][row] = needs.setdefault(lists, len(needs))
    carries = np.ones((len(needs), len(bodies)), bool)
    for row, lists_of_bodies in enumerate(needs):
        for allowed in filter(None, lists_of_bodies):
            named = np.zeros(len(bodies), bool)
            named[[bodies[body] for body in allowed if body in bodies]] = True
            carries[row] &= named
    bits = 1 << (np.arange(len(bodies), dtype=np.int64) % 63)
    orders["body_bits"] = np.array([np.bitwise_or.reduce(bits[able]) for able in carries])[
        orders["needs"]
    ]
    return carries


def pack_bans(day: Day, freights: Sequence[Freight], orders: Any) -> bool:
    """Fill in the orders' cargo bits; returns whether anything is banned.

    Types beyond the commonest 61 share one bit, and ride with their own type only.
    """
    by_use = [name for name, _ in Counter(f.type for f in freights).most_common()]
    number = {name: k for k, name in enumerate(by_use)}
    common = by_use[:RARE_BIT]
    banned = [
        sum(1 << k for k, other in enumerate(common) if not day.types_share(name, other))
        | 1 << RARE_BIT
        for name in common
    ] + [(1 << RARE_BIT) - 1]
    orders["cargo_type"] = [number[freight.type] for freight in freights]
    bit = np.minimum(orders["cargo_type"], RARE_BIT)
    exclusive = np.array([freight.exclusive for freight in freights])
    orders["cargo_bit"] = np.where(exclusive, EXCLUSIVE_BIT, bit)
    orders["banned_bits"] = np.where(exclusive, -1, np.array(banned)[bit] | 1 << EXCLUSIVE_BIT)
    present = np.bitwise_or.reduce(1 << orders["cargo_bit"].astype(np.int64))
    return bool(np.any(orders["banned_bits"] & present))
