"""Lines of (longitude, latitude) points, as Google's encoded polylines with six decimals."""

import numpy as np

from vrsp_desktop.model.travel import Floats

_STEPS_PER_DEGREE = 1_000_000


def encode_polyline(points: Floats) -> str:
    steps = np.round(points[:, ::-1] * _STEPS_PER_DEGREE).astype(np.int64)
    letters = bytearray()
    for change in np.diff(steps, axis=0, prepend=0).ravel().tolist():
        value = ~(change << 1) if change < 0 else change << 1
        while value >= 32:
            letters.append((value & 31 | 32) + 63)
            value >>= 5
        letters.append(value + 63)
    return letters.decode()


def decode_polyline(text: str) -> Floats:
    """Raises ValueError unless it is a line on the globe."""
    groups = np.frombuffer(text.encode("ascii"), np.uint8).astype(np.int64) - 63
    ends = np.flatnonzero(groups < 32) + 1
    if len(ends) < 2 or ends[-1] != len(groups) or (groups >> 6).any():
        raise ValueError("not a polyline")
    starts = np.concatenate([[0], ends[:-1]])
    places = np.arange(len(groups)) - np.repeat(starts, ends - starts)
    values = np.add.reduceat((groups & 31) << 5 * np.minimum(places, 7), starts)
    changes = np.where(values & 1, ~(values >> 1), values >> 1).reshape(-1, 2)
    points: Floats = np.cumsum(changes, axis=0)[:, ::-1] / _STEPS_PER_DEGREE
    if (np.abs(points) > (180, 90)).any():
        raise ValueError("not on the globe")
    return points


def simplified(points: Floats, tolerance: float) -> Floats:
    """Drops the points that move the line less than `tolerance` (Douglas and Peucker, 1973)."""
    kept = np.zeros(len(points), dtype=bool)
    kept[[0, -1]] = True
    stretches = [(0, len(points) - 1)]
    while stretches:
        first, last = stretches.pop()
        chord, offsets = points[last] - points[first], points[first:last] - points[first]
        along = np.clip(offsets @ chord / max(chord @ chord, 1e-20), 0, 1)
        errors = np.hypot(*(offsets - along[:, None] * chord).T)
        if errors.max() > tolerance:
            farthest = first + int(errors.argmax())
            kept[farthest] = True
            stretches += [(first, farthest), (farthest, last)]
    return points[kept]
