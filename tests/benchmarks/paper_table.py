"""Repeats Table 4.1 of the paper: its method with prices, beside its baseline without.

    python -m tests.benchmarks.paper_table [FOLDER]

FOLDER holds days named paper-N.json, for N freights. Without it, the nine sizes are generated.
"""

import argparse
import time
from pathlib import Path

from vrsp_desktop.files.day_file import load
from vrsp_desktop.generator import generate_day
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request

SITES = 162
TRUCKS_BY_FREIGHTS = {
    11: 95, 30: 95, 67: 700, 107: 950, 135: 1800, 149: 2300, 200: 700, 300: 950, 400: 2000,
}  # fmt: skip


def timed(day, method):
    began = time.perf_counter()
    return plan_day(day, Request(method=method)).totals, time.perf_counter() - began


def day_of(folder, freights):
    if folder:
        return load(folder / f"paper-{freights}.json")
    return generate_day(SITES, TRUCKS_BY_FREIGHTS[freights], freights, 1, rules="paper")


def print_table(folder):
    print("Each pair is paper / distance.\n")
    print("| Fleet | Freights | Shortfall | Cost | Saving | Trucks | km | Seconds |")
    print("|---:" * 8 + "|")
    wins = 0
    for freights in TRUCKS_BY_FREIGHTS:
        # Each run gets a day of its own, so that neither gains from the other's caches.
        day = day_of(folder, freights)
        a, a_seconds = timed(day, "paper")
        b, b_seconds = timed(day_of(folder, freights), "distance")
        wins += (a.shortfall, a.cost) < (b.shortfall, b.cost)
        print(
            f"| {len(day.vehicles):,} | {freights} | {a.shortfall:g} / {b.shortfall:g} "
            f"| {a.cost:,.0f} / {b.cost:,.0f} | {1 - a.cost / b.cost:.1%} "
            f"| {a.vehicles} / {b.vehicles} | {a.km:,.0f} / {b.km:,.0f} "
            f"| {a_seconds:.2f} / {b_seconds:.2f} |"
        )
    print(f"\nPrices win on {wins} of {len(TRUCKS_BY_FREIGHTS)} sizes.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path)
    args = parser.parse_args()
    timed(generate_day(5, 5, 5, 0), "paper")  # Loads networkx.
    print_table(args.folder)


if __name__ == "__main__":
    main()
