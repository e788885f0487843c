"""The plan as one CSV table: a row for each start, stop and end, and each unserved order."""

import csv
import io
import re

from vrsp_desktop.files.atomic import StrPath, atomic_write
from vrsp_desktop.files.export import listings
from vrsp_desktop.files.export.listings import Field, Shown, Value
from vrsp_desktop.files.export.report import Itinerary, LeftOver, Report, Step
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day

# Also after a semicolon or a tab, where a spreadsheet set up for those would begin a new cell.
_FORMULA = re.compile(r"(^|[;\t])(?=[\s\"]{0,100}[=+\-@＝＋－＠])|^(?=\s)")


def write_csv(report: Report, path: StrPath) -> None:
    cautions = report.cautions

    def problems(row: tuple[Itinerary, Step]) -> str:
        """A CSV has no place for a banner, so each row says what is wrong."""
        return " ".join([*cautions, *row[0].problems])

    fields = [*listings.stop_fields(), Field(tr("Problems"), Shown.WARNING, problems)]
    stops = listings.listing("", fields, listings.stop_rows(report))
    unserved = (_unserved_cells(report, left) for left in report.unserved)
    rows = [*stops.rows, *([cells.get(key) for key in stops.headings] for cells in unserved)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(stops.headings)
    for row in rows:
        writer.writerow(_cell(report.day, *cell) for cell in zip(stops.shown, row, strict=True))
    with atomic_write(path) as file:
        # Without the byte-order mark, Excel garbles Korean.
        file.write(text.getvalue().encode("utf-8-sig", errors="replace"))


def _unserved_cells(report: Report, left: LeftOver) -> dict[str, Value]:
    return {
        tr("Action"): tr("Unserved"),
        tr("Site"): left.freight.origin,
        tr("Order"): left.freight.id,
        listings.in_tons(tr("Weight")): left.tons,
        tr("Freight type"): left.freight.type,
        tr("Shipper"): left.freight.shipper,
        tr("Note"): left.why,
        tr("Problems"): " ".join(report.cautions),
    }


def _cell(day: Day, shown: Shown, value: Value) -> str:
    if value is None or isinstance(value, str):
        return _FORMULA.sub(r"\1'", value or "")
    if shown is not Shown.TIME:
        return f"{value:.3f}".rstrip("0").rstrip(".")
    if moment := listings.moment(day, value):
        return moment.isoformat(" ", "minutes")
    # Tomorrow is `33:00`, which spreadsheets read as a time. `+1 09:00` would be a formula.
    hours, minutes = divmod(round(value), 60)
    return f"{hours:02}:{minutes:02}"
