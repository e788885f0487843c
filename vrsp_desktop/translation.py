"""Which language the program speaks, in the window and in exports from the command line."""

import ctypes
import locale
import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from vrsp_desktop.bundled import resource
from vrsp_desktop.language import use_translator
from vrsp_desktop.user_folders import settings_file

# Each in its own words, so that it can be found from any other.
LANGUAGES = {"en": "English", "ko": "한국어"}


def use_language(wanted: Iterable[str]) -> str:
    """Speak the first of these, such as `ko-KR`, that the program knows. Returns its code."""
    code = next((name[:2] for name in wanted if re.split("[-_.]", name)[0] in LANGUAGES), "en")
    texts = translations(code)
    use_translator(lambda text: texts.get(text) or text)
    return code


def user_languages() -> list[str]:
    """The one that was chosen in the window, and then the system's."""
    names = []
    with suppress(OSError):
        names += re.findall(r"(?m)^language=(\w+)", settings_file().read_text("latin-1"))
    if sys.platform == "win32":
        return [
            *names,
            locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), ""),
        ]
    usual = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG", "")
    return [*names, *os.environ.get("LANGUAGE", "").split(":"), usual]


@cache
def translations(code: str) -> dict[str, str]:
    """From Qt Linguist's file, which is read as XML so that this needs no Qt."""
    if code == "en":
        return {}
    from xml.etree import ElementTree

    messages = ElementTree.parse(resource("translations", f"vrsp_{code}.ts")).iter("message")
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}
