from msgspec.structs import replace

from tests.line_days import cargo
from vrsp_desktop.analysis.plan_changes import Reassignment, changes_text, reassignments
from vrsp_desktop.editing import plan_edits
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Bound
from vrsp_desktop.model.records import Freight, Rules, Site, Vehicle
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.model.travel import Travel

# Four sites on a line, 10 km and 10 minutes apart.
LINE = Day(
    sites=tuple(Site(id=name, x=10 * at, y=0) for at, name in enumerate("ABCD")),
    vehicles=(
        Vehicle(id="V1", tons=5, price=100, per_km=1, starts=("A", "D"), ends=("A", "D")),
        Vehicle(id="V2", tons=5, price=200, per_km=1),
        Vehicle(id="small", tons=1, price=10),
    ),
    freights=(
        Freight(id="F1", origin="A", destination="D", tons=2),
        Freight(id="F2", origin="B", destination="C", tons=2),
        Freight(id="big", origin="A", destination="B", tons=8),
    ),
    travel=Travel(detour=1),
)


def after(edit):
    return replace(edit.day, plan=edit.plan)


def both_on_v1(day=LINE):
    return after(plan_edits.move_freights(day, ["F1", "F2"], "V1"))


def visits(day, vehicle):
    return [(stop.action, stop.freight) for stop in plan_edits.route_of(day, vehicle).stops]


def test_a_freight_goes_where_it_adds_least():
    day = both_on_v1()
    assert visits(day, "V1") == [("load", "F1"), ("load", "F2"), ("unload", "F2"), ("unload", "F1")]
    assert (day.plan.totals.cost, day.plan.totals.km) == (130, 30)
    assert plan_breaches(day, day.plan) == []


def test_a_longer_way_is_taken_when_the_shortest_breaks_a_rule():
    alone = replace(LINE.freights[1], exclusive=True)
    day = both_on_v1(replace(LINE, freights=(LINE.freights[0], alone)))
    assert [action for action, _ in visits(day, "V1")] == ["load", "unload"] * 2
    assert plan_breaches(day, day.plan) == []


def test_a_legal_place_is_found_on_a_long_route_where_all_the_shortest_overload():
    loads = tuple(Freight(id=f"F{n}", origin="A", destination="B", tons=5) for n in range(15))
    day = after(
        plan_edits.move_freights(replace(LINE, freights=loads), [f.id for f in loads], "V2")
    )
    assert [action for action, _ in visits(day, "V2")] == ["load", "unload"] * 15
    assert plan_breaches(day, day.plan) == []


def test_a_move_says_its_cost_and_what_it_breaks_before_it_is_made():
    day = both_on_v1()
    legal, overload = (plan_edits.move_freights(day, ["F2"], truck) for truck in ("V2", "small"))
    assert (legal.added_cost, legal.breaches) == (210, [])
    assert [(b.cause, b.amount) for b in overload.breaches] == [("tons", 1)]


def test_taking_the_last_freight_off_frees_the_truck_and_drops_the_bound():
    day = both_on_v1()
    day = replace(day, plan=replace(day.plan, bound=Bound(130, proven=True)))
    plan = plan_edits.move_freights(day, ["F1", "F2"], None).plan
    assert (plan.routes, plan.bound) == ((), None)
    assert {left.freight for left in plan.unserved} == {"F1", "F2", "big"}


def test_an_oversize_freight_is_shared_out_a_truckload_at_a_time():
    day = after(plan_edits.move_freights(LINE, ["big"], "V1"))
    day = after(plan_edits.move_freights(day, ["big"], "V2", plan_edits.UNSERVED))
    assert [route.stops[0].tons for route in day.plan.routes] == [5, 3]
    day = after(plan_edits.move_freights(day, ["big"], None, "V1"))
    assert [(route.vehicle, route.stops[0].tons) for route in day.plan.routes] == [("V2", 3)]
    assert plan_breaches(day, day.plan) == []


def test_reordered_stops_are_timed_anew():
    day = both_on_v1()
    day = after(plan_edits.move_stop(day, plan_edits.route_of(day, "V1"), 3, 2))
    assert [stop.time for stop in day.plan.routes[0].stops] == [0, 10, 30, 40]


