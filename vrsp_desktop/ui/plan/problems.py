"""The Problems list: cells in error, then broken rules. Each row leads to its place."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QIcon

from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.columns import DAY, RULES, TABLES, TRAVEL
from vrsp_desktop.model.faults import Fault
from vrsp_desktop.ui import theme
from vrsp_desktop.ui.document import Document
from vrsp_desktop.ui.listing import Listing
from vrsp_desktop.ui.selection import Selection

_TABLES = {table.key: table for table in (DAY, RULES, TRAVEL, *TABLES)}
# The edit is painted first, and a run of edits is checked once.
_DELAY_MS = 120
# That an edited day has other orders and totals than its plan is what "out of date" means.
_SAID_BY_OUTDATED = ("unlisted", "totals")


class ProblemList(Listing):
    # The numbers of faults and of broken rules.
    counted = Signal(int, int)
    # A truck, and the position of a stop on its route.
    stop_wanted = Signal(str, int)

    def __init__(self, document: Document) -> None:
        columns = {tr("Where"): 26, tr("What"): 20, tr("Problem"): 40}
        super().__init__(tr("Problems"), columns, self._cells, _icon)
        self._document = document
        self.placeholder = tr("No cell is in error, and the plan breaks no rule.")
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.refresh)
        document.changed.connect(lambda: self._timer.start())
        self.reached.connect(self._point_at)
        self.chosen.connect(self._go_to)
        self.clicked.connect(lambda: self._go_to(self.current))
        self.show_items(())

    def refresh(self) -> None:
        document, plan = self._document, self._document.day.plan
        hidden = _SAID_BY_OUTDATED if plan and plan.outdated else ()
        breaches = [breach for breach in document.breaches if breach.cause not in hidden]
        if (items := [*document.faults, *breaches]) != self.items:
            self.show_items(items)
        self.counted.emit(len(document.faults), len(breaches))

    def _cells(self, problem: Fault | Breach) -> tuple[str, str, str]:
        if isinstance(problem, Breach):
            plan = self._document.day.plan
            locked = plan and any(r.locked for r in plan.routes if r.vehicle == problem.vehicle)
            where = tr("Locked route") if locked else tr("Route")
            place = f"{where} · {problem.vehicle}" if problem.vehicle else tr("Plan")
            return place, problem.freight or "", problem.message
        table = _TABLES[problem.table]
        row = "" if problem.row is None else tr("row {number}", number=problem.row + 1)
        column = table.column.get(problem.column)
        place = " · ".join(filter(None, (tr(table.label), problem.id or row)))
        return place, tr(column.label) if column else problem.column, problem.message

    def _point_at(self, problem: Fault | Breach) -> None:
        if isinstance(problem, Fault):
            return
        if problem.vehicle and problem.stop is not None:
            self.stop_wanted.emit(problem.vehicle, problem.stop)
        elif problem.vehicle:
            self._document.select(Selection(vehicles=frozenset([problem.vehicle])), self)
        elif problem.freight:
            self._document.select(Selection(freights=frozenset([problem.freight])), self)

    def _go_to(self, problem: Fault | Breach) -> None:
        """Going to a cell moves the keyboard there, so the arrow keys alone do not."""
        if isinstance(problem, Fault):
            row = -1 if problem.row is None else problem.row
            self._document.cell_wanted.emit(problem.table, row, problem.column)
        elif problem:
            self._point_at(problem)


def _icon(problem: Fault | Breach) -> QIcon:
    return theme.icon("table-alert" if isinstance(problem, Fault) else "alert-circle", "bad")
