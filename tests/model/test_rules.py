"""One valid plan that sits exactly on every limit, and each way of stepping over one."""

from itertools import pairwise

import pytest
from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan, Route, Stop, Totals, Unserved
from vrsp_desktop.model.ranking import rank, totals_of
from vrsp_desktop.model.records import Freight, FreightType, Rules, Site, Vehicle
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.travel import Matrix, Travel

PLACES = {"Yard": 0, "A": 10, "B": 40, "C": 60, "Home": 70}
TRUCK = Vehicle(
    id="V", type="box", tons=3.3, volume=9, pallets=5, starts=("Yard",), ends=("Home",),
    depart_from=470, depart_until=470, finish_by=560, price=100, per_km=2, per_ton=10,
)  # fmt: skip
DAY = Day(
    rules=Rules(max_empty_km=10, pickups_en_route=True),
    freight_types=(FreightType(id="dry", shares_with=("cold",)),),
    sites=tuple(Site(id=name, x=x, y=0) for name, x in PLACES.items()),
    vehicles=(TRUCK, replace(TRUCK, id="W")),
    freights=(
        Freight(
            id="F", origin="A", destination="C", tons=1.1, type="dry", volume=4, pallets=2,
            ready=480, pickup_by=480, load_minutes=15, deliver_from=545, deadline=545,
            unload_minutes=5,
        ),
        Freight(id="G", origin="B", destination="C", tons=2.2, type="cold", volume=5, pallets=3),
    ),
    travel=Travel(detour=1),
)  # fmt: skip
STOPS = (
    Stop("load", "F", 1.1, 480),
    Stop("load", "G", 2.2, 525),
    Stop("unload", "F", 1.1, 545),
    Stop("unload", "G", 2.2, 550),
)
ROUTE = Route(vehicle="V", start="Yard", end="Home", depart=470, stops=STOPS)


def edited(table, name, day=DAY, **cells):
    rows = tuple(replace(row, **cells) if row.id == name else row for row in getattr(day, table))
    return replace(day, **{table: rows})


def truck(**cells):
    return edited("vehicles", "V", **cells)


def freight(name="F", **cells):
    return edited("freights", name, **cells)


def broken(day=DAY, routes=(ROUTE,), unserved=()):
    plan = Plan(routes=routes, unserved=unserved, totals=totals_of(day, routes))
    return [
        (b.rule, b.cause, b.amount and round(b.amount, 6), b.stop) for b in plan_breaches(day, plan)
    ]


def test_a_plan_on_every_limit_is_valid():
    assert broken() == []
    assert totals_of(DAY, [ROUTE]) == Totals(shortfall=0, cost=273, km=70, vehicles=1)


NO_WAY_TO_B = Matrix(
    [[float("inf") if (a, b) == (10, 40) else abs(a - b) for b in PLACES.values()]
     for a in PLACES.values()]
)  # fmt: skip


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        (truck(starts=("B",)), [(1, "start", None, None)]),
        (truck(starts=(), ends=()), [(1, "start", None, None), (1, "end", None, None)]),
        (replace(DAY, travel=Travel(km=NO_WAY_TO_B)), [(1, "no_road", None, 1)]),
        (replace(DAY, vehicles=()), [(1, "gone", None, None)]),
        (replace(DAY, rules=Rules(max_empty_km=8)), [(2, "empty_km", 2, 0), (2, "empty_km", 2, 3)]),
        (
            replace(DAY, rules=Rules(pickups_en_route=False)),
            [(3, "pickup_en_route", None, 1), (4, "kept_waiting", 45, 1)],
        ),
        (truck(depart_from=471, depart_until=480), [(4, "departure", 1, None)]),
        (
            truck(depart_from=0, depart_until=467),
            [(4, "departure", 3, None), (4, "kept_waiting", 3, 0)],
        ),
        (truck(finish_by=558), [(4, "finish_by", 2, None)]),
        (freight(ready=481, pickup_by=None), [(5, "too_early", 1, 0)]),
        (freight(ready=0, pickup_by=478), [(5, "too_late", 2, 0)]),
        (freight(deliver_from=548, deadline=None), [(5, "too_early", 3, 2)]),
        (freight(deliver_from=0, deadline=541), [(5, "too_late", 4, 2)]),
        (freight(load_minutes=20), [(5, "cannot_be_there", 5, 1)]),
        (freight(unload_minutes=6), [(5, "cannot_be_there", 1, 3)]),
        (edited("sites", "B", open=540, close=600), [(5, "closed", 15, 1)]),
        (edited("sites", "B", open=1320, close=524), [(5, "closed", 795, 1)]),
        (edited("sites", "B", open=1320, close=525), []),
        (edited("sites", "B", open=600, close=600), []),
        (freight(vehicle_types=("reefer",)), [(6, "vehicle_type", None, 0)]),
        (edited("freight_types", "dry", vehicle_types=("flat",)), [(6, "vehicle_type", None, 0)]),
        (truck(tons=3.299), [(6, "tons", 0.001, 1)]),
        (truck(volume=8.5), [(6, "volume", 0.5, 1)]),
        (truck(pallets=4), [(6, "pallets", 1, 1)]),
        (freight(exclusive=True), [(7, "sharing", None, 1)]),
        (freight("G", type="toxic"), [(7, "sharing", None, 1)]),
        (freight("G", type="dry"), []),
    ],
)  # fmt: skip
def test_a_stricter_day_breaks_just_its_own_rule(day, expected):
    assert broken(day) == expected


