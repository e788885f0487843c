"""Time and peak memory at the paper's largest size (2,000 trucks, 400 freights) and ten times it.

    python -m tests.benchmarks.scale [--best SECONDS] [--rules paper|full|real] [--sites N]

Each row runs in a new process, which loads a generated day, plans it, checks it and saves it.
The rules are those of `vrsp generate`. `--best` adds rows for the optimiser with that time limit.
"""

import argparse
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import vrsp_desktop as vrsp

HEADINGS = (
    *("Rules", "Trucks × freights", "Method", "Load, s", "Plan, s", "To 1×", "Save, s"),
    *("Peak MB", "Shortfall", "Cost"),
)


def in_new_process(job, *args):
    with ProcessPoolExecutor(max_tasks_per_child=1) as pool:
        return pool.submit(job, *args).result()


def make_day(path, sites, times, rules):
    from vrsp_desktop.generator import generate_day

    vrsp.save(generate_day(sites, 2000 * times, 400 * times, 1, rules=rules), path)


def compile_kernels():
    from vrsp_desktop.solver.warmup import compile_here

    compile_here()


def timed(job, *args, **options):
    began = time.perf_counter()
    return job(*args, **options), time.perf_counter() - began


def measure(path, method, limit):
    # Start-up is the same at both sizes, and would flatter the ratio between them.
    vrsp.solve(vrsp.Day(), method="paper")
    day, loading = timed(vrsp.load, path)
    day, planning = timed(vrsp.solve, day, method=method, time_limit=limit)
    assert vrsp.check(day) == []
    _, saving = timed(vrsp.save, day, path.with_name("planned.vrsp"))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
    return loading, planning, saving, megabytes, day.plan.totals


def print_rows(folder, rules, sites, limit):
    at_first = {}
    for times in (1, 10):
        path = Path(folder, "day.vrsp")
        in_new_process(make_day, path, sites, times, rules)
        for method in ("paper", "best") if limit else ("paper",):
            loading, planning, saving, peak, totals = in_new_process(measure, path, method, limit)
            ratio = planning / at_first.setdefault(method, planning)
            print(
                f"| {rules} | {2000 * times:,} × {400 * times:,} | {method} | {loading:.2f} "
                f"| {planning:.2f} | {ratio:.1f} | {saving:.2f} | {peak:,.0f} "
                f"| {totals.shortfall:,.1f} | {totals.cost:,.0f} |",
                flush=True,
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--best", type=float, metavar="SECONDS")
    parser.add_argument("--rules", choices=("paper", "full", "real"))
    parser.add_argument("--sites", type=int, default=162)
    args = parser.parse_args()
    if args.best:
        in_new_process(compile_kernels)
    print(f"| {' | '.join(HEADINGS)} |\n|---|---|---{'|---:' * 7}|")
    with tempfile.TemporaryDirectory() as folder:
        for rules in [args.rules] if args.rules else ("paper", "real"):
            print_rows(folder, rules, args.sites, args.best)


if __name__ == "__main__":
    main()
