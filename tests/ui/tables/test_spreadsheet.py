import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLineEdit

from tests.ui.small_day import planned_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.ui.document.mime import dragged_freights
from vrsp_desktop.ui.tables.clipboard import block_mime, read_block


@pytest.mark.parametrize(
    ("text", "block"),
    [
        ("a\tb\r\nc\t\r\n", [["a", "b"], ["c", ""]]),
        ('"two\nlines"\t1\r\n', [["two\nlines", "1"]]),
        ('"Big" depot\t12" pipe\n', [['"Big" depot', '12" pipe']]),
        ('"open\t1\n2\t3', [['"open', "1"], ["2", "3"]]),
        ("1\n\n3\n", [["1"], [""], ["3"]]),
    ],
)
def test_blocks_are_read_as_excel_writes_them(text, block):
    assert read_block(text) == block


@given(st.lists(st.lists(st.text('a "\t\n가', max_size=4), min_size=2, max_size=2), min_size=1))
def test_a_copied_block_reads_back(block):
    assert read_block(block_mime(block, [False, False]).text()) == block


def test_copy_keeps_text_from_becoming_a_formula_or_markup(desk):
    desk.type(0, "id", "=1+<b>")
    desk.select((0, "id"), (1, "tons"))
    desk.key(Qt.Key_C, Qt.ControlModifier)
    data = QApplication.clipboard().mimeData()
    assert data.text() == "=1+<b>\tSeoul\tDaegu\t2\nF2\tSeoul\tBusan\t1.5\n"
    assert '@">=1+&lt;b&gt;</td>' in data.html()


def test_a_whole_table_copied_and_pasted_is_the_same(desk, open_desk):
    other = open_desk(Day(sites=desk.day.sites))
    for tab in ("freights", "vehicles"):
        desk.open_tab(tab)
        other.open_tab(tab)
        desk.grid.selectAll()
        desk.commands.copy.trigger()
        other.commands.paste.trigger()
        assert getattr(other.day, tab) == getattr(desk.day, tab)


def test_paste_adds_rows_as_one_undo_step(desk):
    before = desk.day
    desk.go(3, "origin")
    desk.paste("busan\tDaegu\t1\r\n서울\tPohang\t2,500kg\r\nWonju\tSeoul\tlots\r\n")
    assert desk.column("origin")[3:] == ["Busan", "Seoul", "Wonju"]
    assert desk.column("tons")[3:] == ["1", "2.5", "lots"]
    assert [(fault.id, fault.column) for fault in desk.document.faults] == [("F6", "tons")]
    desk.document.undo_stack.undo()
    assert desk.day is before


def test_paste_goes_to_the_rows_and_columns_that_show(desk):
    desk.page.columns.show("destination", False)
    desk.page.search.setText("gwangju")
    desk.go(0, "origin")
    desk.paste("Daegu\t7\nWonju\t8")
    changed = [(f.origin, f.destination, f.tons) for f in desk.day.freights[2:]]
    assert changed == [("Daegu", "Busan", 7), ("Wonju", "Seoul", 8)]
    assert desk.column("id") == ["F10", "F4"]


def test_a_block_with_headings_goes_to_the_importer(desk):
    text = "Order\tOrigin\tDestination\tWeight\nF9\tSeoul\tBusan\t1\n"
    with desk.qtbot.waitSignal(desk.tables.sheet_pasted) as pasted:
        desk.paste(text)
    assert (pasted.args, desk.document.undo_stack.count()) == ([text], 0)


def test_a_paste_past_the_limit_is_refused_whole(desk, boxes):
    desk.go(4, "tons")
    desk.paste("1\n" * 20_000)
    assert "at most 20,000" in boxes.shown[0]
    assert desk.document.undo_stack.count() == 0


def test_fill_down_cut_and_one_value_for_a_selection(desk):
    desk.select((0, "ready"), (2, "ready"))
    desk.key(Qt.Key_D, Qt.ControlModifier)
    assert desk.column("ready") == ["08:30", "08:30", "08:30", "00:00"]
    desk.paste("09:00")
    assert desk.column("ready") == ["09:00", "09:00", "09:00", "00:00"]
    desk.key(Qt.Key_1)
    desk.qtbot.keyClicks(desk.editor, "1:00")
    desk.key(Qt.Key_Return, Qt.ControlModifier)
    assert desk.column("ready") == ["11:00", "11:00", "11:00", "00:00"]
    desk.key(Qt.Key_X, Qt.ControlModifier)
    assert desk.column("ready") == ["00:00"] * 4
    assert desk.document.undo_stack.count() == 4


