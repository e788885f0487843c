"""The panels in which a dispatcher questions a plan."""

from vrsp_desktop.ui.desk.compare import ComparePanel
from vrsp_desktop.ui.desk.merges import MergesPanel
from vrsp_desktop.ui.desk.takers import TakersPanel
from vrsp_desktop.ui.desk.why_not import WhyNotPanel

__all__ = ["ComparePanel", "MergesPanel", "TakersPanel", "WhyNotPanel"]
