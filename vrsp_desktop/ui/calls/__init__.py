"""The day's phone calls, and what the drivers must be told after them."""

from vrsp_desktop.ui.calls.changes import ChangesPanel
from vrsp_desktop.ui.calls.commands import Calls

__all__ = ["Calls", "ChangesPanel"]
