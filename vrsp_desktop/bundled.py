"""Finds the files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def resource(*parts: str) -> Path:
    """A wheel holds `resources` inside the package; a checkout holds it beside it."""
    root = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
    return root.joinpath("resources", *parts)
