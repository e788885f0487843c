import sys

import pytest
from msgspec.structs import replace

from tests.commands import MERGE_DAY, run
from vrsp_desktop import Refusal, check, load, save, solve


def test_a_day_is_loaded_solved_checked_and_saved_without_qt(tmp_path, kernels):
    script = """
import sys
import vrsp_desktop as vrsp
day = vrsp.solve(vrsp.load(sys.argv[1]), iterations=100)
vrsp.save(day, sys.argv[2])
print(vrsp.check(day), day.plan.totals.cost, "PySide6" in sys.modules)
"""
    done = run(sys.executable, "-c", script, MERGE_DAY, tmp_path / "out.vrsp")
    assert done.stdout == "[] 170.0 False\n"
    assert load(tmp_path / "out.vrsp").plan.method == "best"


def test_a_solved_day_is_saved_whole_and_the_given_one_is_untouched(tmp_path):
    day = load(MERGE_DAY)
    solved = solve(day, method="paper")
    save(solved, str(tmp_path / "out.vrsp"))
    assert load(tmp_path / "out.vrsp") == solved
    assert replace(solved, plan=None) == day


@pytest.mark.parametrize("use", [solve, check])
def test_a_day_with_faults_is_refused(use):
    day = load(MERGE_DAY)
    with pytest.raises(Refusal, match="unknown site “K”"):
        use(replace(day, sites=day.sites[:-1]))


def test_an_unknown_method_is_refused():
    with pytest.raises(Refusal, match="best, paper, distance"):
        solve(load(MERGE_DAY), method="fast")
