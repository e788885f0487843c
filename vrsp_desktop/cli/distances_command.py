"""`vrsp distances`: fills the day's matrices from a map file or a road server."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from vrsp_desktop.cli.progress_bar import progress_bar
from vrsp_desktop.cli.terminal import DONE, say
from vrsp_desktop.geo.roads import USUAL_SLOWDOWN
from vrsp_desktop.language import tr

if TYPE_CHECKING:
    from vrsp_desktop.geo.roads.distances import RoadDistances
    from vrsp_desktop.model.day import Day


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("day", metavar="DAY", type=Path, help="a day whose sites have coordinates")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "--map",
        metavar="FILE",
        type=Path,
        help="an OpenStreetMap extract (.osm.pbf), such as those at download.geofabrik.de",
    )
    source.add_argument("--osrm", metavar="URL", help="a server, such as http://localhost:5000")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="the day file to write"
    )
    parser.add_argument(
        "--slowdown",
        metavar="F",
        type=float,
        help=f"a factor on the driving times (default: 1 with --map, {USUAL_SLOWDOWN} with --osrm)",
    )
    parser.add_argument(
        "--all", action="store_true", help="fetch every leg, even if only some sites are estimated"
    )


def run(args: Namespace) -> int:
    from msgspec.structs import replace

    from vrsp_desktop import api
    from vrsp_desktop.files.atomic import check_writable
    from vrsp_desktop.geo.roads.distances import check_request
    from vrsp_desktop.geo.roads.shapes import with_road_shapes

    day = api.load(args.day)
    check_request(day, args.slowdown)
    check_writable(args.output)
    travel, summary, warnings = _from_map(day, args) if args.map else _from_server(day, args)
    notes = [*warnings, summary]
    if day.plan and (travel.km, travel.minutes) != (day.travel.km, day.travel.minutes):
        day = replace(day, plan=day.plan.as_outdated())
        notes.append(tr("The plan is now out of date. Plan the day again."))
    api.save(with_road_shapes(replace(day, travel=travel)), args.output)
    say("\n".join(notes))
    return DONE


def _from_map(day: "Day", args: Namespace) -> "RoadDistances":
    from vrsp_desktop.geo.maps.building import check_can_build_roads
    from vrsp_desktop.geo.maps.store import prepare_map
    from vrsp_desktop.geo.roads.distances import distances_on_map

    check_can_build_roads()
    with progress_bar(tr("Preparing the map")) as progress:
        prepared = prepare_map(args.map, progress=progress)
    with progress_bar() as progress:
        return distances_on_map(
            day, prepared, slowdown=args.slowdown, everything=args.all, progress=progress
        )


def _from_server(day: "Day", args: Namespace) -> "RoadDistances":
    from vrsp_desktop.geo.roads.distances import fetch_distances
    from vrsp_desktop.geo.roads.osrm import OsrmClient

    with progress_bar() as progress:
        return fetch_distances(
            day,
            OsrmClient(args.osrm),
            slowdown=args.slowdown,
            everything=args.all,
            progress=progress,
        )
