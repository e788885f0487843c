import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from tests.ui.small_day import planned_day
from vrsp_desktop.editing.day_edits import add_rows
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.columns import FREIGHTS
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.document.selection import Selection


def test_cells_read_as_people_write_them(desk):
    assert [desk.index(0, key).data() for key in ("ready", "deadline")] == ["08:30", "+1 09:00"]
    assert desk.page.model.headerData(3, Qt.Horizontal) == "Weight (t)"
    assert desk.column("plan") == ["V1", "V1", "V2", "Unserved"]
    desk.open_tab("vehicles")
    assert [desk.index(0, key).data() for key in ("price", "starts")] == [
        "350,000",
        "Wonju; Gwangju",
    ]


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("tons", "800kg", 0.8),
        ("deadline", "+1 10:15", 2055),
        ("priority", "3", 3),
        ("exclusive", "y", True),
        ("destination", "gwa", "Gwangju"),
        ("type", "fr", "fr"),
    ],
)
def test_typing_is_one_undo_step_and_moves_down(desk, key, text, value):
    before = desk.day
    desk.type(0, key, text)
    assert getattr(desk.day.freights[0], key) == value
    assert desk.day.plan.outdated
    assert (desk.grid.currentIndex().row(), desk.editor) == (1, None)
    desk.document.undo_stack.undo()
    assert desk.day is before


def test_opening_and_leaving_a_cell_changes_nothing(desk):
    for key in desk.page.table.column:
        desk.go(0, key)
        desk.key(Qt.Key_Return)
        assert desk.editor
        desk.tables.commit_editing()
    assert desk.document.undo_stack.count() == 0


def test_a_list_of_starts_completes_item_by_item(desk):
    desk.open_tab("vehicles")
    desk.begin(1, "starts", "po")
    desk.key(Qt.Key_Return)
    assert desk.editor.text() == "Pohang; "
    desk.activate()
    desk.qtbot.keyClicks(desk.editor, "dae")
    desk.key(Qt.Key_Return)
    desk.key(Qt.Key_Return)
    assert desk.day.vehicles[1].starts == ("Pohang", "Daegu")


def test_alt_down_offers_every_choice(desk):
    desk.go(0, "origin")
    desk.key(Qt.Key_F2)
    desk.key(Qt.Key_Down, Qt.AltModifier)
    desk.key(Qt.Key_Down)
    desk.key(Qt.Key_Return)
    assert desk.day.freights[0].origin == "Busan"


def test_a_bad_cell_is_kept_marked_and_explained(desk):
    desk.type(0, "tons", "<b>heavy")
    cell = desk.index(0, "tons")
    assert cell.data() == "<b>heavy"
    assert "Weight: must be a number" in cell.data(Qt.ToolTipRole)
    corner = desk.grid.visualRect(cell).bottomLeft() + QPoint(1, -1)
    assert desk.grid.viewport().grab().toImage().pixelColor(corner) == theme.colours().bad_fill
    assert not desk.tables.tabIcon(0).isNull()
    desk.go(0, "tons")
    assert desk.page.cell_note.label.text() == "Weight: must be a number"
    desk.type(0, "tons", "2")
    assert not desk.document.faults
    assert desk.tables.tabIcon(0).isNull()


def test_a_plan_that_arrives_leaves_the_typing_alone(desk):
    desk.choose(desk.commands.filter, "Unserved")
    desk.begin(0, "note", "call first")
    desk.document.show_live_plan(Plan())
    assert desk.editor.text() == "call first"
    desk.tables.commit_editing()
    assert desk.day.freight_by_id["F4"].note == "call first"


def test_renaming_a_site_follows_through(desk):
    desk.open_tab("sites")
    desk.begin(0, "id", "Capital")
    desk.tables.commit_editing()
    assert desk.document.selection.sites == {"Capital"}
    desk.open_tab("freights")
    assert desk.column("origin")[:2] == ["Capital", "Capital"]
    assert not desk.document.faults


def test_deleting_a_site_in_use_says_what_uses_it(desk, boxes):
    desk.open_tab("sites")
    desk.go(3, "id")
    desk.commands.delete.trigger()
    assert "Vehicles: V1\nFreights: F10, F4" in boxes.shown[0]
    assert len(desk.day.sites) == 6
    boxes.answers.append("Delete")
    desk.commands.delete.trigger()
    assert "Gwangju" not in desk.day.site_by_id


