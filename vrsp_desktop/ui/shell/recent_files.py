"""The files that were opened or saved last."""

from pathlib import Path

from vrsp_desktop.ui.common.settings import settings

_KEY = "recent"
_MOST = 8


def recent_files() -> list[Path]:
    saved = settings().value(_KEY) or []
    # An INI file gives a list of one back as plain text.
    return [Path(name) for name in (saved if isinstance(saved, list) else [str(saved)])]


def remember_file(path: Path) -> None:
    _store([path, *(other for other in recent_files() if other != path)])


def forget_file(path: Path) -> None:
    _store([other for other in recent_files() if other != path])


def _store(paths: list[Path]) -> None:
    settings().setValue(_KEY, [str(path) for path in paths[:_MOST]])
