"""A small planned day with Korean text, a night on the road, and an order that nobody can take."""

import shutil
import subprocess

import pytest
from msgspec.structs import replace

from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Stop
from vrsp_desktop.model.reasons import plan_of
from vrsp_desktop.model.records import Freight, Site, Vehicle
from vrsp_desktop.model.scheduler import schedule_route
from vrsp_desktop.model.travel import Matrix, Travel

KM = [[0, 30, 150, 400], [30, 0, 120, 370], [150, 120, 0, 250], [400, 370, 250, 0]]


def delivery_day(truck="12가3456", order="007", place="수원 물류센터", date="2026-03-02"):
    day = Day(
        name="월요일 배차",
        date=date,
        currency="KRW",
        sites=(
            Site(id="Seoul", lat=37.5, lon=127.0),
            Site(
                id="Suwon",
                name=place,
                address="경기도 수원시 권선구 산업로 1",
                phone="031-000-0000",
                lat=37.25,
                lon=127.05,
            ),
            Site(id="Daejeon", lat=36.35, lon=127.4, open=480, close=1080),
            Site(id="Busan", lat=35.1, lon=129.0, phone="+82 51 000 0000"),
        ),
        vehicles=(
            Vehicle(
                id=truck,
                tons=5,
                price=350_000,
                starts=("Seoul",),
                depart_from=480,
                driver="기사 1",
                phone="010-0000-0001",
            ),
            Vehicle(id="V2", tons=2, price=100_000, per_km=100, ends=("Suwon",)),
        ),
        freights=(
            Freight(id=order, origin="Suwon", destination="Daejeon", tons=1.1, deadline=840),
            Freight(id="F2", origin="Suwon", destination="Busan", tons=2.2, deliver_from=1980),
            Freight(id="F3", origin="Daejeon", destination="Seoul", tons=1),
            Freight(id="F4", origin="Seoul", destination="Busan", tons=9, splittable=False),
        ),
        travel=Travel(km=Matrix(KM)),
    )
    cargoes = ([(order, 1.1), ("F2", 2.2)], [("F3", 1)])
    routes = [
        schedule_route(
            day, vehicle, [Stop(do, *part) for do in ("load", "unload") for part in parts]
        )[0]
        for vehicle, parts in zip(day.vehicles, cargoes, strict=True)
    ]
    return replace(day, plan=plan_of(day, routes, "best"))


def overloaded(day):
    """The first truck has shrunk since the day was planned."""
    vehicles = (replace(day.vehicles[0], tons=3), *day.vehicles[1:])
    return replace(day, vehicles=vehicles, plan=replace(day.plan, outdated=True))


def pdf_pages(path):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], encoding="utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]
