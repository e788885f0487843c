"""Names a road server and fetches the day's distances from it, as one undo step."""

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from vrsp_desktop.formatting import number_text
from vrsp_desktop.geo.roads import LEAST_SLOWDOWN, MOST_SLOWDOWN
from vrsp_desktop.geo.roads.distances import (
    RoadDistances,
    check_sites,
    estimated_rows,
    fetch_distances,
)
from vrsp_desktop.geo.roads.osrm import OsrmClient
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.plain_text import ask, describe, label
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.jobs import Job
from vrsp_desktop.ui.roads.error_label import ErrorLabel
from vrsp_desktop.ui.roads.preferences import remember, saved_preferences


class DistancesDialog(QDialog):
    """Plan > Road Distances."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Road Distances"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self._job: Job | None = None
        self._form = self._make_form()
        self.progress = QProgressBar()
        self.progress.hide()
        self.progress.setAccessibleName(tr("Road distances"))
        self.error = ErrorLabel()
        buttons = QDialogButtonBox()
        self.start = buttons.addButton(tr("Fetch"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel = buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._start)
        buttons.rejected.connect(self.reject)
        about = tr(
            "Distances and driving times come from an OSRM server of your own or your provider's."
            " It is sent the sites' coordinates, and nothing else."
        )
        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        for part in (label(about, wrap=True), self._form, self.progress, self.error, buttons):
            layout.addWidget(part)
        try:
            check_sites(document.day)
        except Refusal as refusal:
            self.error.show_text(str(refusal))
            self.start.setEnabled(False)

    def _make_form(self) -> QWidget:
        saved, new = saved_preferences(), len(estimated_rows(self._document.day))
        self.address = QLineEdit(saved.server, placeholderText="http://localhost:5000")
        self.address.setMinimumWidth(360)
        describe(self.address, tr("Server"), tr("The address of the OSRM server"))
        self.slowdown = QDoubleSpinBox(minimum=LEAST_SLOWDOWN, maximum=MOST_SLOWDOWN, prefix="× ")
        self.slowdown.setSingleStep(0.05)
        self.slowdown.setValue(saved.slowdown)
        why = tr("Most servers time a car. 1.2 gives a truck 20% longer.")
        describe(self.slowdown, tr("Truck slowdown"), why)
        self.only_new = QCheckBox(tr("Only new and moved sites ({count})", count=number_text(new)))
        self.only_new.setChecked(new > 0)
        self.follow_roads = QCheckBox(tr("Draw routes along roads"))
        self.follow_roads.setChecked(saved.follow_roads or not saved.server)
        form = QWidget()
        rows = QFormLayout(form)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.addRow(tr("Server"), self.address)
        rows.addRow(tr("Truck slowdown"), self.slowdown)
        rows.addRow("", label(why, muted=True))
        rows.addRow("", self.only_new)
        rows.setRowVisible(self.only_new, new > 0)
        rows.addRow("", self.follow_roads)
        return form

    def reject(self) -> None:
        if self._job:
            self._job.abandon()
        super().reject()

    def _start(self) -> None:
        day, address = self._document.day, self.address.text().strip()
        slowdown, everything = self.slowdown.value(), not self.only_new.isChecked()

        def work(job: Job) -> RoadDistances:
            return fetch_distances(
                day,
                OsrmClient(address, job.stop),
                slowdown=slowdown,
                everything=everything,
                progress=lambda done, total: job.report((done, total)),
            )

        self._set_busy(True)
        self._job = Job(work)
        self._job.progressed.connect(self._show_progress)
        self._job.succeeded.connect(self._finish)
        self._job.failed.connect(self._fail)
        self._job.start()

    def _set_busy(self, busy: bool) -> None:
        self.error.show_text("")
        self._form.setEnabled(not busy)
        self.start.setEnabled(not busy)
        self.progress.setRange(0, 0)
        self.progress.setVisible(busy)

    def _show_progress(self, progress: tuple[int, int]) -> None:
        done, total = progress
        self.progress.setMaximum(total if done else 0)
        self.progress.setValue(done)

    def _fail(self, error: Exception) -> None:
        self._set_busy(False)
        self.error.show_text(f"{error}\n{tr('The day is as it was.')}")
        self.address.setFocus()

    def _finish(self, fetched: RoadDistances) -> None:
        self._set_busy(False)
        remember(server=self.address.text().strip(), slowdown=self.slowdown.value())
        doubt = tr("Some of the distances need a look.")
        if fetched.warnings and ask(self, doubt, [tr("Use Them")], fetched.warnings) is None:
            return
        remember(follow_roads=self.follow_roads.isChecked())
        document = self._document
        document.edit(tr("Road distances"), replace(document.day, travel=fetched.travel))
        document.noticed.emit(fetched.summary)
        self.accept()
