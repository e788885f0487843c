"""What cells mean, what is asked, what is refused and what is warned of."""
# ruff: noqa: E501

import pytest

ORDERS = "id,from,to,tons"


def orders(headings, *rows, separator=","):
    """Orders from 서울 to 부산, with these further columns."""
    lines = [f"id,from,to,{headings}", *(f"F{n},서울,부산,{row}" for n, row in enumerate(rows, 1))]
    return "\n".join(line.replace(",", separator, 3) for line in lines) + "\n"


@pytest.mark.parametrize(
    ("sheet", "tons"),
    [
        (orders("tons", "1,250", "2,5", separator="\t"), 1.25),
        (orders("tons\tvolume", "1,250\t2,5", separator="\t"), 1.25),
        (orders("tons", "1,250", separator=";"), 1.25),
        (orders("kg", "1.250", separator=";"), 1.25),
        (orders("tons", "1.250"), 1.25),
        (orders("Weight (kg)", '"1,250"'), 1.25),
        ("상차지\t하차지\t중량(kg)\n서울\t부산\t1,250\n", 1.25),
    ],
)
def test_the_whole_sheet_settles_a_number(vrsp, sheet, tons):
    assert vrsp.day(sheet).freights[0].tons == tons


@pytest.mark.parametrize(
    ("sheet", "cell", "field", "answers"),
    [
        (orders("tons", '"1,250"'), "1,250", "tons", {"decimal-point": 1250, "decimal-comma": 1.25}),
        (orders("kg", "2,000", separator="\t"), "2,000", "tons", {"decimal-point": 2}),
        (orders("kg", "2,000", separator=";"), "2,000", "tons", {"decimal-comma": 0.002}),
        (orders("tons", "1,250", "2,5", "2.5", separator="|"), "1,250", "tons", {"decimal-comma": 1.25}),
        (orders("weight", "3500", "80"), "3500", "tons", {"weights-in-kg": 3.5, "weights-in-tons": 3500}),
        (orders("ready,tons", "540,1"), "540", "ready", {"times-as-clock": 340, "times-as-minutes": 540}),
    ],
)  # fmt: skip
def test_what_stays_ambiguous_names_its_cell_and_its_option(vrsp, sheet, cell, field, answers):
    said = vrsp.refusal(sheet)
    assert "sheet1.csv, row 2, column D" in said
    assert f"“{cell}” is ambiguous" in said
    for option, value in answers.items():
        assert f"--{option}" in said
        assert getattr(vrsp.day(sheet, f"--{option}").freights[0], field) == value


def test_day_and_month_are_told_apart_by_another_cell_or_by_the_user(vrsp):
    doubtful = orders("tons,ready", "1,03/04/2026 09:00")
    assert "--day-first for 2026-04-03" in vrsp.refusal(doubtful)
    assert "--month-first for 2026-03-04" in vrsp.said
    assert vrsp.day(doubtful, "--month-first").date == "2026-03-04"
    assert vrsp.day(doubtful, "--date", "2026-03-04").freights[0].ready == 540
    assert "is ambiguous" in vrsp.refusal(doubtful, "--date", "2026-03-01")
    assert vrsp.day(orders("tons,ready,due", "1,03/04/2026,13/04/2026")).date == "2026-04-03"
    assert vrsp.day(orders("tons,ready", "1,03.04.2026")).date == "2026-04-03"


