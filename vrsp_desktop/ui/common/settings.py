"""The user's settings, which outlast a run."""

from PySide6.QtCore import QSettings

from vrsp_desktop.user_folders import settings_file
from vrsp_desktop.user_folders import state_folder as state_folder


def settings() -> QSettings:
    return QSettings(str(settings_file()), QSettings.Format.IniFormat)
