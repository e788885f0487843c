"""Finds the city or county at the start of a Korean address, and then its 구, 읍면동 and 리."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from vrsp_desktop.geo.gazetteer import Place
from vrsp_desktop.geo.towns import Town, korean_towns, read_table

HANGUL = re.compile("[가-힣]")
_ENDING = re.compile("(특별자치시|특별시|광역시|시|군)(?!장)|(?![가-힣])")
_LONG_PROVINCES = {old + side: old[0] + side for old in ("충청", "전라", "경상") for side in "북남"}
_PROVINCE = re.compile(
    rf"(?:({'|'.join(_LONG_PROVINCES)}|경기|강원|[충전경][북남]|제주(?!시))(?:특별자치도|도)?) ?"
)
_BEFORE_ADDRESS = re.compile(r"^(?:[(\[]?(?:우\)? ?)?\d{3}-?\d{2,3}[)\]]?,? ?|대한민국 ?|한국 )*")
_WORD = re.compile(r"[가-힣]+(?:[\d.·]+[동가])?")
_ADDRESS_AFTER_NAME = re.compile(r"(?<=[ ,(])[가-힣]{2,7} ?[가-힣]{1,4}[시군구]\b")
_ROMANISED = re.compile(r"([a-z]+)(?: ?\d+(?:\([a-z]+\))?)?[- ](gu|dong|eup|myeon|ri)\b")
_KINDS = {"gu": "구", "dong": "동", "eup": "면", "myeon": "면", "ri": "리"}
_SOUNDS = str.maketrans("kptrl", "gbdnn")
# Typical sizes of a 구, an 읍면동 and a 리, to weigh namesakes by. The boundaries give none.
_POPULATIONS = (300_000, 10_000, 500)


class District(NamedTuple):
    """`names` are its 구, its 읍, 면 or 동, and its 리, each blank where it does not apply."""

    town: Town
    names: tuple[str, str, str]
    lat: float
    lon: float

    @property
    def level(self) -> int:
        return max(level for level, name in enumerate(self.names) if name)

    @property
    def place(self) -> Place:
        label = " ".join(filter(None, (self.town.address, *self.names)))
        return Place(label, self.lat, self.lon, "district", "KR", _POPULATIONS[self.level])


def korean_places(text: str) -> list[Place]:
    """The most exact places that the address names. It may begin at any level."""
    later = _ADDRESS_AFTER_NAME.search(text)
    return _places_at_start(_BEFORE_ADDRESS.sub("", text)) or (
        _places_at_start(text[later.start() :]) if later else []
    )


def romanised_districts(city: Place, text: str) -> list[Place]:
    """The districts of a city that are named in Latin letters, as in `Gangnam-gu, Seoul`."""
    if not (typed := _ROMANISED.findall(text.lower())):
        return []
    towns = [town for town in korean_towns() if (town.lon, town.lat) == city.position]
    names = _romanised_names(tuple(towns))
    words = []
    for stem, ending in typed:
        sound = stem.replace("ch", "c").replace("ui", "yi").translate(_SOUNDS)
        words += [name for name in names if (names[name], name[-1]) == (sound, _KINDS[ending])][:1]
    return [district.place for district in _best_districts(words, towns)]


@cache
def _romanised_names(towns: tuple[Town, ...]) -> dict[str, str]:
    """Unicode spells each syllable alone, so letters that change with their neighbours are one."""

    def latin(name: str) -> str:
        return "".join(unicodedata.name(letter).split()[-1] for letter in name[:-1]).lower()

    return {name: latin(name).translate(_SOUNDS) for name in _districts() if _named(name, towns)}


def _places_at_start(text: str) -> list[Place]:
    towns: Sequence[Town] = korean_towns()
    if province := _PROVINCE.match(text):
        code = _LONG_PROVINCES.get(province[1], province[1])
        within = [town for town in towns if town.region_code == code]
        if found := _places_among(text[province.end() :], within):
            return found
    return _places_among(text, towns)


def korean_places_beginning(start: str) -> Iterator[Place]:
    for town in korean_towns():
        if town.korean.startswith(start) or town.address.startswith(start):
            yield _town_place(town)
    *before, last = start.split()
    for name, districts in _districts().items():
        if name.startswith(last):
            places = (district.place for district in districts if district.level < 2)
            yield from (place for place in places if all(word in place.label for word in before))


@cache
def korean_names() -> list[str]:
    """What a misspelt name may have meant."""
    towns = (name for town in korean_towns() for name in (town.korean, town.short_korean))
    larger = (d.names[d.level] for found in _districts().values() for d in found if d.level < 2)
    return list(dict.fromkeys((*towns, *larger)))


def _town_place(town: Town) -> Place:
    return Place(town.address, town.lat, town.lon, "town", "KR", town.people or 30_000)


def _places_among(text: str, towns: Sequence[Town]) -> list[Place]:
    found = _leading(text, towns)
    for town, rest in found:
        if town.is_metropolis:
            counties = [t for t in towns if t.region_code == town.region_code and t is not town]
            if county := _leading(rest, counties):
                found = county
                break
    if not found:
        words = _WORD.findall(text)
        if not words or not _named(words[0], towns):
            return []
        return [district.place for district in _best_districts(words, towns)]
    if districts := [d for town, rest in found for d in _best_districts(_words(rest), [town])]:
        return [district.place for district in districts]
    if any(_leading(rest.lstrip(",/ "), towns) for town, rest in found if rest != town.korean):
        # A list of towns, such as `서울 대전`, is not an address in the first.
        return []
    return [_town_place(town) for town, _ in found]


def _leading(text: str, towns: Sequence[Town]) -> list[tuple[Town, str]]:
    """Each town whose name begins `text`, and what follows. `부산식품` names a firm, not 부산."""
    found = []
    for town in towns:
        if text.startswith(town.korean[:2]):
            if not text.startswith(town.short_korean):
                continue
            rest = text.removeprefix(town.short_korean)
            if (ending := _ENDING.match(rest)) and ending[0] in f"{town.korean} 시":
                found.append((town, rest[ending.end() :].strip()))
            elif (words := _words(rest)) and _named(words[0], [town]):
                found.append((town, rest))
    return found


def _words(text: str) -> list[str]:
    """A 구, 읍 or 면 at the start is split from what follows it with no space."""
    words: list[str] = _WORD.findall(text)
    if words and _key(words[0]) not in _districts():
        joined = re.match("(.{1,4}?[구읍면])(.{2,})", words[0])
        if joined and _key(joined[1]) in _districts():
            return [joined[1], *_words(joined[2]), *words[1:]]
    return words


def _best_districts(words: Sequence[str], towns: Sequence[Town]) -> list[District]:
    """Those that agree with most of the words; of those, the ones named by the earliest word."""
    keys = [_key(word) for word in words]
    ranked = []
    for at, word in enumerate(words):
        for district in _named(word, towns):
            agreeing = sum(_key(name) in keys for name in district.names if name)
            ranked.append(((agreeing, -at), district))
    best = max((rank for rank, _ in ranked), default=None)
    return [district for rank, district in ranked if rank == best]


def _named(word: str, towns: Sequence[Town]) -> list[District]:
    """A 구 may go without its ending, as in `서울 강남`; after its town, so may an 읍, 면 or 동."""
    endings = "" if len(word) < 2 else "구면동" if len(towns) == 1 else "구"
    for key in (_key(word), *(word + ending for ending in endings)):
        if found := [district for district in _districts().get(key, ()) if district.town in towns]:
            return found
    return []


def _key(name: str) -> str:
    """`역삼1동` is a part of `역삼동`, and a 면 that grows becomes an 읍."""
    return re.sub(r"제?[\d.·]+동$", "동", name).replace("읍", "면")


@cache
def _districts() -> dict[str, list[District]]:
    towns = {(town.region_code, town.korean): town for town in korean_towns()}
    named = defaultdict(list)
    for province, city, gu, dong, ri, lat, lon in read_table("korean_districts.tsv.gz"):
        district = District(towns[province, city], (gu, dong, ri), float(lat), float(lon))
        named[_key(ri or dong or gu)].append(district)
    return dict(named)
