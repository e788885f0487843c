"""Looks street addresses up on a Nominatim or Photon server that the user names."""

from collections.abc import Sequence
from threading import Event
from time import monotonic
from typing import Any
from urllib.parse import urlencode

from vrsp_desktop.geo.gazetteer import Place
from vrsp_desktop.geo.http import HttpClient, without_options
from vrsp_desktop.geo.places import MOST_CANDIDATES, Address, Placement
from vrsp_desktop.geo.town_matching import LONGEST_TEXT
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

# Nominatim's usage policy. A server on this computer is asked without a pause.
SECONDS_BETWEEN_REQUESTS = 1.0
_NOMINATIM, _PHOTON = "/search", "/api"
_OPTIONS = frozenset(
    {"q", "format", "limit", "addressdetails", "countrycodes", "lat", "lon"}
    | {"amenity", "street", "city", "county", "state", "country", "postalcode"}
)
_FARTHEST_FROM_TOWN_KM = 60
_SAME_PLACE_KM = {"house": 0.3, "street": 2.0, "postcode": 5.0, "district": 2.0, "town": 10.0}
# Photon's layers, from the least of Nominatim's ranks that each takes in.
_LAYERS = {28: "house", 26: "street", 17: "district", 12: "city", 0: "state"}
_PLACED = {"house": "house", "street": "street", "district": "district", "locality": "district"}
_PLACED |= {"city": "town", "postcode": "postcode"}

# An import places its sheet again after each answer of the user's, and must not ask again.
_answers: dict[tuple[str, str], list[Place]] = {}
_last_request: dict[str, float] = {}


class GeocodingServer:
    """`address` is the server's root, or any search on it."""

    def __init__(self, address: str, stop: Event | None = None) -> None:
        self._http = HttpClient(address, stop)
        path = self._http.parts.path.rstrip("/")
        is_search = path.removesuffix(".php").endswith((_NOMINATIM, _PHOTON))
        self._paths = [path] if is_search else [path + _NOMINATIM, path + _PHOTON]
        self._key = without_options(self._http.parts.query, _OPTIONS)

    def find(self, address: Address, towns: Sequence[Place]) -> Placement:
        line = ", ".join(filter(None, address[1:] if address.street else address))[:LONGEST_TEXT]
        asked = self._http.parts.geturl(), line
        if line and asked not in _answers:
            _answers[asked] = self._search(line)
        kept: list[Place] = []
        for place in _answers.get(asked, ()):
            in_town = not towns or min(map(place.km_to, towns)) < _FARTHEST_FROM_TOWN_KM
            is_new = all(place.km_to(other) > _SAME_PLACE_KM[place.placed] for other in kept)
            if in_town and is_new and (not kept or place.placed == kept[0].placed):
                kept.append(place)
        return Placement(kept[0], tuple(kept), len(kept) > 1) if kept else Placement(None)

    def _search(self, line: str) -> list[Place]:
        for path in self._paths:
            is_photon = path.endswith(_PHOTON)
            options = {"q": line, "limit": MOST_CANDIDATES}
            self._keep_the_pace()
            query = urlencode(options if is_photon else options | {"format": "jsonv2"})
            answer = self._http.get(path, query, self._key).json()
            try:
                found = map(_photon, answer["features"]) if is_photon else map(_nominatim, answer)
                places = [p for p in found if p.placed and abs(p.lat) <= 90 and abs(p.lon) <= 180]
            except (LookupError, TypeError, ValueError, AttributeError, StopIteration):
                continue
            self._paths = [path]
            return places
        text = tr(
            "{host} does not answer like a Nominatim or Photon server. Check the address.",
            host=self._http.host,
        )
        raise Refusal(text)

    def _keep_the_pace(self) -> None:
        host = self._http.host
        if host in _last_request and not self._http.is_local:
            self._http.stop.wait(_last_request[host] + SECONDS_BETWEEN_REQUESTS - monotonic())
        _last_request[host] = monotonic()


def _nominatim(result: Any) -> Place:
    rank = max(int(result["place_rank"]), 0)
    layer = next(name for least, name in _LAYERS.items() if rank >= least)
    layer = "postcode" if result.get("type") == "postcode" else layer
    lat, lon = float(result["lat"]), float(result["lon"])
    return Place(str(result["display_name"]), lat, lon, _PLACED.get(layer, ""))


def _photon(feature: Any) -> Place:
    about, (lon, lat) = feature["properties"], feature["geometry"]["coordinates"]
    layer = "postcode" if about.get("osm_value") == "postcode" else about.get("type")
    house = " ".join(about[key] for key in ("street", "housenumber") if key in about)
    parts = (about.get("name"), house, about.get("postcode"), about.get("city"), about.get("state"))
    label = ", ".join(dict.fromkeys(filter(None, parts)))
    country = about.get("countrycode", "").upper()
    return Place(label, float(lat), float(lon), _PLACED.get(layer, ""), country)
