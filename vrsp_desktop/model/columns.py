"""Each table and column, declared once for the day file, the window, paste, import and export."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from vrsp_desktop.language import phrase
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Freight, FreightType, Record, Rules, Site, Vehicle
from vrsp_desktop.model.travel import Travel


class Kind(Enum):
    """What a column holds, which settles how it is checked, shown and typed."""

    ID = auto()
    TEXT = auto()
    DATE = auto()
    SITE = auto()
    SITES = auto()
    VEHICLE_TYPE = auto()
    VEHICLE_TYPES = auto()
    FREIGHT_TYPE = auto()
    FREIGHT_TYPES = auto()
    TONS = auto()
    AMOUNT = auto()
    MONEY = auto()
    TIME = auto()
    # A time within one day, which repeats daily.
    HOUR = auto()
    LATITUDE = auto()
    LONGITUDE = auto()
    COORDINATE = auto()
    PRIORITY = auto()
    FLAG = auto()


@dataclass(frozen=True)
class Column:
    """`label` and `unit` are phrases: show them through `tr`."""

    key: str
    label: str
    kind: Kind
    unit: str = ""
    required: bool = False
    above_zero: bool = False


@dataclass(frozen=True)
class Table:
    """`key` names the field of `Day` that holds it. `most_rows` is 1 for a single record."""

    key: str
    label: str
    record: type[Record]
    columns: tuple[Column, ...]
    most_rows: int = 1

    @cached_property
    def column(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}


_TONS, _KM, _MINUTES, _CUBIC = phrase("t"), phrase("km"), phrase("min"), phrase("m³")
_PHONE = Column("phone", phrase("Phone"), Kind.TEXT)
_NOTE = Column("note", phrase("Note"), Kind.TEXT)
_VOLUME = Column("volume", phrase("Volume"), Kind.AMOUNT, _CUBIC)
_PALLETS = Column("pallets", phrase("Pallets"), Kind.AMOUNT)
_VEHICLE_TYPES = Column("vehicle_types", phrase("Vehicle types"), Kind.VEHICLE_TYPES)

SITES = Table(
    "sites",
    phrase("Sites"),
    Site,
    (
        Column("id", phrase("Site"), Kind.ID, required=True),
        Column("name", phrase("Name"), Kind.TEXT),
        Column("lat", phrase("Latitude"), Kind.LATITUDE),
        Column("lon", phrase("Longitude"), Kind.LONGITUDE),
        Column("x", phrase("X"), Kind.COORDINATE, _KM),
        Column("y", phrase("Y"), Kind.COORDINATE, _KM),
        Column("open", phrase("Opens"), Kind.HOUR),
        Column("close", phrase("Closes"), Kind.HOUR),
        Column("address", phrase("Address"), Kind.TEXT),
        _PHONE,
        _NOTE,
    ),
    most_rows=10_000,
)
VEHICLES = Table(
    "vehicles",
    phrase("Vehicles"),
    Vehicle,
    (
        Column("id", phrase("Truck"), Kind.ID, required=True),
        Column("type", phrase("Vehicle type"), Kind.VEHICLE_TYPE),
        Column("tons", phrase("Capacity"), Kind.TONS, _TONS, required=True),
        Column("price", phrase("Asking price"), Kind.MONEY),
        Column("starts", phrase("Starts"), Kind.SITES),
        Column("ends", phrase("Ends"), Kind.SITES),
        Column("depart_from", phrase("Depart from"), Kind.TIME),
        Column("depart_until", phrase("Depart until"), Kind.TIME),
        Column("finish_by", phrase("Finish by"), Kind.TIME),
        Column("per_km", phrase("Per km"), Kind.MONEY),
        Column("per_ton", phrase("Per ton"), Kind.MONEY),
        _VOLUME,
        _PALLETS,
        Column("driver", phrase("Driver"), Kind.TEXT),
        _PHONE,
        _NOTE,
    ),
    most_rows=50_000,
)
FREIGHTS = Table(
    "freights",
    phrase("Freights"),
    Freight,
    (
        Column("id", phrase("Order"), Kind.ID, required=True),
        Column("origin", phrase("Origin"), Kind.SITE, required=True),
        Column("destination", phrase("Destination"), Kind.SITE, required=True),
        Column("tons", phrase("Weight"), Kind.TONS, _TONS, required=True, above_zero=True),
        Column("ready", phrase("Ready"), Kind.TIME),
        Column("deadline", phrase("Deadline"), Kind.TIME),
        Column("type", phrase("Freight type"), Kind.FREIGHT_TYPE),
        Column("pickup_by", phrase("Pick up by"), Kind.TIME),
        Column("deliver_from", phrase("Deliver from"), Kind.TIME),
        Column("priority", phrase("Priority"), Kind.PRIORITY),
        Column("shipper", phrase("Shipper"), Kind.TEXT),
        _VOLUME,
        _PALLETS,
        Column("load_minutes", phrase("Loading"), Kind.AMOUNT, _MINUTES),
        Column("unload_minutes", phrase("Unloading"), Kind.AMOUNT, _MINUTES),
        Column("splittable", phrase("Splittable"), Kind.FLAG),
        Column("exclusive", phrase("Exclusive"), Kind.FLAG),
        _VEHICLE_TYPES,
        _NOTE,
    ),
    most_rows=20_000,
)
FREIGHT_TYPES = Table(
    "freight_types",
    phrase("Types"),
    FreightType,
    (
        Column("id", phrase("Freight type"), Kind.ID, required=True),
        _VEHICLE_TYPES,
        Column("shares_with", phrase("Shares with"), Kind.FREIGHT_TYPES),
    ),
    most_rows=20_000,
)
TABLES = (FREIGHT_TYPES, SITES, VEHICLES, FREIGHTS)

DAY = Table(
    "day",
    phrase("Day"),
    Day,
    (
        Column("name", phrase("Name"), Kind.TEXT),
        Column("date", phrase("Date"), Kind.DATE),
        Column("currency", phrase("Currency"), Kind.TEXT),
    ),
)
RULES = Table(
    "rules",
    phrase("Rules"),
    Rules,
    (
        Column("max_empty_km", phrase("Longest empty run"), Kind.AMOUNT, _KM),
        Column("pickups_en_route", phrase("Pickups on the way"), Kind.FLAG),
        Column("min_split_tons", phrase("Smallest part"), Kind.TONS, _TONS),
        Column("priority_weight", phrase("Priority weight"), Kind.AMOUNT),
    ),
)
TRAVEL = Table(
    "travel",
    phrase("Travel"),
    Travel,
    (
        Column("detour", phrase("Detour factor"), Kind.AMOUNT, above_zero=True),
        Column("speed_kmh", phrase("Speed"), Kind.AMOUNT, phrase("km/h"), above_zero=True),
        Column("estimated", phrase("Estimated sites"), Kind.SITES),
    ),
)
