"""A freight broker's day on real Korean towns. Orders, trucks and prices are random."""

import math
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from vrsp_desktop.geo.towns import korean_towns
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import (
    DAY_MINUTES,
    DRIVERS_HOURS,
    Freight,
    FreightType,
    Rules,
    Site,
    Vehicle,
)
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


def broker_day(random: Random, sites: int, vehicles: int, freights: int, *, full: bool) -> Day:
    """It is mostly servable, given a truck per order. Without `full`, the paper's rules hold."""
    draw = _Generator(random, sites, full=full)
    lanes = [draw.lane() for _ in range(max(freights, 1) // _FREIGHTS_A_LANE + 1)]
    # Trucks are modelled on orders, so even a day without orders makes some up.
    orders = [draw.freight(n, draw.random.choice(lanes)) for n in range(freights or vehicles)]
    trucks = [draw.vehicle(orders[n % len(orders)], fits=n < len(orders)) for n in range(vehicles)]
    draw.random.shuffle(trucks)
    return Day(
        currency="KRW",
        rules=Rules(max_empty_km=80 if draw.full else 0, pickups_en_route=draw.full),
        freight_types=tuple(goods.kind for goods in _GOODS),
        sites=tuple(draw.sites),
        vehicles=tuple(replace(truck, id=f"V{n}") for n, truck in enumerate(trucks, 1)),
        freights=tuple(orders[:freights]),
        travel=_TRAVEL,
    )


def with_real_rules(random: Random, day: Day) -> Day:
    """Adds drivers' hours, docks, equipment, hourly pay, must-go orders and outsourcing."""
    chance = random.random

    def site(plain: Site) -> Site:
        return replace(
            plain,
            setup_minutes=random.choice((5, 10, 20)),
            closed=((720, 780),) if chance() < 0.3 else (),
            max_truck_tons=15 if chance() < 0.04 else None,
        )

    def vehicle(plain: Vehicle) -> Vehicle:
        return replace(
            plain,
            available=chance() > 0.03,
            per_hour=random.choice((0, 0, 9000, 14_000)),
            max_shift_minutes=random.choice((720, 780, None)),
            max_drive_minutes=540,
            max_orders=4 if chance() < 0.1 else None,
            features=("lift",) if chance() < 0.5 else (),
            rear_loading=plain.type != "wing" and chance() < 0.4,
        )

    def freight(plain: Freight) -> Freight:
        km = day.roads.leg(plain.origin, plain.destination)[0]
        worth = 90_000 + km * (450 + 40 * (plain.tons or 0))
        # The breaks, the set-up and perhaps a lunch hour come on top of the drive.
        due = day.site_by_id[plain.destination].next_open((plain.deadline or 0) + 90 + km / 8)
        banned = random.sample(day.vehicles, 1) if day.vehicles and chance() < 0.05 else ()
        return replace(
            plain,
            deadline=30 * math.ceil(due / 30 + 1),
            needs=("lift",) if chance() < 0.1 else (),
            banned_vehicles=tuple(other.id for other in banned),
            must_go=chance() < 0.1,
            outsource_price=round(worth * random.uniform(0.9, 1.6), -3)
            if chance() < 0.15
            else None,
            revenue=round(worth * random.uniform(1, 1.5), -3),
        )

    hours = DRIVERS_HOURS["Korea"]
    return replace(
        day,
        rules=replace(day.rules, breaks=hours, finish_within_hours=True, shuttles=True),
        sites=tuple(map(site, day.sites)),
        vehicles=tuple(map(vehicle, day.vehicles)),
        freights=tuple(map(freight, day.freights)),
    )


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
        least = min(order.kg / 1000, max(_TRUCK_TONS)) if fits else 0
        sizes = [size for size in _TRUCK_TONS if size >= least]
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
            volume=round(order.kg / 1000 * goods.m3_a_ton, 1),
            pallets=math.ceil(order.kg / 1000) if goods.on_pallets else 0,
            pickup_by=order.ready + 240 if chance() < 0.3 else None,
            deliver_from=60 * (arrival // 60) if chance() < 0.15 else 0,
            exclusive=chance() < 0.06,
        )
