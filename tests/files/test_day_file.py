import json

import msgspec
import pytest
from hypothesis import given

from tests.commands import EVERY_FIELD, MERGE_DAY
from tests.strategies import days
from vrsp_desktop.files.day_file import load, load_draft, save
from vrsp_desktop.model.columns import DAY, RULES, TABLES, TRAVEL
from vrsp_desktop.model.faults import Refusal, day_faults
from vrsp_desktop.model.plan import Plan, Totals
from vrsp_desktop.model.rules import plan_breaches


@pytest.fixture
def document():
    return json.loads(EVERY_FIELD.read_bytes())


@pytest.fixture
def written(tmp_path):
    def write(content):
        path = tmp_path / "day.vrsp"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return path

    return write


def refusal_of(path, read=load):
    with pytest.raises(Refusal) as caught:
        read(path)
    return caught.value


def places(refusal):
    return {(fault.table, fault.id, fault.column) for fault in refusal.faults}


def test_version_1_opens_with_a_valid_plan_and_is_saved_unchanged(document, tmp_path):
    """Every release must pass this with the fixture as it is."""
    day = load(EVERY_FIELD)
    assert plan_breaches(day, day.plan) == []
    assert day.roads.leg("대구", "부산") == (112.5, 95)
    save(day, tmp_path / "again.vrsp")
    assert json.loads((tmp_path / "again.vrsp").read_bytes()) == document


def test_the_version_1_fixture_uses_every_field(document):
    for table in TABLES:
        assert {key for row in document[table.key] for key in row} == set(table.column)
    for table, fields in (
        (DAY, document),
        (RULES, document["rules"]),
        (TRAVEL, document["travel"]),
    ):
        assert set(fields) >= set(table.column)
    assert set(document["plan"]) == {field.name for field in msgspec.structs.fields(Plan)}


@given(days())
def test_saving_and_loading_change_nothing(tmp_path_factory, day):
    path = tmp_path_factory.getbasetemp() / "round-trip.vrsp"
    save(day, path)
    assert load(path) == day


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_saved_by_windows_reads_the_same(written, encoding):
    text = EVERY_FIELD.read_text(encoding="utf-8").replace("\n", "\r\n")
    assert load(written(text.encode(encoding))) == load(EVERY_FIELD)


def test_null_takes_the_default(written):
    document = json.loads(MERGE_DAY.read_bytes())
    for table in TABLES[1:]:
        document[table.key] = [dict.fromkeys(table.column) | row for row in document[table.key]]
    document |= {"name": None, "freight_types": None, "plan": None}
    document["travel"] |= {"km": None, "estimated": None}
    assert load(written(document)) == load(MERGE_DAY)


def test_every_fault_is_listed_at_once(document, written):
    document["freights"][0] |= {"origin": "nowhere", "dedline": 5, "pickup_by": 100}
    document["freights"][1] |= {"tons": 0.0005, "volume": float("nan")}
    document["vehicles"][1] |= {"id": "V1", "price": -1}
    document["sites"][0]["lat"] = 91
    document["travel"]["km"].pop()
    refusal = refusal_of(written(document))
    assert places(refusal) == {
        *(("freights", "F1", key) for key in ("origin", "dedline", "pickup_by")),
        *(("freights", "F2", key) for key in ("tons", "volume")),
        *(("vehicles", "V1", key) for key in ("id", "price")),
        ("sites", "부산", "lat"),
        ("travel", "", "km"),
    }
    assert "freights, F1 (row 1), dedline: unknown key; did you mean “deadline”?" in str(refusal)


def test_a_day_with_bad_cells_is_saved_as_typed_and_opens_again(document, written, tmp_path):
    document["freights"][0] |= {"tons": "heavy", "origin": "nowhere", "ready": -5}
    document["freights"][1]["destination"] = None
    document["travel"]["km"][0][1] = "far"
    draft = load_draft(written(document))
    assert len(day_faults(draft)) == 5
    save(draft, tmp_path / "draft.vrsp")
    assert load_draft(tmp_path / "draft.vrsp") == draft
    saved = json.loads((tmp_path / "draft.vrsp").read_bytes())
    assert (saved["freights"], saved["travel"]) == (document["freights"], document["travel"])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"[]", "one JSON object"),
        (b'{"format": "vrsp",\n "version": 1,,}', "line 2"),
        (b"PK\x03\x04\x14\0\0\0\x08\0", "import it"),
        ('{"name": "부산"}'.encode("cp949"), "UTF-8"),
        (b'{"name": "\\ud800"}', "half of a character"),
        (b'{"version": 2, "lorries": []}', "newer"),
        (b'{"format": "vrsp", "version": true}', "version: must be 1"),
        (b'{"format": "vrsp", "version": 1}', "sites: is required"),
        (b'{"name": "a", "name": "b"}', "name: is given twice"),
        (b'{"version": ' + b"9" * 5000 + b"}", "digits"),
        (b"[" * 200_000, "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_day_is_refused_with_its_cause(written, content, cause):
    assert cause in str(refusal_of(written(content), load_draft))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    assert "There is no file" in str(refusal_of(tmp_path / "none.vrsp"))
    assert "could not be read" in str(refusal_of(tmp_path))


def test_a_plan_that_names_what_is_gone_opens(document, written):
    del document["vehicles"][0], document["freights"][1]
    day = load(written(document))
    assert [b.cause for b in plan_breaches(day, day.plan)].count("gone") == 2


def test_a_malformed_plan_is_refused_by_route_and_stop(document, written):
    document["plan"]["routes"][0]["stops"][1] |= {"action": "drop", "time": "noon"}
    assert places(refusal_of(written(document))) == {
        ("plan.routes", "V1", "stops[2].action"),
        ("plan.routes", "V1", "stops[2].time"),
    }


def test_totals_are_not_worked_out_from_a_matrix_of_the_wrong_shape(document, written):
    del document["plan"]["totals"], document["travel"]["minutes"][0]
    assert places(refusal_of(written(document))) == {("travel", "", "minutes")}


def test_another_programs_plan_keys_are_passed_over_and_its_totals_filled(document, written):
    document["plan"] |= {"solver_log": [1, 2], "history": "theirs", "totals": None}
    plan = load(written(document)).plan
    assert (plan.history, plan.totals) == (None, Totals(0.375, 283500, 150, 1))


@pytest.mark.parametrize("encoding", ["utf-8", "cp949"])
def test_a_sheet_given_for_a_day_is_sent_to_import(tmp_path, encoding):
    path = tmp_path / "orders.csv"
    path.write_text("id,origin\n1,서울\n", encoding=encoding)
    with pytest.raises(Refusal, match="To read a spreadsheet, import it"):
        load(path)
