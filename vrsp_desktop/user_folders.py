"""Where the program keeps what it remembers. `VRSP_HOME` puts all of it in one folder."""

import os
from pathlib import Path

import platformdirs

_NAME = "vrsp-desktop"


def settings_file() -> Path:
    folder = os.environ.get("VRSP_HOME") or platformdirs.user_config_dir(_NAME, appauthor=False)
    return Path(folder, "settings.ini")


def state_folder(name: str) -> Path:
    """Such as `recovery` or `logs`. It may not exist yet."""
    folder = os.environ.get("VRSP_HOME") or platformdirs.user_state_dir(_NAME, appauthor=False)
    return Path(folder, name)
