"""Outsize input is refused or handled by a process that may use 2 GB."""

import json
import sys

import pytest

from tests.commands import MERGE_DAY, vrsp
from vrsp_desktop import check, load

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="caps memory with RLIMIT_AS")

ACTIONS = ("load", "unload")
HEAD = b'{"format": "vrsp", "version": 1, '


def capped(*words):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

    # OpenBLAS reserves address space for each core, which would tie the cap to the machine.
    return vrsp(*words, preexec_fn=cap, env={"OPENBLAS_NUM_THREADS": "1"})


def day_file(path, **tables):
    path.write_text(json.dumps(json.loads(MERGE_DAY.read_bytes()) | tables))
    return path


@pytest.mark.parametrize(
    ("table", "most"), [("sites", 10_000), ("vehicles", 50_000), ("freights", 20_000)]
)
def test_a_table_past_its_limit(tmp_path, table, most):
    done = capped("check", day_file(tmp_path / "day", **{table: [{}] * (most + 1)}))
    assert done.returncode == 2
    assert done.stderr == f"{table}: has {most + 1:,} rows; the limit is {most:,}\n"


def test_a_file_past_500_mb(tmp_path):
    with (tmp_path / "day").open("wb") as file:
        file.truncate(500_000_001)
    done = capped("check", tmp_path / "day")
    assert (done.returncode, "limit of 500 MB" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("start", "piece", "times", "end", "cause"),
    [
        (b'"sites": ', b"[", 10**6, b"", "nested too deeply"),
        (b'"sites": [', b"{},", 2 * 10**7, b"{}]}", "more than 12,000,000 values"),
        (b'"travel": {"km": [', b"[],", 10**6, b"[]]}}", "more rows than the limit"),
        (b'"travel": {"km": [', b"[0],", 9999, b"[0]]}}", "one for each site"),
        (b'"plan": {"routes": [{"stops": [', b"{},", 10**6, b"{}]}]}}", "more than 500,000"),
        (b'"vehicles": [{"starts": [', b'"?",', 10**6, b'"?"]}]}', "more faults than are listed"),
    ],
    ids=["nesting", "values", "matrix rows", "thin matrix", "stops", "faults"],
)
def test_a_small_file_that_would_swell(tmp_path, start, piece, times, end, cause):
    (tmp_path / "day").write_bytes(HEAD + start + piece * times + end)
    done = capped("check", tmp_path / "day")
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_a_million_unknown_keys(tmp_path):
    vehicles = [{f"k{row}.{n}": 0 for n in range(100)} for row in range(10_000)]
    done = capped("check", day_file(tmp_path / "day", vehicles=vehicles))
    assert (done.returncode, "more faults than are listed" in done.stderr) == (2, True)


def test_twenty_thousand_freights_aboard_give_a_breach_each_and_not_one_a_pair(tmp_path):
    order = {"origin": "S", "destination": "S", "tons": 1, "exclusive": True}
    freights = [{"id": f"F{n}", **order} for n in range(20_000)]
    stops = [{"action": a, "freight": f["id"], "tons": 1} for a in ACTIONS for f in freights]
    plan = {"routes": [{"vehicle": "V", "start": "S", "end": "S", "stops": stops}]}
    vehicles = [{"id": "V", "tons": 20_000, "volume": 1}]
    done = capped(
        "check", day_file(tmp_path / "day", vehicles=vehicles, freights=freights, plan=plan)
    )
    assert (done.returncode, done.stdout.count("Rule 7")) == (1, 19_999)


@pytest.mark.parametrize("method", ["paper", "best"])
def test_a_freight_of_millions_of_parts_fills_the_trucks_there_are(tmp_path, method, kernels):
    mountain = {"id": "F", "origin": "S", "destination": "J", "tons": 10**9}
    day = day_file(tmp_path / "day", freights=[mountain], rules={"min_split_tons": 0.001})
    done = capped("solve", day, "-o", day, "--method", method, "--iterations", 50, "--threads", 2)
    assert done.returncode == 0, done.stderr
    assert [left.tons for left in load(day).plan.unserved] == [10**9 - 20]


@pytest.mark.parametrize("method", ["paper", "best"])
def test_ten_thousand_sites_need_no_table_of_distances(tmp_path, method, kernels):
    """Tables of km and minutes would take 1.6 GB."""
    day = day_file(
        tmp_path / "day",
        rules={},
        sites=[{"id": f"S{n}", "x": n % 100, "y": n // 100} for n in range(10_000)],
        vehicles=[{"id": f"V{n}", "tons": 5, "starts": [f"S{n * 50}"]} for n in range(200)],
        freights=[
            {"id": f"F{n}", "origin": f"S{n * 97}", "destination": f"S{9999 - n}", "tons": 2}
            for n in range(60)
        ],
    )
    done = capped("solve", day, "-o", day, "--method", method, "--iterations", 50, "--threads", 2)
    assert done.returncode == 0, done.stderr
    assert (load(day).plan.unserved, check(load(day))) == ((), [])
