"""The best plan of a tiny day, by trying everything. It knows the rules only from the model."""

from functools import cache
from itertools import product

from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.ranking import route_cost, route_km
from vrsp_desktop.model.scheduler import schedule_route


def optimum(day):
    """Shortfall, cost and km. Splittable freights must weigh only a few kilograms."""

    def amounts(freight, left):
        return [0, *range(day.smallest_part_kg(freight), left + 1)]

    cheapest = cache(lambda truck, cargo: _cheapest_route(day, day.vehicles[truck], cargo))

    @cache
    def best(truck, left):
        if truck == len(day.vehicles):
            return (
                sum(kg / 1000 / f.priority for f, kg in zip(day.freights, left, strict=True)),
                0,
                0,
            )
        plans = []
        for cargo in product(*map(amounts, day.freights, left)):
            if route := cheapest(truck, cargo):
                rest = best(truck + 1, tuple(a - b for a, b in zip(left, cargo, strict=True)))
                plans.append((rest[0], rest[1] + route[0], rest[2] + route[1]))
        return min(plans, key=lambda plan: (round(plan[0], 9), round(plan[1], 6), plan[2]))

    return best(0, tuple(freight.kg for freight in day.freights))


def _cheapest_route(day, vehicle, cargo):
    tons = {f.id: kg / 1000 for f, kg in zip(day.freights, cargo, strict=True) if kg}
    if not tons:
        return 0, 0
    allowed = all(day.may_carry(vehicle.type, day.freight_by_id[name]) for name in tons)
    if max(cargo) > vehicle.kg or not allowed:
        return None
    laid = (
        schedule_route(day, vehicle, stops) for stops in _orders(day, tons, set(tons), set(), ())
    )
    legal = (route for route, breaches in laid if not breaches)
    return min(((route_cost(day, route), route_km(day, route)) for route in legal), default=None)


def _orders(day, tons, waiting, aboard, stops):
    if not waiting and not aboard:
        yield stops
    for name in waiting:
        load = Stop("load", name, tons[name])
        yield from _orders(day, tons, waiting - {name}, aboard | {name}, (*stops, load))
    for name in aboard if day.rules.pickups_en_route or not waiting else ():
        drop = Stop("unload", name, tons[name])
        yield from _orders(day, tons, waiting, aboard - {name}, (*stops, drop))
