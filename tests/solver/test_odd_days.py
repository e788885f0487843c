"""Every method gives a valid plan, which survives saving, however odd the day."""

import pytest
from hypothesis import example, given

from tests.strategies import days, real_days
from vrsp_desktop import Day, check, load, save, solve
from vrsp_desktop.model.ranking import rank


@pytest.mark.parametrize("method", ["paper", "distance", "best"])
@given(day=days() | real_days())
@example(day=Day())
def test_every_plan_is_valid(tmp_path_factory, checking, method, day):
    solved = solve(day, method=method, iterations=200, threads=1)
    assert check(solved) == []
    if method == "best":
        assert rank(solved.plan.totals) <= rank(solve(day, method="paper").plan.totals)
    path = tmp_path_factory.getbasetemp() / "odd-day.vrsp"
    save(solved, path)
    assert load(path) == solved
