"""The days of a benchmark: files, folders of them, and generated days such as open:95x30:1."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

import vrsp_desktop
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.records import Freight, Rules, Vehicle

GENERATED = re.compile(r"([a-z]+):(\d+)x(\d+):(\d+)")
SITES = 162


@dataclass
class NamedDay:
    name: str
    group: str
    path: Path | None = None

    @cached_property
    def day(self):
        if self.path:
            return vrsp_desktop.load(self.path)
        rules, *numbers = GENERATED.fullmatch(self.name).groups()
        if rules == "open":
            return opened(generate_day(SITES, *map(int, numbers)))
        return generate_day(SITES, *map(int, numbers), rules=rules)


def named_days(arguments):
    for argument in arguments:
        if generated := GENERATED.fullmatch(argument):
            yield NamedDay(argument, generated[1])
            continue
        path = Path(argument)
        for file in sorted(path.iterdir()) if path.is_dir() else [path]:
            if file.suffix not in (".csv", ".md", ".sol"):
                yield NamedDay(file.stem, file.resolve().parent.name, file)


def opened(day):
    """With only the rules that other solvers can state too."""
    types = tuple(kind.id for kind in day.freight_types)
    vehicle_keys = ("id", "type", "tons", "starts", "ends", "depart_from", "price", "per_km")
    freight_keys = (
        "id",
        "type",
        "origin",
        "destination",
        "ready",
        "load_minutes",
        "unload_minutes",
    )
    vehicles = tuple(Vehicle(**_cells(v, vehicle_keys), finish_by=2880) for v in day.vehicles)
    freights = tuple(
        Freight(
            **_cells(f, freight_keys), tons=min(f.tons, 24), deadline=f.deadline, splittable=False
        )
        for f in day.freights
    )
    return replace(
        day,
        rules=Rules(),
        sites=tuple(replace(site, open=0, close=1440) for site in day.sites),
        freight_types=tuple(replace(kind, shares_with=types) for kind in day.freight_types),
        vehicles=vehicles,
        freights=freights,
    )


def _cells(record, keys):
    return {key: getattr(record, key) for key in keys}
