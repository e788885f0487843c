"""Brings sheets into the open day: from files, drops and the clipboard."""

from vrsp_desktop.ui.importing.importer import SUFFIXES, Importer

__all__ = ["SUFFIXES", "Importer"]
