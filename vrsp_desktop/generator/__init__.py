"""Makes up days, for trying the program and for benchmarks."""

from random import Random
from typing import Literal

from msgspec.structs import replace

from vrsp_desktop.formatting import number_text
from vrsp_desktop.generator.broker import broker_day, with_real_rules
from vrsp_desktop.generator.city import city_day
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import FREIGHTS, SITES, VEHICLES, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.faults import Refusal


def generate_day(
    sites: int,
    vehicles: int,
    freights: int,
    seed: int,
    *,
    rules: Literal["full", "paper", "real", "city"] = "full",
) -> Day:
    """The same arguments give the same day.

    `full` is a broker's, under rules 1 to 9. `paper` has no empty running and only asking prices,
    and `real` adds rules 10 to 14 and outsourcing. `city` has one depot and its vans.
    """
    _check_counts((SITES, sites, 1), (VEHICLES, vehicles, 0), (FREIGHTS, freights, 0))
    random = Random(seed)
    if rules == "city":
        day = city_day(random, sites, vehicles, freights)
    else:
        day = broker_day(random, sites, vehicles, freights, full=rules != "paper")
    day = with_real_rules(random, day) if rules == "real" else day
    return replace(day, name=tr("Random day {seed}", seed=seed))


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
