"""Street-map tiles under the routes, fetched as OpenStreetMap's tile policy asks.

The program names itself, asks only for tiles in a view that has come to rest, two at a time, and
keeps them on disk.
"""

import time
from collections import OrderedDict
from collections.abc import Callable
from functools import partial
from urllib.parse import urlsplit

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, QTimer, Signal
from PySide6.QtGui import QImage, QPainter

from vrsp_desktop.geo.http import Reply
from vrsp_desktop.geo.tile_cache import fetch_tile, trim_tile_cache
from vrsp_desktop.geo.tiles import Bounds, Tile, tiles_in
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.document.jobs import Job

_AT_ONCE = 2
_REST_MS = 150
_IN_MEMORY = 400
_RETRY_SECONDS = 60
_STAND_IN_LEVELS = 5


class TileLayer(QObject):
    """Paints the tiles that it has, and fetches those that the view lacks."""

    arrived = Signal()
    failed = Signal(str)

    def __init__(self, address: str, parent: QObject) -> None:
        super().__init__(parent)
        self._address = address
        Job(lambda _: trim_tile_cache()).start()
        self._images: OrderedDict[Tile, QImage] = OrderedDict()
        self._wanted: list[Tile] = []
        self._pending: dict[Tile, Job] = {}
        self.destroyed.connect(partial(_abandon, self._pending))
        self._absent: set[Tile] = set()
        self._quiet_until = 0.0
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._ask)

    def paint(
        self, painter: QPainter, bounds: Bounds, to_pixels: Callable[[Floats], Floats]
    ) -> None:
        def area(edges: Bounds) -> QRectF:
            west, south, east, north = edges
            corners = np.round(to_pixels(np.array([(west, north), (east, south)])))
            return QRectF(*(QPointF(x, y) for x, y in corners.tolist()))

        view = area(bounds)
        tiles = tiles_in(bounds, view.width())
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        for tile in tiles:
            self._paint_tile(painter, tile, area(tile.bounds))
        painter.restore()
        wanted = [tile for tile in tiles if tile not in self._images and tile not in self._absent]
        if set(wanted) - set(self._wanted) - set(self._pending):
            self._rest.start()
        self._wanted = wanted

    def close(self) -> None:
        self._wanted.clear()
        _abandon(self._pending)
        self.deleteLater()

    def _paint_tile(self, painter: QPainter, tile: Tile, target: QRectF) -> None:
        """Until it has come, a part of a coarser one stands in."""
        for levels in range(min(tile.z, _STAND_IN_LEVELS) + 1):
            if (coarser := tile.above(levels)) in self._images:
                self._images.move_to_end(coarser)
                image, parts = self._images[coarser], 2**levels
                side = image.width() / parts
                source = QRectF(tile.x % parts * side, tile.y % parts * side, side, side)
                painter.drawImage(target, image, source)
                # A veil keeps the routes the strongest lines on the map.
                painter.setOpacity(0.72 if theme.is_dark() else 0.3)
                painter.fillRect(target, theme.colours().base)
                painter.setOpacity(1)
                return

    def _ask(self) -> None:
        if time.monotonic() < self._quiet_until:
            self._wanted.clear()
        while self._wanted and len(self._pending) < _AT_ONCE and not self._rest.isActive():
            tile = self._wanted.pop(0)
            if tile in self._pending or tile in self._images:
                continue
            job = self._pending[tile] = Job(partial(_fetch, tile.url(self._address)))
            job.succeeded.connect(partial(self._receive, tile))
            job.start()

    def _receive(self, tile: Tile, reply: Reply) -> None:
        del self._pending[tile]
        image = QImage.fromData(reply.body) if reply.status == 200 else QImage()
        if not image.isNull():
            self._images[tile] = image
            if len(self._images) > _IN_MEMORY:
                self._images.popitem(last=False)
            self.arrived.emit()
        elif reply.status == 404 and self._images:
            # A server need not have every place at every depth.
            self._absent.add(tile)
        else:
            self._quiet_until = time.monotonic() + _RETRY_SECONDS
            status = f" (HTTP {reply.status})" if reply.status else ""
            host = f"{urlsplit(self._address).hostname}{status}"
            self.failed.emit(tr("The street map could not be loaded from {host}.", host=host))
        self._ask()


def _abandon(pending: dict[Tile, Job], *_: object) -> None:
    for job in pending.values():
        job.abandon()


def _fetch(url: str, job: Job) -> Reply:
    try:
        return fetch_tile(url, job.stop)
    except Refusal:
        return Reply(status=0)
