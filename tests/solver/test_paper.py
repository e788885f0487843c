import json
from pathlib import Path
from threading import Event

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from tests.line_days import cargo, line_day, paper
from tests.strategies import days
from vrsp_desktop.files.day_file import load
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.ranking import carried_kg
from vrsp_desktop.model.records import kilograms
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.scheduler import schedule_route

CASES = Path(__file__).parents[1] / "fixtures" / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
METHODS = st.sampled_from(("paper", "distance"))


def test_the_worked_example():
    plan = paper(load(CASES / "savings-merge.json"))
    assert (plan.totals.cost, plan.totals.km) == (190, 100)
    first = {route.stops[0].freight: route.vehicle for route in plan.history.first_routes}
    assert first == {"F1": "V1", "F2": "V2", "F3": "V4"}
    (merge,) = plan.history.merges
    assert (merge.from_freight, merge.to_freight, merge.saving_km) == ("F1", "F2", 20)
    assert (merge.cost_before, merge.cost_after, merge.after.vehicle) == (180, 100, "V2")


@pytest.mark.parametrize("name", EXPECTED)
def test_cases_get_valid_plans_and_true_reasons(name):
    day = load(CASES / f"{name}.json")
    plan = paper(day)
    assert plan_breaches(day, plan) == []
    for entry in plan.unserved:
        assert entry.reason == EXPECTED[name].get("reasons", {}).get(entry.freight, "trucks_busy")


@settings(max_examples=80)
@given(days(most_vehicles=6, most_freights=8), METHODS)
def test_plans_are_valid_and_leave_nothing_that_a_free_truck_could_take(day, method):
    plan = paper(day, method)
    assert plan_breaches(day, plan) == []
    used = {route.vehicle for route in plan.routes}
    for entry in plan.unserved:
        kg = day.smallest_part_kg(day.freight_by_id[entry.freight])
        stops = [Stop(action, entry.freight, kg / 1000) for action in ("load", "unload")]
        for truck in day.vehicles:
            if truck.id not in used and kilograms(entry.tons) >= kg:
                assert schedule_route(day, truck, stops)[1]


@given(days(), st.data())
def test_locked_routes_stay_and_kept_freights_stay_on_their_trucks(day, data):
    old = paper(replace(day, freights=day.freights[::2]))
    routes = tuple(replace(r, locked=data.draw(st.booleans())) for r in old.routes)
    day = replace(day, plan=replace(old, routes=routes))
    plan = paper(day, keep=True)
    assert plan_breaches(day, plan) == []
    now = {route.vehicle: route for route in plan.routes}
    for route in routes:
        assert carried_kg([route]) <= carried_kg([now[route.vehicle]])
        assert now[route.vehicle] == route or not route.locked


def test_a_merge_that_costs_more_is_refused_and_says_so():
    trucks = [{"tons": 2, "price": 10}, {"tons": 2, "price": 10}, {"price": 100}]
    plan = paper(line_day(trucks, [{}, {"destination": "C"}]))
    (merge,) = plan.history.merges
    assert (merge.cost_before, merge.cost_after, merge.after) == (20, 100, None)
    assert merge.refusal == "It would cost more than two trucks."
    assert plan.totals.cost == 20


def test_distance_takes_the_smallest_truck_whatever_its_price():
    day = line_day([{"tons": 8, "price": 1}, {"tons": 3, "price": 900}], [{}])
    assert list(cargo(paper(day, "distance"))) == ["V2"]
    assert list(cargo(paper(day))) == ["V1"]


def test_a_drop_without_a_truck_joins_a_route_and_a_freed_truck_serves_the_rest():
    orders = [{}, {"destination": "C"}, {"origin": "D", "tons": 1, "priority": 2}]
    plan = paper(line_day([{}, {}], orders))
    assert plan.unserved == ()
    assert [merge.from_freight for merge in plan.history.merges] == ["F1", ""]
    assert cargo(paper(line_day([{}], orders[:2]))) == {"V1": [("F1", 2), ("F2", 2)]}


