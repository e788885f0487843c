"""A Python for Windows under Wine, in which Linux builds and tries the installer.

It needs Debian's wine, wine64 and binutils-mingw-w64-x86-64, and micromamba.
"""

import os
import shutil
import subprocess
from pathlib import Path

_LINKER = "x86_64-w64-mingw32-ld"
TOOLS = ("wine", "micromamba", _LINKER)
_ICU_VERSION = 78
_ICU_FUNCTIONS = """
    UCNV_FROM_U_CALLBACK_SUBSTITUTE UCNV_TO_U_CALLBACK_SUBSTITUTE ucnv_cbFromUWriteUChars
    ucnv_cbToUWriteUChars ucnv_close ucnv_countAvailable ucnv_fromUCountPending ucnv_fromUnicode
    ucnv_getAvailableName ucnv_getFromUCallBack ucnv_getMaxCharSize ucnv_getName
    ucnv_getStandardName ucnv_getToUCallBack ucnv_open ucnv_reset ucnv_setFromUCallBack
    ucnv_setToUCallBack ucnv_toUCountPending ucnv_toUnicode
"""
_COLOUR_FUNCTIONS = (
    "CloseColorProfile GetColorProfileFromHandle OpenColorProfileW WcsCreateIccProfile"
)
# What Windows has and Wine 8 lacks, as DLLs that only forward. They stand in Wine's own system
# folder, from which PyInstaller takes nothing.
_FORWARDS = {
    "icuuc": {f: f"icuuc{_ICU_VERSION}.{f}_{_ICU_VERSION}" for f in _ICU_FUNCTIONS.split()},
    "bcryptprimitives": {"ProcessPrng": "advapi32.SystemFunction036"},
    # Each answers 0, which is "no colour profile".
    "mscms": dict.fromkeys(_COLOUR_FUNCTIONS.split(), "kernel32.IsDebuggerPresent"),
}


class Wine:
    """A Wine prefix and its Python, both in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.prefix, self.python = folder / "prefix", folder / "python" / "python.exe"
        kept = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "QT_"))}
        self.environment = kept | {
            "WINEPREFIX": str(self.prefix),
            "WINEDEBUG": "-all",
            # With the debugger off a crash ends at once. Mono and Gecko would ask to be fetched.
            "WINEDLLOVERRIDES": "winedbg.exe=d;mscoree=;mshtml=;ucrtbase,mscms=n,b",
            "LC_ALL": "C.UTF-8",
        }

    def set_up(self) -> None:
        done = self.prefix / "complete"
        if done.exists():
            return
        home = self.python.parent
        packages = ("python=3.12", "ucrt", f"icu={_ICU_VERSION}")
        create = ("micromamba", "create", "-qy", "--platform", "win-64", "-c", "conda-forge")
        subprocess.run([*create, "-p", home, *packages], check=True)
        # Wine's WMI is too incomplete for it, and Python does without.
        (home / "DLLs" / "_wmi.pyd").unlink()
        # Wine 8 lacks CopyFile2, and without it shutil copies as on other systems.
        patch = home / "Lib" / "site-packages" / "wine.pth"
        patch.write_text("import _winapi; vars(_winapi).pop('CopyFile2', None)\n")
        self.run("wineboot", "--init")
        self.run("winecfg", "-v", "win10")
        system = self.prefix / "drive_c" / "windows" / "system32"
        for name in ("ucrtbase", f"icuuc{_ICU_VERSION}", f"icudt{_ICU_VERSION}"):
            (system / f"{name}.dll").unlink(missing_ok=True)
            shutil.copy(home / "Library" / "bin" / f"{name}.dll", system)
        for library in home.glob("Library/bin/icu*"):
            library.unlink()
        for name, functions in _FORWARDS.items():
            _link_forwarding_dll(system / f"{name}.dll", functions)
        self.run(self.python, "-m", "ensurepip")
        done.touch()

    def run(self, *words: str | Path, cwd: Path | None = None, timeout: float = 1800) -> str:
        """Returns what it printed."""
        # Conda's Python keeps DLLs here. The installed program must do without them.
        libraries = self.path(self.python.parent / "Library" / "bin")
        more = {"WINEPATH": libraries} if words[0] == self.python else {}
        # Python under Wine takes only pipes for its streams.
        done = subprocess.run(
            ["wine", *words],
            cwd=cwd,
            env=self.environment | more,
            input=b"",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=timeout,
        )
        printed = done.stdout.decode(errors="replace")
        if done.returncode:
            raise SystemExit(f"{printed}\n{words[0]} ended with status {done.returncode}.")
        return printed

    def wait(self) -> None:
        """Until every program in the prefix has ended."""
        subprocess.run(["wineserver", "--wait"], env=self.environment, timeout=600, check=True)

    def path(self, path: Path) -> str:
        """As Windows programs spell it."""
        drive = self.prefix / "drive_c"
        inside = f"C:/{path.relative_to(drive)}" if path.is_relative_to(drive) else f"Z:{path}"
        return inside.replace("/", "\\")


def _link_forwarding_dll(path: Path, functions: dict[str, str]) -> None:
    definition = path.with_suffix(".def")
    exports = (f"{name} = {target}" for name, target in functions.items())
    definition.write_text("\n".join([f"LIBRARY {path.name}", "EXPORTS", *exports, ""]))
    path.unlink(missing_ok=True)
    subprocess.run([_LINKER, "--shared", "--entry=0", "-o", path, definition], check=True)
