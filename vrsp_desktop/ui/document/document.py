"""The open day. Every edit replaces it through the undo stack, and every view follows it."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import cast

from msgspec.structs import replace
from PySide6.QtCore import QObject, QSignalBlocker, QTimer, Signal
from PySide6.QtGui import QColor, QUndoCommand, QUndoStack

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.cells import with_cells
from vrsp_desktop.model.columns import DAY
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Fault, day_faults, day_warnings
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.common.route_colours import route_colours
from vrsp_desktop.ui.document.route_filter import RouteFilter
from vrsp_desktop.ui.document.selection import Selection

_CLOCK_POLL_MS = 2000


class Document(QObject):
    """The open day with its undo stack and selection, shared by all views."""

    # The day before and after. Tables that did not change are the same objects in both.
    changed = Signal(object, object)
    # Another day was opened: `changed` has been emitted, and views should fit themselves anew.
    opened = Signal()
    # The view that made the selection, so that it need not follow itself.
    selection_changed = Signal(object)
    # `shown_plan` is another.
    shown_plan_changed = Signal()
    # Routes to draw above the plan, as (before, after); both empty to clear.
    previewed = Signal(object, object)
    # Bring a cell into view: its table's key, row and column key.
    cell_wanted = Signal(str, int, str)
    # Whether the day differs from its file.
    modified_changed = Signal()
    # How many undo steps now stand.
    undo_index_changed = Signal(int)
    # Planning began or ended.
    planning_changed = Signal()
    # A line for the status bar.
    status_message = Signal(str)
    # The clock reads another time, or has another mode.
    now_changed = Signal()
    # Whether the map now fills the window.
    map_fill_changed = Signal(bool)
    # Bring the pane that holds this widget to the front.
    pane_wanted = Signal(object)

    def __init__(self, day: Day | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.day = day or Day()
        self.selection = Selection()
        self.checker = IncrementalChecker()
        self.route_filter = RouteFilter(self.checker, self)
        self.undo_stack = QUndoStack(self)
        # Passed on, since a stack also reports a change while it is being destroyed.
        self.undo_stack.cleanChanged.connect(self.modified_changed)
        self.undo_stack.indexChanged.connect(self.undo_index_changed)
        # While planning runs, the plan cannot be changed by hand.
        self.planning = False
        self.map_fills_window = False
        # Adds to the day what belongs in its file but in no undo step, such as road shapes.
        self.before_save: Callable[[Day], Day] = lambda day: day
        self._live_plan: Plan | None = None
        self._faults: list[Fault] | None = None
        self._warnings: list[Fault] | None = None
        self._real_clock = QTimer(self, interval=_CLOCK_POLL_MS)
        self._real_clock.timeout.connect(self._read_real_clock)
        # From which the real clock counts in a day that has no date.
        self._first_date = date.today()

    @property
    def faults(self) -> list[Fault]:
        """The faults of `day`, worked out once."""
        if self._faults is None:
            self._faults = day_faults(self.day)
        return self._faults

    @property
    def warnings(self) -> list[Fault]:
        """What deserves a look in the tables, but does not stop planning."""
        if self._warnings is None:
            self._warnings = day_warnings(self.day)
        return self._warnings

    @property
    def breaches(self) -> list[Breach]:
        """The rules that the day's own plan breaks."""
        return self.checker.breaches(self.day)

    @property
    def shown_plan(self) -> Plan | None:
        """The best plan so far while planning runs, else the day's own."""
        return self._live_plan or self.day.plan

    @property
    def shown_day(self) -> Day:
        """The day as it is on screen."""
        return replace(self.day, plan=self._live_plan) if self._live_plan else self.day

    @property
    def modified(self) -> bool:
        """Does the screen show anything that the day's file lacks?"""
        return self._live_plan is not None or not self.undo_stack.isClean()

    @property
    def follows_clock(self) -> bool:
        return self._real_clock.isActive()

    @property
    def shown_routes(self) -> tuple[Route, ...]:
        """Those of `shown_plan` that pass the filter."""
        return self.route_filter.routes(self.day, self.shown_plan.routes if self.shown_plan else ())

    def route_colour(self, vehicle: str) -> QColor:
        routes = self.shown_plan.routes if self.shown_plan else ()
        return route_colours(self.day, routes).colour(vehicle)

    def open(self, day: Day) -> None:
        self._real_clock.stop()
        self.undo_stack.clear()
        self._live_plan = None
        self.select(Selection())
        self.route_filter.set()
        self._replace(day)
        self.now_changed.emit()
        self.opened.emit()

    def take_over(self, other: "Document") -> None:
        """Open another document's day, with all of its undo history."""
        theirs, own = other.undo_stack, self.undo_stack
        changes = [cast(_ReplaceDay, theirs.command(at)) for at in range(theirs.count())]
        self.open(other.day)
        # The views need not follow each step of the replay.
        with QSignalBlocker(self):
            self.day = changes[0].before if changes else other.day
            if theirs.cleanIndex() < 0:
                own.resetClean()
            for change in changes:
                self.commit(change.text(), change.after)
                if own.index() == theirs.cleanIndex():
                    own.setClean()
            own.setIndex(theirs.index())
        self._replace(other.day)
        if other.follows_clock:
            self.follow_clock()

    def edit(self, label: str, day: Day) -> None:
        """Change the day's tables or rules as one undo step, which puts its plan out of date."""
        if day == self.day:
            return
        if day.plan and not day.plan.outdated:
            day = replace(day, plan=day.plan.as_outdated())
        self.commit(label, day)

    def set_plan(self, label: str, plan: Plan | None) -> None:
        self.commit(label, replace(self.day, plan=plan))

    def commit(self, label: str, day: Day) -> None:
        """Replace the day, plan and all, as one undo step."""
        self.undo_stack.push(_ReplaceDay(self, label, day))

    def extend_last_step(self, day: Day) -> None:
        """Replace the day as part of the step that was made last."""
        stack = self.undo_stack
        cast(_ReplaceDay, stack.command(stack.index() - 1)).after = day
        if stack.isClean():
            stack.resetClean()
        self._replace(day)

    def set_now(self, minutes: float | None) -> None:
        """Set the clock by hand, or turn it off. A run of such changes is one undo step."""
        self._real_clock.stop()
        if minutes != self.day.now or "now" in self.day.rejected:
            day = with_cells(DAY, self.day, {"now": minutes})
            self.undo_stack.push(_SetClock(self, tr("Set the clock"), day))
        self.now_changed.emit()

    def follow_clock(self) -> None:
        """Keep `day.now` at the real time, until it is set by hand. This makes no undo steps."""
        self._first_date = date.today()
        self._real_clock.start()
        self._read_real_clock()
        self.now_changed.emit()

    def set_planning(self, *, running: bool) -> None:
        self.planning = running
        self.planning_changed.emit()

    def fill_window_with_map(self, fills: bool) -> None:
        if fills != self.map_fills_window:
            self.map_fills_window = fills
            self.map_fill_changed.emit(fills)

    def show_live_plan(self, plan: Plan | None) -> None:
        was_modified, self._live_plan = self.modified, plan
        self.shown_plan_changed.emit()
        if self.modified != was_modified:
            self.modified_changed.emit()

    def select(self, selection: Selection, source: object = None) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit(source)

    def reveal_selection(self) -> None:
        """Have every view bring it into sight again."""
        self.selection_changed.emit(None)

    def preview(self, before: tuple[Route, ...] = (), after: tuple[Route, ...] = ()) -> None:
        self.previewed.emit(before, after)

    def _read_real_clock(self) -> None:
        """The clock waits for planning, whose plan is made for the time at which it began."""
        start = date.fromisoformat(self.day.date) if self.day.date else self._first_date
        minutes = (datetime.now() - datetime.combine(start, time())) // timedelta(minutes=1)
        if not self.planning and max(minutes, 0) != self.day.now:
            self._replace(with_cells(DAY, self.day, {"now": max(minutes, 0)}))

    def _restore(self, day: Day) -> None:
        """Undo and redo do not turn the real clock back."""
        self._replace(replace(day, now=self.day.now) if self.follows_clock else day)

    def _replace(self, day: Day) -> None:
        before, self.day = self.day, day
        day.inherit_lookups(before)
        if not same_tables(day, before):
            self._faults = self._warnings = None
        self.changed.emit(before, day)
        if day.plan is not before.plan:
            self.shown_plan_changed.emit()
        if day.now != before.now:
            self.now_changed.emit()


def same_tables(a: Day, b: Day) -> bool:
    """Do the two differ in their plans, clocks and reviewed routes at most?"""
    ignored = {"plan": None, "now": None, "reviewed": ()}
    return replace(a, **ignored) == replace(b, **ignored)


class _ReplaceDay(QUndoCommand):
    """The one undo command: it swaps the whole day."""

    def __init__(self, document: Document, label: str, day: Day) -> None:
        super().__init__(label)
        self._document, self.before, self.after = document, document.day, day
        self._is_new = True

    def redo(self) -> None:
        if self._is_new:
            self._is_new = False
            self._document._replace(self.after)
        else:
            self._document._restore(self.after)

    def undo(self) -> None:
        self._document._restore(self.before)


class _SetClock(_ReplaceDay):
    """Merges with the step before it if that, too, set the clock."""

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        self.after = cast(_SetClock, other).after
        self.setObsolete(self.after == self.before)
        return True
