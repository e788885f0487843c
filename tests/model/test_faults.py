import pickle

import pytest
from msgspec.structs import replace

from vrsp_desktop.model.cells import with_cells
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Fault, Refusal, day_faults
from vrsp_desktop.model.records import Freight, Site, Vehicle
from vrsp_desktop.model.travel import Matrix, Travel

DAY = Day(
    sites=(Site(id="A", lat=35, lon=129), Site(id="B", lat=36, lon=128)),
    vehicles=(Vehicle(id="V", tons=5, depart_from=480),),
    freights=(Freight(id="F", origin="A", destination="B", tons=1, ready=600, deliver_from=700),),
)


def with_first(table, **cells):
    first, *rest = getattr(DAY, table.key)
    return replace(DAY, **{table.key: (with_cells(table, first, cells), *rest)})


@pytest.mark.parametrize(
    ("table", "key", "value", "message"),
    [
        (FREIGHTS, "id", " ", "is required"),
        (FREIGHTS, "id", 7, "must be text"),
        (FREIGHTS, "destination", "C", "unknown site “C”"),
        (FREIGHTS, "tons", 0, "must be more than zero"),
        (FREIGHTS, "tons", 1.0001, "exact to the kilogram"),
        (FREIGHTS, "tons", True, "must be a number"),
        (FREIGHTS, "priority", 1.5, "whole number"),
        (FREIGHTS, "pickup_by", 599, "ends at 09:59, before it begins at 10:00"),
        (FREIGHTS, "deadline", 699, "before it begins"),
        (FREIGHTS, "exclusive", "yes", "true or false"),
        (VEHICLES, "price", -1, "must not be negative"),
        (VEHICLES, "per_km", float("inf"), "finite"),
        (VEHICLES, "ends", ["A", "C"], "unknown site “C”"),
        (VEHICLES, "starts", "A", "must be a list"),
        (VEHICLES, "depart_until", 400, "before it begins"),
        (SITES, "lat", 90.5, "between -90 and 90"),
        (SITES, "lon", None, "the other half of the position"),
        (SITES, "close", 1441, "between 00:00 and 24:00"),
    ],
)
def test_a_bad_cell_is_one_fault_in_its_place(table, key, value, message):
    (fault,) = day_faults(with_first(table, **{key: value}))
    assert (fault.table, fault.row, fault.column) == (table.key, 0, key)
    assert message in fault.message


def test_an_order_that_cannot_be_served_is_no_fault():
    assert day_faults(with_first(FREIGHTS, tons=900, deliver_from=0, deadline=30)) == []


def test_unchanged_orders_are_checked_again_when_their_sites_change():
    assert day_faults(DAY) == []
    for _ in range(2):
        assert [fault.column for fault in day_faults(with_first(SITES, id="Z"))] == ["origin"]


def test_each_row_with_a_duplicate_id_is_marked():
    faults = day_faults(replace(DAY, vehicles=DAY.vehicles * 2))
    assert [(fault.row, fault.column) for fault in faults] == [(0, "id"), (1, "id")]


def test_only_a_km_matrix_excuses_a_site_from_having_a_position():
    day = with_first(SITES, lat=None, lon=None)
    matrix = Matrix([[0, 1], [float("inf"), 0]])
    assert [f.id for f in day_faults(replace(day, travel=Travel(minutes=matrix)))] == ["A"]
    assert day_faults(replace(day, travel=Travel(km=matrix))) == []


def test_a_bad_matrix_cell_names_both_sites():
    (fault,) = day_faults(replace(DAY, travel=Travel(km=Matrix([[0, 1], [-1, 0]]))))
    assert str(fault) == "travel, B (row 2), km: the cell to A must not be negative"
    assert fault.to_row == 0


def test_a_refusal_has_a_line_a_problem_and_crosses_processes():
    refusal = pickle.loads(pickle.dumps(Refusal(Fault("sites", 2, "", "id", "is required"), "No.")))
    assert str(refusal) == "sites, row 3, id: is required\nNo."
    assert len(refusal.faults) == 1