def test_changing_whole_rows_changes_only_the_cursors_column(desk):
    desk.go(0, "priority")
    desk.grid.selectAll()
    desk.commands.change.trigger()
    dialog = desk.page.findChild(QDialog)
    dialog.findChild(QLineEdit).setText("2")
    dialog.accept()
    assert desk.column("priority") == ["2"] * 4
    assert desk.column("id") == ["F1", "F2", "F10", "F4"]


def test_a_heading_sorts_up_down_and_back_and_an_edited_row_stays_put(desk):
    header = desk.grid.horizontalHeader()
    desk.go(2, "tons")
    orders = []
    for _ in range(4):
        desk.qtbot.mouseClick(header.viewport(), Qt.LeftButton, pos=QPoint(15, 8))
        orders.append(" ".join(desk.column("id")))
    assert orders == ["F1 F2 F4 F10", "F10 F4 F2 F1", "F1 F2 F10 F4", "F1 F2 F4 F10"]
    assert desk.grid.selected_rows() == [3]
    desk.type(0, "id", "Z")
    assert desk.column("id") == ["Z", "F2", "F4", "F10"]


@pytest.mark.parametrize(
    ("search", "ids"),
    [("SEOUL busan", ["F2"]), ("08:30", ["F1"]), ("v2", ["F10"]), ("nothing", [])],
)
def test_search_finds_every_word_in_any_column(desk, search, ids):
    desk.go(0, "id")
    desk.key(Qt.Key_F, Qt.ControlModifier)
    desk.qtbot.keyClicks(desk.tables.focusWidget(), search)
    assert desk.column("id") == ids
    assert desk.page.note.label.text() == f"{len(ids)} of 4 rows"


@pytest.mark.parametrize(
    ("tab", "path", "ids"),
    [
        ("freights", ["Unserved"], ["F4"]),
        ("freights", ["Freight type", "frozen"], ["F10"]),
        ("freights", ["Shipper", "A"], ["F1"]),
        ("vehicles", ["Idle trucks"], ["V3"]),
        ("sites", ["With errors"], []),
    ],
)
def test_filters(desk, tab, path, ids):
    desk.open_tab(tab)
    desk.choose(desk.commands.filter, *path)
    assert desk.column("id") == ids
    desk.page.note.button.click()
    assert len(desk.column("id")) == len(getattr(desk.day, tab))


def test_columns_are_hidden_moved_remembered_and_reset(desk, open_desk):
    def shown(desk):
        return [desk.page.model.keys[column] for column in desk.grid.shown_columns()][:3]

    desk.go(0, "tons")
    desk.choose(desk.commands.columns, "Origin")
    desk.choose(desk.commands.columns, "Move Column Left")
    desk.grid.setColumnWidth(0, 222)
    desk.tables.save_layout()
    again = open_desk(planned_day())
    assert (shown(again), again.grid.columnWidth(0)) == (["id", "tons", "destination"], 222)
    again.tables.reset_layout()
    assert shown(again) == shown(open_desk(planned_day())) == ["id", "origin", "destination"]


def test_selected_freights_drag_out(desk):
    desk.select((1, "id"), (2, "id"))
    place = desk.grid.visualRect(desk.index(1, "id")).center()
    desk.qtbot.mousePress(desk.grid.viewport(), Qt.LeftButton, pos=place)
    assert desk.grid.dragEnabled()
    assert dragged_freights(desk.grid.dragged()).freights == ("F2", "F10")
    desk.qtbot.mouseRelease(desk.grid.viewport(), Qt.LeftButton, pos=place)


def test_every_button_has_a_name_and_a_tooltip(desk):
    buttons = [b for b in desk.page.findChildren(QAbstractButton) if b.parent() is desk.page]
    assert len(buttons) == 5
    assert all(button.accessibleName() and button.toolTip() for button in buttons)


def test_ids_stay_in_view_when_the_table_scrolls_sideways(desk):
    assert desk.page.side.caption(2) == "3"
    desk.go(2, "note")
    assert desk.page.side.caption(2) == "F10"
