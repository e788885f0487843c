"""Runs the program as its users do, in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests" / "fixtures"
EVERY_FIELD = FIXTURES / "version-1.vrsp"
MERGE_DAY = FIXTURES / "cases" / "savings-merge.json"
VRSP = (sys.executable, "-m", "vrsp_desktop")


def environment(**changes):
    """That of a machine with no screen."""
    screen = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    kept = {name: value for name, value in os.environ.items() if name not in screen}
    return kept | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"} | changes


def run(*words, env=None, **options):
    done = subprocess.run(
        list(map(str, words)),
        capture_output=True,
        encoding="utf-8",
        env=environment(**env or {}),
        timeout=600,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def vrsp(*words, **options):
    return run(*VRSP, *words, **options)
