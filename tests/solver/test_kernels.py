"""The kernels state the rules a second time. These tests hold them to the model."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace

from tests.strategies import days
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.ranking import rank, route_km
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.records import Freight, Site, Vehicle
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.solver.kernel import encoding as encoding_module
from vrsp_desktop.solver.kernel.encoding import EncodedRoute, Encoding
from vrsp_desktop.solver.scope import scope_of
from vrsp_desktop.solver.search.neighbours import new_neighbours
from vrsp_desktop.solver.search.worker import SearchWorker

pytestmark = pytest.mark.usefixtures("checking")
TWO_SITES = (Site(id="A", x=0, y=0), Site(id="B", x=10, y=0))


def worker_for(encoding, routes=()):
    lists, jobs = new_neighbours(encoding.data)
    for job in jobs:
        job()
    return SearchWorker(encoding, lists, routes, seed=1)


def searched(day, *, moves=300, fleet=False):
    """The search's best plan from nothing, once its figures are found to be the model's."""
    encoding = Encoding(scope_of(day))
    worker = worker_for(encoding)
    for _ in range(10):
        worker.anneal(moves // 10, 10, 100)
    if fleet:
        worker.anneal(moves, 10, fleet=True)
    plan = plan_of(day, encoding.decode(worker.best_routes()), "best")
    assert plan_breaches(day, plan) == []
    shortfall_kg, cost, km = worker.rank
    assert (shortfall_kg / 1000, cost, km) == pytest.approx(rank(plan.totals)[1:], 1e-9, 1e-5)
    return plan


@given(days(most_freights=10, huge_prices=False), st.booleans())
def test_the_search_scores_its_plan_as_the_model_does(day, fleet):
    assume(day.vehicles and day.freights)
    searched(day, fleet=fleet)


@given(days(most_freights=3, splitting=False), st.randoms(use_true_random=False))
def test_a_route_is_legal_to_both_or_to_neither(day, random):
    assume(day.vehicles and day.freights)
    day = replace(day, vehicles=day.vehicles[:1])
    rows = random.sample(2 * list(range(len(day.freights))), 2 * len(day.freights))
    tasks = tuple(2 * row + (row in rows[:at]) for at, row in enumerate(rows))
    freights = [day.freights[row] for row in rows]
    stops = [
        Stop("unload" if task & 1 else "load", freight.id, freight.tons)
        for task, freight in zip(tasks, freights, strict=True)
    ]
    route, breaches = schedule_route(day, day.vehicles[0], stops)
    encoded = EncodedRoute(0, tasks, tuple(f.kg for f in freights))
    kept = worker_for(Encoding(scope_of(day)), [encoded]).best_routes()
    assert [it.km for it in kept] == ([] if breaches else [pytest.approx(route_km(day, route))])


def test_checking_notices_a_cost_that_is_not_the_real_one():
    worker = worker_for(Encoding(scope_of(generate_day(10, 10, 10, 1))))
    worker.anneal(20, 0)
    worker.state.routes["cost"] += 1
    with pytest.raises(AssertionError, match="predicted"):
        worker.anneal(1, 0)


def test_a_route_that_the_model_rejects_is_logged_and_left_out(caplog):
    freights = (Freight(id="F", origin="A", destination="B", tons=2),)
    day = Day(sites=TWO_SITES, vehicles=(Vehicle(id="V", tons=1),), freights=freights)
    assert Encoding(scope_of(day)).decode([EncodedRoute(0, (0, 1), (2000, 2000))]) == []
    assert "disagree" in caplog.text
    caplog.clear()


def test_legs_worked_out_on_the_way_equal_those_from_tables(monkeypatch):
    day = generate_day(40, 60, 30, 1)
    day = replace(day, travel=replace(day.travel, km=None, minutes=None))
    monkeypatch.setattr(encoding_module, "_MOST_MATRIX_SITES", 0)
    assert not len(Encoding(scope_of(day)).data.km)
    assert len(searched(day).routes) > 5


def test_more_freight_types_than_bits_still_ride_with_their_own_type_only():
    freights = tuple(
        Freight(id=f"F{n}", origin="A", destination="B", tons=1, type=f"T{n // 2}", deadline=20)
        for n in range(140)
    )
    trucks = tuple(Vehicle(id=f"V{n}", tons=9, price=1) for n in range(140))
    day = Day(sites=TWO_SITES, vehicles=trucks, freights=freights)
    totals = searched(day, moves=5000).totals
    assert totals.shortfall == 0
    # 77 or more if types that share a bit never shared a truck.
    assert 70 <= totals.vehicles < 77


def test_more_bodies_than_bits_still_carry_only_what_they_may():
    freights = tuple(
        Freight(id=f"F{n}", origin="A", destination="B", tons=1, vehicle_types=(f"B{n}",))
        for n in range(70)
    )
    trucks = tuple(Vehicle(id=f"V{n}", type=f"B{n}", tons=9, price=1) for n in range(70))
    day = Day(sites=TWO_SITES, vehicles=trucks, freights=freights)
    assert rank(searched(day, moves=5000).totals)[1:3] == (0, 70)


def test_trucks_beyond_a_freights_short_list_are_used():
    freights = tuple(
        Freight(id=f"F{n}", origin="A", destination="B", tons=1, deadline=20) for n in range(200)
    )
    trucks = tuple(Vehicle(id=f"V{n}", tons=1, price=100 + n) for n in range(200))
    day = Day(sites=TWO_SITES, vehicles=trucks, freights=freights)
    assert searched(day, moves=3000).totals.shortfall == 0


def test_two_freights_make_a_route_that_neither_makes_alone():
    sites = (*TWO_SITES, Site(id="C", x=20, y=0))
    freights = (
        Freight(id="F1", origin="A", destination="B", tons=1),
        Freight(id="F2", origin="B", destination="C", tons=1),
    )
    day = Day(sites=sites, vehicles=(Vehicle(id="V", tons=1, starts=("A",), ends=("C",)),))
    day = replace(day, freights=freights, rules=replace(day.rules, max_empty_km=0))
    assert searched(day).totals.shortfall == 0
