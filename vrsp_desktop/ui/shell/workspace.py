"""The panes of an open day: tables, map, plan and timeline, and how they are laid out."""

from functools import partial
from itertools import chain

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QHeaderView,
    QMenu,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.ui.analysis import CandidatesPanel, ComparePanel, MergesPanel, WhyNotPanel
from vrsp_desktop.ui.calls import Calls, ChangesPanel
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import action, separated
from vrsp_desktop.ui.common.settings import settings
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.planner import Planner
from vrsp_desktop.ui.map.view import MapView
from vrsp_desktop.ui.plan.panel import PlanPanel
from vrsp_desktop.ui.plan.problems import ProblemList
from vrsp_desktop.ui.plan.route_table import RouteTable
from vrsp_desktop.ui.shell.menus import fill_menu
from vrsp_desktop.ui.tables.day_tables import DayTables
from vrsp_desktop.ui.timeline.view import Timeline

# Each splitter's two shares, as they fall in a window of 1366 by 768.
_SHARES = {"outer": (1016, 350), "left": (480, 180), "upper": (550, 466)}


class Workspace(QSplitter):
    """All the panes, in splitters whose sizes are remembered."""

    def __init__(self, document: Document, planner: Planner, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.tables, self.map = DayTables(document), MapView(document)
        self.timeline, self.problems = Timeline(document), ProblemList(document)
        self.calls, self.changes = Calls(document, planner, parent), ChangesPanel(document, planner)
        self.route_table = RouteTable(document)
        self.show_problems = self._go_to_action(tr("Problems"), self.problems, "Ctrl+7")
        self.plan = PlanPanel(document, planner, self.show_problems)
        self.merges, self.compare = MergesPanel(document), ComparePanel(document)
        self.why_not, self.candidates = WhyNotPanel(document), CandidatesPanel(document)
        self._arrange()
        self._make_commands()
        self._list_menu_actions()
        self._restore_layout()
        self._reset_tabs()
        self.problems.counted.connect(self._count_problems)
        self.problems.stop_wanted.connect(self._show_stop)
        document.cell_wanted.connect(lambda: self._raise_pane(self.tables))
        document.pane_wanted.connect(self._raise_pane)
        document.opened.connect(self._reset_tabs)
        document.changed.connect(self._offer_merges)
        document.map_fill_changed.connect(self._fill_with_map)
        for panel in (self.candidates, self.why_not, self.merges, self.compare):
            panel.wanted.connect(partial(self.reveal, panel))
        self.compare.wanted.connect(lambda: setattr(self.compare, "seconds", planner.seconds))
        planner.refused.connect(self.show_problems.trigger)
        self.changes.counted.connect(self._count_changes)
        self.calls.order_unserved.connect(partial(self._raise_pane, self.why_not))

    def _arrange(self) -> None:
        """From the outside in: each change of parent restyles all that a widget holds."""
        left = QSplitter(Qt.Orientation.Vertical, self)
        self._top_layout = QVBoxLayout(QWidget(left))
        self._top_layout.setContentsMargins(0, 0, 0, 0)
        self._top_layout.setSpacing(0)
        self._top_layout.addWidget(upper := QSplitter(), 1)
        self._splitters = {"outer": self, "left": left, "upper": upper}
        upper.addWidget(self.tables)
        upper.addWidget(self.map)
        side = {
            tr("Plan"): self.plan,
            tr("Who can"): self.candidates,
            tr("Why not"): self.why_not,
            tr("Merges"): self.merges,
            tr("Compare"): self.compare,
        }
        below = {
            tr("Timeline"): self.timeline,
            tr("Routes"): self.route_table,
            tr("Problems"): self.problems,
            tr("Changes"): self.changes,
        }
        self.side, self.below = _tabs(self, side), _tabs(left, below)
        self.below.setCornerWidget(self.route_table.filter_bar)
        self.route_table.filter_bar.hide()
        for splitter in self._splitters.values():
            splitter.setHandleWidth(1)
        # In a larger window, the plan keeps its width and the rest share the gain.
        self.setStretchFactor(0, 1)
        self.setCollapsible(0, False)

    def _make_commands(self) -> None:
        self.go_to = [
            self._go_to_action(tr("Tables"), self.tables, "Ctrl+1"),
            self._go_to_action(tr("Map"), self.map, "Ctrl+2"),
            self._go_to_action(tr("Plan"), self.plan, "Ctrl+3"),
            self._go_to_action(tr("Merges"), self.merges, "Ctrl+4"),
            self._go_to_action(tr("Compare"), self.compare, "Ctrl+5"),
            self._go_to_action(tr("Timeline"), self.timeline, "Ctrl+6"),
            self.show_problems,
            self._go_to_action(tr("Changes"), self.changes, "Ctrl+8"),
            self._go_to_action(tr("Routes"), self.route_table, "Ctrl+9"),
        ]
        self.questions = [
            self._go_to_action(tr("&Who Can Take This?"), self.candidates, "F6"),
            self._go_to_action(tr("Why &Not?"), self.why_not, "F7"),
        ]
        self.full_map = action(
            self,
            tr("&Full-Window Map"),
            lambda: self._document.fill_window_with_map(self.full_map.isChecked()),
            keys="F11",
            checkable=True,
        )
        self._leave_map = action(self, "", self.full_map.trigger, keys="Esc")
        self._leave_map.setEnabled(False)
        self.addAction(self._leave_map)
        self.reset = action(
            self,
            tr("&Reset Layout"),
            self._reset_layout,
            tip=tr("Put the panes and columns back as they were at first"),
        )

    def _list_menu_actions(self) -> None:
        edits = self.plan.commands
        ends = (edits.starts.menuAction(), edits.ends.menuAction())
        self._plan_edits = [
            [edits.move, edits.take_off, edits.earlier, edits.later],
            [edits.review, edits.lock, edits.give, *ends],
        ]
        panels = (self.candidates, self.why_not, self.merges, self.compare)
        review = fill_menu(QMenu(tr("&Review"), self), "plan_actions", panels).menuAction()
        self.plan_actions = separated(self, [*self.questions, review], *self._plan_edits)
        go_to = QMenu(tr("&Go To"), self)
        go_to.addActions(self.go_to)
        self.view_actions = [go_to.menuAction(), self.full_map]

    def add_banner(self, banner: QWidget) -> None:
        """Above the tables and the map."""
        self._top_layout.insertWidget(0, banner)

    def fill_context_menus(self, more: list[QAction]) -> None:
        calls = self.calls.context_actions
        self.plan.menu_groups = groups = [self.questions, *self._plan_edits, calls, more]
        for view in (self.tables, self.map, self.timeline, self.route_table):
            view.extra_actions.extend(chain(*groups))

    def _go_to_action(self, text: str, pane: QWidget, keys: str) -> QAction:
        return action(self, text, partial(self.reveal, pane), keys=keys)

    def reveal(self, pane: QWidget) -> None:
        """Bring a pane to the front, and give it the keyboard."""
        self._raise_pane(pane)
        # Its table, list or canvas, rather than a tab bar or a search box.
        views = (view for view in pane.findChildren(QAbstractScrollArea) if view.isVisible())
        next((view for view in views if not isinstance(view, QHeaderView)), pane).setFocus()

    def save_layout(self) -> None:
        self._document.fill_window_with_map(False)
        saved = settings()
        for name, splitter in self._splitters.items():
            if any(splitter.sizes()):
                saved.setValue(f"layout/{name}", splitter.saveState())
        self.tables.save_layout()

    def _restore_layout(self) -> None:
        for name, splitter in self._splitters.items():
            state = settings().value(f"layout/{name}")
            if not (isinstance(state, QByteArray) and splitter.restoreState(state)):
                splitter.setSizes(_SHARES[name])

    def _reset_layout(self) -> None:
        for name, splitter in self._splitters.items():
            splitter.setSizes(_SHARES[name])
        self._reset_tabs()
        self.below.setCurrentIndex(0)
        self.tables.reset_layout()

    def _reset_tabs(self) -> None:
        """Merges and Compare are off the everyday path: their tabs show once they are wanted."""
        self._document.fill_window_with_map(False)
        self.side.setCurrentWidget(self.plan)
        for panel in (self.merges, self.compare):
            self.side.setTabVisible(self.side.indexOf(panel), False)
        self._offer_merges()

    def _offer_merges(self) -> None:
        if (plan := self._document.day.plan) and plan.history:
            self.side.setTabVisible(self.side.indexOf(self.merges), True)

    def _fill_with_map(self, fills: bool) -> None:
        self.full_map.setChecked(fills)
        self._leave_map.setEnabled(fills)
        for pane in (self.tables, self.side, self.below):
            pane.setVisible(not fills)
        if fills:
            self.reveal(self.map)

    def _raise_pane(self, pane: QWidget) -> None:
        if not self.map.isAncestorOf(pane):
            self._document.fill_window_with_map(False)
        for tabs in (self.side, self.below):
            for page in map(tabs.widget, range(tabs.count())):
                if page and page.isAncestorOf(pane):
                    tabs.setTabVisible(tabs.indexOf(page), True)
                    tabs.setCurrentWidget(page)
        for name, splitter in self._splitters.items():
            for at, size in enumerate(splitter.sizes()):
                part = splitter.widget(at)
                if not size and part and part.isAncestorOf(pane):
                    splitter.setSizes(_SHARES[name])

    def _show_stop(self, vehicle: str, stop: int) -> None:
        self._raise_pane(self.plan)
        self.plan.routes.show_stop(vehicle, stop)

    def _count_problems(self, faults: int, breaches: int, warnings: int) -> None:
        at, count = self.below.indexOf(self.problems), faults + breaches
        self.below.setTabText(at, _counted(tr("Problems"), count + warnings))
        icon = theme.icon("alert-circle", "bad") if count else theme.icon("alert", "warning")
        self.below.setTabIcon(at, icon if count or warnings else QIcon())
        broken = tr("Rules broken: {n}", n=number_text(breaches))
        self.plan.broken.say(broken if breaches and not self._document.planning else "")

    def _count_changes(self, drivers: int) -> None:
        self.below.setTabText(self.below.indexOf(self.changes), _counted(tr("Changes"), drivers))


def _tabs(splitter: QSplitter, pages: dict[str, QWidget]) -> QTabWidget:
    tabs = QTabWidget(splitter, documentMode=True)
    tabs.tabBar().setAccessibleName(", ".join(pages))
    for title, page in pages.items():
        tabs.addTab(page, title)
    return tabs


def _counted(title: str, count: int) -> str:
    return f"{title} ({number_text(count)})" if count else title
