import math

import numpy as np
import pytest
from msgspec.structs import replace

from vrsp_desktop.editing import day_edits
from vrsp_desktop.editing.matrix_edits import set_legs
from vrsp_desktop.editing.references import users_of
from vrsp_desktop.model.columns import DAY, FREIGHT_TYPES, FREIGHTS, RULES, SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal, day_faults
from vrsp_desktop.model.plan import History, Merge, Plan, Route, Stop, Unserved
from vrsp_desktop.model.records import Freight, FreightType, Site, Vehicle
from vrsp_desktop.model.travel import Matrix, Travel

ROUTE = Route(
    vehicle="V1", start="A", end="C", stops=(Stop("load", "F1", 1), Stop("unload", "F1", 1))
)
MERGE = Merge(
    from_freight="F1", to_freight="F2", saving_km=1, vehicles=("V1",), before=(ROUTE,), after=ROUTE
)
KM = [[0, 11, 12], [21, 0, 23], [31, 32, 0]]


@pytest.fixture
def day():
    return Day(
        freight_types=(FreightType(id="dry"), FreightType(id="food", shares_with=("dry",))),
        sites=(Site(id="A", x=0, y=0), Site(id="B", x=10, y=0), Site(id="C", x=20, y=0)),
        vehicles=(Vehicle(id="V1", tons=5, starts=("A", "B"), ends=("C",)),),
        freights=(
            Freight(id="F1", origin="A", destination="B", tons=1, type="dry"),
            Freight(id="F2", origin="B", destination="C", tons=1),
        ),
        travel=Travel(km=Matrix(KM), minutes=Matrix(np.multiply(KM, 2)), detour=2, speed_kmh=30),
        plan=Plan(
            routes=(ROUTE,),
            unserved=(Unserved("F2", 1),),
            history=History(first_routes=(ROUTE,), merges=(MERGE,)),
        ),
    )


def ids(rows):
    return [row.id for row in rows]


def test_an_edit_leaves_other_tables_the_same_objects(day):
    edited = day_edits.set_cells(day, FREIGHTS, {0: {"tons": 3}})
    assert edited.freights[0].tons == 3
    assert edited.freights[1] is day.freights[1]
    assert edited.vehicles is day.vehicles
    assert day_edits.set_cells(day, SITES, {0: {"note": "gate 2"}}).travel is day.travel


def test_renaming_a_site_follows_through(day):
    edited = day_edits.set_cells(day, SITES, {0: {"id": "Depot"}})
    assert edited.vehicles[0].starts == ("Depot", "B")
    assert edited.freights[0].origin == "Depot"
    assert edited.plan.routes[0].start == "Depot"
    assert edited.plan.history.merges[0].after.start == "Depot"
    assert edited.roads.leg("Depot", "B") == (11, 22)


@pytest.mark.parametrize("table", [SITES, VEHICLES, FREIGHTS, FREIGHT_TYPES])
def test_no_trace_of_an_old_id_is_left(day, table):
    for row, record in enumerate(day_edits.rows_of(day, table)):
        edited = day_edits.set_cells(day, table, {row: {"id": "new"}})
        assert repr(record.id) not in repr(edited)
        assert day_edits.set_cells(edited, table, {row: {"id": record.id}}) == day


def test_two_sites_can_swap_ids(day):
    edited = day_edits.set_cells(day, SITES, {0: {"id": "B"}, 1: {"id": "A"}})
    assert (edited.freights[0].origin, edited.freights[0].destination) == ("B", "A")


def test_a_taken_id_is_not_followed(day):
    clash = day_edits.set_cells(day, SITES, {0: {"id": "B"}})
    assert clash.freights is day.freights
    assert day_edits.set_cells(clash, SITES, {0: {"id": "A"}}) == day


def test_a_new_site_gets_estimates(day):
    edited = day_edits.add_rows(day, SITES, [{"id": "D", "x": 0, "y": 5}])
    assert edited.travel.estimated == ("D",)
    assert edited.roads.leg("A", "D") == edited.roads.leg("D", "A") == (10, 20)
    assert edited.travel.km.values[:3, :3].tolist() == KM


def test_a_new_site_has_no_roads_until_it_has_a_position(day):
    added = day_edits.add_rows(day, SITES, [{"id": "D"}])
    assert added.travel.km.values[3].tolist() == [math.inf, math.inf, math.inf, 0]
    half = day_edits.set_cells(added, SITES, {3: {"x": 0}})
    assert day_edits.set_cells(half, SITES, {3: {"y": 5}}).roads.leg("A", "D") == (10, 20)


