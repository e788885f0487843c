"""What the plan amounts to."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QGridLayout, QWidget

from vrsp_desktop.formatting import money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.ui.common.plain_text import describe, label
from vrsp_desktop.ui.plan.rows import left_behind

_Role = QPalette.ColorRole


class PlanSummary(QWidget):
    """The plan's cost and bound, and how many freights, vehicles and km it has."""

    def __init__(self) -> None:
        super().__init__()
        self.cost = label(bold=True, scale=1.6)
        self.bound = label(muted=True, wrap=True)
        self.served, self.vehicles, self.km = (label(bold=True, scale=1.1) for _ in range(3))
        self.cost.setAccessibleDescription(tr("Cost"))
        describe(self, tr("Totals"), tr("Plans are ranked by freight served, then cost, then km."))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.addWidget(self.cost, 0, 0, 1, 3)
        grid.addWidget(self.bound, 1, 0, 1, 3)
        grid.setRowMinimumHeight(2, 6)
        figures = {tr("Served"): self.served, tr("Trucks"): self.vehicles, tr("Distance"): self.km}
        for column, (name, figure) in enumerate(figures.items()):
            grid.addWidget(figure, 3, column)
            grid.addWidget(label(name, muted=True), 4, column)

    def show_plan(self, day: Day, plan: Plan) -> None:
        totals, orders = plan.totals, len(day.freights)
        served = orders - len({left.freight for left in left_behind(day, plan)})
        cost = money_text(totals.cost, day.currency)
        self.cost.setText(cost if day.currency else f"{tr('Cost')} {cost}")
        self.cost.setForegroundRole(_Role.PlaceholderText if plan.outdated else _Role.WindowText)
        self.served.setText(tr("{n} of {all}", n=number_text(served), all=number_text(orders)))
        self.vehicles.setText(number_text(totals.vehicles))
        self.km.setText(f"{number_text(totals.km, 0)} {tr('km')}")
        self.bound.setText(bound_text(plan))
        self.bound.setVisible(bool(self.bound.text()))


def bound_text(plan: Plan) -> str:
    """Empty where there is no true bound."""
    bound = plan.bound
    if not bound or plan.outdated:
        return ""
    if bound.proven:
        return tr("Proven best")
    gap = plan.gap_percent
    return tr("At most {gap}% above the best possible", gap=number_text(gap, 1)) if gap else ""
