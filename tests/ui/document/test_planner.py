import sys
from threading import Event

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from tests.ui.driving import BROKER, LEFT, LESSON, choose_method, edit_order, loads, press_plan
from vrsp_desktop.editing.day_edits import add_rows
from vrsp_desktop.model.columns import FREIGHTS
from vrsp_desktop.model.plan import Bound, Plan, Totals
from vrsp_desktop.solver import planning
from vrsp_desktop.solver.progress import Progress, Request
from vrsp_desktop.ui.common.error_reports import ErrorCatcher
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.plan.summary import bound_text
from vrsp_desktop.user_folders import state_folder


class Search:
    """In place of `best`: reports a dear plan, then a cheap one, and runs until it is stopped."""

    def __init__(self):
        self.requests, self.go_on, self.ended = [], Event(), Event()
        self._plan_day = planning.plan_day

    def __call__(self, day, request):
        self.requests.append(request)
        cheap = self._plan_day(day, Request(method="paper"))
        dear = replace(cheap, routes=cheap.history.first_routes, totals=Totals(cost=540_000))
        request.report(Progress("Compiling", None, 0.1, dear))
        while not (self.go_on.wait(0.01) or request.stop.is_set()):
            pass
        request.report(Progress("Searching", 0.5, 5, cheap))
        request.stop.wait(30)
        self.ended.set()
        return replace(cheap, bound=Bound(376_000))


@pytest.fixture
def search(qtbot, main_window, monkeypatch):
    search = Search()
    monkeypatch.setattr(planning, "plan_day", search)
    main_window.file_controller.open_path(LESSON, as_copy=True)
    qtbot.keyClick(main_window, Qt.Key.Key_F5)
    qtbot.waitUntil(lambda: main_window.document.shown_plan is not None, timeout=30_000)
    return search


def stop(qtbot, window):
    with qtbot.waitSignal(window.planner.finished):
        qtbot.mouseClick(window.plan_bar.button, LEFT)


def test_better_plans_show_as_they_come_and_stop_keeps_the_best(qtbot, main_window, search):
    bar, workspace = main_window.plan_bar, main_window.workspace
    assert (bar.message.text(), bar.progress.maximum()) == ("Compiling", 0)
    assert workspace.plan.summary.cost.text() == "₩540,000"
    search.go_on.set()
    qtbot.waitUntil(lambda: len(workspace.map.scene.routes) == 2)
    assert workspace.plan.plot.points == [(0.1, 540_000), (5, 380_000)]
    assert main_window.document.day.plan is None
    stop(qtbot, main_window)
    assert main_window.document.day.plan.totals.cost == 380_000
    assert workspace.plan.summary.bound.text() == "At most 1.1% above the best possible"
    assert main_window.document.undo_stack.count() == 1


def test_best_proves_a_small_day_and_ends_early(qtbot, main_window, kernels):
    main_window.file_controller.open_path(LESSON, as_copy=True)
    press_plan(qtbot, main_window, "best")
    summary = main_window.workspace.plan.summary
    assert (summary.cost.text(), summary.bound.text()) == ("₩340,000", "Proven best")
    assert not main_window.planner.improve.isEnabled()


def test_a_cell_being_typed_outlasts_the_arrival_of_plans(qtbot, main_window, search):
    page = main_window.workspace.tables.pages["freights"]
    page.grid.setCurrentIndex(page.model.cell(0, "note"))
    qtbot.keyClick(page.grid, Qt.Key.Key_F2)
    qtbot.keyClicks(QApplication.focusWidget(), "call ")
    with qtbot.waitSignal(main_window.planner.finished):
        main_window.planner.stop.trigger()
    qtbot.keyClicks(QApplication.focusWidget(), "first")
    qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: main_window.document.day.freights[0].note == "call first")


def test_keep_improving_goes_on_from_the_plan_with_another_seed(qtbot, main_window, search):
    stop(qtbot, main_window)
    main_window.planner.improve.trigger()
    qtbot.waitUntil(lambda: len(search.requests) == 2)
    assert [(r.improve, r.seed) for r in search.requests] == [(False, 0), (True, 1)]


def test_a_plan_for_a_day_edited_meanwhile_is_out_of_date(qtbot, main_window, search):
    edit_order(main_window, tons=3)
    stop(qtbot, main_window)
    day = main_window.document.day
    assert (day.freights[0].tons, day.plan.outdated, day.plan.bound) == (3, True, None)
    assert main_window.workspace.plan.outdated.isVisible()


def test_closing_in_mid_run_stops_the_search(main_window, search):
    assert main_window.close()
    assert search.ended.wait(5)


