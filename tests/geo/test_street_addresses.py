import re
import unicodedata
from functools import cache
from random import Random
from threading import Event

import osmium
import pytest

from tests.extracts import helsinki_extract, install_map, scratch_folder, write_extract
from tests.stand_ins import Geocoder, serving
from vrsp_desktop.geo import geocoding_server, http
from vrsp_desktop.geo.gazetteer import Place
from vrsp_desktop.geo.geocoding_server import GeocodingServer
from vrsp_desktop.geo.places import Address, place_all
from vrsp_desktop.model.faults import Refusal

# Street, number, town, longitude and latitude, and the ways of typing each. All are made up.
HOUSES = {
    ("Hauptstraße", "5", "Kassel", 9.5, 51.31): [
        "Hauptstraße 5, Kassel",
        "HAUPTSTR. 5, 34117 KASSEL",
        "haupt strasse 5 kassel",
        "5 Hauptstrasse, Kassel",
        "Muster GmbH, Hauptstr.5, Kassel",
        "Hauptstraße Nr. 5c, Kassel",
        Address(street="Hauptstr. 5", town="Kassel", postcode="34117"),
        Address("Muster GmbH", street="Hauptstr. 5", town="Kassel"),
    ],
    ("Hauptstraße", "5 A", "Kassel", 9.501, 51.31): ["Hauptstr. 5a, Kassel", "5A Hauptstr Kassel"],
    ("Hauptstraße", "11-15", "Kassel", 9.503, 51.31): ["Hauptstr. 13, Kassel"],
    ("Hauptstraße", "5", "", 9.93, 51.53): ["Hauptstr. 5, Göttingen"],
    ("Mühlenweg", "2;4", "Kassel", 9.51, 51.32): ["Muehlenweg 4", "muhlenweg 2, Kassel"],
    ("North Main Street", "12001", "Dallas", -96.8, 32.78): [
        "12001 N Main St, Dallas, TX 75201",
        "12001 n. main st. suite 4 dallas tx",
        "12001 Main, Dallas",
    ],
    ("West 5th Avenue", "7", "Dallas", -96.81, 32.79): ["7 W Fifth Ave", "Unit 2, 7 W 5th Av"],
    ("St. John's Road", "3", "Leeds", -1.55, 53.8): ["3 Saint Johns Rd, Leeds LS1 4AB"],
    ("Rue de l'Église", "8 bis", "Lyon", 4.84, 45.76): ["8bis r. de l'eglise, 69002 Lyon"],
    ("Avenida de la Paz", "10", "Madrid", -3.7, 40.42): ["Avda. Paz, 10, 28013 Madrid"],
    ("Calle Mayor", "3", "Madrid", -3.71, 40.41): ["C/ Mayor nº 3, Madrid"],
    ("가상로", "12", "", 127.05, 37.5): [
        "서울특별시 강남구 가상로 12",
        "서울 강남구 가상로12, 3층 (역삼동)",
        "서울시강남구가상로12",
    ],
    ("가상로", "12-3", "", 127.051, 37.5): ["서울 강남구 가상로 12-3"],
    ("가상로12길", "3", "", 127.052, 37.501): ["강남구 가상로12길 3", "강남구 가상로 12길 3 101호"],
    ("가상로", "12", "", 126.85, 37.55): ["서울 강서구 가상로 12"],
}


@cache
def made_up_extract():
    nodes = [
        (lon, lat, {"addr:street": street, "addr:housenumber": number, "addr:city": town})
        for street, number, town, lon, lat in HOUSES
    ]
    first = len(nodes)
    nodes += [(9.52 + x / 1000, 51.3 + y / 1000, {}) for x, y in ((0, 0), (2, 0), (2, 2), (0, 2))]
    nodes += [(9.53, 51.3, {"addr:housenumber": "9"})]
    nodes += [(9.47, 51.33, {"place": "suburb", "name": "Musterviertel"})]
    square = [*range(first, first + 4), first]
    ways = [(square[:2], {"highway": "residential", "name": "Leere Gasse"}), (square, {})]
    courtyard = {"type": "multipolygon", "addr:street": "Hofweg", "addr:housenumber": "1"}
    relations = [
        ([("w", 1, "outer")], courtyard),
        ([("n", first + 4, "house")], {"type": "associatedStreet", "name": "Randweg"}),
    ]
    return write_extract(scratch_folder() / "addresses.osm.pbf", nodes, ways, relations)


@pytest.fixture
def place():
    prepared = install_map(made_up_extract())
    return lambda typed: place_all(
        [typed if isinstance(typed, Address) else Address(typed)], geocoder=prepared
    )[0]


@pytest.mark.parametrize(
    ("typed", "house"), [(typed, house) for house, texts in HOUSES.items() for typed in texts]
)
def test_a_house_however_it_is_typed(place, typed, house):
    found = place(typed)
    assert (found.place.position, found.place.placed, found.doubtful) == (house[3:], "house", False)


