"""`vrsp distances`: fills the day's matrices from a road server."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from vrsp_desktop.cli.progress_bar import progress_bar
from vrsp_desktop.cli.terminal import DONE, say
from vrsp_desktop.geo.roads import USUAL_SLOWDOWN
from vrsp_desktop.language import tr


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("day", metavar="DAY", type=Path, help="a day whose sites have coordinates")
    parser.add_argument(
        "--osrm", metavar="URL", required=True, help="the server, such as http://localhost:5000"
    )
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="the day file to write"
    )
    parser.add_argument(
        "--slowdown",
        metavar="F",
        type=float,
        default=USUAL_SLOWDOWN,
        help="a truck's driving time over the server's (default: %(default)s)",
    )
    parser.add_argument(
        "--all", action="store_true", help="fetch every leg, even if only some sites are estimated"
    )


def run(args: Namespace) -> int:
    from msgspec.structs import replace

    from vrsp_desktop import api
    from vrsp_desktop.files.atomic import check_writable
    from vrsp_desktop.geo.roads.distances import fetch_distances
    from vrsp_desktop.geo.roads.osrm import OsrmClient

    server = OsrmClient(args.osrm)
    day = api.load(args.day)
    check_writable(args.output)
    with progress_bar() as progress:
        fetched = fetch_distances(
            day, server, slowdown=args.slowdown, everything=args.all, progress=progress
        )
    notes = [*fetched.warnings, fetched.summary]
    if day.plan and fetched.travel != day.travel:
        day = replace(day, plan=day.plan.as_outdated())
        notes.append(tr("The plan is now out of date. Plan the day again."))
    api.save(replace(day, travel=fetched.travel), args.output)
    say("\n".join(notes))
    return DONE
