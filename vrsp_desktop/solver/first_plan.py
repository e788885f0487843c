"""The plan that the optimiser must beat, made on a thread of its own."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from vrsp_desktop.model.plan import Plan


class _StopOrPause(Event):
    """A run's stop signal. Whoever asks for it also waits while it is paused."""

    def __init__(self, stop: Event) -> None:
        super().__init__()
        self._stop, self.running = stop, Event()
        self.running.set()

    def is_set(self) -> bool:
        self.running.wait()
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
