import math

import pytest
from msgspec.structs import replace

from tests.commands import FIXTURES, MERGE_DAY
from vrsp_desktop.files.instances import is_instance, read_instance
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.records import Freight, Vehicle

INSTANCES = FIXTURES / "instances"
NAMES = sorted(path.name for path in INSTANCES.iterdir())


@pytest.fixture
def edited(tmp_path):
    def read(name, *changes):
        text = (INSTANCES / name).read_text()
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / name).write_text(text)
        return read_instance(tmp_path / name)

    return read


def test_li_and_lim_pairs_become_freights_and_trucks_count_first():
    day = read_instance(INSTANCES / "li-lim.txt")
    windows = {"ready": 10, "pickup_by": 30, "deliver_from": 40, "deadline": 90}
    assert day.freights[0] == Freight(
        id="F2", origin="2", destination="1", tons=7, load_minutes=5, unload_minutes=6, **windows
    )
    assert day.vehicles[-1] == Vehicle(
        id="V3", tons=20, starts=("0",), ends=("0",), finish_by=500, price=1
    )
    assert (len(day.freights), day.rules.pickups_en_route) == (2, True)
    assert day.roads.leg("0", "2") == pytest.approx((math.sqrt(2), math.sqrt(2)))


def test_sartori_and_buriol_minutes_are_also_the_kilometres():
    day = read_instance(INSTANCES / "sartori-buriol.txt")
    assert (day.roads.leg("0", "1"), day.roads.leg("1", "0")) == ((9, 9), (11, 11))
    assert (day.sites[1].lat, day.sites[1].lon) == (35.16, 129.06)
    assert [(truck.tons, truck.price, truck.finish_by) for truck in day.vehicles] == [(30, 1, 240)]


def test_solomon_loads_everything_at_the_depot():
    day = read_instance(INSTANCES / "solomon.txt")
    assert day.freights[1] == Freight(
        id="F2", origin="0", destination="2", tons=25, deliver_from=100, deadline=150,
        unload_minutes=15,
    )  # fmt: skip
    assert (len(day.vehicles), day.rules.pickups_en_route) == (2, False)


def test_closed_vrplib_rounds_halves_up_and_has_a_truck_for_each_order():
    day = read_instance(INSTANCES / "closed.vrp")
    assert [day.roads.leg("1", site)[0] for site in "23"] == [3, 1]
    assert day.vehicles[-1] == Vehicle(id="V2", tons=10, starts=("1",), ends=("1",), per_km=1)


def test_open_vrplib_trucks_do_not_return(edited):
    day = edited("closed.vrp", ("CVRP", "OVRP\nVEHICLES : 5"), ("EUC_2D", "EXACT_2D"))
    assert [truck.ends for truck in day.vehicles] == [()] * 5
    assert day.roads.leg("1", "2") == (2.5, 2.5)


def test_vrplib_with_given_distances_a_length_limit_and_another_depot(edited):
    day = edited(
        "closed.vrp",
        ("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nDISTANCE : 90\nSERVICE_TIME : 4"),
        ("NODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 1 1", "EDGE_WEIGHT_SECTION\n7\n8 9"),
        ("1 0\n2 6", "1 6\n2 0"),
        ("DEPOT_SECTION\n1", "DEPOT_SECTION\n2"),
    )
    assert day.roads.leg("2", "3") == (9, 9)
    assert [(f.origin, f.destination, f.unload_minutes) for f in day.freights] == [
        ("2", "1", 4),
        ("2", "3", 4),
    ]
    assert day.vehicles[0].finish_by == 90


def test_vrplib_with_time_windows(edited):
    windows = "TIME_WINDOW_SECTION\n1 5 99\n2 10 20\n3 0 50\nDEPOT_SECTION"
    day = edited("closed.vrp", ("CVRP", "VRPTW"), ("DEPOT_SECTION", windows))
    assert (day.freights[0].deliver_from, day.freights[0].deadline) == (10, 20)
    assert (day.vehicles[0].depart_from, day.vehicles[0].finish_by) == (5, 99)
    assert day.roads.leg("1", "2") == (2.5, 2.5)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8-sig", " \r\n"), ("utf-16", "\r\n\r\n"), ("ascii", "\r")]
)
def test_the_content_tells_the_format_however_it_was_saved(tmp_path, name, encoding, line_end):
    path = tmp_path / "saved.json"
    path.write_bytes((INSTANCES / name).read_text().replace("\n", line_end).encode(encoding))
    assert is_instance(path)
    assert read_instance(path) == replace(read_instance(INSTANCES / name), name="saved")


def test_other_files_are_not_instances(tmp_path):
    sheet = tmp_path / "orders.txt"
    sheet.write_text("id\torigin\ttons\n1\t2\t3\n")
    assert not any(map(is_instance, (sheet, MERGE_DAY, tmp_path, tmp_path / "none")))
    with pytest.raises(Refusal, match="none of these formats"):
        read_instance(sheet)


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("li-lim.txt", "\t90\t", "\tnan\t", "Line 3: “nan” is not a number"),
        ("li-lim.txt", "5\t3\t0", "5\t2\t0", "Line 5: node 3 has no pickup or delivery"),
        ("li-lim.txt", "-20", "-19", "Line 5: its delivery is not of the same amount"),
        ("li-lim.txt", "3\t20\t1\n", "3000000000\t20\t1\n", "the limit is 50,000"),
        ("solomon.txt", "150         15", "150", "Line 12: it must hold 7 numbers"),
        ("solomon.txt", " 150", " 50", "F2 .* before it begins"),
        ("sartori-buriol.txt", "15 7 0\n", "", "EDGES: must have 3 rows"),
        ("sartori-buriol.txt", "CAPACITY: 30\n", "", "no CAPACITY"),
        ("closed.vrp", "3 5\n", "", "DEMAND_SECTION must have a full row"),
        ("closed.vrp", "2 6\n3 5", "3 5\n2 6", "DEMAND_SECTION must list the nodes in order"),
        ("closed.vrp", "1\n-1", "1\n2\n-1", "must name one node"),
        ("closed.vrp", "EUC_2D", "GEO", "uses EDGE_WEIGHT_TYPE GEO"),
        ("closed.vrp", "DEPOT_SECTION", "PRIZE_SECTION\n1 0\nDEPOT_SECTION", "uses PRIZE"),
        ("closed.vrp", "DIMENSION : 3", "DIMENSION : 30001", "the limit is 10,000"),
    ],
)
def test_a_bad_instance_is_refused_with_its_cause(edited, name, old, new, cause):
    with pytest.raises(Refusal, match=cause):
        edited(name, (old, new))
