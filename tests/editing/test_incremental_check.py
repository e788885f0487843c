import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from vrsp_desktop.editing.day_edits import delete_rows, set_cells, set_settings
from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.columns import FREIGHTS, RULES, SITES, TRAVEL, VEHICLES
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request

EDITS = [
    lambda day, row: set_cells(day, FREIGHTS, {row: {"deadline": 1}}),
    lambda day, row: set_cells(day, VEHICLES, {row: {"tons": 0.1}}),
    lambda day, row: set_cells(day, SITES, {row: {"open": 1, "close": 2}}),
    lambda day, row: set_cells(day, SITES, {row: {"lat": 10}}),
    lambda day, row: delete_rows(day, FREIGHTS, [row]),
    lambda day, row: delete_rows(day, VEHICLES, [row]),
    lambda day, row: set_settings(day, RULES, {"max_empty_km": row}),
    lambda day, row: set_settings(day, TRAVEL, {"speed_kmh": 1 + row}),
]


@pytest.fixture(scope="module")
def planned():
    day = generate_day(6, 12, 9, seed=1)
    return replace(day, plan=plan_day(day, Request(method="paper")))


@given(st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 4)), max_size=4))
def test_what_is_remembered_across_edits_equals_a_fresh_check(planned, edits):
    day, checker = planned, IncrementalChecker()
    assert day.plan.routes and checker.breaches(day) == []
    for edit, row in edits:
        before, day = day, edit(day, row)
        day.inherit_lookups(before)
        assert checker.breaches(day) == plan_breaches(replace(day), day.plan)