@pytest.mark.parametrize(
    ("headings", "cells", "times"),
    [
        ("상차시간,하차시간", "22:00,06:00", (1320, None, 0, 1800)),
        ("상차시간,하차시간", "09:00,당착", (540, None, 0, 1440)),
        ("상차시간,하차시간", "09:00,익착", (540, None, 0, 2880)),
        (
            "상차시작,상차종료,하차시작,하차종료",
            "22:00,01:00,06:00,09:00",
            (1320, 1500, 1800, 1980),
        ),
        ("상차시작,상차종료,하차시작,하차종료", "09:00,11:00,08:00,18:00", (540, 660, 480, 1080)),
        ("상차시간,하차시간", "오후 2시~4시,22:00~02:00", (840, 960, 1320, 1560)),
        ("상차일,하차일", "2026-03-03,2026-03-03", (1440, None, 0, 2880)),
        ("상차일,상차시간,하차시간", "2026-03-03,09:00,익일 08:00", (1980, None, 0, 3360)),
        ("상차일,상차시간,하차시간", "2026-03-03,09:00,18:00", (1980, None, 0, 2520)),
        ("상차일,하차시간", "익일,18:00", (1440, None, 0, 2520)),
        ("상차일,하차일,하차시간", "2026-03-02,2026-03-03,익일 09:00", (0, None, 0, 1980)),
        ("상차일,상차시간", "2026-03-02 00:00:00,09:00", (540, None, 0, None)),
        ("상차일,하차일", "2026-03-02 00:00:00,2026-03-02 00:00:00", (0, None, 0, 1440)),
        ("ready,deadline", "2026-03-01 20:00,2026-03-02 10:00", (0, None, 0, 600)),
        ("ready,deadline", "+1 06:00,+1 10:00", (1800, None, 0, 2040)),
        ("ready (min),deadline (min)", "540,720", (540, None, 0, 720)),
        ("ready,deadline", "0900-1200,2026-03-03 09:00-11:00", (540, 720, 1980, 2100)),
        ("상차일시,하차일시", "20260302090000,20260303093000", (540, None, 0, 2010)),
        ("ready,deadline", "1899-12-30 09:00:00,1900-01-01 09:00:00", (540, None, 0, 1980)),
        ("상차일시,하차일시", "03-02 09:00,EOD", (540, None, 0, 1440)),
    ],
)
def test_times(vrsp, headings, cells, times):
    sheet = orders(f"tons,{headings}", f"1,{cells}")
    order = vrsp.day(sheet, "--date", "2026-03-02").freights[0]
    assert (order.ready, order.pickup_by, order.deliver_from, order.deadline) == times


def test_loading_time_is_a_duration_or_a_time_as_its_cells_show(vrsp):
    def read(heading, cell):
        order = vrsp.day(orders(f"tons,{heading}", f"1,{cell}")).freights[0]
        return order.ready, order.load_minutes

    assert (
        read("Loading time", "30")
        == read("상차시간", "30분")
        == read("상차시간(분)", "30")
        == (0, 30)
    )
    assert read("Loading time", "09:00") == read("상차시간", "9") == (540, 0)


def test_only_the_drivers_fare_is_the_price(vrsp):
    assert vrsp.day("차량번호,톤수,청구운임,매입\nA,5,50만,35만\n").vehicles[0].price == 350_000
    assert vrsp.day("차량번호,톤수,청구운임\nA,5,50만\n").vehicles[0].price == 0
    assert "Columns left out: C “청구운임”" in vrsp.said


def test_an_order_sheet_that_also_names_trucks_is_still_orders(vrsp):
    day = vrsp.day(
        "차량번호,기사명,차종,톤수,상차지,하차지,기사운임,화주명\nA,-,카고,5톤,서울,부산,35만,X\n"
    )
    assert (day.freights[0].tons, day.freights[0].vehicle_types) == (5, ("카고",))
    assert "There is no weight column, so column D “톤수” is taken as the weight" in vrsp.said


def test_weights_are_rounded_to_the_kilogram_with_a_warning(vrsp):
    assert [f.tons for f in vrsp.day(orders("kg", "1234.5", "800")).freights] == [1.235, 0.8]
    assert "rounded to the kilogram, in rows 2." in vrsp.said


def test_orders_that_could_ride_on_any_of_several_bodies_are_pointed_out(vrsp):
    sheet = orders("tons,truck type", "1,reefer", "1,")
    vrsp.day(sheet, "truck,body,tons\nA,reefer,5\nB,cargo,5\n")
    assert "may ride on any truck (cargo, reefer): F2." in vrsp.said
    vrsp.day(sheet, "truck,body,tons\nA,reefer,5\n")
    assert "any truck" not in vrsp.said


def test_every_bad_cell_is_listed_where_it_is(vrsp):
    rows = "A,서울,부산,heavy,9am\n\nB,서울,,-2,soon\nA,서울,부산,1,2026-03-01 10:00\n"
    said = vrsp.refusal(f"Orders\n{ORDERS},due\n{rows}", "--date", "2026-03-02")
    for line in (
        "row 3, column D “tons”: Weight “heavy” must be a number",
        "row 5, column C “to”: Destination is required",
        "row 5, column D “tons”: Weight “-2” must not be negative",
        "row 5, column E “due”: Deadline “soon” must be a time",
        "row 6, column E “due”: Deadline is before the planning day, 2026-03-02",
        "row 6, column A “id”: Order “A” is a duplicate",
    ):
        assert line in said


