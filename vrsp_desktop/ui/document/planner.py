"""Plans the open day on a thread, and brings better plans to the window as they come."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from vrsp_desktop.analysis.plan_changes import plan_changes
from vrsp_desktop.editing.plan_edits import without_trucks
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.solver.progress import Method, Progress, Request
from vrsp_desktop.ui.common.actions import action
from vrsp_desktop.ui.common.error_reports import report_error
from vrsp_desktop.ui.common.plain_text import ask, warn
from vrsp_desktop.ui.document.document import Document, same_tables
from vrsp_desktop.ui.document.jobs import Job
from vrsp_desktop.ui.document.thread_tuning import lower_thread_priority

# Redrawing every view for each better plan would take time from the search.
_LIVE_EVERY_MS = 500


class Planner(QObject):
    """The planning commands, and the run that is under way."""

    # Before the day is read, so that a cell being typed can be finished.
    about_to_plan = Signal()
    # With the time limit.
    started = Signal(float)
    progressed = Signal(object)
    running_changed = Signal(bool)
    # The day has faults, and was not planned.
    refused = Signal()
    # With its `Changes`, or None if there was no plan before.
    finished = Signal(object)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.method: Method = "best"
        self.seconds = 10.0
        # Whether the run is one of `best`, and the plan that the last run ended with.
        self.searching = False
        self.result: Plan | None = None
        self._job: Job | None = None
        self._day = document.day
        self._unshown: Plan | None = None
        self._live_timer = QTimer(self, singleShot=True, interval=_LIVE_EVERY_MS)
        self._live_timer.timeout.connect(self._show_live)
        self._make_commands()
        self.plan_actions = [self.plan, self.stop, self.improve, self.fit_in]
        document.opened.connect(self.abandon)
        document.changed.connect(self._update_commands)
        document.selection_changed.connect(self._update_commands)
        self._update_commands()

    def _make_commands(self) -> None:
        self.plan = action(
            self,
            tr("&Plan"),
            lambda: self._start(tr("Plan"), self.method),
            tip=tr("Plan the day afresh; locked routes stay as they are"),
            keys="F5",
            icon="play",
        )
        self.stop = action(
            self,
            tr("&Stop"),
            self._stop,
            tip=tr("Stop, and keep the best plan so far"),
            keys="Shift+F5",
            icon="stop",
        )
        self.improve = action(
            self,
            tr("&Keep Improving"),
            lambda: self._start(tr("Improve the plan"), "best", improve=True),
            tip=tr("Search on from this plan for a better one"),
            keys="Ctrl+F5",
            icon="fast-forward-outline",
        )
        self.fit_in = action(
            self,
            tr("&Fit In New Orders"),
            lambda: self._start(tr("Fit in new orders"), self.method, keep=True),
            tip=tr("Plan what is unserved, and leave every planned freight on its truck"),
            keys="Ctrl+Shift+F5",
            icon="playlist-plus",
        )
        self.cancel_truck = action(
            self,
            tr("Truck &Cancelled…"),
            self._cancel_trucks,
            tip=tr("Take the selected truck out of the day, and find others for its freights"),
            keys="Ctrl+K",
            icon="truck-remove-outline",
        )

    @property
    def running(self) -> bool:
        return self._job is not None

    def abandon(self) -> None:
        if self._job:
            self._job.abandon()
            self._end()

    def _start(
        self,
        label: str,
        method: Method,
        *,
        keep: bool = False,
        improve: bool = False,
        since: Plan | None = None,
    ) -> None:
        """What changed is told against the plan `since`, or else the day's own."""
        if self.running or not self._is_plannable():
            return
        day = self._day = self._document.day
        seconds = self.seconds
        # The same seed would search the same ground again.
        seed = (day.plan.seed or 0) + 1 if improve and day.plan else 0

        def work(job: Job) -> Plan:
            from vrsp_desktop.solver.planning import plan_day

            lower_thread_priority()
            request = Request(
                method=method,
                time_limit=seconds,
                seed=seed,
                keep=keep,
                improve=improve,
                stop=job.stop,
                report=job.report,
            )
            return plan_day(day, request)

        self._job = Job(work)
        self._job.progressed.connect(self._progress)
        self._job.succeeded.connect(lambda plan: self._take_result(label, plan, since or day.plan))
        self._job.failed.connect(self._fail)
        self.searching = method == "best"
        self.started.emit(seconds)
        self._emit_running()
        self._job.start()

    def _is_plannable(self) -> bool:
        self.about_to_plan.emit()
        if faults := self._document.faults:
            self.refused.emit()
            text = tr("The day cannot be planned yet. Mend the cells listed under Problems.")
            warn(self._window, text, [str(fault) for fault in faults])
        return not faults

    def _stop(self) -> None:
        if self._job:
            self._job.stop.set()
            self.stop.setEnabled(False)

    def _cancel_trucks(self) -> None:
        trucks = sorted(self._document.selection.vehicles)
        question = tr("Take these trucks out of the day, and find others for their freights?")
        answer = [tr("Truck Cancelled")]
        if not self._is_plannable() or ask(self._window, question, answer, trucks) is None:
            return
        day = self._document.day
        self._document.commit(tr("Truck cancelled"), without_trucks(day, set(trucks)))
        if day.plan and any(route.vehicle in trucks for route in day.plan.routes):
            self._start(tr("Find other trucks"), self.method, keep=True, since=day.plan)

    def _progress(self, progress: Progress) -> None:
        self.progressed.emit(progress)
        if progress.plan:
            self._unshown = progress.plan
            if not self._live_timer.isActive():
                self._show_live()

    def _show_live(self) -> None:
        if self._unshown:
            plan, self._unshown = self._unshown, None
            self._document.show_live_plan(self._marked_if_stale(plan))
            self._live_timer.start()

    def _marked_if_stale(self, plan: Plan) -> Plan:
        """A plan for a day that has been edited meanwhile must not pass as current."""
        if same_tables(self._document.day, self._day):
            return plan
        return plan.as_outdated()

    def _take_result(self, label: str, plan: Plan, before: Plan | None) -> None:
        self.result = self._marked_if_stale(plan)
        self._document.set_plan(label, self.result)
        self._end()
        self.finished.emit(before and plan_changes(before, plan))

    def _fail(self, error: Exception) -> None:
        self._end()
        if isinstance(error, Refusal):
            warn(self._window, tr("The day could not be planned."), error.messages)
        else:
            report_error(error)

    def _end(self) -> None:
        self._job = self._unshown = None
        self._live_timer.stop()
        self._document.show_live_plan(None)
        self._emit_running()

    def _emit_running(self) -> None:
        self._document.set_planning(running=self.running)
        self._update_commands()
        self.running_changed.emit(self.running)

    def _update_commands(self) -> None:
        day, idle = self._document.day, not self.running
        proven = day.plan and day.plan.bound and day.plan.bound.proven
        self.plan.setEnabled(idle and bool(day.freights or day.plan))
        self.stop.setEnabled(self._job is not None and not self._job.stop.is_set())
        self.improve.setEnabled(idle and day.plan is not None and not proven)
        self.fit_in.setEnabled(idle and day.plan is not None)
        self.cancel_truck.setEnabled(idle and bool(self._document.selection.vehicles))
