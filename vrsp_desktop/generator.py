"""Makes up a freight broker's day on real Korean towns. Orders, trucks and prices are random."""

import math
from itertools import accumulate
from random import Random
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.formatting import number_text
from vrsp_desktop.geo.towns import korean_towns
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.records import DAY_MINUTES, Freight, FreightType, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Roads, Travel, great_circle_km


class _Goods(NamedTuple):
    """A freight type, with its share of the orders and its bulk."""

    kind: FreightType
    share: int
    m3_a_ton: float
    on_pallets: bool


def _kind(name: str, *bodies: str, shares_with: tuple[str, ...] = ()) -> FreightType:
    return FreightType(id=name, vehicle_types=bodies, shares_with=shares_with)


_GOODS = (
    _Goods(_kind("general", "cargo", "wing", shares_with=("food",)), 45, 2.4, True),
    _Goods(_kind("food", "wing"), 15, 2.2, True),
    _Goods(_kind("chemicals", "cargo", "wing"), 9, 1.4, True),
    _Goods(_kind("frozen", "reefer"), 16, 2.0, True),
    _Goods(_kind("bulk", "dump"), 8, 0.7, False),
    _Goods(_kind("liquid", "tanker"), 7, 1.1, False),
)
# The usual truck classes in tons, and how common each is.
_TRUCK_TONS = {1: 5, 2.5: 14, 5: 26, 8: 22, 11: 15, 15: 9, 25: 9}
_HOURS = ((0, DAY_MINUTES), (360, 1320), (420, 1200), (480, 1080))
_ISLANDS = ("제주시", "서귀포시", "울릉군", "옹진군", "신안군")
_TRAVEL = Travel(speed_kmh=70)
_TOWNS_A_REGION = 5
_FREIGHTS_A_LANE = 3


class _Lane(NamedTuple):
    """One shipper's regular flow of one kind of goods, to the sites around `towards`."""

    shipper: str
    goods: _Goods
    origin: int
    towards: int
    ready: int


