"""Opens the installed program's window on a sample, plans it with `best`, and saves the plan.

python -I try_installed.py RESOURCES-OF-THE-CHECKOUT OUT
"""

import os
import sys
import traceback
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

import vrsp_desktop
from vrsp_desktop.bundled import resource
from vrsp_desktop.cli import main
from vrsp_desktop.ui.shell.main_window import MainWindow

resources, out = map(Path, sys.argv[1:])


def check_resources():
    assert resource().is_relative_to(sys.prefix), f"{resource()} is not in the environment"
    for path in resources.rglob("*"):
        assert resource(*path.relative_to(resources).parts).exists(), f"{path} was not installed"


def press_plan():
    (window,) = (w for w in app.topLevelWidgets() if isinstance(w, MainWindow))
    assert window.isVisible() and not window.windowIcon().isNull()
    if not window.document.day.freights:
        QTimer.singleShot(100, guarded(press_plan))
        return
    window.planner.seconds = 2
    window.planner.finished.connect(guarded(lambda: finish(window)))
    window.planner.plan.trigger()


def finish(window):
    day = window.document.day
    assert day.plan.method == "best" and day.plan.routes
    vrsp_desktop.save(day, out)
    window.document.undo_stack.setClean()
    window.close()


def guarded(step):
    """The program would show a failure here in a message box, and wait for an answer."""

    def run(*_):
        try:
            step()
        except Exception:
            traceback.print_exc()
            os._exit(1)

    return run


def refuse_message_box():
    box = app.activeModalWidget()
    assert not hasattr(box, "informativeText"), f"{box.text()} {box.informativeText()}"


check_resources()
app = QApplication(["vrsp"])
watch = QTimer(interval=500)
watch.timeout.connect(guarded(refuse_message_box))
watch.start()
QTimer.singleShot(100, guarded(press_plan))
sys.exit(main([str(resource("samples", "korean-broker.vrsp"))]))
