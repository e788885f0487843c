import numpy as np
import pytest

from vrsp_desktop.geo.basemap import SCALES, basemap, latitude_at, mercator


def is_land(scale, longitude, latitude):
    """By counting the coasts that a ray to the east crosses, as the painter fills them."""
    north = float(mercator(latitude))
    land = basemap(scale).land.within((longitude - 3, north - 3, longitude + 3, north + 3))
    a, b = land.points[:-1][land.joined[:-1]], land.points[1:][land.joined[:-1]]
    spans = (a[:, 1] > north) != (b[:, 1] > north)
    a, b = a[spans], b[spans]
    crossings = a[:, 0] + (north - a[:, 1]) * (b[:, 0] - a[:, 0]) / (b[:, 1] - a[:, 1])
    return bool(np.count_nonzero(crossings > longitude) % 2)


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize(
    ("longitude", "latitude", "expected"),
    [
        (127.4, 36.3, True),
        (124.0, 35.5, False),
        (100.0, 47.0, True),
        (127.4 - 360, 36.3, True),
        (182.5, 67.0, True),
        (-30.0, 30.0, False),
    ],
    ids=["Daejeon", "Yellow Sea", "Mongolia", "a turn west", "past the date line", "Atlantic"],
)
def test_land_is_where_it_should_be(scale, longitude, latitude, expected):
    assert is_land(scale, longitude, latitude) == expected


def test_the_projection_goes_both_ways():
    assert latitude_at(float(mercator(37.5))) == pytest.approx(37.5)
    assert float(mercator(90)) == pytest.approx(180)
