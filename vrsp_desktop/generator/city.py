"""A firm's own vans, paid by the hour, that supply shops in Seoul from one depot."""

from random import Random

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import DRIVERS_HOURS, Freight, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Travel

_DEPOT = Site(id="Depot", lat=37.505, lon=126.885, open=360, close=1200, setup_minutes=15)
# The middles of the shopping districts, as (latitude, longitude).
_DISTRICTS = (
    (37.498, 127.028),
    (37.512, 127.1),
    (37.54, 127.07),
    (37.556, 126.924),
    (37.57, 126.99),
    (37.484, 126.93),
    (37.56, 126.85),
    (37.645, 127.05),
    (37.61, 126.93),
)
_HOURS = ((480, 1080), (540, 1080), (600, 1200), (420, 1320))
# Tons, price a day and price a km.
_VANS = ((1, 38_000, 250), (1, 38_000, 250), (1.4, 45_000, 290))


def city_day(random: Random, sites: int, vehicles: int, freights: int) -> Day:
    """With one van to every eight orders, most vans have to load more than once."""
    shops = [_shop(random, number) for number in range(1, sites)]
    return Day(
        currency="KRW",
        rules=Rules(breaks=DRIVERS_HOURS["Korea"], finish_within_hours=True),
        sites=(_DEPOT, *shops),
        vehicles=tuple(map(_van, range(vehicles))),
        freights=tuple(_order(random, n, shops or [_DEPOT]) for n in range(freights)),
        travel=Travel(detour=1.35, speed_kmh=26),
    )


def _shop(random: Random, number: int) -> Site:
    (lat, lon), (opens, closes) = random.choice(_DISTRICTS), random.choice(_HOURS)
    return Site(
        id=f"Shop {number}",
        lat=round(lat + random.uniform(-0.018, 0.018), 4),
        lon=round(lon + random.uniform(-0.025, 0.025), 4),
        open=opens,
        close=closes,
        setup_minutes=5,
        closed=((720, 780),) if random.random() < 0.3 else (),
        max_truck_tons=1 if random.random() < 0.1 else None,
    )


def _van(number: int) -> Vehicle:
    tons, price, per_km = _VANS[number % len(_VANS)]
    return Vehicle(
        id=f"Van {number + 1}",
        tons=tons,
        starts=(_DEPOT.id,),
        ends=(_DEPOT.id,),
        depart_from=390,
        finish_by=1230,
        price=price,
        per_km=per_km,
        per_hour=14_000,
        max_shift_minutes=600,
        rear_loading=True,
    )


def _order(random: Random, number: int, shops: list[Site]) -> Freight:
    shop = shops[number] if number < len(shops) else random.choice(shops)
    by_noon = random.random() < 0.15 and shop.open < 600
    return Freight(
        id=f"F{number + 1}",
        origin=_DEPOT.id,
        destination=shop.id,
        tons=round(min(0.8, random.lognormvariate(-1.7, 0.55)), 3),
        deadline=720 if by_noon else None,
        must_go=by_noon,
        load_minutes=2,
        unload_minutes=random.choice((3, 5, 8)),
    )
