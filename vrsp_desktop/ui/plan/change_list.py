"""The Changes list: the freights that the last re-plan gave another truck."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from vrsp_desktop.analysis.plan_changes import PlanChanges, Reassignment
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common.lazy_table import LazyTable
from vrsp_desktop.ui.common.plain_text import label
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.plan.wording import site_name


class ChangeList(QWidget):
    """A sentence on the last re-plan, above the freights that it moved."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.sentence = label(wrap=True)
        self.sentence.setContentsMargins(8, 4, 8, 4)
        columns = {tr("Order"): 16, tr("Before"): 20, tr("After"): 20, tr("Journey"): 30}
        self.listing = LazyTable(tr("Changes"), columns, self._cells)
        self.listing.reached.connect(self._point_at)
        self.setFocusProxy(self.listing)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.sentence)
        layout.addWidget(self.listing, 1)
        self.show_changes(None)

    def show_changes(self, changes: PlanChanges | None) -> None:
        self.sentence.setVisible(changes is not None)
        if changes is None:
            self.listing.placeholder = tr("After you plan again, what changed is listed here.")
        else:
            self.listing.placeholder = tr("Every freight stays on its truck.")
            self.sentence.setText(changes.sentence(self._document.day.currency))
        self.listing.show_items(changes.moved if changes else ())

    def _cells(self, move: Reassignment) -> list[str]:
        day = self._document.day
        freight = day.freight_by_id.get(move.freight)
        ends = (freight.origin, freight.destination) if freight else ()
        vehicles = [", ".join(names) or tr("No truck") for names in (move.before, move.after)]
        return [move.freight, *vehicles, " → ".join(site_name(day, site) for site in ends)]

    def _point_at(self, move: Reassignment) -> None:
        self._document.select(Selection(freights=frozenset([move.freight])), self)
