"""Load, solve, check and save, for Python programs and for the command line."""

import math
from typing import get_args

from msgspec.structs import replace

from vrsp_desktop.files import day_file
from vrsp_desktop.files.atomic import StrPath
from vrsp_desktop.files.day_file import save
from vrsp_desktop.files.instances import is_instance, read_instance
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal, refuse_faults
from vrsp_desktop.model.rules import plan_breaches
from vrsp_desktop.solver.progress import Method, Request

__all__ = ["Day", "Refusal", "check", "load", "save", "solve"]

_MOST_THREADS = 256


def load(path: StrPath) -> Day:
    """Read a day file or a benchmark instance. A `Refusal` lists all that is wrong with it."""
    return read_instance(path) if is_instance(path) else day_file.load(path)


def solve(
    day: Day,
    *,
    method: Method = "best",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    keep: bool = False,
) -> Day:
    """The same day with a new plan. Its locked routes stay as they are.

    Planning ends after `time_limit` seconds or `iterations`, and with neither after 10 seconds.
    `keep` leaves every planned freight on its truck.
    """
    from vrsp_desktop.solver.planning import plan_day

    request = checked_request(method, time_limit, iterations, seed, threads, keep)
    refuse_faults(day)
    return replace(day, plan=plan_day(day, request))


def check(day: Day) -> list[Breach]:
    """The rules that the day's plan breaks: none if it is valid, or if there is no plan."""
    refuse_faults(day)
    return plan_breaches(day, day.plan) if day.plan else []


def checked_request(
    method: Method,
    time_limit: float | None,
    iterations: int | None,
    seed: int,
    threads: int | None,
    keep: bool,
) -> Request:
    methods = get_args(Method)
    if method not in methods:
        raise Refusal(tr("The method must be one of {choices}.", choices=", ".join(methods)))
    if time_limit is not None and not 0 <= time_limit < math.inf:
        raise Refusal(tr("The time limit must be a number of seconds, 0 or more."))
    _refuse_outside("iterations", iterations, 0, 2**53)
    _refuse_outside("seed", seed, 0, 2**63 - 1)
    _refuse_outside("threads", threads, 1, _MOST_THREADS)
    return Request(
        method=method,
        time_limit=Request.time_limit if time_limit is None and iterations is None else time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
        keep=keep,
    )


def _refuse_outside(name: str, value: int | None, low: int, high: int) -> None:
    if value is not None and not (low <= value <= high and value == int(value)):
        text = tr("“{name}” must be a whole number from {a} to {b}.", name=name, a=low, b=high)
        raise Refusal(text)
