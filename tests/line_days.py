"""Tiny days on a straight road, whose plans can be worked out in the head."""

from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Freight, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Travel
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request


def paper(day, method="paper", **asked):
    return plan_day(day, Request(method=method, **asked))


def line_day(vehicles, freights, **rules):
    """Sites A to E, 10 km and 10 minutes apart."""
    sites = tuple(Site(id=name, x=10 * n, y=0) for n, name in enumerate("ABCDE"))
    return Day(
        rules=Rules(**rules),
        sites=sites,
        vehicles=tuple(Vehicle(id=f"V{n}", **{"tons": 5} | v) for n, v in enumerate(vehicles, 1)),
        freights=tuple(
            Freight(id=f"F{n}", **{"origin": "A", "destination": "B", "tons": 2} | f)
            for n, f in enumerate(freights, 1)
        ),
        travel=Travel(detour=1),
    )


def cargo(plan):
    return {r.vehicle: sorted((s.freight, s.tons) for s in r.loads) for r in plan.routes}


def planned(day):
    return replace(day, plan=paper(day))
