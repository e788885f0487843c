from itertools import combinations

import numpy as np
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from tests.ui.small_day import planned_day, unplanned_day
from vrsp_desktop.generator import generate_day
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan
from vrsp_desktop.model.records import Site
from vrsp_desktop.model.travel import Matrix, Travel, great_circle_km
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.map.markers import route_markers
from vrsp_desktop.ui.map.overlays import notes, scale_bar
from vrsp_desktop.ui.map.painting import Symbol
from vrsp_desktop.ui.map.picture import map_image
from vrsp_desktop.ui.map.view import MapView

V1 = Selection(vehicles=frozenset({"V1"}))


@pytest.fixture
def view(qtbot):
    view = MapView(Document(planned_day()))
    qtbot.addWidget(view)
    view.resize(560, 450)
    view.show()
    qtbot.waitExposed(view)
    return view


def shown(view):
    return view.canvas.box.view


def pixel(view, point):
    return QPointF(*shown(view).pixels(point)).toPoint()


def at_site(view, site):
    return pixel(view, view.scene.layout.points[view.scene.layout.row_of[site]])


def on_leg(view, legs, origin, destination):
    leg = [key[:2] for key in legs.keys].index((origin, destination))
    return pixel(view, legs.middles[leg].mean(axis=0))


def click(qtbot, view, place, modifier=Qt.NoModifier):
    qtbot.mouseClick(view.canvas.viewport(), Qt.LeftButton, modifier, place)


def drag(qtbot, view, start, end):
    viewport = view.canvas.viewport()
    qtbot.mousePress(viewport, Qt.LeftButton, pos=start)
    for place in ((start + end) / 2, end):
        # pyqtgraph passes on at most a hundred moves a second.
        qtbot.wait(15)
        qtbot.mouseMove(viewport, place)
    qtbot.mouseRelease(viewport, Qt.LeftButton, pos=end)


def has_colour(image, place, colour, reach=3):
    around = range(-reach, reach + 1)
    found = (image.pixelColor(place + QPoint(x, y)).getRgb() for x in around for y in around)
    return any(np.abs(np.subtract(rgb, colour.getRgb())).max() < 30 for rgb in found)


@pytest.mark.parametrize("look", ["light", "dark"])
def test_land_sea_and_routes_are_painted_in_the_theme(view, look):
    theme.apply_theme(look)
    image, layout = view.grab().toImage(), view.scene.layout
    land, sea = (pixel(view, p) for p in layout.to_plane(np.array([[128.9, 37.1], [126.1, 35.9]])))
    assert (image.pixelColor(land), image.pixelColor(sea)) == (
        theme.colours().land,
        theme.colours().sea,
    )
    place = on_leg(view, view.scene.legs, "Gwangju", "Busan")
    assert has_colour(image, place, theme.route_colour("V2"))


def test_legs_run_from_start_to_end_and_know_when_they_are_empty(view):
    assert view.scene.legs.keys[:4] == [
        ("Wonju", "Seoul", False),
        ("Seoul", "Daegu", True),
        ("Daegu", "Busan", True),
        ("Busan", "Pohang", False),
    ]
    assert view.scene.unplanned_legs.owners == [["F4"]]


def test_a_selected_truck_numbers_its_stops_and_the_rest_recedes(view):
    view.document.select(V1)
    assert [
        (marker.site, marker.sign, marker.is_chosen) for marker in route_markers(view.highlight)
    ] == [
        ("Wonju", Symbol.START, True),
        ("Seoul", "1–2", True),
        ("Daegu", "3", True),
        ("Busan", "4", True),
        ("Pohang", Symbol.END, True),
        ("Gwangju", Symbol.START, False),
        ("Gwangju", Symbol.END, False),
    ]
    image, legs = view.grab().toImage(), view.scene.legs
    assert has_colour(image, on_leg(view, legs, "Seoul", "Daegu"), theme.route_colour("V1"))
    assert not has_colour(image, on_leg(view, legs, "Gwangju", "Busan"), theme.route_colour("V2"))


def test_proportions_and_the_scale_bar_are_true(view):
    length, caption = scale_bar(shown(view), view.scene)
    positions = view.scene.day.roads.positions
    for a, b in combinations(range(len(positions)), 2):
        pixels = np.linalg.norm(np.subtract(*shown(view).pixels(view.scene.layout.points[[a, b]])))
        drawn_km = pixels / length * float(caption.removesuffix(" km"))
        assert drawn_km == pytest.approx(great_circle_km(positions[a], positions[b]), rel=0.02)