def test_only_the_farther_start_lets_the_truck_wait_for_a_late_load():
    truck = {"starts": ("A", "E"), "depart_until": 60}
    (route,) = paper(line_day([truck], [{"ready": 90}])).routes
    assert route.start == "E"


def test_the_scarce_type_chooses_first():
    trucks = [{"type": "reefer", "price": 1}, {"type": "box", "price": 2}]
    orders = [{"type": "dry"}, {"type": "cold", "vehicle_types": ("reefer",)}]
    assert cargo(paper(line_day(trucks, orders))) == {"V1": [("F2", 2)], "V2": [("F1", 2)]}


def test_a_freight_of_millions_of_parts_fills_every_truck():
    day = line_day([{"tons": 0.002}] * 300, [{"tons": 1e7}], min_split_tons=0)
    plan = paper(day)
    assert len(plan.routes) == 300
    assert plan.unserved[0].tons == pytest.approx(1e7 - 0.6)


def test_a_new_order_joins_a_kept_route():
    day = line_day([{"price": 50}, {"price": 10, "tons": 2}], [{"tons": 3}, {"destination": "C"}])
    day = replace(day, plan=paper(replace(day, freights=day.freights[:1])))
    assert cargo(paper(day, keep=True)) == {"V1": [("F1", 3), ("F2", 2)]}


def test_keep_retimes_a_route_that_an_edit_broke_and_discards_one_past_mending():
    old = paper(line_day([{"price": 50}], [{}]))
    trucks = [{"price": 50}, {"price": 10, "tons": 9}]
    later = replace(line_day(trucks, [{"ready": 300, "tons": 3}]), plan=old)
    assert cargo(paper(later, keep=True)) == {"V1": [("F1", 3)]}
    heavier = replace(line_day(trucks, [{"tons": 8}]), plan=old)
    assert cargo(paper(heavier, keep=True)) == {"V2": [("F1", 8)]}


def test_a_broken_locked_route_is_left_as_it_is():
    (route,) = paper(line_day([{}], [{}])).routes
    locked = replace(route, locked=True)
    day = line_day([{}, {}], [{"ready": 300}, {}])
    plan = paper(replace(day, plan=replace(paper(day), routes=(locked,))))
    assert plan.routes[0] == locked
    assert cargo(plan)["V2"] == [("F2", 2)]
    assert {breach.vehicle for breach in plan_breaches(day, plan)} == {"V1"}


@pytest.mark.parametrize("method", ["paper", "best"])
def test_a_stopped_run_still_gives_a_valid_plan(method):
    day, stop, heard = generate_day(30, 120, 60, 1), Event(), []

    def report(progress):
        heard.append(progress)
        if len(heard) == 3:
            stop.set()

    plan = paper(day, method, stop=stop, report=report)
    assert plan.routes and plan.unserved
    assert plan_breaches(day, plan) == []


def test_improve_goes_on_from_a_better_plan_of_the_days_own():
    day = load(CASES / "savings-merge.json")
    stops = [Stop("load", "F1", 2), Stop("load", "F2", 2)]
    stops += [Stop("unload", "F2", 2), Stop("unload", "F1", 2)]
    plan = paper(day)
    routes = (
        schedule_route(day, day.vehicles[0], stops)[0],
        *(r for r in plan.routes if r.end == "K"),
    )
    day = replace(day, plan=replace(plan, routes=routes))

    def first_cost(improve):
        stop = Event()
        asked = {"stop": stop, "report": lambda progress: progress.plan and stop.set()}
        return paper(day, "best", improve=improve, **asked).totals.cost

    assert (first_cost(False), first_cost(True)) == (190, 170)


def test_drops_that_no_free_truck_may_carry_are_not_tried_together():
    plan = paper(line_day([], [{}, {}, {}]))
    assert plan.history.merges == ()


def test_a_history_too_long_to_save_is_left_out(monkeypatch):
    monkeypatch.setattr("vrsp_desktop.solver.planning._MOST_HISTORY_STOPS", 3)
    plan = paper(line_day([{}], [{}, {}]))
    assert (plan.history, plan.unserved) == (None, ())
