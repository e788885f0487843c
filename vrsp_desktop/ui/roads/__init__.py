"""Road distances, road shapes and street tiles. No server hears anything until the user asks."""

from vrsp_desktop.ui.roads.tools import RoadTools

__all__ = ["RoadTools"]
