"""Where on a route a freight goes when it is moved by hand, even if no place is legal."""

from collections.abc import Sequence
from itertools import pairwise

from vrsp_desktop.editing.insertion import legal_insertion
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Route, Stop
from vrsp_desktop.model.records import Freight, Vehicle
from vrsp_desktop.model.route_rules import handling
from vrsp_desktop.model.schedule import schedule_route

# A long route has thousands of places for a freight; the likeliest are checked in full.
_STOPS_CHECKED = 3000
# The others are searched for a legal one, which on a longer route would hold up a drag.
_MOST_STOPS_SEARCHED = 80


def best_insertion(
    day: Day, vehicle: Vehicle, stops: Sequence[Stop], freight: Freight, kg: int
) -> tuple[Route, list[Breach]]:
    """The shortest legal route with `kg` of the freight among `stops`, else the least broken."""
    load, unload = Stop("load", freight.id, kg / 1000), Stop("unload", freight.id, kg / 1000)
    tried = []
    places = _places(day, vehicle, stops, load, unload)
    for a, b in places[: max(1, _STOPS_CHECKED // (len(stops) + 2))]:
        laid = schedule_route(day, vehicle, (*stops[:a], load, *stops[a:b], unload, *stops[b:]))
        if not laid[1]:
            return laid
        tried.append(laid)
    least = min(tried, key=lambda laid: len(laid[1]))
    is_whole = all(breach.cause != "gone" for breach in least[1])
    if len(tried) < len(places) and len(stops) <= _MOST_STOPS_SEARCHED and is_whole:
        legal = legal_insertion(day, vehicle, stops, freight, kg)
        return (legal, []) if legal else least
    return least


def _places(
    day: Day, vehicle: Vehicle, stops: Sequence[Stop], load: Stop, unload: Stop
) -> list[tuple[int, int]]:
    """Every pair of gaps for the two stops: those that suit the windows first, then by km."""
    origin, destination = (day.site_of(load),), (day.site_of(unload),)
    path = [vehicle.starts, *((day.site_of(stop),) for stop in stops), vehicle.ends]

    def km(*through: tuple[str, ...]) -> float:
        # A missing road counts as a long one, so that differences stay numbers.
        return sum(
            min(1e9, *(day.roads.leg(a, b)[0] for a in here for b in there))
            for here, there in pairwise(through)
            if here and there
        )

    def detours(*through: tuple[str, ...]) -> list[float]:
        return [km(a, *through, b) - km(a, b) for a, b in pairwise(path)]

    by_origin, by_destination = detours(origin), detours(destination)
    by_both = detours(origin, destination)
    load_clash, unload_clash = _clashes(day, stops, load), _clashes(day, stops, unload)

    def promise(place: tuple[int, int]) -> tuple[bool, float]:
        a, b = place
        added = by_both[a] if a == b else by_origin[a] + by_destination[b]
        return load_clash[a] or unload_clash[b], round(added, 6)

    gaps = range(len(stops) + 1)
    return sorted(((a, b) for a in reversed(gaps) for b in gaps[a:]), key=promise)


def _clashes(day: Day, stops: Sequence[Stop], new: Stop) -> list[bool]:
    """For each gap, whether the windows alone rule out the new stop there."""
    opens, closes, _ = handling(day.freight_by_id[new.freight], new)
    windows = [handling(day.freight_by_id[stop.freight], stop) for stop in stops]
    return [
        any(w[0] > closes for w in windows[:gap]) or any(w[1] < opens for w in windows[gap:])
        for gap in range(len(stops) + 1)
    ]
