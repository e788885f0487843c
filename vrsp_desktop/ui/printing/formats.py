"""The kinds of file that the window and the command line export. Each loads its writer on use."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from vrsp_desktop.files.export.report import Report
from vrsp_desktop.language import phrase
from vrsp_desktop.model.day import Day

if TYPE_CHECKING:
    from vrsp_desktop.geo.roads.shapes import Shapes


@dataclass(frozen=True)
class Request:
    """`progress(done, total)` may raise, which leaves no file."""

    day: Day
    shapes: "Shapes" = field(default_factory=dict)
    progress: Callable[[int, int], object] = lambda done, total: None


@dataclass(frozen=True)
class Format:
    """`label` and `tip` are phrases. `write` may return warnings."""

    suffix: str
    label: str
    tip: str
    icon: str
    write: Callable[[Request, Path], list[str] | None]
    needs_plan: bool = True


def _workbook(request: Request, path: Path) -> None:
    from vrsp_desktop.files.export.workbook import write_workbook

    write_workbook(Report(request.day), path)


def _pdf(request: Request, path: Path) -> list[str]:
    from vrsp_desktop.ui.printing.drawn import write_pdf

    return write_pdf(request, path)


def _csv(request: Request, path: Path) -> None:
    from vrsp_desktop.files.export.stop_list import write_csv

    write_csv(Report(request.day), path)


def _geojson(request: Request, path: Path) -> None:
    from vrsp_desktop.files.export.geojson import write_geojson

    write_geojson(Report(request.day), path, request.shapes)


def _png(request: Request, path: Path) -> list[str]:
    from vrsp_desktop.ui.printing.drawn import write_png

    return write_png(request, path)


def _day_workbook(request: Request, path: Path) -> None:
    from vrsp_desktop.files.sheets.day_workbook import write_day_workbook

    write_day_workbook(request.day, path)


PLAN_FORMATS = (
    Format(
        ".xlsx",
        phrase("Plan as Excel Workbook"),
        phrase("Summary, routes, stops and unserved orders, a sheet each"),
        "file-excel-outline",
        _workbook,
    ),
    Format(
        ".pdf",
        phrase("Drivers' Sheets as PDF"),
        phrase("An overview, then a page for each driver"),
        "file-pdf-box",
        _pdf,
    ),
    Format(
        ".csv",
        phrase("Stops as CSV"),
        phrase("One table of every stop, for other programs"),
        "file-delimited-outline",
        _csv,
    ),
    Format(
        ".geojson",
        phrase("Routes as GeoJSON"),
        phrase("Sites and routes for mapping programs"),
        "vector-polyline",
        _geojson,
    ),
    Format(
        ".png",
        phrase("Map as PNG"),
        phrase("A picture of the map with every route"),
        "image-outline",
        _png,
        needs_plan=False,
    ),
)
BY_SUFFIX = {each.suffix: each for each in PLAN_FORMATS}
DAY_WORKBOOK = Format(
    ".xlsx",
    phrase("Day as Excel Workbook"),
    phrase("The day's own tables, to edit in Excel and import again"),
    "table-arrow-right",
    _day_workbook,
    needs_plan=False,
)
