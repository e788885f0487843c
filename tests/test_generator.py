import pytest

from vrsp_desktop.files.day_file import load, save
from vrsp_desktop.files.samples import SAMPLES
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request


@pytest.mark.parametrize("rules", ["full", "paper", "real", "city"])
@pytest.mark.parametrize("counts", [(1, 0, 0), (1, 3, 3), (2, 5, 0), (30, 0, 9), (900, 20, 70)])
def test_a_day_of_any_size_can_be_saved_and_opened(counts, rules, tmp_path):
    day = generate_day(*counts, 7, rules=rules)
    save(day, tmp_path / "day.vrsp")
    assert load(tmp_path / "day.vrsp") == day
    assert (len(day.sites), len(day.vehicles), len(day.freights)) == counts


def test_the_seed_decides_the_day():
    assert generate_day(20, 30, 10, 1) == generate_day(20, 30, 10, 1)
    assert generate_day(20, 30, 10, 1).freights != generate_day(20, 30, 10, 2).freights


@pytest.mark.parametrize("rules", ["full", "paper"])
def test_days_are_mostly_servable(rules):
    plan = plan_day(generate_day(40, 70, 60, 5, rules=rules), Request(method="paper"))
    assert len(plan.unserved) <= 6


@pytest.mark.parametrize("counts", [(0, 1, 1), (5, -1, 1), (5, 1, 10**9), (10_001, 1, 1)])
def test_counts_out_of_range_are_refused(counts):
    with pytest.raises(Refusal, match="between"):
        generate_day(*counts, 0)


def test_the_samples_show_what_they_promise():
    names = "merge-lesson", "city-vans", "korean-broker", "paper-largest"
    lesson, vans, broker, largest = (load(SAMPLES[0].file.with_stem(name)) for name in names)
    assert sum(order.kg for order in vans.freights) > sum(van.kg for van in vans.vehicles)
    (merge,) = plan_day(lesson, Request(method="paper")).history.merges
    assert merge.cost_after < merge.cost_before
    assert [u.reason for u in plan_day(broker, Request(method="paper")).unserved] == ["time"]
    assert (len(largest.sites), len(largest.vehicles), len(largest.freights)) == (162, 2000, 400)


def test_a_real_day_is_mostly_servable_and_has_breaks():
    plan = plan_day(generate_day(40, 240, 60, 5, rules="real"), Request(method="paper"))
    assert sum(left.reason != "outsourced" for left in plan.unserved) <= 9
    assert any(route.breaks for route in plan.routes)


def test_a_seed_gives_the_day_that_it_always_gave():
    (largest,) = (sample for sample in SAMPLES if "largest" in sample.file.name)
    assert generate_day(162, 2000, 400, 1, rules="paper").vehicles == load(largest.file).vehicles
