"""Spares work when an edit has left its inputs alone."""

from collections.abc import Callable
from functools import wraps
from operator import is_
from typing import TypeVar, TypeVarTuple

Inputs = TypeVarTuple("Inputs")
T = TypeVar("T")


def remember_last(work: Callable[[*Inputs], T]) -> Callable[[*Inputs], T]:
    """Inputs are told apart by identity: to hash or compare a table costs as much as the work."""
    last: list[tuple[tuple[object, ...], T]] = []

    @wraps(work)
    def remembering(*inputs: *Inputs) -> T:
        if not (last and all(map(is_, inputs, last[0][0]))):
            last[:] = [(inputs, work(*inputs))]
        return last[0][1]

    return remembering
