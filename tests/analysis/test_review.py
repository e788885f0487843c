import pytest
from hypothesis import given

from tests.line_days import line_day, paper
from tests.strategies import days
from vrsp_desktop.analysis.direct_routes import direct_routes
from vrsp_desktop.analysis.figures import figures_of
from vrsp_desktop.analysis.replay import Replay
from vrsp_desktop.model.ranking import carried_kg, totals_of


@given(days(most_vehicles=5, most_freights=8))
def test_the_steps_lead_to_the_plan(day):
    plan = paper(day)
    replay = Replay(day, plan.history)
    last = replay.plan_after(replay.steps[-1]).routes if replay.steps else ()
    # Tidying may then reorder a visit, or take a smaller truck at the same cost.
    assert carried_kg(last) == carried_kg(plan.routes)
    assert totals_of(day, last).cost == pytest.approx(plan.totals.cost)
    for step in replay.steps:
        assert not step.merge or tuple(r.vehicle for r in step.before) == step.merge.vehicles


def test_each_freight_gets_a_truck_of_its_own_while_there_are_any():
    day = line_day([{"price": 10}, {"price": 30}], [{"tons": 1}, {}, {"tons": 1.5}])
    (route,) = paper(day).routes
    directs = direct_routes(day, route, [route])
    trucks = [(direct.freight, direct.route and direct.route.vehicle) for direct in directs]
    assert trucks == [("F2", "V1"), ("F3", "V2"), ("F1", None)]


def test_figures():
    day = line_day([{"starts": ("C",), "ends": ("C",)}], [{}, {"tons": 9, "splittable": False}])
    figures = figures_of(day, paper(day))
    assert (figures.served, figures.totals.km, figures.empty_km) == (1, 40, 30)
    assert figures.fill == pytest.approx(0.4)
