"""Finds a town by its Korean or Latin name, or at the start of a Korean address, offline."""

import gzip
import re
import unicodedata
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from vrsp_desktop.bundled import resource

_HANGUL = re.compile("[가-힣]")
_KOREAN_ENDING = re.compile("(특별자치시|특별시|광역시|시|군)$")
_ENDING = re.compile("(특별자치시|특별시|광역시|시|군)(?!장)|(?![가-힣])")
_LONG_PROVINCES = {old + side: old[0] + side for old in ("충청", "전라", "경상") for side in "북남"}
_PROVINCE = re.compile(
    rf"(?:({'|'.join(_LONG_PROVINCES)}|경기|강원|[충전경][북남]|제주(?!시))(?:특별자치도|도)?) ?"
)
_BEFORE_ADDRESS = re.compile(r"^(?:[(\[]?(?:우\)? ?)?\d{3}-?\d{2,3}[)\]]? ?|대한민국 ?|한국 )*")
_KOREA = frozenset({"kr", "kor", "korea", "southkorea", "republicofkorea"})
_COUNTRY_CODES = {"uk": "gb", "usa": "us", "uae": "ae", "deutschland": "de"}
_LATIN_ENDINGS = ("", "si", "gun", "city", "county")
_UNACCENTED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Town(NamedTuple):
    """In Korea `korean` is the official name and the region is the province; abroad, the country.

    `people` is 0 where it is not known.
    """

    name: str
    korean: str
    region: str
    region_code: str
    lat: float
    lon: float
    people: int
    other_names: tuple[str, ...] = ()

    @property
    def short_korean(self) -> str:
        """`수원` for `수원시`. Two towns are called `광주`, and two `고성`."""
        return _KOREAN_ENDING.sub("", self.korean)

    @property
    def is_metropolis(self) -> bool:
        return self.korean.endswith(("특별시", "광역시", "자치시"))

    @property
    def address(self) -> str:
        """A spelling that tells it from its namesakes."""
        if not self.korean:
            return f"{self.name}, {self.region}"
        return self.korean if self.is_metropolis else f"{self.region_code} {self.korean}"

    @property
    def label(self) -> str:
        return f"{self.address} ({self.name})" if self.korean else self.address


@cache
def korean_towns() -> tuple[Town, ...]:
    """Every city and county of South Korea."""
    return _read("korea.tsv.gz")


def find_towns(text: str) -> list[Town]:
    """The towns that `text` may mean, the largest first."""
    text = " ".join(unicodedata.normalize("NFKC", text[:200]).split())
    found = (_at_start_of_address(text) if _HANGUL.search(text) else []) or _by_name(text)
    return sorted(found, key=lambda town: -town.people)


def read_table(name: str) -> list[list[str]]:
    lines = gzip.decompress(resource("towns", name).read_bytes()).decode().split("\n")
    return [line.split("\t") for line in lines]


def _read(name: str) -> tuple[Town, ...]:
    return tuple(
        Town(
            latin,
            korean,
            region,
            code,
            float(lat),
            float(lon),
            int(people),
            (*"".join(others).split("|"),),
        )
        for latin, korean, region, code, lat, lon, people, *others in read_table(name)
    )


def _at_start_of_address(text: str) -> list[Town]:
    text, towns = _BEFORE_ADDRESS.sub("", text), list(korean_towns())
    if province := _PROVINCE.match(text):
        code = _LONG_PROVINCES.get(province[1], province[1])
        within = [town for town in towns if town.region_code == code]
        if found := _leading(text[province.end() :], within):
            return [town for town, _ in found]
    found = _leading(text, towns)
    for town, rest in found:
        if town.is_metropolis:
            counties = [t for t in towns if t.region_code == town.region_code and t is not town]
            if county := _leading(rest, counties):
                return [county[0][0]]
            # Of the two 광주, only the metropolis has districts.
            if re.match(r"\S{1,3}구\b", rest):
                return [town]
    if any(_leading(rest.lstrip(",/ "), towns) for town, rest in found if rest != town.korean):
        # A list of towns, such as `서울 대전`, is not an address in the first.
        return []
    if any(re.match(r"\S+[읍면]\b", rest) for _, rest in found) and len(found) > 1:
        found = [(town, rest) for town, rest in found if not town.is_metropolis]
    return [town for town, _ in found]


def _leading(text: str, towns: list[Town]) -> list[tuple[Town, str]]:
    """Each town whose name begins `text`, and what follows. `부산식품` names a firm, not 부산."""
    found = []
    for town in towns:
        if text.startswith(town.korean[:2]):
            ending = _ENDING.match(text, len(town.short_korean))
            if text.startswith(town.short_korean) and ending and ending[0] in f"{town.korean} 시":
                found.append((town, text[ending.end() :].strip()))
    return found


def _by_name(text: str) -> list[Town]:
    """`Paris`, or with a country, state or province: `Paris, FR`, `Goseong (Gangwon)`."""
    own, other = _index()
    name, *regions = map(_key, re.split("[,(]", text.strip(" ,")))
    for index in (own, other):
        found = [t for t in index.get(name, ()) if all(_lies_in(t, region) for region in regions)]
        if found:
            return found
    return []


def _lies_in(town: Town, region: str) -> bool:
    names = {_key(name) for name in (town.region_code, *town.region.split(","))}
    if town.korean:
        names |= _KOREA | {_key(town.region) + ending for ending in ("do", "province")}
    return _COUNTRY_CODES.get(region, region) in names


@cache
def _index() -> tuple[dict[str, list[Town]], dict[str, list[Town]]]:
    """By a town's own name, and by its other names, which count only if no town owns them."""
    own, other = defaultdict(list), defaultdict(list)
    for town in (*korean_towns(), *_read("world.tsv.gz")):
        for ending in _LATIN_ENDINGS if town.korean else ("",):
            own[_key(town.name) + ending].append(town)
        names = (town.name, *town.other_names)
        spelled_out = (name.lower().translate(_UMLAUTS) for name in names if not name.isascii())
        for key in {_key(name) for name in (*names, *spelled_out)} - {""}:
            other[key].append(town)
    return own, other


def _key(name: str) -> str:
    """Without case, accents, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold().translate(_UNACCENTED))
    return "".join(filter(str.isalnum, letters))
