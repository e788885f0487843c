"""What the printed pages say, in the HTML that Qt's text documents read."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from vrsp_desktop.files.export import tables
from vrsp_desktop.files.export.message import joined, km_text, next_day_note, tons_text
from vrsp_desktop.files.export.report import (
    Itinerary,
    ItineraryRow,
    Report,
    UnservedFreight,
    place_name,
)
from vrsp_desktop.formatting import clock_text, money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.plan import Route

WIDTH = 700
MAP = "map"
# Above and below the text of a row, as in `STYLE`.
ROW_PADDING = 4
STYLE = """
p { margin: 0 }
th { background: #24405f; color: #ffffff; font-size: 10px; padding: 4px 6px }
td.row { padding: 4px 6px; border-bottom: 1px solid #d3d7dd }
td.figure { background: #eef3f9; padding: 7px 10px }
td.warning { background: #fde3e3; color: #be2630; font-weight: bold; padding: 6px 10px }
.title { font-size: 24px; font-weight: bold }
.heading { font-size: 14px; font-weight: bold }
.large { font-size: 15px; font-weight: bold }
.lead { font-size: 13px }
.strong { font-size: 12px; font-weight: bold }
.muted { color: #5b6572 }
.bad { color: #be2630; font-weight: bold }
"""
_MOST_PROBLEMS = 12
# Longer text is cut, so that one row always fits a page.
_LONGEST = 400
_LONGEST_TITLE = 80

# A heading, a share of the width in percent, and an alignment.
HtmlColumn = tuple[str, int, str]


@dataclass(frozen=True)
class Section:
    """`html` shows the image `MAP`, which is of `routes`."""

    name: str
    html: str
    routes: Sequence[Route]
    map_size: tuple[int, int]


def overview(report: Report) -> Section:
    day, totals, size = report.day, report.totals, (WIDTH, 440)
    served = f"{number_text(report.served)} / {number_text(len(day.freights))}"
    figures = (
        (tr("Served"), served),
        (tr("Trucks"), number_text(totals.vehicles)),
        (tr("Distance"), km_text(totals.km)),
        (tr("Cost"), money_text(totals.cost, day.currency)),
    )
    problems = [str(breach) for breach in report.breaches]
    parts = (
        _head(report.title, tr("Overview"), day.date),
        _warnings([*report.warnings, *problems]),
        _figures(figures),
        _map(size),
        _unserved_table(report) if report.unserved else "",
        _routes_table(report) if report.itineraries else "",
    )
    return Section(tr("Overview"), "".join(parts), report.plan.routes, size)


def driver_sheet(report: Report, itinerary: Itinerary) -> Section:
    """It leaves out what the truck is paid."""
    vehicle, steps, size = itinerary.vehicle, itinerary.steps, (WIDTH, 300)
    figures = (
        (tr("Depart"), clock_text(steps[0].time)),
        (tr("Finish"), clock_text(steps[-1].time)),
        (tr("Distance"), km_text(itinerary.km)),
        (tr("Carried"), tons_text(itinerary.tons)),
    )
    columns = (
        ("", 5, "right"),
        (tr("Time"), 12, "left"),
        (tr("Site"), 37, "left"),
        (tr("Order"), 28, "left"),
        (tr("Aboard"), 9, "right"),
        (tr("Distance"), 9, "right"),
    )
    rows = (_step_cells(step, visit) for visit in itinerary.visits for step in visit)
    truck = joined(vehicle.type, tons_text(vehicle.tons) if vehicle.tons else "")
    parts = (
        _head(vehicle.id, joined(vehicle.driver, vehicle.phone, truck), report.day.date),
        _warnings(report.warnings_for(itinerary)),
        _figures(figures),
        _map(size),
        _table(columns, rows),
        _line(vehicle.note, margin=8),
        _line(next_day_note(itinerary), "muted", margin=8),
    )
    return Section(vehicle.id, "".join(parts), [itinerary.route], size)


def _step_cells(step: ItineraryRow, visit: Sequence[ItineraryRow]) -> list[str]:
    site, place = step.site, ""
    # A site's details stand once, beside the first work that is done there.
    if step is next((each for each in visit if each.freight), visit[0]):
        hours = f"{clock_text(site.open)}–{clock_text(site.close)}"
        opening = "" if site.open_minutes == 24 * 60 else tr("Open {hours}", hours=hours)
        details = (
            _line(site.address) + _line(joined(site.phone, opening)) + _line(site.note, "muted")
        )
        place = _line(place_name(site), "strong") + details
    else:
        place = _line(place_name(site), "muted")
    return [
        _line(str(step.number or ""), "strong"),
        _line(clock_text(step.time), "strong"),
        place,
        _order_cell(step),
        _line(tons_text(step.aboard) if step.freight else ""),
        _line(km_text(step.km) if step.km else ""),
    ]


def _order_cell(step: ItineraryRow) -> str:
    freight = step.freight
    if freight is None:
        return _line(step.label, "muted")
    tons = tons_text(step.tons or 0)
    if freight.tons and step.tons != freight.tons:
        tons = tr("{part} of {whole}", part=tons, whole=tons_text(freight.tons))
    window = (
        "" if step.earliest is None else tr("from {time}", time=clock_text(step.earliest)),
        "" if step.latest is None else tr("by {time}", time=clock_text(step.latest)),
    )
    return "".join(
        (
            _line(joined(f"{step.label} {freight.id}", tons), "strong"),
            _line(joined(freight.type, freight.shipper, " ".join(window))),
            _line(freight.note, "muted"),
            *(_line(problem, "bad") for problem in step.problems),
        )
    )


def _routes_table(report: Report) -> str:
    def cells(route: Itinerary) -> list[str]:
        vehicle = route.vehicle
        return [
            _line(joined(vehicle.id, vehicle.driver), "bad" if route.problems else "")
            + _line(vehicle.phone, "muted"),
            _line(tables.path_text(route)),
            *(_line(clock_text(route.steps[at].time)) for at in (0, -1)),
            _line(tons_text(route.tons)),
            _line(km_text(route.km)),
            _line(money_text(route.cost, report.day.currency)),
        ]

    columns = (
        (tr("Truck"), 18, "left"),
        (tr("Route"), 32, "left"),
        (tr("Depart"), 9, "right"),
        (tr("Finish"), 9, "right"),
        (tr("Carried"), 9, "right"),
        (tr("Distance"), 10, "right"),
        (tr("Cost"), 13, "right"),
    )
    return _line(tr("Routes"), "heading", 14) + _table(columns, map(cells, report.itineraries))


def _unserved_table(report: Report) -> str:
    def cells(left: UnservedFreight) -> list[str]:
        ends = (report.site(name) for name in (left.freight.origin, left.freight.destination))
        way = " → ".join(map(place_name, ends))
        return [_line(text) for text in (left.freight.id, way, tons_text(left.tons), left.why)]

    columns = (
        (tr("Order"), 15, "left"),
        (tr("Route"), 27, "left"),
        (tr("Weight"), 9, "right"),
        (tr("Reason"), 49, "left"),
    )
    return _line(tr("Unserved"), "heading", 14) + _table(columns, map(cells, report.unserved))


def _head(title: str, subtitle: str, date: str) -> str:
    return (
        '<table width="100%" cellspacing="0"><tr>'
        f"<td>{_line(title[:_LONGEST_TITLE], 'title')}{_line(subtitle, 'lead')}</td>"
        f'<td width="18%" align="right" valign="middle">{_line(date, "large")}</td></tr></table>'
    )


def _warnings(warnings: Sequence[str]) -> str:
    shown = list(warnings[:_MOST_PROBLEMS])
    if len(warnings) > len(shown):
        shown.append(tr("…and {count} more.", count=len(warnings) - len(shown)))
    return _band([f'<td class="warning">{"".join(map(_line, shown))}</td>']) if shown else ""


def _figures(figures: Sequence[tuple[str, str]]) -> str:
    return _band(
        f'<td class="figure" width="25%">{_line(name, "muted")}{_line(value, "large")}</td>'
        for name, value in figures
    )


def _band(cells: Iterable[str]) -> str:
    row = f"<tr>{''.join(cells)}</tr>"
    return f'<table width="100%" cellspacing="0" style="margin-top: 8px">{row}</table>'


def _map(size: tuple[int, int]) -> str:
    image = f'<img src="{MAP}" width="{size[0]}" height="{size[1]}">'
    return f'<p align="center" style="margin-top: 8px">{image}</p>'


def _table(columns: Sequence[HtmlColumn], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already."""
    head = "".join(
        f'<th width="{width}%" align="{align}">{html.escape(heading)}</th>'
        for heading, width, align in columns
    )
    body = (
        "".join(
            f'<td class="row" align="{align}">{cell}</td>'
            for cell, (_, _, align) in zip(row, columns, strict=True)
        )
        for row in rows
    )
    return (
        '<table width="100%" cellspacing="0" style="margin-top: 6px; border-collapse: collapse">'
        f"<thead><tr>{head}</tr></thead>{''.join(f'<tr>{row}</tr>' for row in body)}</table>"
    )


def _line(text: str, style: str = "", margin: int = 0) -> str:
    """The one way by which text reaches a page, so that none is read as markup."""
    if not text:
        return ""
    words = " ".join(text.split())
    shown = html.escape(words[:_LONGEST]) + "…" * (len(words) > _LONGEST)
    return f'<p class="{style}" style="margin-top: {margin}px">{shown}</p>'
