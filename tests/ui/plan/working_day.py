"""A planned day with drivers, breaks, set-up, revenue and outsourcing. Every leg takes 3 hours."""

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Break, Route, Stop, Via
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.records import BreakRule, Freight, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Matrix, Travel

APART = 1 - np.eye(3)
SITES = (
    Site(id="Depot", lat=36, lon=127.2, setup_minutes=20),
    Site(id="N", name="Nörth Mill", lat=37, lon=127.2),
    Site(id="East", lat=36, lon=128.6, placed="town"),
)
VEHICLES = (
    Vehicle(id="T2", driver="Ana", tons=5, price=100, per_km=1, per_hour=12),
    Vehicle(id="T10", tons=5, price=150),
    Vehicle(id="Spare", tons=5, available=False),
)
FREIGHTS = (
    Freight(id="A1", origin="Depot", destination="N", tons=1, revenue=300, unload_minutes=10),
    Freight(id="A2", origin="Depot", destination="N", tons=2, revenue=300, unload_minutes=10),
    Freight(id="B", origin="Depot", destination="East", tons=0.5, revenue=50, shipper="Acme"),
    Freight(id="Late", origin="N", destination="East", tons=1),
    Freight(id="Bought", origin="East", destination="N", tons=1, outsource_price=80),
    Freight(id="Urgent", origin="East", destination="Depot", tons=1, must_go=True),
)
# Sets up at 07:40, loads at 08:00 in no time, pauses at 10:00, and unloads from 11:15 to 11:35.
FULL = Route(
    vehicle="T2",
    start="Depot",
    end="N",
    depart=460,
    stops=(
        Stop("load", "A1", 1, 480),
        Stop("load", "A2", 2, 480),
        Stop("unload", "A2", 2, 675),
        Stop("unload", "A1", 1, 685),
    ),
    breaks=(Break(600, 15),),
)
# A tenth full, and at a loss.
POOR = Route(
    vehicle="T10",
    start="Depot",
    end="East",
    depart=700,
    stops=(Stop("load", "B", 0.5, 720), Stop("unload", "B", 0.5, 915)),
    breaks=(Break(840, 15),),
)
# Back at the depot at 14:50, it leaves again at 16:00.
AGAIN = replace(
    FULL,
    end="East",
    stops=(
        *FULL.stops,
        Stop("load", "Late", 1, 1155, via=Via("Depot", 960)),
        Stop("unload", "Late", 1, 1350),
    ),
    breaks=(*FULL.breaks, *(Break(time, 15) for time in (755, 1080, 1215))),
)


def working_day(routes=(FULL, POOR), **changes):
    day = Day(
        currency="USD",
        rules=Rules(breaks=(BreakRule(after_minutes=120, minutes=15),)),
        sites=SITES,
        vehicles=VEHICLES,
        freights=FREIGHTS,
        travel=Travel(km=Matrix(120 * APART), minutes=Matrix(180 * APART)),
    )
    day = replace(day, **changes)
    return replace(day, plan=plan_of(day, routes, "paper"))


def weightless_day():
    routes = [
        replace(route, stops=tuple(replace(stop, tons=0) for stop in route.stops))
        for route in (FULL, POOR)
    ]
    return working_day(
        routes,
        vehicles=tuple(replace(vehicle, tons=None) for vehicle in VEHICLES),
        freights=tuple(replace(freight, tons=None) for freight in FREIGHTS),
    )
