from itertools import pairwise

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from tests.ui.small_day import planned_day, unplanned_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.mime import freights_mime
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.timeline.model import activity_text
from vrsp_desktop.ui.timeline.painting import ROW_HEIGHT
from vrsp_desktop.ui.timeline.view import Timeline


@pytest.fixture
def timeline(qtbot):
    timeline = Timeline(Document(planned_day()))
    qtbot.addWidget(timeline)
    timeline.resize(1000, 170)
    timeline.show()
    qtbot.waitExposed(timeline)
    return timeline


def at(chart, row, time):
    return QPoint(round(chart.scale().x(time)), chart.rowViewportPosition(row) + 10)


def test_a_row_accounts_for_the_whole_day_and_the_load(timeline):
    schedule = timeline.chart.rows.schedule(0)
    spans = schedule.spans
    assert [(activity_text(span.activity, span.orders), span.site, span.kg) for span in spans] == [
        ("Empty", "Seoul", 0),
        ("Loading", "Seoul", 2000),
        ("Loading", "Seoul", 3500),
        ("Loaded", "Daegu", 3500),
        ("Unloading", "Daegu", 1500),
        ("Loaded", "Busan", 1500),
        ("Waiting", "Busan", 1500),
        ("Unloading", "Busan", 0),
        ("Empty", "Pohang", 0),
    ]
    assert all(a.end == pytest.approx(b.begin) for a, b in pairwise(spans))
    assert (schedule.stops[0].earliest, schedule.stops[2].latest) == (510, 1980)


def test_a_click_selects_a_truck_or_a_stops_freight_and_opens_its_load(qtbot, timeline):
    chart, document = timeline.chart, timeline.document
    qtbot.mouseClick(chart.viewport(), Qt.LeftButton, pos=at(chart, 1, 900))
    assert document.selection == Selection(vehicles=frozenset({"V2"}))
    assert chart.rowHeight(1) > chart.rowHeight(0) == ROW_HEIGHT
    qtbot.mouseClick(chart.viewport(), Qt.LeftButton, pos=at(chart, 0, 1200))
    assert document.selection == Selection(freights=frozenset({"F2"}))
    assert chart.rowHeight(0) > chart.rowHeight(1) == ROW_HEIGHT
    qtbot.keyClick(chart, Qt.Key_Down)
    assert document.selection == Selection(vehicles=frozenset({"V2"}))


def test_a_stop_tells_its_window_and_the_rule_that_it_breaks(timeline):
    day, chart = timeline.document.day, timeline.chart
    early = replace(day.freights[0], pickup_by=500, ready=480)
    timeline.document.edit("", replace(day, freights=(early, *day.freights[1:])))
    place = at(chart, 0, 520)
    QApplication.sendEvent(chart.viewport(), QHelpEvent(QHelpEvent.ToolTip, place, place))
    assert "Not after 08:20" in QToolTip.text()
    assert "10 min too late" in QToolTip.text()
    QToolTip.hideText()


def test_it_scrolls_to_the_last_of_a_thousand_rows_without_working_out_the_rest(timeline):
    day, chart = timeline.document.day, timeline.chart
    routes = tuple(replace(day.plan.routes[0], vehicle=f"T{n}") for n in range(1000))
    timeline.document.show_live_plan(Plan(routes=routes))
    timeline.document.select(Selection(vehicles=frozenset({"T999"})))
    timeline.grab()
    assert chart.rowAt(chart.viewport().height() - 5) == 999
    assert len(chart.rows._schedules) < 20


def test_zooming_keeps_the_middle_and_comes_back(timeline):
    chart = timeline.chart
    whole, middle = chart.scale(), chart.viewport().width() / 2
    timeline.view_actions[0].trigger()
    assert chart.scale().pixels_a_minute > 1.5 * whole.pixels_a_minute
    assert chart.scale().time(middle) == pytest.approx(whole.time(middle), abs=2)
    timeline.view_actions[2].trigger()
    assert chart.scale() == whole


def test_a_drop_is_judged_before_it_is_made(timeline):
    chart, document = timeline.chart, timeline.document
    data, place = freights_mime(["F2"], "V1"), at(chart, 1, 900)
    details = (QPointF(place), Qt.CopyAction, data, Qt.LeftButton, Qt.NoModifier)
    for kind in (QDragEnterEvent, QDragMoveEvent):
        QApplication.sendEvent(chart.viewport(), kind(*details))
    assert "F2" in chart.verdict
    assert document.undo_stack.count() == 0
    timeline.grab()
    QApplication.sendEvent(chart.viewport(), QDropEvent(*details))
    assert "F2" in {stop.freight for stop in chart.rows.routes[1].stops}
    assert "F2" not in {stop.freight for stop in chart.rows.routes[0].stops}


@pytest.mark.parametrize(
    ("day", "rows"), [(unplanned_day(), 0), (Day(plan=planned_day().plan), 2)], ids=["none", "gone"]
)
def test_a_hidden_timeline_catches_up_with_any_plan(timeline, day, rows):
    timeline.hide()
    timeline.document.open(day)
    timeline.document.select(Selection(vehicles=frozenset({"V1"})))
    assert timeline.chart.rows.day is not day
    timeline.show()
    timeline.grab()
    assert timeline.chart.rows.rowCount() == rows
