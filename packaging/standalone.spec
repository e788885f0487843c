# PyInstaller's recipe for a program that needs no Python. From the project's folder:
#
#     pip install ".[standalone]" && pyinstaller --noconfirm packaging/standalone.spec
#
# Tried on Linux only. The Windows and macOS parts are untested.
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata

ROOT = Path(SPECPATH).parent
PACKAGE = ROOT / "vrsp_desktop"
ICON = None if sys.platform == "linux" else str(ROOT / "resources" / "icon.png")

analysis = Analysis(
    [str(PACKAGE / "__main__.py")],
    pathex=[str(ROOT)],
    # Subcommands are imported by name.
    hiddenimports=[f"vrsp_desktop.cli.{path.stem}" for path in PACKAGE.glob("cli/*_command.py")],
    datas=[
        (str(ROOT / "resources"), "vrsp_desktop/resources"),
        (str(ROOT / "docs" / "credits.md"), "."),
        # The libraries' own licence texts.
        *copy_metadata("vrsp-desktop", recursive=True),
    ],
    # The libraries would use these if they were there, and the program needs none of them.
    excludes=["IPython", "PIL", "matplotlib", "pandas", "pytest", "scipy", "setuptools", "tkinter"],
    # Numba caches a kernel only if its source is a file on disk.
    module_collection_mode={"vrsp_desktop.solver": "py"},
)
modules = PYZ(analysis.pure)


def program(name, console):
    return EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=ICON,
        # macOS hands over a double-clicked file as an event, not as an argument.
        argv_emulation=not console,
    )


programs = [program("vrsp", console=True)]
if sys.platform != "linux":
    # There a console program brings a terminal with it, so the window has a program of its own.
    programs.insert(0, program("VRSP Desktop", console=False))
# A folder, not one file: that would unpack itself at each start, and to a new place each time,
# where the kernels' cache would not know it.
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="vrsp-desktop")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="VRSP Desktop.app",
        icon=ICON,
        version=version("vrsp-desktop"),
        info_plist={
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "VRSP day",
                    "CFBundleTypeExtensions": ["vrsp"],
                    "CFBundleTypeRole": "Editor",
                }
            ],
        },
    )
elif sys.platform == "linux":
    import shutil

    shutil.copytree(ROOT / "packaging" / "linux", Path(folder.name, "desktop"))
    shutil.copy(ROOT / "resources" / "icon.svg", Path(folder.name, "desktop"))
