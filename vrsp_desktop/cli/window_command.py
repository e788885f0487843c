"""`vrsp [FILE]`: open the window."""

import ctypes
import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from vrsp_desktop.cli.terminal import BAD_INPUT, say
from vrsp_desktop.language import tr

# Debian's own Qt depends on nearly every library that the wheel needs.
_APT_LINE = "sudo apt-get install qt6-qpa-plugins libgl1 libxcb-cursor0"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a day to open")


def run(args: Namespace) -> int:
    if sys.platform == "linux" and (obstacle := _obstacle_on_linux()):
        say(obstacle)
        return BAD_INPUT
    from vrsp_desktop.ui.shell import app

    return app.run(args.file)


def _obstacle_on_linux() -> str | None:
    """Without a screen or one of its libraries, Qt would abort the process."""
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    wayland = os.environ.get("WAYLAND_DISPLAY")
    on_x11 = platform == "xcb" or not (platform or wayland)
    if on_x11 and not os.environ.get("DISPLAY"):
        return tr("There is no screen to open the window on. See “vrsp --help” for the commands.")
    try:
        from PySide6.QtCore import QLibraryInfo
        from PySide6.QtWidgets import QApplication  # noqa: F401

        plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
        if on_x11:
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
    except (ImportError, OSError) as error:
        return tr(
            "A system library for the window is missing ({cause}). On Debian or Ubuntu, run:\n"
            "    {command}",
            cause=error,
            command=_APT_LINE,
        )
    return None
