import pytest
from hypothesis import given, settings
from msgspec.structs import replace

from tests.strategies import days
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model import fleet as fleet_module
from vrsp_desktop.model.fleet import Fleet, fleet_of
from vrsp_desktop.model.ranking import route_km
from vrsp_desktop.model.reasons import explain, narrow, plan_of, smallest_trip
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.model.trip import Part, Trip


def assert_agrees_with_the_rule_checker(day, trip):
    offers = Fleet(day).offers(trip)
    laid = (schedule_route(day, truck, trip.stops()) for truck in day.vehicles)
    legal = {row: route_km(day, route) for row, (route, broken) in enumerate(laid) if not broken}
    assert dict(zip(offers.rows.tolist(), offers.km, strict=True)) == pytest.approx(legal)


@settings(max_examples=80)
@given(days())
def test_offers_are_the_trucks_that_the_rule_checker_accepts(day):
    for freight in day.freights:
        assert_agrees_with_the_rule_checker(day, smallest_trip(day, freight))
    together = [f for f in day.freights if (f.origin, f.type, f.exclusive) == ("S0", "", False)]
    if together:
        assert_agrees_with_the_rule_checker(day, Trip(day, [Part(f, f.kg) for f in together[:3]]))


def test_offers_are_the_same_where_places_are_too_many_to_remember(monkeypatch):
    monkeypatch.setattr(fleet_module, "_MANY_PLACES", 1)
    day = generate_day(150, 60, 12, 2)
    for freight in day.freights:
        assert_agrees_with_the_rule_checker(day, smallest_trip(day, freight))


def test_the_quick_reason_is_the_full_one():
    day = generate_day(10, 900, 30, 4)
    day = replace(day, vehicles=tuple(replace(v, finish_by=0) for v in day.vehicles[:-40]))
    day = replace(day, vehicles=day.vehicles + generate_day(10, 900, 30, 4).vehicles[-40:])
    reasons = [entry.reason for entry in plan_of(day, (), "").unserved]
    assert reasons == [narrow(fleet_of(day), freight).reason for freight in day.freights]
    assert {"time", "trucks_busy"} <= set(reasons)


def test_reasons_follow_an_edit_and_bear_with_a_site_that_is_gone():
    day = generate_day(5, 4, 1, 0)
    assert plan_of(day, (), "").unserved[0].reason == "trucks_busy"
    lost = replace(day, vehicles=tuple(replace(v, starts=("gone",)) for v in day.vehicles))
    assert plan_of(lost, (), "").unserved[0].reason == "out_of_reach"
    assert plan_of(replace(day, sites=()), (), "").unserved[0].reason == "out_of_reach"


def test_a_reason_is_worded_anew_unless_the_freight_was_never_tried():
    day = generate_day(5, 0, 2, 0)
    untried = plan_of(day, (), "", give_up=lambda: True).unserved[0]
    assert explain(day, untried) == "Planning was stopped before this freight was tried."
    saved_in_korean = replace(plan_of(day, (), "").unserved[0], detail="차량이 없습니다.")
    assert explain(day, saved_in_korean) == "The day has no trucks."
