"""`vrsp import`: builds a day from sheets, or from a benchmark instance."""

from __future__ import annotations

import argparse
import codecs
import dataclasses
import datetime
from typing import TYPE_CHECKING

from vrsp_desktop.cli.terminal import DONE, say
from vrsp_desktop.language import tr
from vrsp_desktop.text.notation import BareTimes, DateOrder, Decimals, Notation, Weights

if TYPE_CHECKING:
    from vrsp_desktop.files.sheets.findings import Findings, Question, UnplacedSite
    from vrsp_desktop.files.sheets.layout import Sheet
    from vrsp_desktop.model.day import Day

_TABLE_OPTIONS = {
    "sites": "sites",
    "vehicles": "vehicles",
    "freights": "freights",
    "types": "freight_types",
}
_SPELLINGS = {
    Decimals.POINT: "1,250 is 1250",
    Decimals.COMMA: "1,250 is 1.25",
    DateOrder.DAY_FIRST: "03/04 is 3 April",
    DateOrder.MONTH_FIRST: "03/04 is 4 March",
    DateOrder.YEAR_FIRST: "26/03/04 is 4 March 2026",
    BareTimes.CLOCK: "a time of 540 is 05:40",
    BareTimes.MINUTES: "a time of 540 is 09:00",
    Weights.KG: "a weight with no unit is in kilograms",
    Weights.TONS: "a weight with no unit is in tons",
}
_MOST_FAULTS = 200


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS, or an instance"
    )
    for option in _TABLE_OPTIONS:
        parser.add_argument(
            f"--{option}", metavar="F", action="append", default=[], help=f"a sheet of {option}"
        )
    parser.add_argument(
        "--date",
        metavar="D",
        type=_date,
        help="the planning day, such as 2026-03-02 (default: the earliest loading date)",
    )
    parser.add_argument("-o", "--output", metavar="DAY", required=True, help="the file to write")
    doubts = parser.add_argument_group("where a sheet does not settle it")
    doubts.add_argument("--encoding", type=_encoding, help="of text files, such as cp1250")
    for topic in (Decimals, DateOrder, BareTimes, Weights):
        group = doubts.add_mutually_exclusive_group()
        for spelling, meaning in _SPELLINGS.items():
            if isinstance(spelling, topic):
                group.add_argument(
                    f"--{spelling.value}",
                    dest="spellings",
                    action="append_const",
                    const=spelling,
                    help=meaning,
                )


def run(args: argparse.Namespace) -> int:
    from vrsp_desktop.cli.summary import day_summary
    from vrsp_desktop.files.day_file import save

    day = _instance(args) or _from_sheets(args)
    save(day, args.output)
    say(day_summary(day))
    return DONE


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError("must be a date such as 2026-03-02") from None


def _encoding(name: str) -> str:
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{name} is not a known encoding") from None
    return codecs.lookup(name).name


def _inputs(args: argparse.Namespace) -> list[tuple[str, str]]:
    """Each file, and the key of the table that it is said to be."""
    named = [(path, key) for option, key in _TABLE_OPTIONS.items() for path in vars(args)[option]]
    return [*((path, "") for path in args.files), *named]


def _instance(args: argparse.Namespace) -> Day | None:
    from pathlib import Path

    from msgspec.structs import replace

    from vrsp_desktop.files.instances import is_instance, read_instance
    from vrsp_desktop.model.faults import Refusal

    paths, output = [Path(path) for path, _ in _inputs(args)], Path(args.output)
    if not paths:
        raise Refusal(tr("Name at least one file to import."))
    if output.is_file() and any(path.is_file() and output.samefile(path) for path in paths):
        raise Refusal(tr("{path} is one of the files to import.", path=args.output))
    if not any(map(is_instance, args.files)):
        return None
    if len(paths) > 1:
        raise Refusal(tr("A benchmark instance is a whole day: import it alone."))
    day = read_instance(args.files[0])
    return replace(day, date=args.date.isoformat()) if args.date else day


def _from_sheets(args: argparse.Namespace) -> Day:
    from vrsp_desktop.files.sheets.day_builder import ImportOptions, build_day
    from vrsp_desktop.model.day import Day
    from vrsp_desktop.model.faults import Refusal

    sheets = _sheets(args)
    result = build_day(Day(), sheets, ImportOptions(date=args.date))
    if args.date and result.findings.questions:
        sheets = [_settled_by_date(sheet, result.findings, args.date) for sheet in sheets]
        result = build_day(Day(), sheets, ImportOptions(date=args.date))
    for warning in result.findings.warnings:
        say(tr("Warning: {text}", text=warning))
    if problems := _problems(result.findings):
        raise Refusal(*problems)
    return result.day


def _settled_by_date(sheet: Sheet, findings: Findings, date: datetime.date) -> Sheet:
    """`--date 2026-03-04` says what 03/04 means."""
    for question in findings.questions:
        for spelling, reading in question.readings.items():
            if question.sheet is sheet and reading == date.isoformat():
                return dataclasses.replace(sheet, answers={**sheet.answers, DateOrder: spelling})
    return sheet


def _sheets(args: argparse.Namespace) -> list[Sheet]:
    from vrsp_desktop.files.sheets.fields import ROW_TABLES
    from vrsp_desktop.files.sheets.file_reading import open_grids
    from vrsp_desktop.files.sheets.findings import listed, quoted
    from vrsp_desktop.files.sheets.layout import find_sheets
    from vrsp_desktop.model.faults import Refusal

    tables = {table.key: table for table in ROW_TABLES}
    answers: Notation = {type(spelling): spelling for spelling in args.spellings or ()}
    sheets = []
    for path, key in _inputs(args):
        found = find_sheets(open_grids(path, args.encoding or ""), tables.get(key))
        if not any(sheet.table for sheet in found):
            text = tr(
                "{file}: no table of sites, vehicles, freights or types was found under the"
                " headings {headings}. Rename them, or choose their meaning in the window.",
                file=path,
                headings=listed(map(quoted, filter(None, found[0].headings))),
            )
            raise Refusal(text)
        sheets += [dataclasses.replace(sheet, answers=answers) for sheet in found]
    return sheets


def _problems(findings: Findings) -> list[str]:
    problems = [*map(_asked, findings.questions), *findings.errors]
    problems = problems or [*findings.faults, *map(_unplaced, findings.places)]
    if (more := len(problems) - _MOST_FAULTS) > 0:
        problems[_MOST_FAULTS:] = [tr("…and {count} more.", count=more)]
    return problems


def _asked(question: Question) -> str:
    ways = [
        tr("{option} for {reading}", option=f"--{spelling.value}", reading=reading)
        for spelling, reading in question.readings.items()
    ]
    text = tr("{text} is ambiguous. Give {ways}.", text=question.text, ways=tr(" or ").join(ways))
    return f"{question.where}: {text}"


def _unplaced(place: UnplacedSite) -> str:
    if place.towns:
        text = tr(
            "“{name}” is ambiguous: it may be {towns}. Write one of these, or give its position"
            " with --sites.",
            name=place.site,
            towns=tr(" or ").join(f"“{town.address}”" for town in place.towns),
        )
    else:
        text = tr(
            "“{name}” is an unknown place. Give its position with --sites, or click it on the map"
            " in the window.",
            name=place.site,
        )
    return f"{place.where}: {text}"
