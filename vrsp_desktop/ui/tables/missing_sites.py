"""Sites that freights and trucks name before they exist."""

from vrsp_desktop.editing.day_edits import Cells, add_rows
from vrsp_desktop.model.columns import SITES
from vrsp_desktop.model.day import Day


def missing_sites(day: Day) -> list[str]:
    named = [site for freight in day.freights for site in (freight.origin, freight.destination)]
    named += [site for vehicle in day.vehicles for site in vehicle.starts + vehicle.ends]
    return [site for site in dict.fromkeys(named) if site and site not in day.site_by_id]


def with_sites(day: Day, names: list[str]) -> Day:
    """A name that is exactly one town's gets that town's position, unless the day is in x and y."""
    from vrsp_desktop.geo.towns import find_towns

    on_globe = all(site.x is None for site in day.sites)

    def cells(name: str) -> Cells:
        towns = find_towns(name) if on_globe else []
        position = {"lat": towns[0].lat, "lon": towns[0].lon} if len(towns) == 1 else {}
        return {"id": name, **position}

    return add_rows(day, SITES, map(cells, names))
