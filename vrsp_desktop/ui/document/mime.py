"""Freights on their way from one view to another, by drag and drop."""

from collections.abc import Sequence

import msgspec
from PySide6.QtCore import QMimeData

FREIGHTS_MIME = "application/x-vrsp-freights"


class Dragged(msgspec.Struct, frozen=True):
    """`vehicle` is the truck that they were picked off, and `stop` the one stop, if either."""

    freights: tuple[str, ...]
    vehicle: str | None = None
    stop: int | None = None


def freights_mime(
    freights: Sequence[str], vehicle: str | None = None, stop: int | None = None
) -> QMimeData:
    data = QMimeData()
    data.setData(FREIGHTS_MIME, msgspec.json.encode(Dragged(tuple(freights), vehicle, stop)))
    return data


def dragged_freights(data: QMimeData) -> Dragged | None:
    """None if something else is being dragged."""
    try:
        return msgspec.json.decode(data.data(FREIGHTS_MIME).data(), type=Dragged)
    except msgspec.DecodeError:
        return None