def test_add_duplicate_and_delete_from_the_keyboard(desk):
    desk.go(0, "tons")
    desk.key(Qt.Key_D, Qt.ControlModifier | Qt.ShiftModifier)
    assert desk.column("id") == ["F1", "F3", "F2", "F10", "F4"]
    assert desk.document.selection.freights == {"F3"}
    desk.key(Qt.Key_Delete)
    assert desk.column("id") == ["F1", "F2", "F10", "F4"]
    desk.key(Qt.Key_Insert)
    assert (desk.column("id")[-1], desk.editor.text()) == ("F5", "F5")


def test_typing_in_the_blank_row_adds_one_and_tab_stays_on_it(open_desk):
    desk = open_desk(Day())
    assert "No freights yet" in desk.grid.empty_text
    desk.begin(0, "id", "007")
    desk.key(Qt.Key_Tab)
    assert [freight.id for freight in desk.day.freights] == ["007"]
    assert desk.grid.currentIndex() == desk.index(0, "origin")


def test_missing_sites_are_added_with_their_towns_position(desk):
    desk.go(0, "origin")
    desk.paste("Daejeon\tNowhere 9")
    assert desk.page.note.label.text() == "Not among the sites: Daejeon, Nowhere 9"
    desk.page.note.button.click()
    assert desk.day.site_by_id["Daejeon"].lat == pytest.approx(36.35, abs=0.1)
    assert desk.day.site_by_id["Nowhere 9"].lat is None


def test_selection_is_shared_both_ways(desk):
    desk.qtbot.mouseClick(
        desk.grid.viewport(), Qt.LeftButton, pos=desk.grid.visualRect(desk.index(2, 1)).center()
    )
    assert desk.document.selection == Selection(freights=frozenset({"F10"}))
    desk.document.select(Selection(vehicles=frozenset({"V1"})))
    assert (desk.grid.selected_rows(), desk.page.model.related) == ([], {"F1", "F2"})
    desk.open_tab("vehicles")
    assert desk.grid.selected_rows() == [0]
    assert desk.document.selection == Selection(vehicles=frozenset({"V1"}))


def test_a_wanted_cell_comes_into_view_past_filters_and_hidden_columns(desk):
    desk.page.search.setText("frozen")
    desk.page.columns.show("deadline", False)
    desk.open_tab("sites")
    desk.document.cell_wanted.emit("freights", 1, "deadline")
    assert desk.grid.currentIndex() == desk.index(1, "deadline")
    assert desk.index(1, "deadline").column() in desk.grid.shown_columns()
    desk.document.cell_wanted.emit("travel", -1, "detour")
    assert desk.tables.rules.fields["detour"].editor.hasFocus()


def test_the_rules_are_edited_explained_and_undone(desk):
    desk.open_tab("rules")
    fields = desk.page.fields
    desk.qtbot.keyClicks(fields["name"].editor, "Monday\r")
    assert (desk.day.name, desk.day.plan.outdated) == ("Monday", False)
    desk.qtbot.keyClicks(fields["max_empty_km"].editor, "-5")
    desk.tables.commit_editing()
    assert fields["max_empty_km"].remark.text() == "Longest empty run: must not be negative"
    desk.page.paper_rules.trigger()
    assert (desk.day.rules.max_empty_km, desk.day.plan.outdated) == (0, True)
    assert not fields["pickups_en_route"].editor.isChecked()
    fields["pickups_en_route"].editor.click()
    assert desk.day.rules.pickups_en_route
    desk.document.undo_stack.setIndex(0)
    assert fields["name"].editor.text() == fields["max_empty_km"].editor.text() == ""


def test_typing_a_leg_makes_a_matrix_whose_estimates_are_pointed_out(desk):
    desk.open_tab("travel")
    assert "Straight lines × 1.3" in desk.page.note.label.text()
    desk.type(0, 1, "400")
    assert desk.day.roads.leg("Seoul", "Busan")[0] == 400 != desk.day.roads.leg("Busan", "Seoul")[0]
    assert desk.page.model.headerData(0, Qt.Vertical) == "≈ Seoul"
    desk.go(0, 2)
    desk.key(Qt.Key_Delete)
    assert "No road" in desk.index(0, 2).data(Qt.ToolTipRole)
    desk.type(1, 3, "far")
    desk.open_tab("freights")
    desk.document.cell_wanted.emit("travel", 1, "km")
    assert desk.page.cell_note.label.text() == "Busan → Gwangju: must be a number"


