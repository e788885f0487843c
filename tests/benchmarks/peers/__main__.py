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


def figures(day, trucks, value):
    if counts_trucks(day):
        return f"{trucks} / {value:,.1f}"
    return f"{value:,.2f}".removesuffix(".00")


def cell(day, plan, known, seconds):
    totals = plan.totals
    value = totals.km if counts_trucks(day) else totals.cost
    notes = []
    if known and not counts_trucks(day):
        notes.append(f"{value / known[1] - 1:+.2%}")
    if totals.shortfall:
        notes.append(f"shortfall {totals.shortfall:g}")
    if plan.bound:
        notes.append("proven" if plan.bound.proven else f"bound {plan.bound.cost:,.0f}")
    return f"{figures(day, totals.vehicles, value)} ({', '.join([*notes, f'{seconds:.1f} s'])})"


def compete(path, options, known):
    day = vrsp_desktop.load(path)
    cells = [path.stem, figures(day, *known) if known else ""]
    for name in options.solvers:
        if name != "ours" and not can_be_stated(day):
            cells.append("cannot state it")
            continue
        began = time.perf_counter()
        plan = SOLVERS[name](day, options.seconds, options.seed)
        cells.append(cell(day, plan, known, time.perf_counter() - began))
        if breaches := plan_breaches(day, plan):
            sys.exit(f"{name} breaks a rule on {path}: {breaches[0]}")
        if options.plans:
            vrsp_desktop.save(replace(day, plan=plan), options.plans / f"{path.stem}.{name}.json")
    return cells


def main():
    options = arguments()
    known = best_known(options.known)
    wait_for_kernels(threading.Event())
    print("| Day | Best known |", " | ".join(options.solvers), "|")
    print("|---" * (2 + len(options.solvers)) + "|")
    for path in options.days:
        print("|", " | ".join(compete(path, options, known.get(path.stem))), "|", flush=True)


if __name__ == "__main__":
    main()
