"""The plan that the optimiser must beat, made on a thread of its own."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from vrsp_desktop.model.plan import Plan

_TURN_SECONDS, _YIELD_SECONDS = 0.003, 0.00005


class _StopOrPause(Event):
    """A run's stop signal. Whoever asks for it also waits while it is paused."""

    def __init__(self, stop: Event) -> None:
        super().__init__()
        self._stop, self.running = stop, Event()
        self.running.set()
        self._next_yield = 0.0

    def is_set(self) -> bool:
        self.running.wait()
        if time.monotonic() > self._next_yield:
            # Numpy lets go of the GIL so briefly that a thread which waits for it would starve.
            time.sleep(_YIELD_SECONDS)
            self._next_yield = time.monotonic() + _TURN_SECONDS
        return super().is_set() or self._stop.is_set()


class FirstPlan:
    """Making it holds the GIL, so it can be paused for the search's own Python code."""

    def __init__(self, make: Callable[[Event], Plan], stop: Event) -> None:
        """`make` must often ask the event that it gets whether to stop."""
        self._signal, thread = _StopOrPause(stop), ThreadPoolExecutor(1, "paper")
        self._plan = thread.submit(make, self._signal)
        thread.shutdown(wait=False)

    @property
    def is_made(self) -> bool:
        return self._plan.done()

    def run_for(self, seconds: float | None) -> None:
        """Until it is made, at the most. It is then paused."""
        self._signal.running.set()
        wait([self._plan], seconds)
        self._signal.running.clear()

    def result(self) -> Plan:
        self.run_for(None)
        return self._plan.result()

    def abandon(self) -> None:
        self._signal.set()
        self._signal.running.set()