def test_the_matrix_narrows_to_a_pair_and_shows_minutes(desk):
    desk.open_tab("travel")
    desk.page.search.setText("서울")
    desk.page.search_to.setText("dae")
    desk.page.measure.setCurrentIndex(1)
    desk.type(0, 0, "200")
    assert desk.day.roads.leg("Seoul", "Daegu")[1] == 200


def test_typing_never_lands_in_a_day_that_was_opened_meanwhile(desk):
    desk.open_tab("travel")
    desk.open_tab("freights")
    desk.begin(0, "note", "meant for the old day")
    desk.document.open(replace(planned_day(), name="other"))
    desk.tables.commit_editing()
    assert desk.day.freights[0].note == ""


_TEXTS = st.sampled_from(["", "Seoul", "F1", "V2", "3", "-1", "08:30", "x\ty\n1\t2", "a; b", "=1"])
_STEPS = st.tuples(
    st.sampled_from(["freights", "vehicles", "sites", "freight_types", "travel"]),
    st.sampled_from(["paste", "cut", "clear", "fill_down", "add", "duplicate", "delete", "sort"]),
    st.tuples(st.integers(0, 6), st.integers(0, 5), st.integers(0, 2), st.integers(0, 2)),
    _TEXTS,
)


@settings(suppress_health_check=list(HealthCheck), max_examples=40)
@given(st.lists(_STEPS, min_size=1, max_size=10))
def test_any_sequence_of_edits_undone_restores_the_day(desk, boxes, steps):
    desk.document.open(planned_day())
    for tab, command, (row, column, down, across), text in steps:
        desk.open_tab(tab)
        rows, columns = desk.page.model.rowCount() - 1, desk.page.model.columnCount() - 1
        if rows < 0:
            continue
        first = (min(row, rows), min(column, columns))
        desk.select(first, (min(row + down, rows), min(column + across, columns)))
        boxes.answers[:] = ["Delete"]
        if command == "paste":
            desk.paste(text)
        elif command == "sort":
            desk.grid.horizontalHeader().sectionClicked.emit(first[1])
        else:
            getattr(desk.commands, command).trigger()
        desk.tables.commit_editing()
        desk.grid.grab()
    edited, stack = desk.day, desk.document.undo_stack
    stack.setIndex(0)
    assert desk.day == planned_day()
    desk.open_tab("freights")
    assert sorted(desk.column("id")) == ["F1", "F10", "F2", "F4"]
    stack.setIndex(stack.count())
    assert desk.day is edited or not stack.count()


def test_filters_keep_up_after_editors_were_closed_in_every_way(desk):
    desk.choose(desk.commands.filter, "Unserved")
    for close in (Qt.Key_Escape, Qt.Key_Return, Qt.Key_Tab):
        desk.begin(0, "note", str(close))
        editor, index = desk.editor, desk.grid.currentIndex()
        desk.qtbot.keyClick(editor, close)
        desk.tables.commit_editing()
        desk.grid.delegate.destroyEditor(editor, index)
        QApplication.processEvents()
    desk.document.show_live_plan(Plan())
    assert len(desk.column("id")) == 4


def test_orders_are_typed_row_after_row_with_tab_and_enter(desk):
    desk.go(4, "id")
    for name in ("N1", "N2"):
        for letter in f"{name}\tDaegu\tBusan\t2":
            desk.key(Qt.Key_Tab if letter == "\t" else letter)
        desk.key(Qt.Key_Return)
    typed = [(f.id, f.origin, f.destination, f.tons) for f in desk.day.freights[4:]]
    assert typed == [("N1", "Daegu", "Busan", 2), ("N2", "Daegu", "Busan", 2)]


def test_the_note_on_a_bad_cell_does_not_cover_its_row(open_desk, qtbot):
    desk = open_desk(generate_day(10, 5, 60, 1))
    desk.begin(60, "id", "N1")
    desk.key(Qt.Key_Tab)
    qtbot.waitUntil(desk.page.cell_note.isVisible)
    QApplication.processEvents()
    assert desk.grid.viewport().rect().contains(desk.grid.visualRect(desk.index(60, "origin")))


def test_columns_fit_rows_that_arrive_later(desk):
    name = "Gwangmyeong Depot"
    rows = [{"id": f"N{n}", "origin": name, "destination": "Busan", "tons": 1} for n in (1, 2)]
    desk.document.edit("Import", add_rows(desk.day, FREIGHTS, rows))
    width = desk.grid.columnWidth(desk.index(0, "origin").column())
    assert width > desk.grid.fontMetrics().horizontalAdvance(name)
