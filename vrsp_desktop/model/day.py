"""A dispatcher's day, and what follows from its tables: who may carry, share and split."""

from functools import cached_property

from vrsp_desktop.model.plan import Plan, Route, Stop
from vrsp_desktop.model.records import (
    Freight,
    FreightType,
    Record,
    Rules,
    Site,
    Vehicle,
    kilograms,
)
from vrsp_desktop.model.travel import Roads, Travel

_LOOKUP_SOURCES = {
    "site_by_id": ("sites",),
    "vehicle_by_id": ("vehicles",),
    "freight_by_id": ("freights",),
    "roads": ("sites", "travel"),
    "largest_kg_by_body": ("vehicles",),
}


class Day(Record, frozen=True, kw_only=True, dict=True):
    """The tables of one planning day, and its plan if it has one."""

    name: str = ""
    date: str = ""
    currency: str = ""
    rules: Rules = Rules()
    freight_types: tuple[FreightType, ...] = ()
    sites: tuple[Site, ...] = ()
    vehicles: tuple[Vehicle, ...] = ()
    freights: tuple[Freight, ...] = ()
    travel: Travel = Travel()
    plan: Plan | None = None

    @cached_property
    def site_by_id(self) -> dict[str, Site]:
        return {site.id: site for site in self.sites}

    @cached_property
    def vehicle_by_id(self) -> dict[str, Vehicle]:
        return {vehicle.id: vehicle for vehicle in self.vehicles}

    @cached_property
    def freight_by_id(self) -> dict[str, Freight]:
        return {freight.id: freight for freight in self.freights}

    @cached_property
    def type_by_id(self) -> dict[str, FreightType]:
        return {kind.id: kind for kind in self.freight_types}

    @cached_property
    def roads(self) -> Roads:
        return Roads(self.sites, self.travel)

    @cached_property
    def largest_kg_by_body(self) -> dict[str, int]:
        """The largest truck of each vehicle type in the fleet."""
        largest: dict[str, int] = {}
        for vehicle in self.vehicles:
            largest[vehicle.type] = max(largest.get(vehicle.type, 0), vehicle.kg)
        return largest

    def inherit_lookups(self, other: "Day") -> None:
        """Take over what another day has worked out from tables that the two share."""
        for lookup, tables in _LOOKUP_SOURCES.items():
            if lookup in vars(other) and all(getattr(self, t) is getattr(other, t) for t in tables):
                vars(self).setdefault(lookup, vars(other)[lookup])

    @property
    def routes(self) -> tuple[Route, ...]:
        """Those of its plan, if it has one."""
        return self.plan.routes if self.plan else ()

    @property
    def min_part_kg(self) -> int:
        return max(1, kilograms(self.rules.min_split_tons))

    def site_of(self, stop: Stop) -> str:
        freight = self.freight_by_id[stop.freight]
        return freight.origin if stop.action == "load" else freight.destination

    def may_carry(self, body: str, freight: Freight) -> bool:
        """Rule 6: may a truck of the vehicle type `body` carry this freight?"""
        kind = self.type_by_id.get(freight.type)
        lists = (freight.vehicle_types, kind.vehicle_types if kind else ())
        return all(not allowed or body in allowed for allowed in lists)

    def types_share(self, a: str, b: str) -> bool:
        return a == b or b in self._shares_with(a) or a in self._shares_with(b)

    def may_share(self, a: Freight, b: Freight) -> bool:
        """Rule 7: may these two be aboard together?"""
        return not (a.exclusive or b.exclusive) and self.types_share(a.type, b.type)

    def may_split(self, freight: Freight) -> bool:
        """Rule 8: unless the order says, only what no truck of its kind takes whole."""
        if freight.splittable is not None:
            return freight.splittable
        return not any(
            kg >= freight.kg and self.may_carry(body, freight)
            for body, kg in self.largest_kg_by_body.items()
        )

    def smallest_part_kg(self, freight: Freight) -> int:
        """The least of this freight that one truck may carry."""
        return min(freight.kg, self.min_part_kg) if self.may_split(freight) else freight.kg

    def _shares_with(self, freight_type: str) -> tuple[str, ...]:
        kind = self.type_by_id.get(freight_type)
        return kind.shares_with if kind else ()