def generate_day(
    sites: int, vehicles: int, freights: int, seed: int, *, rules: Literal["full", "paper"] = "full"
) -> Day:
    """The same arguments give the same day. It is mostly servable, given a truck per order.

    `full` puts every rule to use. `paper` has no empty running and only asking prices.
    """
    _check_counts((SITES, sites, 1), (VEHICLES, vehicles, 0), (FREIGHTS, freights, 0))
    draw = _Generator(Random(seed), sites, full=rules == "full")
    lanes = [draw.lane() for _ in range(max(freights, 1) // _FREIGHTS_A_LANE + 1)]
    # Trucks are modelled on orders, so even a day without orders makes some up.
    orders = [draw.freight(n, draw.random.choice(lanes)) for n in range(freights or vehicles)]
    trucks = [draw.vehicle(orders[n % len(orders)], fits=n < len(orders)) for n in range(vehicles)]
    draw.random.shuffle(trucks)
    return Day(
        name=tr("Random day {seed}", seed=seed),
        currency="KRW",
        rules=Rules(max_empty_km=80 if draw.full else 0, pickups_en_route=draw.full),
        freight_types=tuple(goods.kind for goods in _GOODS),
        sites=tuple(draw.sites),
        vehicles=tuple(replace(truck, id=f"V{n}") for n, truck in enumerate(trucks, 1)),
        freights=tuple(orders[:freights]),
        travel=_TRAVEL,
    )


def _check_counts(*wanted: tuple[Table, int, int]) -> None:
    for table, count, least in wanted:
        if not least <= count <= table.most_rows:
            text = tr(
                "{table}: ask for between {least} and {most}.",
                table=tr(table.label),
                least=least,
                most=number_text(table.most_rows),
            )
            raise Refusal(text)


class _Generator:
    """Draws the sites, freights and vehicles of one day."""

    def __init__(self, random: Random, sites: int, *, full: bool) -> None:
        self.random, self.full = random, full
        mainland = [town for town in korean_towns() if town.korean not in _ISLANDS]
        self._towns = sorted(mainland, key=lambda town: -town.people)[:sites]
        positions = np.array([(town.lon, town.lat) for town in self._towns])
        nearest = np.argsort(great_circle_km(positions[:, None], positions), kind="stable")
        self._regions: list[list[int]] = nearest[:, :_TOWNS_A_REGION].tolist()
        # Site n lies in town n, counted round and round the list.
        self.sites = [self._site(n) for n in range(sites)]
        self._roads = Roads(self.sites, _TRAVEL)
        people = (self._towns[n % len(self._towns)].people for n in range(sites))
        self._trade = list(accumulate(math.sqrt(max(count, 30_000)) for count in people))

    def lane(self) -> _Lane:
        random = self.random
        origin, towards = random.choices(range(len(self.sites)), cum_weights=self._trade, k=2)
        goods = random.choices(_GOODS, [goods.share for goods in _GOODS])[0]
        shipper = f"Shipper {random.randint(1, 60)}"
        return _Lane(shipper, goods, origin, towards, random.randrange(480, 691, 30))

    def freight(self, number: int, lane: _Lane) -> Freight:
        random, origin = self.random, self.sites[lane.origin]
        others = (self._near(lane.towards) for _ in range(8))
        destination = next((site for site in others if site is not origin), origin)
        oversize = random.random() < 0.02
        tons = random.uniform(26, 45) if oversize else min(24, random.lognormvariate(0.9, 0.7))
        ready = lane.ready + random.choice((0, 0, 30))
        drive = self._roads.leg(origin.id, destination.id)[1]
        arrival = destination.next_open(ready + 90 + drive)
        order = Freight(
            id=f"F{number + 1}",
            origin=origin.id,
            destination=destination.id,
            tons=max(0.2, round(tons, 1)),
            type=lane.goods.kind.id,
            shipper=lane.shipper,
            ready=ready,
            deadline=30 * (math.ceil(arrival / 30) + random.randint(1, 10)),
            priority=random.choice((1, 2, 2, 3, 3)),
            load_minutes=random.choice((10, 15, 20)),
            unload_minutes=random.choice((10, 15, 20)),
            splittable=True if oversize or not lane.goods.on_pallets else None,
        )
        return self._with_more_rules(order, lane.goods, arrival) if self.full else order

    def vehicle(self, order: Freight, *, fits: bool) -> Vehicle:
        """A truck whose owner likes this order's lane. With `fits`, one that can take it."""
        random = self.random
        sizes = [t for t in _TRUCK_TONS if not fits or t >= min(order.tons, max(_TRUCK_TONS))]
        tons = random.choices(sizes, [_TRUCK_TONS[size] for size in sizes])[0]
        ready = int(order.ready)
        leaves = random.randrange(360, (ready if fits else 600) + 1, 30)
        km = self._roads.leg(order.origin, order.destination)[0]
        per_km, greed = 330 + 28 * tons, random.uniform(0.8, 1.3)
        price = 50_000 + 7_000 * tons + (0 if self.full else per_km * km)
        kind = next(goods.kind for goods in _GOODS if goods.kind.id == order.type)
        truck = Vehicle(
            type=random.choice(kind.vehicle_types),
            tons=tons,
            starts=self._preferred(order.origin),
            ends=self._preferred(order.destination),
            depart_from=leaves,
            depart_until=max(leaves, ready if fits else 0) + random.randrange(60, 181, 30),
            price=round(price * greed, -3),
        )
        if not self.full:
            return truck
        return replace(
            truck,
            volume=round(4 + 2.6 * tons),
            pallets=math.ceil(2 + 1.2 * tons),
            finish_by=DAY_MINUTES + 900,
            per_km=round(per_km * greed, -1),
            per_ton=random.choice((0, 0, 1000, 2000)),
        )

    def _site(self, number: int) -> Site:
        """Past the last town, further yards lie on the way from a town to its neighbours."""
        lap, at = divmod(number, len(self._towns))
        town, neighbour = self._towns[at], self._towns[self.random.choice(self._regions[at][-4:])]
        along = self.random.uniform(0.02, 0.35) if lap else 0
        aside = self.random.uniform(-0.01, 0.01) if lap else 0
        has_namesake = any(other.name == town.name for other in self._towns[:at])
        name = f"{town.name} ({town.region})" if has_namesake else town.name
        opens, closes = self.random.choice(_HOURS)
        return Site(
            id=f"{name} {lap + 1}" if lap else name,
            address=town.address,
            lat=round(town.lat + along * (neighbour.lat - town.lat) + aside, 4),
            lon=round(town.lon + along * (neighbour.lon - town.lon), 4),
            open=opens,
            close=closes,
        )

    def _near(self, site: int) -> Site:
        town = self.random.choice(self._regions[site % len(self._towns)])
        return self.sites[self.random.randrange(town, len(self.sites), len(self._towns))]

    def _preferred(self, site: str) -> tuple[str, ...]:
        """The site and up to two near it."""
        nearby = (self._near(self._roads.index[site]).id for _ in range(4))
        return tuple(dict.fromkeys((site, *nearby)))[:3]

    def _with_more_rules(self, order: Freight, goods: _Goods, arrival: float) -> Freight:
        chance = self.random.random
        return replace(
            order,
            volume=round(order.tons * goods.m3_a_ton, 1),
            pallets=math.ceil(order.tons) if goods.on_pallets else 0,
            pickup_by=order.ready + 240 if chance() < 0.3 else None,
            deliver_from=60 * (arrival // 60) if chance() < 0.15 else 0,
            exclusive=chance() < 0.06,
        )