def test_labels_do_not_collide_and_more_show_closer_up(view):
    view.document.open(generate_day(150, 20, 100, 1))
    view.grab()
    far = {site: label.place for site, label in view.canvas.box.renderer.labels.items()}
    assert len(far) > 10
    assert not any(a.intersects(b) for a, b in combinations(far.values(), 2))
    view.canvas.zoom(3)
    view.grab()
    assert set(view.canvas.box.renderer.labels) - set(far)


def test_clicks_select_sites_routes_and_unserved_freight(qtbot, view):
    document = view.document
    click(qtbot, view, at_site(view, "Daegu"))
    assert document.selection == Selection(sites=frozenset({"Daegu"}))
    assert [route.vehicle for route in view.highlight.routes] == ["V1"]
    click(qtbot, view, on_leg(view, view.scene.unplanned_legs, "Gwangju", "Seoul"))
    assert document.selection == Selection(freights=frozenset({"F4"}))
    click(qtbot, view, on_leg(view, view.scene.legs, "Seoul", "Daegu"))
    click(qtbot, view, on_leg(view, view.scene.legs, "Gwangju", "Busan"), Qt.ControlModifier)
    assert document.selection.vehicles == {"V1", "V2"}
    qtbot.keyClick(view.canvas, Qt.Key_Escape)
    assert document.selection == Selection()


def test_hovering_describes_a_route(view):
    place, viewport = on_leg(view, view.scene.legs, "Gwangju", "Busan"), view.canvas.viewport()
    # qtbot would move the real pointer, over whichever window lies on top.
    move = QMouseEvent(QMouseEvent.MouseMove, place, place, Qt.NoButton, Qt.NoButton, Qt.NoModifier)
    QApplication.sendEvent(viewport, move)
    assert view.canvas.hovered.ids == ("V2",)
    QApplication.sendEvent(viewport, QHelpEvent(QHelpEvent.ToolTip, place, place))
    assert "V2 · Gwangju → Busan · 250 km · ₩200,000" in QToolTip.text()
    QToolTip.hideText()


def test_pan_zoom_and_fit(qtbot, view):
    fitted, seoul = shown(view), at_site(view, "Seoul")
    drag(qtbot, view, seoul, seoul + QPoint(60, 40))
    assert at_site(view, "Seoul") == seoul + QPoint(60, 40)
    assert view.document.undo_stack.count() == 0
    place = QPointF(at_site(view, "Seoul"))
    wheel = QWheelEvent(
        place, place, QPoint(), QPoint(0, 240), Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False
    )
    QApplication.sendEvent(view.canvas.viewport(), wheel)
    assert shown(view).scale > fitted.scale
    assert (at_site(view, "Seoul") - place.toPoint()).manhattanLength() <= 2
    east = shown(view).east
    qtbot.keyClick(view.canvas, Qt.Key_Right)
    assert shown(view).east > east
    view.fit_action.trigger()
    assert shown(view).box() == pytest.approx(fitted.box())


def test_a_selection_made_elsewhere_is_brought_into_view(view):
    view.canvas.zoom(30)
    view.document.select(V1)
    assert shown(view).holds(shown(view).pixels(view.highlight.points)).all()


def test_live_plans_and_previews_are_drawn(view):
    document, (first, second) = view.document, view.scene.routes
    document.show_live_plan(Plan(routes=(second,)))
    assert view.scene.routes == (second,)
    document.preview((second,), (first,))
    assert (view.highlight.replaced, view.highlight.routes) == ((second,), (first,))
    place = on_leg(view, view.highlight.legs, "Seoul", "Daegu")
    assert has_colour(view.grab().toImage(), place, theme.route_colour("V1"))
    document.preview()
    assert not view.highlight


def test_a_site_is_added_by_a_click_and_moved_by_a_drag(qtbot, view):
    document, place = view.document, QPoint(300, 300)
    view.add_action.trigger()
    with qtbot.waitSignal(document.cell_wanted):
        click(qtbot, view, place)
    added = document.day.sites[-1]
    assert (at_site(view, added.id), document.selection.sites) == (place, {added.id})
    drag(qtbot, view, place, place + QPoint(30, -50))
    assert at_site(view, added.id) == place + QPoint(30, -50)
    document.undo_stack.undo()
    assert document.day.sites[-1] == added


def test_a_position_is_picked_by_keyboard_or_skipped_even_with_no_site(qtbot, view):
    view.document.open(Day())
    picked = []

    def ask_again(position):
        picked.append(position)
        view.pick_position("And <b>this</b>?", picked.append)

    view.pick_position("Where?", ask_again)
    qtbot.keyClick(view.canvas, Qt.Key_Return)
    assert view.prompt.isVisible()
    qtbot.keyClick(view.canvas, Qt.Key_Escape)
    assert picked[0][0] == pytest.approx(shown(view).east, abs=0.1)
    assert (picked[1], view.prompt.isVisible()) == (None, False)


