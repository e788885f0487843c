"""The OSRM client against `osrm-routed` itself, from the `osrm-bindings` package."""

import sys

import numpy as np
import pytest
from msgspec.structs import replace

from tests.real_osrm import prepare_osrm, serving_osrm
from vrsp_desktop.geo.roads.distances import fetch_distances
from vrsp_desktop.geo.roads.osrm import OsrmClient
from vrsp_desktop.geo.roads.shapes import fetch_shape
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Site

pytestmark = pytest.mark.skipif(sys.version_info < (3, 12), reason="needs Python 3.12 for OSRM")
SIDE = 12
# A block of the made-up town is 0.01° each way, at the equator.
BLOCK_KM = 1.11


def town_xml():
    """A grid whose southern street is one-way eastwards, and an island with a grid of its own."""
    nodes, ways = [], []
    for first, west in ((1, 0), (1001, 1)):
        grid = np.arange(SIDE**2).reshape(SIDE, SIDE) + first
        for (y, x), node in np.ndenumerate(grid):
            nodes.append(f'<node id="{node}" version="1" lat="{y / 100}" lon="{west + x / 100}"/>')
        for at, street in enumerate([*grid, *grid.T]):
            parts = "".join(f'<nd ref="{node}"/>' for node in street)
            tags = f'<tag k="highway" v="primary"/><tag k="oneway" v="{"no" if at else "yes"}"/>'
            ways.append(f'<way id="{first + at}" version="1">{parts}{tags}</way>')
    return f'<osm version="0.6">{"".join(nodes + ways)}</osm>'


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    extract = tmp_path_factory.mktemp("osrm") / "town.osm"
    extract.write_text(town_xml())
    prepare_osrm(extract, "--small-component-size", "10")
    with serving_osrm(extract, "--max-table-size", "60") as address:
        yield OsrmClient(address)


def fetch(server, day):
    return fetch_distances(day, server, slowdown=1.2, everything=False, progress=lambda *_: None)


def day_at(*positions):
    return Day(sites=tuple(Site(id=f"S{n}", lon=x, lat=y) for n, (x, y) in enumerate(positions)))


def test_more_sites_than_a_request_takes_and_then_one_more(server):
    corners = np.array([(x, y) for x in range(SIDE) for y in range(1, SIDE)])
    day = day_at(*(corners / 100).tolist())
    whole = fetch(server, day)
    blocks = np.abs(corners[:, None] - corners).sum(2)
    assert whole.travel.km.values == pytest.approx(blocks * BLOCK_KM, rel=0.01)
    assert not whole.warnings
    again = fetch(server, replace(day, travel=replace(whole.travel, estimated=("S7",))))
    assert again.travel.km.values == pytest.approx(whole.travel.km.values, rel=0.01)
    assert "Sites: 1." in again.summary


def test_one_way_streets_islands_and_sites_off_the_map(server):
    fetched = fetch(server, day_at((0.02, 0), (0.05, 0), (1.05, 0.05), (0.05, 0.5)))
    km = fetched.travel.km.values
    assert (km[0, 1], km[1, 0]) == pytest.approx((3 * BLOCK_KM, 5 * BLOCK_KM), rel=0.01)
    assert km[0, 2] == km[2, 0] == np.inf
    assert 30 < 60 * km[0, 1] / fetched.travel.minutes.values[0, 1] < 70
    assert fetched.warnings[0].startswith("S3 is 43.")


def test_a_shape_goes_round_the_block(server):
    assert fetch_shape(server, ((0.05, 0), (0.02, 0)))[:, 1].max() == pytest.approx(0.01)
    assert len(fetch_shape(server, ((0.05, 0), (1.05, 0.05)))) == 2
