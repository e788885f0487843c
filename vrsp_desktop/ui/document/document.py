"""The open day. Every edit replaces it through the undo stack, and every view follows it."""

from collections.abc import Callable
from typing import cast

from msgspec.structs import replace
from PySide6.QtCore import QObject, QSignalBlocker, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from vrsp_desktop.editing.incremental_check import IncrementalChecker
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Fault, day_faults
from vrsp_desktop.model.plan import Plan, Route
from vrsp_desktop.ui.document.selection import Selection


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

    # Bring the pane that holds this widget to the front.
    pane_wanted = Signal(object)

    def __init__(self, day: Day | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.day = day or Day()
        self.selection = Selection()
        self.checker = IncrementalChecker()
        self.noticed, self.audit = self.status_message, self.checker
        self.undo_stack = QUndoStack(self)
        # Passed on, since a stack also reports a change while it is being destroyed.
        self.undo_stack.cleanChanged.connect(self.modified_changed)
        self.undo_stack.indexChanged.connect(self.undo_index_changed)
        # While planning runs, the plan cannot be changed by hand.
        self.planning = False
        # Adds to the day what belongs in its file but in no undo step, such as road shapes.
        self.before_save: Callable[[Day], Day] = lambda day: day
        self._live_plan: Plan | None = None
        self._faults: list[Fault] | None = None

    @property
    def faults(self) -> list[Fault]:
        """The faults of `day`, worked out once."""
        if self._faults is None:
            self._faults = day_faults(self.day)
        return self._faults

    @property
    def breaches(self) -> list[Breach]:
        """The rules that the day's own plan breaks."""
        return self.checker.breaches(self.day)

    @property
    def shown_plan(self) -> Plan | None:
        """The best plan so far while planning runs, else the day's own."""
        return self._live_plan or self.day.plan

    def open(self, day: Day) -> None:
        self.undo_stack.clear()
        self._live_plan = None
        self.select(Selection())
        self._replace(day)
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

    def set_planning(self, *, running: bool) -> None:
        self.planning = running
        self.planning_changed.emit()

    def show_live_plan(self, plan: Plan | None) -> None:
        self._live_plan = plan
        self.shown_plan_changed.emit()

    def select(self, selection: Selection, source: object = None) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit(source)

    def reveal_selection(self) -> None:
        """Have every view bring it into sight again."""
        self.selection_changed.emit(None)

    def preview(self, before: tuple[Route, ...] = (), after: tuple[Route, ...] = ()) -> None:
        self.previewed.emit(before, after)

    def _replace(self, day: Day) -> None:
        before, self.day = self.day, day
        day.inherit_lookups(before)
        if not same_tables(day, before):
            self._faults = None
        self.changed.emit(before, day)
        if day.plan is not before.plan:
            self.shown_plan_changed.emit()


def same_tables(a: Day, b: Day) -> bool:
    """Do the two differ in their plans at most?"""
    return replace(a, plan=None) == replace(b, plan=None)


class _ReplaceDay(QUndoCommand):
    """The one undo command: it swaps the whole day."""

    def __init__(self, document: Document, label: str, day: Day) -> None:
        super().__init__(label)
        self._document, self.before, self.after = document, document.day, day

    def redo(self) -> None:
        self._document._replace(self.after)

    def undo(self) -> None:
        self._document._replace(self.before)
