"""A drop-down list for places that scroll."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox

T = TypeVar("T")


class OptionBox(QComboBox, Generic[T]):
    """A drop-down list that calls `chosen` with the value of each option that the user picks."""

    def __init__(self, name: str, chosen: Callable[[T], object]) -> None:
        super().__init__()
        self._values: list[T] = []
        self.setAccessibleName(name)
        self.setMaxVisibleItems(32)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.activated.connect(lambda at: chosen(self._values[at]))

    def offer(self, options: Sequence[tuple[str, T]], current: T) -> None:
        self._values = [value for _, value in options]
        self.clear()
        self.addItems([label for label, _ in options])
        self.setCurrentIndex(self._values.index(current) if current in self._values else 0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past it must not change it."""
        event.ignore()
