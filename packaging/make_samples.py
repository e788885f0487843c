"""Writes the sample days in resources/samples: `python packaging/make_samples.py`."""

from pathlib import Path

from msgspec.structs import replace

from vrsp_desktop.files.day_file import save
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Freight, Rules, Site, Vehicle

FOLDER = Path(__file__).parents[1] / "resources" / "samples"


def merge_lesson() -> Day:
    """The paper's method drives on from Sejong to Daejeon. The optimiser turns the order round."""
    towns = {site.id: site for site in generate_day(100, 0, 0, 0).sites}
    ends = {"V1": "Daejeon", "V2": "Sejong", "V3": "Sejong", "V4": "Chuncheon"}
    prices = {"V1": 200_000, "V2": 160_000, "V3": 280_000, "V4": 180_000}
    drops = {"F1": "Sejong", "F2": "Daejeon", "F3": "Chuncheon"}
    return Day(
        name="Three orders and a merge",
        currency="KRW",
        rules=Rules(max_empty_km=0, pickups_en_route=False),
        sites=tuple(
            Site(id=name, lat=towns[name].lat, lon=towns[name].lon)
            for name in ("Seoul", *drops.values())
        ),
        vehicles=tuple(
            Vehicle(id=v, tons=5, starts=("Seoul",), ends=(end,), depart_from=480, price=prices[v])
            for v, end in ends.items()
        ),
        freights=tuple(
            Freight(
                id=f, origin="Seoul", destination=to, tons=2, load_minutes=15, unload_minutes=15
            )
            for f, to in drops.items()
        ),
    )


def city_vans() -> Day:
    return replace(generate_day(37, 6, 48, seed=2, rules="city"), name="A firm's own vans")


def brokers_day() -> Day:
    """One order is due too soon, so that there is a "why not" to ask."""
    day = generate_day(60, 150, 60, seed=3)
    rush = max(day.freights, key=lambda f: day.roads.leg(f.origin, f.destination)[1] / (1 + f.tons))
    drive = day.roads.leg(rush.origin, rush.destination)[1]
    hurried = replace(rush, deliver_from=0, deadline=(rush.ready + drive) // 30 * 30)
    freights = tuple(hurried if freight is rush else freight for freight in day.freights)
    return replace(day, name="A Korean broker's day", freights=freights)


def largest_day() -> Day:
    day = generate_day(162, 2000, 400, seed=1, rules="paper")
    return replace(day, name="The paper's largest size")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    save(merge_lesson(), FOLDER / "merge-lesson.vrsp")
    save(city_vans(), FOLDER / "city-vans.vrsp")
    save(brokers_day(), FOLDER / "korean-broker.vrsp")
    save(largest_day(), FOLDER / "paper-largest.vrsp")
