"""Builds the Windows installer into `dist`, on Windows or, from Linux, through Wine.

    python packaging/windows/build.py          build it
    python packaging/windows/build.py --try    and then try it under Wine

It needs NSIS, and on Windows Python 3.12 or 3.13. For Linux, see wine.py.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable
from pathlib import Path

import trial
import wine

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "build" / "windows"
PROGRAM = WORK / "dist" / "vrsp-desktop"
ICON = WORK / "icon.ico"
VERSION = re.findall('__version__ = "(.*)"', (ROOT / "vrsp_desktop/__init__.py").read_text())[0]
INSTALLER = ROOT / "dist" / f"vrsp-desktop-{VERSION}-setup.exe"

# Runs a Python for Windows with these arguments, in the project's folder.
Python = Callable[..., object]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--try", dest="trial", action="store_true", help="try it under Wine")
    wants_trial = parser.parse_args().trial
    if sys.platform == "win32":
        if wants_trial or sys.version_info < (3, 12):
            parser.error("truck roads need Python 3.12, and the trial needs Linux")
        os.environ["PATH"] += os.path.expandvars(r";%ProgramFiles(x86)%\NSIS")
        require("makensis")
        venv.create(WORK / "env", with_pip=True)
        python = WORK / "env" / "Scripts" / "python.exe"
        build(lambda *words: subprocess.run([python, *words], cwd=ROOT, check=True))
        return
    require("makensis", *wine.TOOLS, *(trial.TOOLS if wants_trial else ()))
    bed = wine.Wine(WORK)
    bed.set_up()
    build(lambda *words: bed.run(bed.python, *words, cwd=ROOT))
    if wants_trial:
        trial.try_installer(bed, INSTALLER)


def require(*tools: str) -> None:
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        raise SystemExit(f"Missing: {', '.join(missing)}. See docs/install.md.")


def build(python: Python) -> None:
    work = WORK.relative_to(ROOT)
    print("Installing the program and PyInstaller", flush=True)
    python("-m", "pip", "install", "-q", "--no-compile", ".[standalone]")
    print("Freezing it", flush=True)
    folders = ("--workpath", work / "work", "--distpath", work / "dist")
    python("-m", "PyInstaller", "--noconfirm", *folders, "packaging/standalone.spec")
    convert = "import sys, PIL.Image; PIL.Image.open(sys.argv[1]).save(sys.argv[2])"
    python("-c", convert, "resources/icon.png", ICON.relative_to(ROOT))
    print("Packing the installer", flush=True)
    INSTALLER.parent.mkdir(exist_ok=True)
    values = {"VERSION": VERSION, "PROGRAM": PROGRAM, "ICON": ICON, "OUT": INSTALLER}
    defines = [f"-D{name}={value}" for name, value in values.items()]
    options = ("-V2", "-WX", "-INPUTCHARSET", "UTF8")
    subprocess.run(["makensis", *options, *defines, HERE / "installer.nsi"], check=True)
    installed = sum(path.stat().st_size for path in PROGRAM.rglob("*") if path.is_file())
    packed = INSTALLER.stat().st_size
    print(f"{INSTALLER}: {packed / 1e6:.0f} MB, and {installed / 1e6:.0f} MB when installed")


if __name__ == "__main__":
    main()
