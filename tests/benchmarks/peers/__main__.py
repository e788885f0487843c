"""Runs this planner, PyVRP and VROOM on the same days for the same time, one after the other.

python -m tests.benchmarks.peers DAY_OR_INSTANCE... [--known BEST.csv...]
"""

import argparse
import csv
import sys
import threading
import time
from pathlib import Path

from msgspec.structs import replace

import vrsp_desktop
from tests.benchmarks.peers.solvers import by_pyvrp, by_vroom, ours
from tests.benchmarks.peers.stated import can_be_stated, counts_trucks
from tests.benchmarks.peers.table import Contest, Run, line, summary
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.solver.warmup import wait_for_kernels

SOLVERS = {"ours": ours, "pyvrp": by_pyvrp, "vroom": by_vroom}


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("days", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    parser.add_argument(
        "--known",
        nargs="+",
        type=Path,
        default=[],
        help="CSV files with the columns day,cost or instance,vehicles,distance",
    )
    parser.add_argument("--plans", type=Path, help="a folder to save every plan in")
    return parser.parse_args()


def best_known(paths):
    """Per name, the trucks (where they are given) and the cost or distance."""
    return {
        row.get("day") or row["instance"]: (
            int(row.get("vehicles", 0)),
            float(row.get("cost") or row["distance"]),
        )
        for path in paths
        for row in csv.DictReader(path.read_text().splitlines())
    }


def compete(path, options, known):
    day, runs = vrsp_desktop.load(path), {}
    for name in options.solvers:
        if name == "ours" or can_be_stated(day):
            began = time.perf_counter()
            plan = SOLVERS[name](day, options.seconds, options.seed)
            runs[name] = Run(plan.totals, plan.bound, time.perf_counter() - began)
            if breaches := plan_breaches(day, plan):
                sys.exit(f"{name} breaks a rule on {path}: {breaches[0]}")
            if options.plans:
                saved = options.plans / f"{path.stem}.{name}.json"
                vrsp_desktop.save(replace(day, plan=plan), saved)
    return Contest(path.stem, counts_trucks(day), known, runs)


def main():
    options = arguments()
    known, contests = best_known(options.known), []
    wait_for_kernels(threading.Event())
    print(line("Day", "Best known", *options.solvers))
    print("|---" * (2 + len(options.solvers)) + "|")
    for path in options.days:
        contests.append(compete(path, options, known.get(path.stem)))
        print(contests[-1].row(options.solvers), flush=True)
    print(*summary(contests, options.solvers), sep="\n")


if __name__ == "__main__":
    main()
