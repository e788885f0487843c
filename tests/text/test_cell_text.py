import pytest
from hypothesis import given
from hypothesis import strategies as st

from vrsp_desktop.model.cells import cell_fault
from vrsp_desktop.model.columns import DAY, FREIGHTS, RULES, SITES, TABLES, TRAVEL, VEHICLES
from vrsp_desktop.text.cell_text import edit_text, shown_text, typed_value

COLUMN = DAY.column | SITES.column | VEHICLES.column | FREIGHTS.column
EVERY_COLUMN = [column for table in (*TABLES, DAY, RULES, TRAVEL) for column in table.columns]
READINGS = {
    "ready": {
        510: [
            "08:30",
            "8:30",
            "0830",
            "830",
            "8.30",
            "8h30",
            "8시 반",
            "오전 8시 30분",
            "8:30 a.m.",
        ],
        540: ["9", "9am", "０９：００", "2026-03-02T09:00:00", "202603020900", "09:00:00"],
        720: ["오후 12시", "12 PM", "noon", "오후 12:00", "낮 12시"],
        0: ["오전 12시", "12:00 AM", "2026-03-02", "0"],
        840: ["오후 2시", "2pm", "오후 14:00", "3월 2일(월) 14시", "Mon, March 2, 2026 2:00 PM"],
        1980: [
            *("+1 09:00", "09:00 (+1)", "익일 09:00", "D+1 9:00", "33:00", "tomorrow 9am"),
            *("03.03.2026 09:00", "2026. 3. 3. 오전 9:00", "3-Mar-26 9:00", "46084.375"),
        ],
    },
    "deadline": {1440: ["당착", "24:00", "20260302", "자정"], 2880: ["익착"], None: ["", " ", "-"]},
    "tons": {0.8: ["800kg", "0,8", ".8 t", "800 ㎏"], 2.5: ["2.5톤", "2t 500kg", "2,500 kg"]},
    "price": {
        350000: ["35만", "35만원", "₩350,000", "350.000,00", "350 000", "3.5E+05", "350k"],
        355000: ["35만 5천원", "35만5,000원"],
        -5: ["-5", "−$5"],
    },
    "volume": {12: ["12 m³", "12CBM", "12000 l"]},
    "load_minutes": {90: ["90분", "1:30", "1h 30min", "1시간 30분", "1.5 h"]},
    "lat": {37.566: ["37,566", "37.566°N"], -33.5: ["33°30'S"]},
    "priority": {2: ["2등급", "P2", "2nd"]},
    "exclusive": {True: ["Yes", "y", "예", "TRUE"], False: ["no", "아니오", "0"]},
    "starts": {("A", "B c"): ["A; B c", "A,B c", "A / B c", "A\nB c;"], ("A, B",): ['"A, B"']},
    "date": {"2026-03-02": ["2026/3/2", "2 March 2026", "02.03.2026"]},
}


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [(k, t, v) for k, values in READINGS.items() for v, texts in values.items() for t in texts],
)
def test_reads_what_people_type(key, text, value):
    assert typed_value(COLUMN[key], text, "2026-03-02") == value


@pytest.mark.parametrize(
    ("key", "text"),
    [
        *(("ready", t) for t in ("soon", "08:75", "13 am", "03/04/2026", "2026-02-30", "1080")),
        *(("tons", t) for t in ("5 apples", "1.2.3", "3-5", "3 5", "5km", "1,25,0", "inf")),
        ("exclusive", "maybe"),
    ],
)
def test_unreadable_text_is_kept_and_marked(key, text):
    assert typed_value(COLUMN[key], text, "2026-03-02") == text
    assert cell_fault(COLUMN[key], text)
    assert shown_text(COLUMN[key], text) == text


def test_shows_times_and_amounts_for_people():
    assert shown_text(COLUMN["deadline"], 1980.2) == "+1 09:00"
    assert shown_text(COLUMN["close"], 1440) == "24:00"
    assert shown_text(COLUMN["price"], 350000) == "350,000"
    assert edit_text(COLUMN["ready"], 510 + 1 / 3) == "08:30:20"


@given(st.sampled_from(["ready", "price", "x", "volume"]), st.floats(0, 1e30))
def test_editing_a_number_loses_nothing(key, value):
    assert typed_value(COLUMN[key], edit_text(COLUMN[key], value)) == value


@given(st.lists(st.text('ab ,;/|"\n-', min_size=1), min_size=1).map(tuple))
def test_editing_a_list_loses_nothing(names):
    assert typed_value(COLUMN["starts"], edit_text(COLUMN["starts"], names)) == names


@given(st.text() | st.text("0123456789 :.,-+/e시분만오후tkgapm°'٣²", max_size=16))
def test_any_text_gives_a_value_that_can_be_shown(text):
    for column in EVERY_COLUMN:
        assert isinstance(shown_text(column, typed_value(column, text, "2026-03-02")), str)
