"""Planning at a terminal: a progress bar, and a Ctrl-C that keeps the best plan so far."""

import dataclasses
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from threading import Event

from vrsp_desktop.cli.terminal import say
from vrsp_desktop.formatting import money_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.solver.planning import plan_day
from vrsp_desktop.solver.progress import Progress, Request


@dataclasses.dataclass
class CtrlC:
    """Counts the presses of Ctrl-C."""

    presses: int = 0

    def count(self, *_: object) -> None:
        self.presses += 1


@contextmanager
def counted_ctrl_c() -> Iterator[CtrlC]:
    """Within the block Ctrl-C interrupts nothing, and is only counted."""
    ctrl_c = CtrlC()
    before = signal.signal(signal.SIGINT, ctrl_c.count)
    try:
        yield ctrl_c
    finally:
        signal.signal(signal.SIGINT, before)


def plan_with_progress(day: Day, request: Request, ctrl_c: CtrlC) -> Plan:
    has_plan = Event()

    def report(progress: Progress) -> None:
        if progress.plan:
            has_plan.set()
        show(progress)

    with _bar(day) if sys.stderr.isatty() else _lines() as show, ThreadPoolExecutor(1) as pool:
        # On another thread, since a signal goes unheard while this one is in compiled code.
        run = pool.submit(plan_day, day, dataclasses.replace(request, report=report))
        try:
            _wait_for(run, ctrl_c, has_plan)
        finally:
            request.stop.set()
    if ctrl_c.presses:
        say(tr("Stopped: this is the best plan so far."))
    return run.result()


def _wait_for(run: Future[Plan], ctrl_c: CtrlC, has_plan: Event) -> None:
    """Until the run ends or may be stopped. Half of a first plan must not replace a whole one."""
    told = False
    while not wait([run], timeout=0.05).done:
        if ctrl_c.presses and has_plan.is_set():
            return
        if ctrl_c.presses > 1:
            raise KeyboardInterrupt
        if ctrl_c.presses and not told:
            told = True
            say(tr("Finishing the first plan. Press Ctrl-C again to leave without one."))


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
