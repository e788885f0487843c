"""The days that ship with the program."""

from pathlib import Path
from typing import NamedTuple

from vrsp_desktop.bundled import resource
from vrsp_desktop.language import phrase


class Sample(NamedTuple):
    """A sample day, as the welcome page offers it."""

    file: Path
    title: str
    description: str


SAMPLES = (
    Sample(
        resource("samples", "merge-lesson.vrsp"),
        phrase("Three orders and a merge"),
        phrase("See how two one-drop routes become one, and a truck is saved."),
    ),
    Sample(
        resource("samples", "korean-broker.vrsp"),
        phrase("A Korean broker's day"),
        phrase("60 orders and 150 trucks, with time windows, bodies and mixed loads."),
    ),
    Sample(
        resource("samples", "paper-largest.vrsp"),
        phrase("The paper's largest size"),
        phrase("400 orders and 2,000 trucks on 162 sites, with no empty running."),
    ),
    Sample(
        resource("samples", "city-vans.vrsp"),
        phrase("A firm's own vans"),
        phrase("48 deliveries from one depot, in several trips, with breaks and hourly pay."),
    ),
)
