"""Planning again during the day: the past stays, and the rest is still planned."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from tests.line_days import cargo, line_day, paper, planned
from tests.strategies import days_under_way
from vrsp_desktop.model.past import pasts_of
from vrsp_desktop.model.plan import Break, Via
from vrsp_desktop.model.records import BreakRule
from vrsp_desktop.model.rules import plan_breaches

HOME = {"starts": ("A",), "ends": ("A",), "per_km": 1}


def at(now, day, *new, **changes):
    """`day` as planned, then with more orders, and with cells changed by the id of their row."""
    day = planned(day)
    orders = line_day([], [{}] * len(day.freights) + list(new)).freights[len(day.freights) :]

    def changed(rows):
        kept = (row for row in rows if changes.get(row.id, {}) is not None)
        return tuple(replace(row, **changes.get(row.id, {})) for row in kept)

    return replace(
        day, now=now, freights=changed(day.freights + orders), vehicles=changed(day.vehicles)
    )


def faults(day, plan):
    return [(breach.cause, breach.past) for breach in plan_breaches(day, plan)]


def test_an_idle_truck_leaves_no_earlier_than_now():
    day = replace(line_day([HOME], [{}]), now=600)
    assert paper(day).routes[0].depart == 600


def test_a_truck_that_is_home_goes_on_from_there():
    day = at(100, line_day([HOME], [{}]), {"origin": "C", "destination": "D"})
    plan = paper(day)
    (route,) = plan.routes
    assert route.stops[:2] == day.routes[0].stops
    assert (route.stops[2].via, route.stops[2].time) == (Via("A", 100), 120)
    assert (plan.totals.km, faults(day, plan)) == (80, [])


def test_the_driving_done_counts_towards_the_next_break():
    day = line_day([HOME], [{"destination": "C"}], breaks=(BreakRule(45, 15),))
    (route,) = paper(at(41, day, {"destination": "C"})).routes
    assert route.breaks[0] == Break(41, 14)


def test_a_late_delivery_that_has_happened_is_kept_and_the_day_goes_on():
    day = at(15, line_day([HOME], [{}]), {}, F1={"deadline": 5})
    plan = paper(day)
    assert (cargo(plan), faults(day, plan)) == (
        {"V1": [("F1", 2), ("F2", 2)]},
        [("too_late", True)],
    )


def test_freight_aboard_that_can_no_longer_be_in_time_is_still_delivered():
    orders = [{}, {"destination": "E"}]
    day = at(5, line_day([HOME], orders), {"origin": "E"}, F2={"deadline": 30})
    plan = paper(day)
    assert (plan.unserved, faults(day, plan)) == ((), [("too_late", False)])
    assert [stop.time for stop in plan.routes[0].stops if stop.freight == "F2"] == [0, 40]


def test_a_truck_that_drops_out_delivers_what_is_aboard_and_takes_no_more():
    day = line_day([HOME, HOME | {"price": 50}], [{}, {"destination": "C"}])
    plan = paper(at(5, day, {}, V1={"available": False}), keep=True)
    assert cargo(plan) == {"V1": [("F1", 2), ("F2", 2)], "V2": [("F3", 2)]}


def test_a_cancelled_order_leaves_a_route_that_is_under_way():
    day = at(5, line_day([HOME], [{}, {"destination": "C"}]), F2=None)
    plan = paper(day)
    assert (cargo(plan), plan.routes[0].depart, plan.totals.km) == ({"V1": [("F1", 2)]}, 0, 20)


def test_keeping_gives_up_only_the_order_that_no_longer_fits():
    day = line_day([HOME | {"tons": 9}, HOME | {"price": 50}], [{}, {}, {"destination": "C"}])
    plan = paper(at(0, day, F2={"banned_vehicles": ("V1",)}), keep=True)
    assert cargo(plan) == {"V1": [("F1", 2), ("F3", 2)], "V2": [("F2", 2)]}


def test_changing_the_past_and_leaving_in_it_break_rule_16():
    day = at(5, line_day([HOME, HOME], [{}]))
    (route,) = day.routes
    moved = replace(day.plan, routes=(replace(route, vehicle="V2"),))
    assert [(b.rule, b.vehicle) for b in plan_breaches(day, moved)] == [(16, "V2"), (16, "V1")]
    later = replace(route, stops=(route.stops[0], replace(route.stops[1], time=30)))
    assert faults(day, replace(day.plan, routes=(later,))) == [("past", False)]


@settings(max_examples=40)
@given(days_under_way(), st.sampled_from(("paper", "distance")), st.booleans())
def test_plans_made_during_the_day_are_valid(day, method, keep):
    plan = paper(day, method, keep=keep)
    assert plan_breaches(day, plan) == []
    for name, before in cargo(day.plan).items() if keep else ():
        assert {freight for freight, _ in before} <= {freight for freight, _ in cargo(plan)[name]}


UPSETS = {
    "freights": [{"deadline": 0, "deliver_from": 0}, {"tons": 4}, {"exclusive": True}],
    "vehicles": [{"max_km": 5}, {"finish_by": 0}, {"available": False}, {"rear_loading": True}],
    "sites": [{"open": 0, "close": 10}, {"setup_minutes": 200}, {"closed": ((0, 1440),)}],
}


@pytest.mark.parametrize("table", UPSETS)
@settings(max_examples=25)
@given(day=days_under_way(), keep=st.booleans(), data=st.data())
def test_whatever_goes_wrong_the_past_stays_and_only_trucks_under_way_break_rules(
    table, day, keep, data
):
    upsets = st.sampled_from([{}, *UPSETS[table]])
    day = replace(
        day, **{table: tuple(replace(r, **data.draw(upsets)) for r in getattr(day, table))}
    )
    for breach in plan_breaches(day, paper(day, keep=keep)):
        assert breach.cause not in ("past", "cargo")
        assert breach.vehicle is None or breach.vehicle in pasts_of(day)
