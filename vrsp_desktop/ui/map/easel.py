"""What every layer of the map is painted with."""

from dataclasses import dataclass

import numpy as np
from pyqtgraph import arrayToQPath
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QGuiApplication, QImage, QPainter, QPainterPath, QPen

from vrsp_desktop.model.travel import Floats
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.map.frame import Flags, Frame


@dataclass(frozen=True)
class Easel:
    """The painter counts in the frame's pixels, each `density` of the device's own."""

    painter: QPainter
    frame: Frame
    dark: bool
    density: float = 1
    # A picture for export may take its time over wide pens.
    is_print: bool = False

    @property
    def colours(self) -> theme.Colours:
        return theme.DARK if self.dark else theme.LIGHT

    def route_colour(self, vehicle: str) -> QColor:
        return theme.route_colour(vehicle, dark=self.dark)


def blank_image(width: float, height: float, density: float) -> QImage:
    across, down = (max(1, int(np.ceil(side * density))) for side in (width, height))
    image = QImage(across, down, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(density)
    image.fill(Qt.GlobalColor.transparent)
    return image


def smooth_painter(image: QImage) -> QPainter:
    painter = QPainter(image)
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    return painter


def faded(colour: QColor, opacity: float) -> QColor:
    fainter = QColor(colour)
    fainter.setAlphaF(opacity)
    return fainter


def pen(colour: QColor, width: float, dashes: tuple[float, ...] = ()) -> QPen:
    """`dashes` are in pixels. Width 0 is one pixel of the device, which Qt draws far faster."""
    made = QPen(colour, width)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin if width > 2 else Qt.PenJoinStyle.BevelJoin)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashes:
        made.setDashPattern([dash / (width or 1) for dash in dashes])
    return made


def map_font(*, bold: bool = False, small: bool = False) -> QFont:
    """Sized in pixels, so that a picture for print looks as the screen does."""
    font = QGuiApplication.font()
    usual = font.pointSizeF() * 4 / 3 if font.pointSizeF() > 0 else font.pixelSize()
    font.setPixelSize(max(10, round(usual * (0.8 if small else 0.9))))
    font.setBold(bold)
    return font


def path_through(pixels: Floats, joined: Flags, step: float = 0) -> QPainterPath:
    """`joined` says of each point whether its line goes on. Detail under `step` is dropped."""
    if step and len(pixels) > 2:
        cells = np.floor(pixels / step)
        is_needed = ~joined
        is_needed[1:] |= (cells[1:, 0] != cells[:-1, 0]) | (cells[1:, 1] != cells[:-1, 1])
        is_needed[1:] |= ~joined[:-1]
        is_needed[0] = True
        pixels, joined = pixels[is_needed], joined[is_needed]
    path: QPainterPath = arrayToQPath(pixels[:, 0], pixels[:, 1], joined, finiteCheck=False)
    return path
