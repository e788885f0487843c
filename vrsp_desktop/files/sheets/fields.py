"""What a column of a sheet can stand for: a column of the day, or something that leads to one."""

from vrsp_desktop.language import phrase
from vrsp_desktop.model.columns import (
    DAY,
    FREIGHT_TYPES,
    FREIGHTS,
    RULES,
    SITES,
    TRAVEL,
    VEHICLES,
    Column,
    Kind,
    Table,
)
from vrsp_desktop.model.records import Record

SETTING_TABLES = (DAY, RULES, TRAVEL)
SETTINGS = Table("settings", RULES.label, Record, sum((t.columns for t in SETTING_TABLES), ()))
KM = Table("km", phrase("Distances"), Record, (), SITES.most_rows)
MINUTES = Table("minutes", phrase("Travel times"), Record, (), SITES.most_rows)
MATRIX_CELLS = {
    KM.key: Column(KM.key, KM.label, Kind.AMOUNT, "km"),
    MINUTES.key: Column(MINUTES.key, MINUTES.label, Kind.AMOUNT, "min"),
}
# In the order that settles a tie between them.
ROW_TABLES = (FREIGHTS, VEHICLES, SITES, FREIGHT_TYPES)

_EXTRAS = {
    FREIGHTS.key: (
        Column("start_date", phrase("Loading date"), Kind.DATE),
        Column("end_date", phrase("Unloading date"), Kind.DATE),
        Column("shared", phrase("May share a truck"), Kind.FLAG),
        Column("truck_size", phrase("Truck size wanted"), Kind.TONS, "t"),
        Column("origin_address", phrase("Origin address"), Kind.TEXT),
        Column("origin_lat", phrase("Origin latitude"), Kind.LATITUDE),
        Column("origin_lon", phrase("Origin longitude"), Kind.LONGITUDE),
        Column("destination_address", phrase("Destination address"), Kind.TEXT),
        Column("destination_lat", phrase("Destination latitude"), Kind.LATITUDE),
        Column("destination_lon", phrase("Destination longitude"), Kind.LONGITUDE),
    ),
    VEHICLES.key: (Column("start_date", phrase("Departure date"), Kind.DATE),),
    SITES.key: (Column("position", phrase("Latitude, longitude"), Kind.TEXT),),
}
FIELDS = {
    table.key: {column.key: column for column in (*table.columns, *_EXTRAS.get(table.key, ()))}
    for table in (*ROW_TABLES, SETTINGS)
}
# What serves for a required column that the sheet lacks.
FALLBACK_FIELDS = {
    FREIGHTS.key: {
        "tons": "truck_size",
        "origin": "origin_address",
        "destination": "destination_address",
    },
    SITES.key: {"id": "name"},
}
_TARGETS = {
    FREIGHTS.key: {"start_date": "ready", "end_date": "deadline", "shared": "exclusive"},
    VEHICLES.key: {"start_date": "depart_from"},
    SITES.key: {"position": "lat"},
}


def target_of(table: Table, key: str) -> str:
    """The column of the day that the field `key` may go into, other than itself."""
    stood_for = {other: own for own, other in FALLBACK_FIELDS.get(table.key, {}).items()}
    return {**stood_for, **_TARGETS.get(table.key, {})}.get(key, "")
