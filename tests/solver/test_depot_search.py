"""The search for days with one depot states some rules again. These tests hold it to the model."""

import random
from collections import Counter

import pytest
from msgspec.structs import replace

from tests.solver.brute_force import optimum
from vrsp_desktop import check, solve
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.ranking import carried_kg, rank
from vrsp_desktop.model.records import BreakRule, Freight, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Matrix, Travel
from vrsp_desktop.solver.kernel.encoding import Encoding
from vrsp_desktop.solver.scope import scope_of
from vrsp_desktop.solver.search.depot.approximation import can_approximate
from vrsp_desktop.solver.search.depot.problem import has_one_depot
from vrsp_desktop.solver.search.neighbours import new_neighbours
from vrsp_desktop.solver.search.pool import WorkerPool

pytestmark = pytest.mark.usefixtures("checking")


def depot_day(seed, orders, trucks):
    """Each seed has its own mix of all that this search knows."""
    draw = random.Random(seed)
    one_of, releases = draw.choice, seed % 2
    sites = tuple(
        Site(id=f"S{n}", x=draw.randrange(40), y=draw.randrange(40), setup_minutes=one_of((0, 5)))
        for n in range(2 + orders // 2)
    )
    kinds = [
        Vehicle(
            type=body,
            tons=one_of((6, 9, 14)),
            starts=one_of(((), ("S0",), ("S1",))),
            ends=one_of(((), ("S0",), ("S1",))),
            depart_from=one_of((0, 30)),
            finish_by=one_of((None, 900)),
            max_shift_minutes=one_of((None, 400)),
            price=one_of((0, 40)),
            per_km=one_of((1, 1.5)),
            per_ton=one_of((0, 2)),
            per_hour=one_of((0, 20)),
        )
        for body in ("box", "van")
    ]
    freights = tuple(
        Freight(
            id=f"F{n}",
            origin="S0",
            destination=one_of(sites[1:]).id,
            tons=one_of((1, 2, 3.5)),
            vehicle_types=one_of(((), (), ("box",))),
            ready=one_of((0, 60, 120)) * releases,
            load_minutes=one_of((0, 4)) * (not releases),
            unload_minutes=one_of((0, 10)),
            deliver_from=one_of((0, 200)),
            deadline=one_of((None, 300, 500)),
            outsource_price=one_of((None, None, 30)),
        )
        for n in range(orders)
    )
    # One-way streets make some legs longer than the way back.
    km = [[abs(a.x - b.x) + abs(a.y - b.y) + 3 * (a.x < b.x) for b in sites] for a in sites]
    return Day(
        rules=Rules(pickups_en_route=seed % 4 < 2),
        sites=sites,
        vehicles=tuple(replace(kinds[n % 2], id=f"V{n}") for n in range(trucks)),
        freights=freights,
        travel=Travel(km=Matrix(km)),
    )


def pool_of(day, routes):
    encoding = Encoding(scope_of(day))
    lists, jobs = new_neighbours(encoding.data)
    for job in jobs:
        job()
    return WorkerPool(encoding, lists, routes and encoding.encode(routes), 1, 1)


def searched(day, moves):
    """The pool, after the depot search alone has gone on from one route of the paper's plan."""
    pool = pool_of(day, solve(day, method="paper").plan.routes[:1])
    assert has_one_depot(pool.encoding.data)
    pool.add_depot_workers()
    [worker] = pool.depot_workers
    worker.adopt(pool.best)
    for tenth in range(11):
        worker.cool(moves // 10, tenth / 10)
    pool.consider(worker.best_routes())
    return pool, worker


@pytest.mark.parametrize("seed", range(24))
def test_it_prices_its_plan_as_the_model_does(seed):
    pool, worker = searched(depot_day(seed, 24, 16), 3000)
    shortfall, cost, km = pool.rank
    assert shortfall == 0
    assert len(pool.encoding.decode(pool.best)) == len(worker.best_routes())
    assert max(Counter(task for route in pool.best for task in route.tasks).values()) == 1
    weighted = cost + pool.encoding.data.settings.km_weight * km
    assert worker.state.counts.best_cost == pytest.approx(weighted, 1e-7)


@pytest.mark.parametrize("seed", range(8))
def test_it_finds_the_best_plan_of_a_tiny_day(seed):
    day = depot_day(seed, 3, 3)
    assert searched(day, 3000)[0].rank[:2] == pytest.approx(optimum(day)[:2], abs=1e-4)


@pytest.mark.parametrize("trucks", [2, 12])
def test_whole_runs_repeat_and_beat_the_paper_with_enough_trucks_or_too_few(trucks):
    day = depot_day(2, 30, trucks)
    first, again = (solve(day, iterations=1500, threads=2) for _ in range(2))
    assert first.plan == again.plan
    assert check(first) == []
    assert rank(first.plan.totals) < rank(solve(day, method="paper").plan.totals)


@pytest.mark.parametrize(
    ("table", "cells"),
    [
        ("freights", {"origin": "S1"}),
        ("freights", {"splittable": True, "tons": 5}),
        ("freights", {"exclusive": True}),
        ("freights", {"pickup_by": 10}),
        ("freights", {"ready": 5, "load_minutes": 5}),
        ("vehicles", {"max_km": 50}),
        ("vehicles", {"max_orders": 2}),
        ("vehicles", {"max_drive_minutes": 50}),
        ("vehicles", {"depart_until": 50}),
        ("vehicles", {"ends": ("S0", "S1")}),
        ("sites", {"closed": ((100, 160),)}),
        ("rules", {"breaks": (BreakRule(60, 10),)}),
        ("rules", {"max_empty_km": 5}),
    ],
)
def test_a_day_with_any_other_rule_is_left_to_the_general_search(table, cells):
    day = depot_day(0, 6, 2)
    rows = getattr(day, table)
    changed = replace(rows, **cells) if table == "rules" else (replace(rows[0], **cells), *rows[1:])
    assert not has_one_depot(Encoding(scope_of(replace(day, **{table: changed}))).data)


def approximated(day):
    """The pool, and what it makes of the depot search's plan for the simplified day."""
    pool = pool_of(day, None)
    assert can_approximate(pool.encoding.data) and not has_one_depot(pool.encoding.data)
    [worker] = pool.approximate_workers()
    for tenth in range(11):
        worker.cool(1000, tenth / 10)
    return pool, pool.completed([worker])


@pytest.mark.parametrize("seed", range(4))
def test_a_simplified_day_of_vans_gives_a_whole_and_legal_plan(seed):
    day = generate_day(40, 12, 60, seed, rules="city")
    pool, routes = approximated(day)
    carried = carried_kg(pool.encoding.decode(routes))
    assert carried == {freight.id: freight.kg for freight in day.freights}


@pytest.mark.parametrize("seed", range(8))
def test_split_freights_returns_and_closed_spans_are_planned_once_each(seed):
    day = depot_day(seed, 24, 16)
    split, back, *rest = (replace(freight, outsource_price=None) for freight in day.freights)
    odd = replace(split, tons=20, splittable=True), replace(back, origin="S2", destination="S0")
    sites = tuple(replace(site, closed=((100, 130),)) for site in day.sites)
    day = replace(day, freights=(*odd, *rest), sites=sites)
    pool, routes = approximated(day)
    carried = carried_kg(pool.encoding.decode(routes))
    assert len(carried) >= len(rest)
    assert all(carried[freight.id] <= freight.kg for freight in day.freights)


def test_a_simplified_plan_that_breaks_the_real_rules_throughout_is_given_up():
    day = depot_day(0, 24, 16)
    freights = (replace(f, pickup_by=1, outsource_price=None, load_minutes=1) for f in day.freights)
    assert approximated(replace(day, freights=tuple(freights)))[1] is None


def test_a_brokers_day_is_not_simplified():
    assert not can_approximate(Encoding(scope_of(generate_day(20, 10, 20, 1))).data)
