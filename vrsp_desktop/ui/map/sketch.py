"""Places sites that have no coordinates, so that the picture agrees with the km matrix."""

import numpy as np

from vrsp_desktop.model.travel import Floats

_LANDMARKS = 60
_NEIGHBOURS = 3
_GOLDEN_ANGLE = 2.399963


def sketched(km: Floats) -> Floats:
    """Landmark multidimensional scaling: linear in the sites, and exact for a flat world."""
    landmarks = np.unique(np.linspace(0, len(km) - 1, _LANDMARKS).astype(np.intp))
    to_sites = _both_ways(km, landmarks, np.arange(len(km)))
    known = np.isfinite(to_sites)
    # Sites with no road between them are drawn well apart.
    far = 1.5 * to_sites[known].max(initial=0) or 1
    squares = np.where(known, to_sites, far) ** 2
    among = squares[:, landmarks]
    means = among.mean(axis=1)
    values, vectors = np.linalg.eigh(-(among - means - means[:, None] + means.mean()) / 2)
    points = np.zeros((len(km), 2))
    for axis, (value, vector) in enumerate(zip(values[::-1][:2], vectors.T[::-1], strict=False)):
        if value > 1e-9 * far**2:
            along = vector @ (means[:, None] - squares) / (2 * np.sqrt(value))
            # An eigenvector's sign is arbitrary, and the map should not flip after an edit.
            points[:, axis] = along if along[0] <= 0 else -along
    return points


def beside_neighbours(km: Floats, points: Floats, units_per_km: float) -> Floats:
    """Fill the NaN rows of `points` from the nearest sites that have a position."""
    is_placed = ~np.isnan(points).any(axis=1)
    placed, filled = np.flatnonzero(is_placed), points.copy()
    for row in np.flatnonzero(~is_placed):
        distances = _both_ways(km, np.array([row]), placed)[0]
        nearest = np.argsort(distances)[:_NEIGHBOURS]
        nearest = nearest[np.isfinite(distances[nearest])]
        if len(nearest):
            anchors, reach = points[placed[nearest]], distances[nearest] * units_per_km
            filled[row] = _at_distances(anchors, reach, row * _GOLDEN_ANGLE)
    return filled


def _at_distances(anchors: Floats, reach: Floats, angle: float) -> Floats:
    """The point on the circle round the nearest anchor that best suits the others."""
    angles = angle + np.linspace(0, 2 * np.pi, 72, endpoint=False)
    circle = anchors[0] + reach[0] * np.column_stack([np.cos(angles), np.sin(angles)])
    misses = np.linalg.norm(circle[:, None] - anchors[1:], axis=2) - reach[1:]
    best: Floats = circle[np.argmin((misses**2).sum(axis=1))]
    return best


def _both_ways(km: Floats, rows: np.ndarray, columns: np.ndarray) -> Floats:
    """The shorter direction of each pair; infinite where neither is known."""
    pair = np.stack([km[np.ix_(rows, columns)], km[np.ix_(columns, rows)].T])
    shorter: Floats = np.where((pair >= 0) & (pair < 1e12), pair, np.inf).min(axis=0)
    shorter[rows[:, None] == columns] = 0
    return shorter
