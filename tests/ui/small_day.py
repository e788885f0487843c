"""A small planned day that the tables, the map and the timeline are tested on."""

from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.records import Freight, FreightType, Site, Vehicle
from vrsp_desktop.model.scheduler import schedule_route


def unplanned_day():
    return Day(
        currency="KRW",
        freight_types=(FreightType(id="frozen", vehicle_types=("reefer",)),),
        sites=(
            Site(id="Seoul", name="서울", lat=37.566, lon=126.978),
            Site(id="Busan", lat=35.102, lon=129.03),
            Site(id="Daegu", lat=35.87, lon=128.591),
            Site(id="Gwangju", lat=35.155, lon=126.916),
            Site(id="Wonju", lat=37.351, lon=127.945),
            Site(id="Pohang", lat=36.029, lon=129.365),
        ),
        vehicles=(
            Vehicle(
                id="V1",
                type="cargo",
                tons=5,
                price=350_000,
                starts=("Wonju", "Gwangju"),
                ends=("Pohang", "Gwangju"),
                depart_from=360,
            ),
            Vehicle(id="V2", type="reefer", tons=3, price=200_000),
            Vehicle(id="V3", type="cargo", tons=1, starts=("Busan",)),
        ),
        freights=(
            Freight(
                id="F1",
                origin="Seoul",
                destination="Daegu",
                tons=2,
                shipper="A",
                ready=510,
                deadline=1980,
                load_minutes=30,
            ),
            Freight(id="F2", origin="Seoul", destination="Busan", tons=1.5, deliver_from=1200),
            Freight(id="F10", origin="Gwangju", destination="Busan", tons=3, type="frozen"),
            Freight(id="F4", origin="Gwangju", destination="Seoul", tons=9, splittable=False),
        ),
    )


def planned_day():
    """V1 runs Wonju, Seoul, Daegu, Busan, Pohang. V2 carries F10, V3 is idle, F4 is unserved."""
    day = unplanned_day()

    def route(truck, *names):
        tons = {name: day.freight_by_id[name].tons for name in names}
        stops = [Stop(action, name, tons[name]) for action in ("load", "unload") for name in names]
        return schedule_route(day, day.vehicle_by_id[truck], stops)[0]

    return replace(day, plan=plan_of(day, [route("V1", "F1", "F2"), route("V2", "F10")], "paper"))
