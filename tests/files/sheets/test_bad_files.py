"""Whatever a file holds, the outcome is a day or a refusal: `vrsp.run` asserts it."""

import random
import zipfile
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from vrsp_desktop.files.sheets.fields import FIELDS
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES
from vrsp_desktop.text.notation import Unreadable
from vrsp_desktop.text.number_parsing import read_quantity
from vrsp_desktop.text.time_parsing import read_moment

WORDS = (
    "0 1 9 12 24 30 59 99 2026 46083 1e99 1e999 : . , - / + ~ ' \" ; ° ² ٣ T Z kg t 만 원 톤"
    " 시 분 월 일 오전 오후 익일 당착 am pm mar nan inf 서울 광주 x O 합계"
    " 09:00 2026-03-02 0001-01-01 9999-12-31 03/04"
)
PIECES = [*WORDS.split(), " ", "9" * 330]
CELLS = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)
REUSING = {"suppress_health_check": list(HealthCheck)}


@settings(max_examples=400)
@given(CELLS | st.text())
def test_times_and_numbers_are_read_or_unreadable(text):
    with suppress(Unreadable):
        assert (read_moment(text, {}).minutes or 0) >= 0
    for column in (FREIGHTS.column["tons"], VEHICLES.column["price"], SITES.column["lat"]):
        with suppress(Unreadable):
            assert isinstance(read_quantity(column, text, {}), int | float)


@settings(max_examples=100, **REUSING)
@given(st.sampled_from(["sites", "vehicles", "freights"]), st.data())
def test_any_cells_under_real_headings(vrsp, table, data):
    keys = data.draw(st.lists(st.sampled_from(list(FIELDS[table])), max_size=6))
    rows = data.draw(st.lists(st.lists(CELLS, min_size=len(keys), max_size=len(keys)), max_size=3))
    lines = [["id", "origin", "destination", "tons", *keys]]
    lines += [[f"R{n}", "서울", "부산", "1", *row] for n, row in enumerate(rows)]
    vrsp.run(f"--{table}", "\n".join(map("\t".join, lines)) + "\n")
    assert vrsp.said


@pytest.mark.parametrize(("name", "runs"), [("korean/freights.csv", 80), ("workbook.xlsx", 6)])
def test_damaged_samples(vrsp, samples, name, runs):
    rng = random.Random(1)
    for _ in range(runs):
        data = bytearray((samples / name).read_bytes())
        for _ in range(rng.randint(1, 5)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 20)] = rng.randbytes(rng.randint(0, 3))
        vrsp.run(vrsp.file(bytes(data)))
        assert vrsp.said


def test_a_workbook_that_unpacks_past_the_limit_is_refused(vrsp):
    path = vrsp.folder / "huge.xlsx"
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(401):
            member.write(bytes(1_000_000))
    assert "huge.xlsx is too large once unpacked" in vrsp.refusal(path)


def test_a_stray_cell_in_the_far_corner_is_refused(vrsp):
    book = vrsp.book({"S": [["id"]]}, lambda book: book.worksheets()[0].write("XFD1048576", "x"))
    assert "too large once unpacked" in vrsp.refusal(book)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04 cut short", "is damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "is damaged"),
        (b"%PDF-1.7\n", "is not a CSV"),
        (bytes(range(256)) * 4, "is not"),
        (b"", "is empty"),
    ],
)
def test_files_that_are_no_sheets(vrsp, content, cause):
    assert cause in vrsp.refusal(vrsp.file(content))


@pytest.mark.parametrize(
    ("entry", "cause"),
    [("", "too large once unpacked"), ("<manifest:encryption-data/>", "protected by a password")],
)
def test_an_ods_that_is_locked_or_repeats_a_cell_billions_of_times(vrsp, entry, cause):
    manifest = f"<manifest:file-entry>{entry}</manifest:file-entry>"
    content = (
        '<table:table table:name="S"><table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="16000" office:value-type="float"'
        ' office:value="1"/></table:table-row></table:table>'
    )
    with zipfile.ZipFile(path := vrsp.folder / "book.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr("content.xml", content)
    assert cause in vrsp.refusal(path)
