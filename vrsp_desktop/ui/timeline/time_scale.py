"""Turns times into positions along a row."""

import math
from dataclasses import dataclass

from vrsp_desktop.model.records import DAY_MINUTES

_PADDING = 22
_STEPS = (5, 15, 30, 60, 120, 180, 360, 720, DAY_MINUTES)
_CLOSEST_TICKS = 68


@dataclass(frozen=True)
class TimeScale:
    """The times `first` to `last` lie along `width` pixels, which begin at `left`."""

    first: float
    last: float
    left: float
    width: float

    @property
    def pixels_a_minute(self) -> float:
        return max(self.width - 2 * _PADDING, 1) / max(self.last - self.first, 1)

    def x(self, time: float) -> float:
        """A time far outside is drawn just out of sight."""
        along = _PADDING + (time - self.first) * self.pixels_a_minute
        return self.left + min(max(along, -100), self.width + 100)

    def time(self, x: float) -> float:
        return self.first + (x - self.left - _PADDING) / self.pixels_a_minute

    def ticks(self, left: float, right: float) -> list[float]:
        """Round times between two places, far enough apart for their captions."""
        least = _CLOSEST_TICKS / self.pixels_a_minute
        days = DAY_MINUTES * math.ceil(least / DAY_MINUTES)
        step = next((step for step in _STEPS if step >= least), days)
        numbers = range(math.ceil(self.time(left) / step), math.floor(self.time(right) / step) + 1)
        return [number * step for number in numbers if number >= 0]
