"""`vrsp export`: writes the plan, or the day, for others."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from vrsp_desktop.cli.counter import counter
from vrsp_desktop.cli.terminal import BROKEN_RULE, DONE, say
from vrsp_desktop.language import tr

SUFFIXES = (".xlsx", ".csv", ".pdf", ".geojson", ".png")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a day with its plan")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help=f"its ending chooses the format: {', '.join(SUFFIXES)}",
    )
    parser.add_argument(
        "--day", action="store_true", help="write the day's tables, not its plan (.xlsx only)"
    )


def run(args: Namespace) -> int:
    from vrsp_desktop import api
    from vrsp_desktop.cli.summary import breach_line
    from vrsp_desktop.files.atomic import check_writable
    from vrsp_desktop.files.export.report import Report
    from vrsp_desktop.model.faults import Refusal
    from vrsp_desktop.ui.common.translation import install_language
    from vrsp_desktop.ui.printing import formats

    # The drivers read the same language whichever way their sheets were made.
    install_language()
    suffix, allowed = args.output.suffix.lower(), (".xlsx",) if args.day else SUFFIXES
    if suffix not in allowed:
        raise Refusal(tr("The output's name must end in {endings}.", endings=", ".join(allowed)))
    day = api.load(args.file)
    check_writable(args.output)
    chosen = formats.DAY_WORKBOOK if args.day else formats.BY_SUFFIX[suffix]
    with counter() as progress:
        notes = chosen.write(formats.Request(day, progress=progress), args.output) or []
    status = DONE
    if day.plan and not args.day:
        report = Report(day)
        notes += [*report.cautions, *map(breach_line, report.breaches)]
        status = BROKEN_RULE if report.breaches else DONE
    say("\n".join([*notes, tr("Wrote {path}.", path=args.output)]))
    return status
