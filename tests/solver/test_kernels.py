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
from vrsp_desktop.model.schedule import schedule_route
from vrsp_desktop.solver.scope import scope_of
from vrsp_desktop.solver.search import encoding as encoding_module
from vrsp_desktop.solver.search.encoding import Encoding, Trip
from vrsp_desktop.solver.search.lists import list_jobs
from vrsp_desktop.solver.search.worker import Chain

pytestmark = pytest.mark.usefixtures("kernels")
TWO_SITES = (Site(id="A", x=0, y=0), Site(id="B", x=10, y=0))


def packed(day):
    packing = Encoding(scope_of(day))
    for job in list_jobs(packing.problem):
        job()
    return packing


def searched(day, *, moves=300, shedding=False):
    """The search's best plan from nothing, once its figures are found to be the model's."""
    packing = packed(day)
    chain = Chain(packing, [], seed=1, pool_size=2)
    chain.anneal(moves, 10, 100)
    if shedding:
        chain.squeeze(moves, 10)
    plan = plan_of(day, packing.routes_of(chain.best_trips()), "best")
    assert plan_breaches(day, plan) == []
    shortfall_kg, cost, km = chain.rank
    assert (shortfall_kg / 1000, cost, km) == pytest.approx(rank(plan.totals), 1e-9, 1e-5)
    return plan


@given(days(most_freights=10, huge_prices=False), st.booleans())
def test_the_search_scores_its_plan_as_the_model_does(day, shedding):
    assume(day.vehicles and day.freights)
    searched(day, shedding=shedding)


@given(days(most_freights=3, splitting=False), st.randoms(use_true_random=False))
def test_a_route_is_legal_to_both_or_to_neither(day, random):
    assume(day.vehicles and day.freights and day.rules.pickups_en_route)
    day = replace(day, vehicles=day.vehicles[:1])
    rows = random.sample(2 * list(range(len(day.freights))), 2 * len(day.freights))
    tasks = tuple(2 * row + (row in rows[:at]) for at, row in enumerate(rows))
    freights = [day.freights[row] for row in rows]
    stops = [
        Stop("unload" if task & 1 else "load", freight.id, freight.tons)
        for task, freight in zip(tasks, freights, strict=True)
    ]
    route, breaches = schedule_route(day, day.vehicles[0], stops)
    chain = Chain(packed(day), [Trip(0, tasks, tuple(f.kg for f in freights))], 1, 2)
    assert chain.best_kms() == ([] if breaches else [pytest.approx(route_km(day, route))])


def test_legs_worked_out_on_the_way_equal_those_from_tables(monkeypatch):
    day = generate_day(40, 60, 30, 1)
    day = replace(day, travel=replace(day.travel, km=None, minutes=None))
    monkeypatch.setattr(encoding_module, "_MOST_TABLED_SITES", 0)
    assert not len(packed(day).problem.km)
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
    # 79 if the nine types without a bit of their own never shared a truck.
    assert 70 <= totals.vehicles < 79


def test_more_bodies_than_bits_still_carry_only_what_they_may():
    freights = tuple(
        Freight(id=f"F{n}", origin="A", destination="B", tons=1, vehicle_types=(f"B{n}",))
        for n in range(70)
    )
    trucks = tuple(Vehicle(id=f"V{n}", type=f"B{n}", tons=9, price=1) for n in range(70))
    day = Day(sites=TWO_SITES, vehicles=trucks, freights=freights)
    assert rank(searched(day, moves=5000).totals)[:2] == (0, 70)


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
