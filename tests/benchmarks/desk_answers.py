"""Times the desk's answers for every freight of a day: who can take this, and why not.

python -m tests.benchmarks.desk_answers DAY

A day without a plan is first planned by the paper's method.
"""

import argparse
import statistics
import time
from threading import Event

from msgspec.structs import replace

from vrsp_desktop.analysis.candidates import CandidateSearch
from vrsp_desktop.analysis.why_not import binding_rule, suggestions
from vrsp_desktop.files.day_file import load
from vrsp_desktop.model.ranking import left_kg
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Request


def who_can_take(day, freight):
    search = CandidateSearch(day, freight)
    search.near_misses(search.able(Event()))


def why_not(day, freight):
    binding_rule(day, freight, Event())
    suggestions(day, freight, Event())


def print_times(title, question, day, freights):
    times = []
    for freight in freights:
        began = time.perf_counter()
        question(day, freight)
        times.append(1000 * (time.perf_counter() - began))
    if times:
        print(
            f"{title}: {len(times)} freights, first {times[0]:.0f} ms, "
            f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("day")
    path = parser.parse_args().day
    day = load(path)
    # Planning on a copy leaves the first answer to start with nothing worked out.
    day = replace(day, plan=day.plan or plan_day(load(path), Request(method="paper")))
    print_times("Who can take this", who_can_take, day, day.freights)
    print_times(
        "Why not", why_not, day, [day.freight_by_id[name] for name in left_kg(day, day.routes)]
    )


if __name__ == "__main__":
    main()
