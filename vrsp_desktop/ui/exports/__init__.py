"""Export, Print and Copy route."""

from vrsp_desktop.ui.exports.exporter import Exporter

__all__ = ["Exporter"]
