"""Planning at a terminal: a progress bar, and a Ctrl-C that keeps the best plan so far."""

import dataclasses
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager

from vrsp_desktop.cli.terminal import say
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.model.spelling import money_text
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Progress, Request


@contextmanager
def ctrl_c_calls(stop: Callable[[], None]) -> Iterator[None]:
    # Only the main thread hears signals.
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: stop())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def plan_with_progress(day: Day, request: Request) -> Plan:
    with _bar(day) if sys.stderr.isatty() else _lines() as report, ThreadPoolExecutor(1) as pool:
        # On another thread, since a signal goes unheard while this one is in compiled code.
        run = pool.submit(plan_day, day, dataclasses.replace(request, report=report))
        # In short waits, since on Windows a signal cannot end one.
        while not run.done():
            wait([run], timeout=0.1)
    if request.stop.is_set():
        say(tr("Stopped: this is the best plan so far."))
    return run.result()


@contextmanager
def _bar(day: Day) -> Iterator[Callable[[Progress], None]]:
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    with tqdm(total=1, bar_format=layout, leave=False, miniters=0) as bar:

        def show(progress: Progress) -> None:
            bar.set_description_str(progress.message, refresh=progress.message != bar.desc)
            if progress.plan:
                cost = money_text(progress.plan.totals.cost, day.currency)
                bar.set_postfix_str(cost, refresh=False)
            bar.update(min(progress.fraction or 0, 1) - bar.n)

        yield show


@contextmanager
def _lines() -> Iterator[Callable[[Progress], None]]:
    """A log hears only of waits with no known end, such as the first compile, and only once."""
    told: set[str] = set()

    def show(progress: Progress) -> None:
        if progress.fraction is None and progress.message not in told:
            told.add(progress.message)
            say(progress.message)

    yield show