def test_routes_follow_road_shapes_and_an_underlay_is_painted(view):
    view.set_road_shapes({("Gwangju", "Busan"): np.array([[127.0, 35.9], [128.0, 35.9]])})
    place = pixel(view, view.scene.layout.to_plane(np.array([[127.3, 35.9]]))[0])
    assert view.canvas.hit_at(QPointF(place)).ids == ("V2",)

    def paint(painter, bounds, to_pixels):
        corners = to_pixels(np.reshape(bounds, (2, 2)))
        painter.fillRect(QRectF(*(QPointF(*c) for c in corners)), QColor("yellow"))

    view.set_underlay(paint, "© Somebody")
    image = view.grab().toImage()
    assert image.pixelColor(1, 1) == image.pixelColor(558, 300) == QColor("yellow")
    assert has_colour(image, place, theme.route_colour("V2"))


def test_sites_either_side_of_the_date_line_are_neighbours(view):
    sites = (Site(id="W", lat=-17, lon=179.5), Site(id="E", lat=-17, lon=-179.5))
    view.document.open(Day(sites=sites))
    assert at_site(view, "W").x() < at_site(view, "E").x()
    assert shown(view).width / shown(view).scale < 2
    assert view.scene.layout.position_at(view.scene.layout.points[1]) == (-179.5, -17)


def test_sites_without_coordinates_are_laid_out_from_the_matrix(view):
    points = np.random.default_rng(1).uniform(0, 100, (90, 2))
    km = np.linalg.norm(points[:, None] - points, axis=2)
    sites = tuple(Site(id=f"S{n}") for n in range(len(km)))
    view.document.open(Day(sites=sites, travel=Travel(km=Matrix(km))))
    drawn = view.scene.layout.points
    assert np.linalg.norm(drawn[:, None] - drawn, axis=2) == pytest.approx(km, abs=1e-6)
    assert notes(view.scene) == ["No coordinates: laid out from the distances"]
    assert not view.add_action.isEnabled()
    placed = tuple(Site(id=f"S{n}", x=x, y=y) for n, (x, y) in enumerate(points[:-1]))
    view.document.open(Day(sites=(*placed, sites[-1]), travel=Travel(km=Matrix(km), detour=1)))
    assert view.scene.layout.points[-1] == pytest.approx(points[-1], abs=1)


def test_a_picture_says_when_distances_are_estimates(view):
    assert notes(view.scene, is_print=True) == ["Distances are straight-line estimates"]


def _with_sites(**position):
    day = planned_day()
    return replace(day, sites=tuple(Site(id=site.id, **position) for site in day.sites))


ODD_DAYS = {
    "empty": Day(),
    "unplanned": unplanned_day(),
    "no positions": _with_sites(),
    "one place": _with_sites(x=1, y=1),
    "the pole": _with_sites(lat=90, lon=0),
    "far out": _with_sites(x=1e30, y=-1e30),
    "far apart": Day(sites=(Site(id="A", x=-1e30, y=0), Site(id="B", x=1e30, y=1))),
    "no roads": replace(_with_sites(), travel=Travel(km=Matrix(np.full((6, 6), np.inf)))),
    "zero km": replace(_with_sites(), travel=Travel(km=Matrix(np.zeros((6, 6))))),
    "all gone": Day(plan=planned_day().plan),
}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", ODD_DAYS)
def test_odd_days_are_drawn_at_every_zoom(qtbot, view, name):
    day = ODD_DAYS[name]
    view.document.open(day)
    view.document.select(Selection(vehicles=V1.vehicles, freights=frozenset({"F4"})))
    for factor in (1, 1e9, 1e-12):
        view.canvas.zoom(factor)
        view.grab()
        assert np.isfinite(shown(view).box()).all()
    click(qtbot, view, QPoint(280, 225))
    assert map_image(day, view.scene.routes, QSize(200, 150)).size() == QSize(200, 150)


def test_a_picture_is_light_and_sharp_whatever_the_theme():
    theme.apply_theme("dark")
    day = planned_day()
    image = map_image(day, day.plan.routes[:1], QSize(900, 600), scale=2)
    colours = {image.pixel(x, y) for x in range(0, 900, 3) for y in range(0, 600, 3)}
    assert {theme.LIGHT.sea.rgb(), theme.route_colour("V1", dark=False).rgb()} <= colours
    assert theme.route_colour("V2", dark=False).rgb() not in colours
