"""Where an import looks street addresses up: nowhere, in a map file, or on a server."""

from threading import Event

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QRadioButton, QWidget

from vrsp_desktop.geo.geocoding_server import GeocodingServer
from vrsp_desktop.geo.http import split_address
from vrsp_desktop.geo.maps.prepared import PreparedMap, find_map
from vrsp_desktop.geo.places import Geocoder
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.common.plain_text import describe, inform, menu_text
from vrsp_desktop.ui.roads.map_chooser import MapChooser, prepared_choice
from vrsp_desktop.ui.roads.preferences import (
    remember,
    remember_address,
    saved_preferences,
    whole_address,
)
from vrsp_desktop.ui.roads.source_dialog import SourceDialog


class AddressSourceButton(QPushButton):
    """Names the source in use, and opens the dialog that changes it."""

    changed = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, autoDefault=False)
        self.clicked.connect(self._choose)
        self._read_preferences()

    def geocoder(self, stop: Event | None = None) -> Geocoder | None:
        """It may be called on any thread."""
        return GeocodingServer(self._server, stop) if self._server else self._map

    def map_key(self) -> str:
        return self._map.key if self._map else ""

    def _read_preferences(self) -> None:
        self._map = find_map(saved_preferences().address_map)
        self._server = whole_address("geocoder")
        name = self._map.manifest.name if self._map else ""
        name = split_address(self._server).hostname or "" if self._server else name
        text = tr("Street Addresses: {source}…", source=name) if name else tr("Street Addresses…")
        self.setText(menu_text(text))
        describe(
            self, text, tr("Place sites at their street addresses, from a map file or a server")
        )

    def _choose(self) -> None:
        dialog = AddressSourceDialog(self)
        dialog.accepted.connect(self._read_preferences)
        dialog.accepted.connect(self.changed)
        dialog.open()


class AddressSourceDialog(SourceDialog):
    """Prepares the map, if that is new, and remembers the choice."""

    def __init__(self, parent: QWidget) -> None:
        saved = saved_preferences()
        about = tr(
            "Your own, or your provider's. It is sent every address, one a second."
            " OpenStreetMap's public server does not allow this."
        )
        server = tr("From a Nominatim or Photon server")
        super().__init__(parent, MapChooser(saved.address_map, saved.map), server, about, tr("Use"))
        self.setWindowTitle(tr("Street Addresses"))
        self.towns_only = QRadioButton(tr("Place sites by their town or postcode only"))
        self.add_source(self.towns_only)
        self.address.setText(whole_address("geocoder"))
        self.address.setPlaceholderText("http://localhost:8080")
        self.from_server.setChecked(bool(saved.geocoder))
        self.start.clicked.connect(self._start)

    def _start(self) -> None:
        if self.from_map.isChecked():
            choice = self.chooser.choice
            self.run(lambda job: prepared_choice(choice, job), self._finish)
            return
        address = self.address.text().strip() if self.from_server.isChecked() else ""
        try:
            if self.from_server.isChecked():
                split_address(address)
        except Refusal as refusal:
            self.error.show_text(str(refusal))
        else:
            self._finish(None, address)

    def _finish(self, prepared: PreparedMap | None, address: str = "") -> None:
        remember(address_map=prepared.key if prepared else "")
        if note := remember_address("geocoder", address):
            inform(self, note)
        self.accept()