@pytest.mark.parametrize(
    ("typed", "placed", "lon"),
    [
        ("Hofweg 1, Kassel", "house", 9.521),
        ("Randweg 9, Kassel", "house", 9.53),
        ("Hauptstr. 17, Kassel", "street", 9.503),
        ("Leere Gasse 4, Kassel", "street", 9.522),
        ("Nirgendweg 1, Musterviertel, Kassel", "district", 9.47),
        ("Nirgendweg 1, Kassel", "town", 9.5),
        ("Hauptstr. 5, Bremen", "town", 8.8072),
        ("Mühlenweg 2, Göttingen", "town", 9.9323),
        ("서울 강남구 가상로 12-9", "street", 127.05),
    ],
)
def test_how_exactly_an_address_is_placed(place, typed, placed, lon):
    found = place(typed).place
    assert (found.placed, found.lon) == (placed, pytest.approx(lon, abs=0.001))


def test_several_matches_and_a_misspelt_street_are_left_to_the_user(place):
    both = place("Hauptstraße 5")
    assert both.doubtful
    assert {house.label for house in both.candidates} == {
        "Hauptstraße 5, Kassel",
        "Hauptstraße 5, Göttingen",
    }
    for typed in ("Mülenweg 2, Kassel", "7 West 5th Street, Dallas", "Alter Mühlenweg 2"):
        assert (place(typed).place.placed, place(typed).doubtful) == ("house", True)
    assert place("Muster GmbH").place is None


def retyped(street, number, rng):
    for long, short in (("katu$", "k."), ("tie$", "t.")) if rng.random() < 0.3 else ():
        street = re.sub(long, short, street)
    number = rng.choice([number, number.replace(" ", "")])
    text = rng.choice([f"{street} {number}", f"{number} {street}"])
    text += rng.choice(["", ", Helsinki", " Helsinki", ", 00100 Helsinki", ", Helsinki, Finland"])
    if rng.random() < 0.3:
        text = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return rng.choice([str, str.lower, str.upper])(text)


def test_helsinkis_own_addresses_retyped_land_within_80_metres():
    rng, typed, truth = Random(1), [], []
    reader = osmium.FileProcessor(helsinki_extract(), osmium.osm.NODE | osmium.osm.WAY)
    for item in reader.with_locations().with_filter(osmium.filter.KeyFilter("addr:housenumber")):
        at = item.location if item.is_node() else item.nodes[0].location
        if "addr:street" in item.tags and at.valid():
            number = item.tags["addr:housenumber"].split(",")[0]
            typed.append(Address(retyped(item.tags["addr:street"], number, rng)))
            truth.append(Place("", at.lat, at.lon))
    found = place_all(typed, geocoder=install_map(helsinki_extract()))
    near = [bool(a.place) and a.place.km_to(b) <= 0.08 for a, b in zip(found, truth, strict=True)]
    print(f"{sum(near)} of {len(near)} within 80 m; {sum(a.doubtful for a in found)} asked about")
    assert len(near) > 1400
    assert sum(near) >= 0.95 * len(near)


@pytest.fixture(params=["/search", "/api"])
def server(request, monkeypatch):
    monkeypatch.setattr(geocoding_server, "_answers", {})
    with serving(Geocoder(request.param)) as stand_in:
        stand_in.places = {
            "1 A St & Co": [(30, -1.5, 53.8), (30, -1.5001, 53.8), (26, -1.6, 53.8)],
            "2 B St": [(26, -1.5, 53.8), (26, -1.6, 53.8), (26, -86.5, 33.5)],
            "3 C St": [(8, -2, 53)],
        }
        yield stand_in


def test_a_server_of_either_kind_places_addresses_and_is_asked_once(server):
    addresses = [Address(f"{street}, Leeds, UK") for street in [*server.places, "1 A St & Co"]]
    for _ in range(2):
        found = place_all(addresses, geocoder=GeocodingServer(f"{server.address}?key=k"))
        assert [(at.place.placed, len(at.candidates), at.doubtful) for at in found[:3]] == [
            ("house", 1, False),
            ("street", 2, True),
            ("town", 1, False),
        ]
    assert found[0].place.position == (-1.5, 53.8)
    assert len([path for path in server.paths if path.startswith(server.path)]) == 3
    assert all(path.endswith("&key=k") for path in server.paths)


def test_a_server_elsewhere_is_asked_once_a_second(server, monkeypatch):
    class Watched(Event):
        def wait(self, timeout):
            pauses.append(timeout)

    pauses = []
    monkeypatch.setattr(http, "_LOOPBACK", re.compile("nothing is local"))
    monkeypatch.setattr(geocoding_server, "monotonic", lambda: 100.0)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    pasted = GeocodingServer(f"{server.address}{server.path}?q=berlin&limit=1", Watched())
    place_all([Address(street) for street in server.places], geocoder=pasted)
    assert pauses == [1, 1]
    assert "berlin" not in "".join(server.paths)


def test_a_server_that_is_no_geocoder_is_refused(server):
    with pytest.raises(Refusal, match="Nominatim or Photon"):
        GeocodingServer(f"{server.address}/maps").find(Address("2 B St"), ())
