"""Time and memory to prepare a map and to fill a day's matrices, beside OSRM.

    python -m tests.benchmarks.roads [EXTRACT...] [--sides 100 316] [--sites 100 1000]

Each side makes a square grid of streets 200 m apart. OSRM has its stock car profile, and a limit
that lets one request fill the table. It uses contraction hierarchies on an extract, and multi-level
Dijkstra on a grid, which takes very long to contract. Both may use every core. Memory is the peak
of the resident sizes of all the processes that do the work, added up.
"""

import argparse
import os
import random
import shutil
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from pathlib import Path
from subprocess import run
from urllib.request import ProxyHandler, build_opener

import osmium
import psutil

from tests.extracts import grid, write_extract
from tests.real_osrm import prepare_osrm, serving_osrm
from vrsp_desktop import Day, save
from vrsp_desktop.model.records import Site, Vehicle

STEP = 0.0018
PREPARE = """import pathlib, sys
from vrsp_desktop.geo.maps.store import prepare_map
prepare_map(pathlib.Path(sys.argv[1]))"""
ROADS = ("primary", "secondary", "tertiary", "residential", "unclassified")


def measured(work):
    """Seconds, and the peak megabytes of this process's descendants."""
    peak, began = 0, time.perf_counter()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(work)
        while wait([running], timeout=0.05).not_done:
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                peak = max(peak, sum(child.memory_info().rss for child in children))
        running.result()
    return time.perf_counter() - began, peak / 1e6


def junctions(extract):
    """The positions where two roads for cars meet."""
    uses, positions = Counter(), {}
    for way in osmium.FileProcessor(extract).with_locations():
        if way.is_way() and way.tags.get("highway") in ROADS:
            for node in way.nodes:
                if node.location.valid():
                    uses[node.ref] += 1
                    positions[node.ref] = node.lon, node.lat
    return [positions[node] for node, count in uses.items() if count > 1]


def python(*arguments):
    run([sys.executable, *map(str, arguments)], check=True, capture_output=True)


def osrm_table(server, positions):
    places = ";".join(f"{lon},{lat}" for lon, lat in positions)
    url = f"http://{server}/table/v1/driving/{places}?annotations=duration,distance"
    build_opener(ProxyHandler({})).open(url).read()


def report(name, step, ours, theirs):
    cells = (
        f"{a:,.{digits}f} / {b:,.{digits}f} = {a / b:.1f}"
        for a, b, digits in zip(ours, theirs, (1, 0), strict=True)
    )
    print(f"| {name} | {step} | {' | '.join(cells)} |", flush=True)


def compare(name, extract, site_counts, algorithm):
    corners = junctions(extract)
    name = f"{name}, {len(corners):,} junctions, {extract.stat().st_size / 1e6:.1f} MB"
    ours = measured(partial(python, "-c", PREPARE, extract))
    report(name, "Prepare", ours, measured(partial(prepare_osrm, extract, algorithm=algorithm)))
    for count in site_counts:
        positions = random.Random(0).choices(corners, k=count)
        sites = tuple(Site(id=f"S{n}", lon=x, lat=y) for n, (x, y) in enumerate(positions))
        save(
            Day(sites=sites, vehicles=(Vehicle(id="V", tons=5, starts=("S0",)),)),
            day := extract.with_name("day.vrsp"),
        )
        command = ("-m", "vrsp_desktop", "distances", day, "--map", extract, "-o", day)
        ours = measured(partial(python, *command))
        limit = ("--max-table-size", str(count))
        with serving_osrm(extract, "--algorithm", algorithm, *limit) as server:
            theirs = measured(partial(osrm_table, server, positions))
        report("", f"{count:,} sites", ours, theirs)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("extracts", nargs="*", type=Path)
    parser.add_argument("--sides", nargs="*", type=int, default=[100, 178, 316])
    parser.add_argument("--sites", nargs="*", type=int, default=[100, 1000])
    options = parser.parse_args()
    print("| Map | Step | Seconds, ours / OSRM | MB, ours / OSRM |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as home:
        os.environ["VRSP_HOME"] = home
        for extract in options.extracts:
            copy = Path(shutil.copy(extract, home))
            compare(extract.name.partition(".")[0], copy, options.sites, "ch")
        for side in options.sides:
            extract = write_extract(Path(home, f"grid{side}.osm.pbf"), *grid(side, STEP))
            compare("Grid", extract, options.sites, "mld")


if __name__ == "__main__":
    main()
