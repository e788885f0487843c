"""The words of ten languages for headings, units and cells, from `resources/vocabulary`."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from vrsp_desktop.bundled import resource
from vrsp_desktop.text.notation import folded

LANGUAGES = ("en", "ko", "de", "fr", "es", "pt", "it", "nl", "ja", "zh")


@cache
def vocabulary_file(name: str) -> dict[str, Any]:
    return tomllib.loads(resource("vocabulary", f"{name}.toml").read_text("utf-8"))


def entries(section: str) -> Iterator[tuple[str, str, str]]:
    """Each word of `section` as it is written, with its meaning and its language."""
    for language in LANGUAGES:
        for meaning, words in vocabulary_file(language).get(section, {}).items():
            for word in words.split(", "):
                yield word, meaning, language


@cache
def cell_words(*meanings: str) -> dict[str, str]:
    """The folded words for these meanings. A word with several has the first of them."""
    found = [
        (folded(word), meaning) for word, meaning, _ in entries("cells") if meaning in meanings
    ]
    return dict(sorted(found, key=lambda entry: -meanings.index(entry[1])))


def meaning_in(text: str, *meanings: str) -> str:
    """The meaning of the longest of these words that `text` holds, or ""."""
    found = words_pattern(*meanings).findall(folded(text))
    return cell_words(*meanings)[max(found, key=len)] if found else ""


@cache
def words_pattern(*meanings: str) -> re.Pattern[str]:
    return any_word(cell_words(*meanings))


def any_word(words: Iterable[str]) -> re.Pattern[str]:
    """Finds the longest first. Latin words must stand alone, and single letters between spaces."""

    def alone(word: str) -> str:
        if not word.isascii():
            return re.escape(word)
        return (
            rf"(?<!\S){word}(?!\S)" if len(word) == 1 else rf"(?<![a-z]){re.escape(word)}(?![a-z])"
        )

    return re.compile("|".join(map(alone, sorted(words, key=len, reverse=True))))


@cache
def month_names() -> dict[str, int]:
    """From 1. Korean, Japanese and Chinese number their months."""
    return {"sept": 9, "mrz": 3} | _calendar_names("months")


@cache
def weekday_names() -> dict[str, int]:
    """From 0 for Monday."""
    names = {"tues": 1, "weds": 2, "thur": 3, "thurs": 3} | _calendar_names("days")
    # Portuguese drops the `-feira` of `segunda-feira`, and Japanese the 日 of 月曜日.
    return names | {re.sub("-feira$|(?<=曜)日$", "", name): day for name, day in names.items()}


def _calendar_names(kind: str) -> dict[str, int]:
    """Where languages disagree on a name, the earlier one has it."""
    from babel import Locale

    return {
        folded(name).rstrip("."): number
        for language in reversed(LANGUAGES)
        for context in ("format", "stand-alone")
        for width in ("wide", "abbreviated")
        for number, name in getattr(Locale(language), kind)[context][width].items()
    }
