"""Keeps the map supplied with the road's course for each leg of the plan."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from vrsp_desktop.geo.roads.osrm import OsrmClient
from vrsp_desktop.geo.roads.shapes import Ends, ShapeCache, fetch_shape
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.jobs import Job

# Hundreds of legs arrive in a few seconds, and each redraw is of the whole map.
_REDRAW_MS = 400


class ShapeLoader(QObject):
    """Fetches the shapes that the plan lacks in the background, and caches them."""

    shapes_changed = Signal(object)
    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._address = document, ""
        self._caches: dict[str, ShapeCache] = {}
        self._job: Job | None = None
        self._redraw = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._redraw.timeout.connect(self._publish)
        document.changed.connect(self._load_missing)

    def follow(self, address: str) -> None:
        """With no address, routes are straight and nothing is fetched."""
        self._address = address
        self._load_missing()

    @property
    def _cache(self) -> ShapeCache:
        return self._caches.setdefault(self._address, ShapeCache())

    def _load_missing(self) -> None:
        if self._job:
            self._job.abandon()
            self._job = None
        self._publish()
        if self._address and (missing := self._cache.missing(self._document.day)):
            self._job = Job(partial(_fetch, self._address, missing))
            self._job.progressed.connect(self._keep)
            self._job.succeeded.connect(self._publish)
            self._job.failed.connect(lambda error: self.failed.emit(str(error)))
            # A window that has closed wants no more.
            self.destroyed.connect(self._job.abandon)
            self._job.start()

    def _keep(self, found: tuple[Ends, Floats]) -> None:
        self._cache.known[found[0]] = found[1]
        if not self._redraw.isActive():
            self._redraw.start()

    def _publish(self) -> None:
        self._redraw.stop()
        self.shapes_changed.emit(self._cache.shapes(self._document.day) if self._address else {})


def _fetch(address: str, legs: Sequence[Ends], job: Job) -> None:
    server = OsrmClient(address, job.stop)
    for ends in legs:
        job.report((ends, fetch_shape(server, ends)))
