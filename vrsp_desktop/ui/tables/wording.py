"""Headings, hints and other texts of the tables."""

from vrsp_desktop.language import phrase, tr
from vrsp_desktop.model.columns import Column, Kind

_HINTS = {
    "starts": phrase("Where the truck may start. Empty: anywhere."),
    "ends": phrase("Where the truck may end. Empty: anywhere."),
    "price": phrase("What the truck costs if it is used at all."),
    "vehicle_types": phrase("The vehicle types that may carry it. Empty: any."),
    "shares_with": phrase("Other freight types that may be aboard at the same time."),
    "priority": phrase("1 is the most urgent."),
    "splittable": phrase("Empty: only if no truck can take it whole."),
    "exclusive": phrase("Nothing else may be aboard with it."),
    "currency": phrase("A code such as KRW or USD."),
    "date": phrase("Times count from midnight of this day."),
    "max_empty_km": phrase("To the first stop, and from the last. Empty: no limit."),
    "pickups_en_route": phrase("If not, a truck loads at one site only, before it unloads."),
    "min_split_tons": phrase("The least that one truck takes of a split freight."),
    "priority_weight": phrase("How much the paper's method favours urgent freight."),
    "detour": phrase("Road km for each straight-line km, where no distance is given."),
    "speed_kmh": phrase("Used where no driving time is given."),
    "estimated": phrase("Sites whose distances are still straight-line estimates."),
}
_KIND_HINTS = {
    Kind.TIME: phrase("A time such as 08:30, or +1 09:00 for tomorrow."),
    Kind.HOUR: phrase("The same every day. Equal times mean always open."),
}


def heading(column: Column) -> str:
    return f"{tr(column.label)} ({tr(column.unit)})" if column.unit else tr(column.label)


def hint(column: Column) -> str:
    return tr(text) if (text := _HINTS.get(column.key) or _KIND_HINTS.get(column.kind)) else ""


def fault_text(column: Column, message: str) -> str:
    return f"{tr(column.label)}: {message}"
