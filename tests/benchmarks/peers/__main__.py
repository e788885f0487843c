"""Runs this planner, PyVRP and VROOM on the same days for the same time, one after the other.

    python -m tests.benchmarks.peers DAY... [--known BEST.csv] [--results FILE] [--plot PNG]

A DAY is a day file, an instance, a folder of them, or a generated day such as open:95x30:1
(rules, trucks x freights, seed). Runs that the results file holds are not made again.
"""

import argparse
import csv
import sys
import time
from pathlib import Path

import msgspec

from tests.benchmarks.days import named_days
from tests.benchmarks.peers import report
from tests.benchmarks.peers.solvers import SOLVERS, Run, can_run, prepare
from tests.benchmarks.peers.stated import counts_trucks


def arguments():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("days", nargs="*", help="with none, only report on the results file")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=["ours", "pyvrp"])
    parser.add_argument(
        "--known",
        nargs="+",
        type=Path,
        default=[],
        help="CSV files with the columns day,cost or instance,vehicles,distance",
    )
    parser.add_argument("--results", type=Path, help="gets a line of JSON after each run")
    parser.add_argument("--plot", type=Path, help="a picture of the mean gap against time")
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


def new_runs(options, done):
    """Seed by seed, so that a benchmark cut short has covered every day."""
    for seed in options.seeds:
        for named in named_days(options.days):
            for solver in options.solvers:
                key = (named.name, solver, seed, options.seconds)
                # VROOM takes no seed.
                repeated = solver == "vroom" and seed != options.seeds[0]
                if key not in done and not repeated and can_run(solver, named):
                    prepare(solver)
                    began = time.perf_counter()
                    result = SOLVERS[solver](named, options.seconds, seed)
                    took = time.perf_counter() - began
                    yield Run(*key, named.group, counts_trucks(named.day), took, result)


def main():
    options, runs = arguments(), []
    if options.results and options.results.exists():
        runs = msgspec.json.Decoder(Run).decode_lines(options.results.read_bytes())
    for run in new_runs(options, {(run.day, run.solver, run.seed, run.limit) for run in runs}):
        runs.append(run)
        print(f"{run.day}, {run.solver}, seed {run.seed}: {run.value:,.2f}", file=sys.stderr)
        if options.results:
            with options.results.open("ab") as file:
                file.write(msgspec.json.encode(run) + b"\n")
    names = {named.name for named in named_days(options.days)}
    runs = [r for r in runs if r.limit == options.seconds and (r.day in names or not names)]
    contests = report.contests(runs, best_known(options.known))
    print(*report.table(contests), sep="\n")
    if options.plot:
        report.plot(contests, options.seconds, options.plot)


if __name__ == "__main__":
    main()
