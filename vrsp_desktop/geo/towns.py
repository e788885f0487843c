"""South Korea's cities and counties."""

import gzip
import re
from functools import cache
from typing import NamedTuple

from vrsp_desktop.bundled import resource

_KOREAN_ENDING = re.compile("(특별자치시|특별시|광역시|시|군)$")


class Town(NamedTuple):
    """`korean` is the official name, and the region is the province. `people` is 0 if unknown."""

    name: str
    korean: str
    region: str
    region_code: str
    lat: float
    lon: float
    people: int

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
        return self.korean if self.is_metropolis else f"{self.region_code} {self.korean}"


@cache
def korean_towns() -> tuple[Town, ...]:
    return tuple(
        Town(latin, korean, region, code, float(lat), float(lon), int(people))
        for latin, korean, region, code, lat, lon, people in read_table("korea.tsv.gz")
    )


def read_table(name: str) -> list[list[str]]:
    lines = gzip.decompress(resource("towns", name).read_bytes()).decode().split("\n")
    return [line.split("\t") for line in lines]