def test_a_run_for_the_last_day_never_reaches_the_next(qtbot, main_window, search):
    main_window.file_controller.open_path(BROKER, as_copy=True)
    assert search.ended.wait(5)
    qtbot.wait(50)
    assert main_window.document.shown_plan is None
    assert main_window.planner.plan.isEnabled()


@pytest.mark.parametrize(
    ("bound", "text"),
    [
        (None, ""),
        (Bound(0), ""),
        (Bound(1012, proven=True), "Proven best"),
        (Bound(1000), "At most 1.2% above the best possible"),
        (Bound(999.9), "At most 1.3% above the best possible"),
    ],
)
def test_the_bound_claims_no_more_than_is_known(bound, text):
    assert bound_text(Plan(totals=Totals(cost=1012), bound=bound)) == text


def test_an_edit_marks_the_plan_until_it_is_undone(planned_lesson):
    banner = planned_lesson.workspace.plan.outdated
    edit_order(planned_lesson, note="call first")
    assert banner.isVisible()
    planned_lesson.document.undo_stack.undo()
    assert not banner.isVisible()


def test_a_day_with_faults_is_not_planned_and_says_where_they_are(qtbot, planned_lesson, boxes):
    edit_order(planned_lesson, row=1, origin="Atlantis")
    planned_lesson.planner.plan.trigger()
    assert "Atlantis" in boxes.shown[0]
    assert not planned_lesson.planner.running
    problems = planned_lesson.workspace.problems
    qtbot.waitUntil(lambda: bool(problems.items) and problems.isVisible())
    problems.selectRow(0)
    qtbot.keyClick(problems, Qt.Key.Key_Return)
    page = planned_lesson.workspace.tables.pages["freights"]
    assert page.grid.currentIndex() == page.model.cell(1, "origin")


def test_fitting_in_a_new_order_leaves_the_others_and_lists_the_change(qtbot, planned_lesson):
    document, workspace = planned_lesson.document, planned_lesson.workspace
    order = {"id": "F4", "origin": "Seoul", "destination": "Sejong", "tons": 4}
    document.edit("Add", add_rows(document.day, FREIGHTS, [order]))
    assert workspace.plan.routes.plan_model.face(1).detail == "Not planned yet."
    with qtbot.waitSignal(planned_lesson.planner.finished):
        planned_lesson.planner.fit_in.trigger()
    assert loads(planned_lesson) == {"V1": ["F1", "F2"], "V2": ["F4"], "V4": ["F3"]}
    assert workspace.changes.sentence.text() == "Newly served 1 · Trucks added 1 · Cost +₩160,000"
    assert [move.freight for move in workspace.changes.listing.items] == ["F4"]
    document.undo_stack.undo()
    assert not workspace.changes.listing.items


def test_a_cancelled_truck_hands_its_freights_to_another(qtbot, planned_lesson, boxes):
    document = planned_lesson.document
    document.select(Selection(vehicles=frozenset(["V1"])))
    boxes.answers.append("Truck Cancelled")
    with qtbot.waitSignal(planned_lesson.planner.finished):
        planned_lesson.planner.cancel_truck.trigger()
    assert "V1" not in document.day.vehicle_by_id
    assert loads(planned_lesson) == {"V2": ["F1", "F2"], "V4": ["F3"]}
    moved = planned_lesson.workspace.changes.listing.items
    assert {(m.freight, m.before, m.after) for m in moved} == {
        ("F1", ("V1",), ("V2",)),
        ("F2", ("V1",), ("V2",)),
    }


def test_an_error_in_the_solver_becomes_a_message_and_a_log(
    qtbot, planned_lesson, boxes, monkeypatch
):
    day = planned_lesson.document.day
    with monkeypatch.context() as patch:
        patch.setattr(planning, "plan_day", lambda day, request: 1 / 0)
        planned_lesson.planner.plan.trigger()
        qtbot.waitUntil(lambda: bool(boxes.shown))
    log = state_folder("logs") / "errors.log"
    assert str(log) in boxes.shown[0]
    assert "ZeroDivisionError" in log.read_text()
    assert planned_lesson.document.day is day
    press_plan(qtbot, planned_lesson)


def test_an_error_that_repeats_in_a_view_is_told_once(qtbot, boxes, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    catcher = ErrorCatcher()
    catcher.install()
    for _ in range(3):
        QTimer.singleShot(0, lambda: [][0])
    qtbot.wait(50)
    assert ["IndexError" in text for text in boxes.shown] == [True]


def test_the_method_is_remembered(new_window):
    choose_method(new_window(), "distance")
    assert new_window().planner.method == "distance"