def test_sharing_is_symmetric_and_not_transitive():
    kinds = (FreightType(id="a", shares_with=("b",)), FreightType(id="b", shares_with=("c",)))
    day = Day(freight_types=kinds)
    assert [day.types_share(*pair) for pair in ("ab", "ba", "cb", "ac")] == [True] * 3 + [False]


def test_what_is_loaded_is_unloaded():
    assert broken(routes=(replace(ROUTE, stops=STOPS[:3]),)) == [(6, "cargo", None, None)]
    less = (*STOPS[:3], replace(STOPS[3], tons=2))
    assert broken(routes=(replace(ROUTE, stops=less),)) == [(6, "cargo", None, 3)]


def part(vehicle, tons):
    stops = (Stop("load", "F", tons, 480), Stop("unload", "F", tons, 545))
    return replace(ROUTE, vehicle=vehicle, stops=stops)


def split(*routes, left=0, **cells):
    unserved = (Unserved("G", 2.2), *([Unserved("F", left)] if left else []))
    return broken(freight(**cells), routes, unserved)


def test_only_a_splittable_freight_is_split():
    halves = part("V", 1.5), part("W", 1.5)
    assert split(*halves, tons=3) == [(8, "split", None, None)]
    assert split(*halves, tons=3, splittable=True, volume=18) == []
    assert split(*halves, tons=3, splittable=True, volume=19)[0] == (6, "volume", 0.5, 0)


def test_a_freight_heavier_than_every_truck_is_split_unless_it_says_no():
    assert split(part("V", 3.3), tons=3.301, left=0.001) == []
    assert split(part("V", 3.3), tons=4, left=0.7, splittable=False) == [(8, "split", None, None)]


def test_no_part_is_too_light_and_no_more_is_carried_than_ordered():
    assert split(part("V", 3.3), part("W", 0.7), tons=4) == [(8, "small_part", 0.3, None)]
    assert split(part("V", 0.2), tons=0.2, splittable=True) == []
    assert split(part("V", 3), part("W", 3), tons=4) == [(8, "split", 2, None)]


def test_a_truck_has_one_route():
    assert split(part("V", 2), part("V", 2), tons=4) == [(1, "second_route", None, None)]


def test_every_ton_left_is_listed():
    assert broken(routes=(part("V", 1.1),)) == [(9, "unlisted", 2.2, None)]
    assert broken(unserved=(Unserved("F", 1),)) == [(9, "unlisted", 1, None)]


def test_a_breach_names_its_route_and_speaks_in_clock_times():
    day = freight(deliver_from=0, deadline=505)
    (late,) = plan_breaches(day, Plan(routes=(ROUTE,), totals=totals_of(day, [ROUTE])))
    assert (late.route, late.freight) == (0, "F")
    assert str(late) == "V: Unloading F at 09:05 is 40 min too late."


def test_wrong_totals_are_reported():
    plan = Plan(routes=(ROUTE,), totals=Totals(cost=270, km=70, vehicles=1))
    assert [(b.cause, b.amount) for b in plan_breaches(DAY, plan)] == [("totals", 3)]


def test_plans_rank_by_shortfall_then_cost_then_km():
    assert totals_of(freight("G", priority=4), [part("V", 1.1)]).shortfall == 0.55
    ordered = [Totals(0, 9, 9), Totals(1, 1, 8), Totals(1, 1, 9), Totals(1, 2, 1)]
    assert all(rank(better) < rank(worse) for better, worse in pairwise(ordered))
