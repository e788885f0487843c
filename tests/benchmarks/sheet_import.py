"""Times `vrsp import` on 20,000 orders, and its refusal of workbooks that unpack to gigabytes.

    python -m tests.benchmarks.sheet_import [--beside CHECKOUT]

The baseline is a fresh Python that only reads the same file's cells, or the import of another
checkout of this program. Times are CPU seconds, the least of three runs.
"""

import argparse
import csv
import datetime
import os
import random
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import xlsxwriter

from vrsp_desktop.geo.towns import korean_towns

ORDERS = 20_000
HEADINGS = (
    "오더번호,화주명,상차지,하차지,화물중량(kg),상차일,상차시간,하차일,하차시간,혼적여부,청구운임"
)
BASELINES = {
    ".csv": "import csv, sys; list(csv.reader(open(sys.argv[1], encoding='cp949')))",
    ".xlsx": "import python_calamine as c, sys;"
    "c.load_workbook(sys.argv[1]).get_sheet_by_index(0).to_python()",
}
SHEET = "xl/worksheets/sheet1.xml"


def orders(extra_columns):
    rng, day = random.Random(1), datetime.date(2026, 3, 2)
    towns = [town.address for town in korean_towns()]
    yield [*HEADINGS.split(","), *(f"항목{n}" for n in range(extra_columns))]
    for number in range(ORDERS):
        ready, due = (
            f"{half} {rng.randint(1, 11)}:{rng.randrange(60):02}" for half in ("오전", "오후")
        )
        yield [
            *(f"{number:06}", f"화주 {number % 300}", *rng.sample(towns, 2)),
            *(f"{rng.randint(100, 25_000):,}", str(day), ready),
            *(str(day + datetime.timedelta(number % 2)), due, rng.choice(["혼적", "독차"])),
            *(rng.randrange(10**6) for _ in range(extra_columns + 1)),
        ]


def positioned_orders():
    """In English, between 2,000 customers whose positions stand on the orders' own rows."""
    rng = random.Random(1)
    places = [
        (f"Shop {n}", round(rng.uniform(50, 54), 5), round(rng.uniform(7, 13), 5))
        for n in range(2000)
    ]
    ends = ("From", "Pickup lat", "Pickup lon", "To", "Delivery lat", "Delivery lon")
    yield ["Order", *ends, "Weight (kg)", "Ready", "Deadline"]
    for number in range(ORDERS):
        origin, destination = rng.sample(places, 2)
        times = (
            f"{rng.randint(*hours):02}:{rng.randrange(60):02}" for hours in ((5, 11), (13, 23))
        )
        yield [f"A{number}", *origin, *destination, rng.randint(100, 25_000), *times]


def write(path, rows):
    if path.suffix == ".csv":
        with path.open("w", encoding="cp949", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def write_bomb(path):
    """Two gigabytes of rows in a file of a few megabytes."""
    write(small := path.with_name("small.xlsx"), [["id"]])
    with (
        zipfile.ZipFile(small) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name in set(source.namelist()) - {SHEET}:
            archive.writestr(name, source.read(name))
        with archive.open(SHEET, "w", force_zip64=True) as member:
            member.write(b"<worksheet><sheetData>")
            for _ in range(1000):
                member.write(b"<row><c><v>1</v></c></row>" * 80_000)


def write_echo(path):
    """Small when unpacked, but its one long text stands in 200,000 cells."""
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet().write_column(0, 0, ["x" * 32_000] * 200_000)


def measure(*command, checkout=None):
    """Exit status, CPU seconds, and the peak megabytes of the largest process."""
    words = [sys.executable, *map(str, command)]
    child = subprocess.Popen(words, stderr=subprocess.DEVNULL, cwd=checkout)
    _, status, usage = os.wait4(child.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    return os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss / 1024


def report(path, beside):
    command = ("-m", "vrsp_desktop", "import", path, "-o", path.with_name("day"))
    peer = command if beside else ("-c", BASELINES[path.suffix], path)
    own, others = [measure(*command)], []
    if own[0][0] == 0:
        others.append(measure(*peer, checkout=beside))
        for _ in range(2):
            own.append(measure(*command))
            others.append(measure(*peer, checkout=beside))
    status, seconds, mb = min(own)
    line = f"{path.name:18} exit {status}  {seconds:5.2f} s  {mb:5.0f} MB"
    if others:
        status, baseline, _ = min(others)
        line += f"  {seconds / baseline:5.2f} × baseline ({baseline:.2f} s, exit {status})"
    print(line, flush=True)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--beside", type=Path, metavar="CHECKOUT")
    beside = parser.parse_args().beside
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, "positions.csv"), positioned_orders())
        report(path, beside)
        for extra in (0, 89):
            for suffix in BASELINES:
                write(path := Path(folder, f"{11 + extra}-columns{suffix}"), orders(extra))
                report(path, beside)
        for name, make in (("unpacks-2-GB", write_bomb), ("repeats-6-GB", write_echo)):
            make(path := Path(folder, f"{name}.xlsx"))
            report(path, beside)


if __name__ == "__main__":
    main()
