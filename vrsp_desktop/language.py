"""Marks text for translation, so that code without Qt can speak the window's language."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, a literal or a `phrase`, and fill its `{placeholders}`."""
    translated = _translate(text)
    return translated.format(**values) if values else translated


def phrase(text: str, /) -> str:
    """Mark a literal that is stored now and passed to `tr` when it is shown."""
    return text


def use_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate
