"""Gathers the faults in a file's structure, with a bound on the work that they can cause."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any

from vrsp_desktop.files.day_file.parsing import Repeated
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import MOST_FAULTS, Fault, Refusal, unlisted_faults

_LONGEST_KEY = 60
_MOST_SUGGESTIONS = 2000


class StructureFaults:
    """The faults found so far while a file is read."""

    def __init__(self) -> None:
        self.found: list[Fault] = []
        self._suggestions: dict[tuple[str, tuple[str, ...]], str | None] = {}

    def add(self, table: str, row: int | None, name: str, column: str, message: str) -> None:
        if len(self.found) == MOST_FAULTS:
            raise Refusal(unlisted_faults(), *self.found)
        self.found.append(Fault(table, row, name, column, message))

    def bad_keys(
        self, fields: dict[str, Any], known: tuple[str, ...], *, extensible: bool = False
    ) -> Iterator[tuple[str, str]]:
        """Each repeated or unknown key, with its message.

        In an `extensible` object an unknown key is at fault only if it looks like a slip for a
        known one that is absent.
        """
        if isinstance(fields, Repeated):
            yield from ((key[:_LONGEST_KEY], tr("is given twice")) for key in fields.twice)
        for key in (key[:_LONGEST_KEY] for key in fields if key not in known):
            nearest = self._nearest(key, known, 0.8 if extensible else 0.4)
            if extensible and (nearest is None or nearest in fields):
                continue
            if nearest:
                yield key, tr("unknown key; did you mean “{key}”?", key=nearest)
            else:
                yield key, tr("unknown key; the keys here are {keys}", keys=", ".join(known))

    def _nearest(self, key: str, known: tuple[str, ...], likeness: float) -> str | None:
        if (key, known) not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            matches = get_close_matches(key.lower(), known, 1, likeness)
            self._suggestions[key, known] = matches[0] if matches else None
        return self._suggestions.get((key, known))
