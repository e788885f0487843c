"""The map's symbols and words, each drawn once and then stamped."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPainterPath

from vrsp_desktop.ui.map.easel import Easel, blank_image, faded, map_font, pen, smooth_painter

_LONGEST_NAME = 150
_HALO = 2
_HALO_RING = [
    QPointF(x, y) for x in range(-2, 3) for y in range(-2, 3) if x * x + y * y in (1, 2, 4)
]


class Shape(Enum):
    DOT = auto()
    START = auto()
    END = auto()
    UNSERVED = auto()


def symbol(easel: Easel, shape: Shape, colour: QColor, size: float, hollow: bool = False) -> QImage:
    return _symbol(shape, colour.rgba(), easel.colours.land.rgba(), size, hollow, easel.density)


def badge(easel: Easel, text: str, colour: QColor) -> QImage:
    """A stop's number."""
    return _badge(text, colour.rgba(), easel.colours.land.rgba(), easel.density)


def word(easel: Easel, text: str, colour: QColor, *, bold: bool = False) -> QImage:
    """With a halo, so that it reads above any line."""
    return _word(text, colour.rgba(), easel.colours.land.rgba(), bold, easel.density)


def stamp(easel: Easel, image: QImage, centres: Iterable[Sequence[float]]) -> None:
    """On whole pixels of the device, so that it stays sharp."""
    density, left, up = easel.density, image.width() / 2, image.height() / 2
    for x, y in centres:
        corner = QPointF(round(x * density - left) / density, round(y * density - up) / density)
        easel.painter.drawImage(corner, image)


@lru_cache(maxsize=500)
def _symbol(shape: Shape, ink: int, rim: int, size: float, hollow: bool, density: float) -> QImage:
    side = size + (4 if size > 6 else 2)
    image, outline = blank_image(side, side, density), _outline(shape, size / 2)
    colour, paper = QColor.fromRgba(ink), QColor.fromRgba(rim)
    with smooth_painter(image) as painter:
        painter.translate(image.width() / density / 2, image.height() / density / 2)
        painter.strokePath(outline, pen(paper, 3.5 if hollow else 2.6 if size > 6 else 1.6))
        painter.fillPath(outline, paper if hollow else colour)
        if hollow:
            painter.strokePath(outline, pen(colour, 1.6 if size > 6 else 1))
        if shape is Shape.UNSERVED:
            _cross(painter, size / 5, paper)
    return image


def _outline(shape: Shape, radius: float) -> QPainterPath:
    outline = QPainterPath()
    if shape is Shape.START:
        corners = ((-0.8, -1), (1, 0), (-0.8, 1))
        outline.addPolygon([QPointF(x, y) * radius for x, y in corners])
        outline.closeSubpath()
    elif shape is Shape.END:
        half = radius * 0.82
        outline.addRect(-half, -half, 2 * half, 2 * half)
    else:
        outline.addEllipse(QPointF(), radius, radius)
    return outline


def _cross(painter: QPainter, arm: float, colour: QColor) -> None:
    painter.setPen(pen(colour, arm * 0.7))
    painter.drawLine(QPointF(-arm, -arm), QPointF(arm, arm))
    painter.drawLine(QPointF(-arm, arm), QPointF(arm, -arm))


@lru_cache(maxsize=500)
def _badge(text: str, ink: int, rim: int, density: float) -> QImage:
    font = map_font(bold=True, small=True)
    height = font.pixelSize() + 7
    width = max(height, round(QFontMetricsF(font).horizontalAdvance(text)) + 9)
    image, pill = blank_image(width + 2, height + 2, density), QRectF(1, 1, width, height)
    with smooth_painter(image) as painter:
        painter.setPen(pen(QColor.fromRgba(rim), 1.4))
        painter.setBrush(QColor.fromRgba(ink))
        painter.drawRoundedRect(pill, height / 2, height / 2)
        painter.setFont(font)
        painter.drawText(pill, Qt.AlignmentFlag.AlignCenter, text)
    return image


@lru_cache(maxsize=2000)
def _word(text: str, ink: int, halo: int, bold: bool, density: float) -> QImage:
    font = map_font(bold=bold)
    metrics = QFontMetricsF(font)
    text = metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideMiddle, _LONGEST_NAME)
    width, height = metrics.horizontalAdvance(text) + 2 * _HALO, metrics.height() + _HALO
    base = QPointF(_HALO, round(_HALO / 2 + metrics.ascent()))
    glow, image = (blank_image(width, height, density) for _ in range(2))
    with smooth_painter(glow) as painter:
        painter.setFont(font)
        painter.setPen(faded(QColor.fromRgba(halo), 0.9))
        painter.drawText(base, text)
    with smooth_painter(image) as painter:
        # Stamping the letters in a ring is several times faster than stroking their outlines.
        for offset in _HALO_RING:
            painter.drawImage(offset, glow)
        painter.setFont(font)
        painter.setPen(QColor.fromRgba(ink))
        painter.drawText(base, text)
    return image