def test_another_start_adds_its_empty_run():
    day = both_on_v1()
    assert plan_edits.choose_ends(day, day.plan.routes[0], "D", "D").added_cost == 30


def test_a_route_given_to_a_busy_truck_swaps_the_two():
    day = after(plan_edits.move_freights(both_on_v1(), ["F2"], "V2"))
    swapped = after(plan_edits.give_route(day, plan_edits.route_of(day, "V1"), "V2"))
    assert set(reassignments(day.plan, swapped.plan)) == {
        Reassignment("F1", ("V1",), ("V2",)),
        Reassignment("F2", ("V2",), ("V1",)),
    }
    assert changes_text(day, swapped) == "Orders moved: 2 · Cost: +20"


def test_what_has_happened_cannot_be_changed_by_hand():
    """At minute 5 the truck has F1 aboard, and is on its way to load F2."""
    day = replace(both_on_v1(), now=5)
    (route,) = day.routes
    for edit in (
        plan_edits.move_freights(day, ["F1"], "V2"),
        plan_edits.move_freights(day, ["F2"], None),
        plan_edits.move_stop(day, route, 3, 1),
        plan_edits.choose_ends(day, route, "D", "D"),
        plan_edits.give_route(day, route, "V2"),
    ):
        assert edit.changes_nothing and edit.refusal.startswith("V1 ")
    (reordered,) = plan_edits.move_stop(day, route, 3, 2).after
    assert reordered.stops[:2] == route.stops[:2]
    assert [stop.freight for stop in reordered.stops[2:]] == ["F1", "F2"]


def test_a_freight_moved_by_hand_is_loaded_after_now():
    day = replace(both_on_v1(), now=5)
    for truck in ("V1", "V2"):
        edit = plan_edits.move_freights(day, ["big"], truck)
        assert edit.breaches == []
        assert min(stop.time for stop in edit.after[0].stops if stop.freight == "big") >= 5


def test_a_rear_loading_truck_gets_a_freight_where_none_is_buried():
    crossing = (
        replace(LINE.freights[0], destination="C"),
        replace(LINE.freights[1], destination="D"),
    )
    trucks = (replace(LINE.vehicles[1], id="V1", rear_loading=True),)
    day = both_on_v1(replace(LINE, freights=crossing, vehicles=trucks))
    assert plan_breaches(day, day.plan) == []
    assert day.plan.totals.km > 30


def test_shuttles_and_orders_with_no_weight_move_by_hand():
    light = replace(LINE.freights[0], tons=None)
    day = replace(LINE, rules=Rules(shuttles=True), freights=(light, LINE.freights[2]))
    for name, truck in (("big", "V1"), ("big", "V1"), ("F1", "V1"), ("F1", "small")):
        day = after(
            plan_edits.move_freights(
                day, [name], truck, plan_edits.UNSERVED if name == "big" else None
            )
        )
    assert cargo(day.plan) == {"V1": [("big", 4), ("big", 4)], "small": [("F1", 0)]}
    assert (day.plan.unserved, plan_breaches(day, day.plan)) == ((), [])


def test_taking_off_what_can_be_outsourced_counts_its_price():
    priced = tuple(replace(freight, outsource_price=500) for freight in LINE.freights)
    day = both_on_v1(replace(LINE, freights=priced))
    assert plan_edits.move_freights(day, ["F2"], None).added_cost == 500


def test_freights_can_be_rescued_from_a_truck_that_was_deleted():
    day = replace(both_on_v1(), vehicles=LINE.vehicles[1:])
    day = after(plan_edits.move_freights(day, ["F1", "F2"], "V2"))
    assert [route.vehicle for route in day.plan.routes] == ["V2"]
    assert plan_breaches(day, day.plan) == []


def test_a_locked_route_stays_locked_when_changed_by_hand():
    day = both_on_v1()
    day = replace(day, plan=plan_edits.with_locks(day.plan, ["V1"], locked=True))
    assert plan_edits.move_freights(day, ["F2"], None).plan.routes[0].locked