def test_a_moved_site_gets_estimates(day):
    edited = day_edits.set_cells(day, SITES, {1: {"x": 4}})
    assert edited.travel.km.values.tolist() == [[0, 8, 12], [8, 0, 32], [31, 32, 0]]
    assert day_edits.set_cells(edited, SITES, {1: {"id": "Z"}}).travel.estimated == ("Z",)
    assert day_edits.delete_rows(edited, SITES, [1]).travel.estimated == ()


@pytest.mark.parametrize("slip", ["A", None])
def test_a_site_stays_an_estimate_through_a_slip_in_its_id(day, slip):
    day = day_edits.add_rows(day, SITES, [{"id": "D", "x": 30, "y": 0}])
    for name in (slip, "E"):
        day = day_edits.set_cells(day, SITES, {3: {"id": name}})
    assert "E" in day.travel.estimated
    assert day_faults(day) == []


def test_a_deleted_site_is_no_estimate_even_without_a_matrix(day):
    day = replace(day, travel=Travel(estimated=("B", "C")))
    assert day_edits.delete_rows(day, SITES, [2]).travel.estimated == ("B",)


def test_a_first_position_keeps_real_distances(day):
    day = replace(day, sites=(Site(id="A"), *day.sites[1:]))
    assert day_edits.set_cells(day, SITES, {0: {"x": 1, "y": 1}}).travel is day.travel


def test_deleting_and_duplicating_sites_rearranges_the_matrices(day):
    assert day_edits.delete_rows(day, SITES, [1]).travel.km.values.tolist() == [[0, 12], [31, 0]]
    doubled = day_edits.duplicate_rows(day, SITES, [0])
    assert ids(doubled.sites) == ["A", "A 2", "B", "C"]
    assert doubled.roads.leg("C", "A 2") == (31, 62)


def test_new_ids_count_on(day):
    day = day_edits.set_cells(day, FREIGHTS, {1: {"id": "0099"}})
    assert ids(day_edits.add_rows(day, FREIGHTS, [{}, {"id": "0100"}, {}]).freights)[2:] == [
        "0101",
        "0100",
        "0102",
    ]
    assert ids(day_edits.add_rows(Day(), VEHICLES, [{}, {}]).vehicles) == ["V1", "V2"]


def test_merging_updates_by_id_and_loses_no_row(day):
    rows = [{"id": "F2", "tons": 7}, {"id": "F3", "tons": 1}, {"id": "F2", "tons": 8}]
    merged = day_edits.merge_rows(day, FREIGHTS, rows)
    assert [(f.id, f.tons) for f in merged.freights] == [("F1", 1), ("F2", 7), ("F3", 1), ("F2", 8)]
    assert merged.freights[1].origin == "B"


def test_replacing_the_sites_keeps_known_distances(day):
    rows = [{"id": "C", "x": 20, "y": 0}, {"id": "A", "x": 0, "y": 0}]
    assert day_edits.replace_rows(day, SITES, rows).travel.km.values.tolist() == [[0, 31], [12, 0]]


def test_a_table_refuses_to_grow_past_its_limit():
    full = Day(sites=tuple(Site(id=f"S{n}") for n in range(SITES.most_rows)))
    with pytest.raises(Refusal, match="10,000"):
        day_edits.add_rows(full, SITES, [{}])
    with pytest.raises(Refusal, match="10,000"):
        day_edits.duplicate_rows(full, SITES, [0])


def test_what_uses_a_row(day):
    assert users_of(day, SITES, ["A"]) == {"vehicles": ["V1"], "freights": ["F1"]}
    assert users_of(day, FREIGHT_TYPES, ["dry"]) == {"freight_types": ["food"], "freights": ["F1"]}
    assert users_of(day, FREIGHTS, ["F1"]) == {}


def test_settings(day):
    assert day_edits.set_settings(day, DAY, {"name": "Monday"}).name == "Monday"
    assert day_edits.set_settings(day, RULES, {"max_empty_km": -1}).rules.rejected == {
        "max_empty_km": -1
    }


def test_typing_a_leg_starts_a_matrix_of_estimates(day):
    edited = set_legs(replace(day, travel=Travel(detour=2)), "km", {(0, 1): 99})
    assert edited.travel.km.values.tolist() == [[0, 99, 40], [20, 0, 20], [40, 20, 0]]
    assert edited.travel.estimated == ("A", "B", "C")
    all_of_a = {(0, 1): 1, (0, 2): 2, (1, 0): 3, (2, 0): math.inf}
    assert set_legs(edited, "km", all_of_a).travel.estimated == ("B", "C")
