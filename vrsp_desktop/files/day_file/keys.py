"""Faults in the keys of a JSON object."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from vrsp_desktop.files.day_file.parsing import Repeated
from vrsp_desktop.language import tr

_LONGEST_KEY = 60


def key_faults(
    fields: dict[str, Any], known: Collection[str], *, extensible: bool = False
) -> Iterator[tuple[str, str]]:
    """Each repeated or unknown key, with its message.

    In an `extensible` object an unknown key is at fault only if it looks like a slip for a
    known one that is absent.
    """
    if isinstance(fields, Repeated):
        yield from ((key[:_LONGEST_KEY], tr("is given twice")) for key in fields.twice)
    for key in [key[:_LONGEST_KEY] for key in fields if key not in known]:
        nearest = _nearest(key, tuple(known), 0.8 if extensible else 0.4)
        if extensible and (nearest is None or nearest in fields):
            continue
        if nearest:
            yield key, tr("unknown key; did you mean “{key}”?", key=nearest)
        else:
            yield key, tr("unknown key; the keys here are {keys}", keys=", ".join(known))


@lru_cache(maxsize=256)
def _nearest(key: str, known: tuple[str, ...], likeness: float) -> str | None:
    return next(iter(get_close_matches(key.lower(), known, 1, likeness)), None)
