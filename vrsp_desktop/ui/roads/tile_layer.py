"""Street-map tiles under the routes, fetched as OpenStreetMap's tile policy asks.

The program names itself, asks only for tiles in a view that has come to rest, two at a time, and
keeps them for as long as their headers say, or else for seven days.
"""

import time
from collections import OrderedDict
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QDateTime, QIODevice, QObject, QPointF, QRectF, QTimer, QUrl, Signal
from PySide6.QtGui import QImage, QPainter
from PySide6.QtNetwork import (
    QNetworkAccessManager,
    QNetworkCacheMetaData,
    QNetworkDiskCache,
    QNetworkReply,
    QNetworkRequest,
)

from vrsp_desktop.geo import USER_AGENT
from vrsp_desktop.geo.tiles import Bounds, Tile, tiles_in
from vrsp_desktop.language import tr
from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.settings import state_folder

_AT_ONCE = 2
_REST_MS = 150
_TIMEOUT_MS = 20_000
_IN_MEMORY = 400
_ON_DISK_BYTES = 200_000_000
_KEEP_DAYS = 7
_RETRY_SECONDS = 60
_STAND_IN_LEVELS = 5


class TileLayer(QObject):
    """Paints the tiles that it has, and fetches those that the view lacks."""

    arrived = Signal()
    failed = Signal(str)

    def __init__(self, address: str, parent: QObject) -> None:
        super().__init__(parent)
        self._address = address
        self._network = QNetworkAccessManager(self)
        self._network.setCache(_TileCache(self))
        self._images: OrderedDict[Tile, QImage] = OrderedDict()
        self._wanted: list[Tile] = []
        self._pending: dict[Tile, QNetworkReply] = {}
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
        for reply in self._pending.values():
            reply.finished.disconnect()
            reply.abort()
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
            request = QNetworkRequest(QUrl(tile.url(self._address)))
            request.setHeader(QNetworkRequest.KnownHeaders.UserAgentHeader, USER_AGENT)
            request.setTransferTimeout(_TIMEOUT_MS)
            self._pending[tile] = self._network.get(request)
            self._pending[tile].finished.connect(partial(self._receive, tile))

    def _receive(self, tile: Tile) -> None:
        reply = self._pending.pop(tile)
        reply.deleteLater()
        good = reply.error() == QNetworkReply.NetworkError.NoError
        image = QImage.fromData(reply.readAll()) if good else QImage()
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute)
        if not image.isNull():
            self._images[tile] = image
            if len(self._images) > _IN_MEMORY:
                self._images.popitem(last=False)
            self.arrived.emit()
        elif status == 404 and self._images:
            # A server need not have every place at every depth.
            self._absent.add(tile)
        else:
            self._quiet_until = time.monotonic() + _RETRY_SECONDS
            host = reply.url().host() + (f" (HTTP {status})" if status else "")
            self.failed.emit(tr("The street map could not be loaded from {host}.", host=host))
        self._ask()


class _TileCache(QNetworkDiskCache):
    """A disk cache that gives a tile with no expiry date one."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setCacheDirectory(str(state_folder("tiles")))
        self.setMaximumCacheSize(_ON_DISK_BYTES)

    def prepare(self, about: QNetworkCacheMetaData, /) -> QIODevice:
        if not about.expirationDate().isValid():
            about.setExpirationDate(QDateTime.currentDateTimeUtc().addDays(_KEEP_DAYS))
        return super().prepare(about)
