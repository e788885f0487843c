"""The servers that the user has named, remembered between runs."""

from dataclasses import dataclass, fields

from vrsp_desktop.geo.roads import USUAL_SLOWDOWN
from vrsp_desktop.ui.common.settings import settings


@dataclass
class Choices:
    server: str = ""
    slowdown: float = USUAL_SLOWDOWN
    follow_roads: bool = False
    tiles: bool = False
    tile_address: str = ""
    tile_credit: str = ""


def saved_choices() -> Choices:
    stored, choices = settings(), Choices()
    for field in fields(Choices):
        default = getattr(choices, field.name)
        setattr(choices, field.name, stored.value(f"roads/{field.name}", default, type(default)))
    return choices


def remember(**choices: object) -> None:
    stored = settings()
    for name, value in choices.items():
        stored.setValue(f"roads/{name}", value)
