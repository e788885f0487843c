"""The servers that the user has named, remembered between runs."""

from typing import Any, NamedTuple

from vrsp_desktop.geo.roads import USUAL_SLOWDOWN
from vrsp_desktop.ui.common.settings import settings


class RoadPreferences(NamedTuple):
    """The `roads` group of the settings file."""

    server: str = ""
    slowdown: float = USUAL_SLOWDOWN
    follow_roads: bool = False
    tiles: bool = False
    tile_address: str = ""
    tile_credit: str = ""


def saved_preferences() -> RoadPreferences:
    stored: Any = settings()
    defaults = RoadPreferences._field_defaults.items()
    return RoadPreferences(*(stored.value(f"roads/{k}", v, type(v)) for k, v in defaults))


def remember(**preferences: object) -> None:
    stored = settings()
    for name, value in preferences.items():
        stored.setValue(f"roads/{name}", value)
