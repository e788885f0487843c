from itertools import combinations_with_replacement
from threading import Event

import pytest
from hypothesis import given, settings
from msgspec.structs import replace

from tests.line_days import cargo, line_day, paper, planned
from tests.strategies import days
from vrsp_desktop.analysis.candidates import CandidateSearch, left_kg
from vrsp_desktop.editing.insertion import legal_insertion
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.ranking import route_km
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.scheduler import schedule_route


def candidates_for(day, name):
    search = CandidateSearch(day, day.freight_by_id[name])
    able = search.able(Event())
    return search, able, search.near_misses(able)


def with_one_more(day):
    """The last order came in after the day was planned."""
    return replace(day, plan=paper(replace(day, freights=day.freights[:-1])))


@settings(max_examples=80)
@given(days(splitting=False))
def test_an_insertion_is_the_shortest_of_all_legal_ones(day):
    for route in paper(day).routes:
        truck, stops = day.vehicle_by_id[route.vehicle], route.stops
        for freight in (f for f in day.freights if all(s.freight != f.id for s in stops)):
            load, unload = (Stop(what, freight.id, freight.tons) for what in ("load", "unload"))
            gaps = combinations_with_replacement(range(len(stops) + 1), 2)
            orders = ((*stops[:a], load, *stops[a:b], unload, *stops[b:]) for a, b in gaps)
            scheduled = (schedule_route(day, truck, order) for order in orders)
            shortest = min(
                (route_km(day, r) for r, broken in scheduled if not broken), default=None
            )
            found = legal_insertion(day, truck, stops, freight, freight.kg)
            assert (found and route_km(day, found)) == pytest.approx(shortest)


@given(days())
def test_each_candidate_is_legal_and_costs_what_it_says(day):
    day = planned(day)
    for freight in day.freights:
        search, able, misses = candidates_for(day, freight.id)
        for candidate in able:
            plan = search.assignment(candidate).plan
            assert {breach.vehicle for breach in plan_breaches(day, plan)} <= {search.source}
            expected = day.plan.totals.cost + candidate.added_cost
            assert plan.totals.cost == pytest.approx(
                expected, abs=1e-4 + 1e-9 * day.plan.totals.cost
            )
        assert all(search.assignment(miss).breaches for miss in misses)


def test_trucks_on_a_route_and_idle_ones_are_ranked_together():
    trucks = [{"price": 10, "per_km": 1}, {"price": 90}, {"price": 70}]
    day = with_one_more(line_day(trucks, [{}, {"origin": "B", "destination": "D"}]))
    _, able, _ = candidates_for(day, "F2")
    assert [(t.vehicle.id, t.added_cost) for t in able] == [("V1", 20), ("V3", 70), ("V2", 90)]


def test_moving_a_served_freight_counts_what_its_truck_saves():
    day = planned(line_day([{"price": 10}, {"price": 25}], [{}]))
    search, (candidate,), _ = candidates_for(day, "F1")
    assert (search.source, candidate.added_cost) == ("V1", 15)
    assert cargo(search.assignment(candidate).plan) == {"V2": [("F1", 2)]}


def test_near_misses_name_their_causes():
    trucks = [
        {"type": "box", "tons": 1},
        {"type": "box", "starts": ("C",)},
        {"type": "box", "depart_from": 100},
        {"type": "tanker"},
    ]
    order = {"vehicle_types": ("box",), "deadline": 60}
    _, able, misses = candidates_for(line_day(trucks, [order], max_empty_km=5), "F1")
    assert able == []
    causes = {miss.vehicle.id: (miss.breaches[0].cause, miss.breaches[0].amount) for miss in misses}
    assert causes == {
        "V1": ("tons", 1),
        "V2": ("empty_km", 15),
        "V3": ("too_late", 50),
        "V4": ("vehicle_type", None),
    }


def test_a_truck_takes_what_it_can_of_an_oversize_freight():
    day = line_day([{"price": 10}, {"tons": 8, "price": 10}], [{"tons": 12}])
    search, able, _ = candidates_for(day, "F1")
    assert [candidate.kg for candidate in able] == [8000, 5000]
    assert left_kg(replace(day, plan=search.assignment(able[0]).plan)) == {"F1": 4000}
