"""Names the tile server, before the first tile is asked for."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from vrsp_desktop.geo.tiles import OPENSTREETMAP, OPENSTREETMAP_CREDIT, check_address
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.plain_text import describe, inform, label
from vrsp_desktop.ui.roads.error_label import ErrorLabel
from vrsp_desktop.ui.roads.preferences import (
    remember,
    remember_address,
    saved_preferences,
    whole_address,
)


class TilesDialog(QDialog):
    """View > Street Map Server."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Street Map"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        saved = saved_preferences()
        self.address = QLineEdit(whole_address("tile_address") or OPENSTREETMAP)
        self.address.setMinimumWidth(400)
        describe(self.address, tr("Server"), tr("The address of the tile server"))
        self.credit = QLineEdit(saved.tile_credit or OPENSTREETMAP_CREDIT)
        describe(self.credit, tr("Credit"), tr("Shown on the map, as its provider requires"))
        self.error = ErrorLabel()
        buttons = QDialogButtonBox()
        self.start = buttons.addButton(tr("Show Map"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        about = tr(
            "The server learns which area you look at, and nothing of your orders."
            " OpenStreetMap's own server is for light use only."
        )
        rows = QFormLayout(self)
        rows.setVerticalSpacing(12)
        rows.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        rows.addRow(label(about, wrap=True))
        rows.addRow(tr("Server"), self.address)
        rows.addRow(tr("Credit"), self.credit)
        rows.addRow(self.error)
        rows.addRow(buttons)

    def accept(self) -> None:
        address = self.address.text().strip()
        try:
            check_address(address)
        except Refusal as refusal:
            self.error.show_text(str(refusal))
            return
        remember(tile_credit=self.credit.text().strip() or OPENSTREETMAP_CREDIT)
        if note := remember_address("tile_address", address):
            inform(self, note)
        super().accept()
