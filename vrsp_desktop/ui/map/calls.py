"""The row of marks at each site of a selected route: start, numbered stops and end."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, product
from math import hypot

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage

from vrsp_desktop.model.plan import Route
from vrsp_desktop.ui.map.easel import Easel, pen
from vrsp_desktop.ui.map.marks import Shape, badge, stamp, symbol
from vrsp_desktop.ui.map.room import Room
from vrsp_desktop.ui.map.scene import Focus, Scene

_OVERLAP = 2
# In halves of the marks' own size, the nearest first.
_STEPS_ASIDE = sorted(
    product(range(-3, 4), range(-4, 5)), key=lambda step: hypot(1.5 * step[0], step[1])
)
# With more visits than this, the numbers would bury the route.
_MOST_NUMBERED = 40


@dataclass(frozen=True)
class Call:
    """`sign` is a shape, or the numbers of the stops made there. An unchosen one is hollow."""

    site: str
    vehicle: str
    sign: Shape | str
    is_chosen: bool = True
    time: float | None = None


def calls_of(focus: Focus) -> list[Call]:
    calls = [call for route in focus.detailed_routes for call in _route_calls(focus.scene, route)]
    chosen = {(call.site, call.vehicle, call.sign) for call in calls}
    for vehicle in focus.detailed_vehicles:
        for shape, sites in ((Shape.START, vehicle.starts), (Shape.END, vehicle.ends)):
            others = (site for site in sites if (site, vehicle.id, shape) not in chosen)
            calls += [Call(site, vehicle.id, shape, is_chosen=False) for site in others]
    return calls


def paint_calls(easel: Easel, scene: Scene, calls: list[Call], room: Room) -> dict[int, QRectF]:
    """Gives the place of each site's marks, by its row. They step aside where sites are close."""
    signs: dict[int, list[QImage]] = {}
    for call in calls:
        for row in scene.ground.rows([call.site]):
            signs.setdefault(row, []).append(_image(easel, call))
    places = {}
    for row, images in signs.items():
        pixel = easel.frame.pixels(scene.ground.points[row])
        if easel.frame.holds(pixel):
            places[row] = _place(easel, QPointF(*pixel), images, room)
    for row, place in places.items():
        x = place.left()
        for image in signs[row]:
            width = image.deviceIndependentSize().width()
            stamp(easel, image, [(x + width / 2, place.center().y())])
            x += width - _OVERLAP
    return places


def _route_calls(scene: Scene, route: Route) -> Iterator[Call]:
    day = scene.day
    yield Call(route.start, route.vehicle, Shape.START, time=route.depart)
    stops = [(n, s) for n, s in enumerate(route.stops, 1) if s.freight in day.freight_by_id]
    visits = [(site, list(run)) for site, run in groupby(stops, lambda s: day.site_of(s[1]))]
    for site, run in visits[:_MOST_NUMBERED]:
        (first, stop), (last, _) = run[0], run[-1]
        numbers = str(first) if first == last else f"{first}–{last}"
        yield Call(site, route.vehicle, numbers, time=stop.time)
    yield Call(route.end, route.vehicle, Shape.END)


def _image(easel: Easel, call: Call) -> QImage:
    colour = easel.route_colour(call.vehicle)
    if isinstance(call.sign, str):
        return badge(easel, call.sign, colour)
    return symbol(easel, call.sign, colour, 14 if call.is_chosen else 11, not call.is_chosen)


def _place(easel: Easel, site: QPointF, images: list[QImage], room: Room) -> QRectF:
    sizes = [image.deviceIndependentSize() for image in images]
    width = sum(size.width() - _OVERLAP for size in sizes) + _OVERLAP
    height = max(size.height() for size in sizes)
    on_site = QRectF(site.x() - width / 2, site.y() - height / 2, width, height)
    steps = ((x * (width + 6) / 2, y * (height + 3) / 2) for x, y in _STEPS_ASIDE)
    place = room.first_free(on_site.translated(*step) for step in steps) or on_site
    room.take(place.adjusted(2, 2, -2, -2))
    if place != on_site:
        easel.painter.setPen(pen(easel.colours.text, 1))
        easel.painter.setBrush(easel.colours.text)
        easel.painter.drawLine(site, place.center())
        easel.painter.drawEllipse(site, 1.5, 1.5)
    return place