@pytest.mark.parametrize(
    ("sheet", "cause"),
    [
        (f"{ORDERS}\nA,서울,부산,3,5\n", "row 2: has more cells than there are headings"),
        (f'{ORDERS}\nA,"서울,부산,3\nB,서울,부산,3\n', "row 2: a quotation mark is not closed"),
        ("alpha,beta\n1,2\n", "no table of sites, vehicles, freights or types"),
        ("\n \n", "is empty"),
        (orders("tons,ready", "1,2026-03-02T09:00Z", "1,2026-03-02T09:00+09:00"), "several zones"),
        (orders("tons", *["1"] * 20_001), "has 20,001 rows; the limit is 20,000"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals_name_their_cause(vrsp, sheet, cause):
    assert cause in vrsp.refusal(sheet)


def test_places_are_found_by_name_address_or_their_own_position(vrsp):
    day = vrsp.day(
        "from,pickup address,to,delivery lat,delivery lon,tons\n"
        "1공장,경기도 이천시 마장면 1,Busan,,,1\nmain  depot,,Yard,35.5,128.5,1\n",
        "site id,name,lat,lon\nD,Main Depot,37,127\n",
    )
    assert {site.id: (site.lat, site.lon) for site in day.sites} == {
        "D": (37, 127),
        "1공장": (37.2497, 127.3709),
        "Busan": (35.1017, 129.03),
        "Yard": (35.5, 128.5),
    }
    assert day.freights[1].origin == "D"


def test_a_place_with_several_towns_or_none_is_not_guessed(vrsp):
    said = vrsp.refusal(f"{ORDERS}\nA,광주,Nowhere Yard,1\n")
    assert "column B “from”: “광주” is ambiguous: it may be “광주광역시” or “경기 광주시”" in said
    assert "row 2, column C “to”: “Nowhere Yard” is an unknown place" in said


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Köln-Süd €", "cp1252"), ("Äpfel Größe", "cp1252"), ("똠방각하 물류센터", "cp949")],
)
def test_code_pages(vrsp, name, encoding):
    path = vrsp.file(f"site,lat,lon\n{name},50,7\n", encoding=encoding)
    assert vrsp.day(path).sites[0].id == name


def test_another_code_page_can_be_named(vrsp):
    path = vrsp.file("site,lat,lon\nŁódź,51,19\n", encoding="cp1250")
    assert vrsp.day(path, "--encoding", "cp1250").sites[0].id == "Łódź"


def test_damaged_utf8_is_refused_and_not_read_as_something_else(vrsp):
    path = vrsp.file(orders("tons", "1", "2").encode() + b"F3,\xec\x84,x,1\n")
    assert "line 4: this is not text in UTF-8" in vrsp.refusal(path)


def test_errors_in_a_workbook_are_not_taken_for_blanks(vrsp):
    rows = [["id", "from", "to", "tons", "due"], ["A", "서울", "부산", 1]]
    book = vrsp.book({"S": rows}, lambda b: b.worksheets()[0].write("E2", "=NA()", None, "#N/A"))
    assert "book.xlsx [S], row 2, column E “due”: Deadline “#N/A”" in vrsp.refusal(book)


def test_a_matrix_in_any_order_needs_no_positions(vrsp):
    day = vrsp.day("km,B,A\nA,12,0\nB,,\n", "from,to,tons\nA,B,1\n")
    assert (day.roads.leg("A", "B"), day.roads.leg("B", "A")[0]) == ((12, 12), float("inf"))
    assert "Blank cells are taken as no road: 1." in vrsp.said


def test_the_output_may_not_be_an_input(vrsp):
    from vrsp_desktop.cli import main

    path = vrsp.file(orders("tons", "1"))
    assert main(["import", str(path), "-o", str(path)]) == 2
    assert path.read_text("utf-8") == orders("tons", "1")


def test_a_summary_beside_the_orders_is_left_out(vrsp):
    summary = [["Destination", "Total weight"], ["부산", 1]]
    book = vrsp.book({"Summary": summary, "Mon": [ORDERS.split(","), ["A", "서울", "부산", 1]]})
    assert len(vrsp.day(book).freights) == 1
    assert "[Summary]: This sheet is left out." in vrsp.said


def test_a_total_is_found_under_any_column_but_an_order_may_be_called_total(vrsp):
    day = vrsp.day("kg,pallets,to,from,id\n800,1,부산,서울,Total\n800,1,,,합계\n")
    assert [freight.id for freight in day.freights] == ["Total"]
    assert "Rows left out, by number: 3" in vrsp.said


def test_a_column_of_shared_and_exclusive_is_known_by_its_cells(vrsp):
    day = vrsp.day(orders("tons,운송구분", "1,혼적", "1,독차"))
    assert [freight.exclusive for freight in day.freights] == [False, True]


@pytest.mark.parametrize("heading", ["Weight", "Weight kg"])
def test_a_row_of_units_is_part_of_the_headings(vrsp, heading):
    day = vrsp.day(f"id,from,to,{heading}\n,,,(kg)\nA,서울,부산,800\n")
    assert [freight.tons for freight in day.freights] == [0.8]
