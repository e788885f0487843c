"""Typed numpy tables: a class of annotations declares a row, for numpy and for mypy alike."""

from functools import cache
from typing import Annotated, Any, Protocol, TypeVar, get_args, overload

import numpy as np
from numpy.typing import NDArray

Index = Annotated[int, np.int32]
Row = TypeVar("Row")


class Vector(Protocol[Row]):
    """A one-dimensional array. Python code takes whole columns from it by name."""

    @overload
    def __getitem__(self, key: int, /) -> Row: ...
    @overload
    def __getitem__(self, key: str | slice | NDArray[Any], /) -> Any: ...
    @overload
    def __setitem__(self, key: int, value: Row, /) -> None: ...
    @overload
    def __setitem__(self, key: str | slice | NDArray[Any], value: Any, /) -> None: ...
    def __len__(self) -> int: ...


class Grid(Protocol[Row]):
    """A two-dimensional array."""

    @property
    def shape(self) -> tuple[int, int]: ...
    @overload
    def __getitem__(self, key: int, /) -> Vector[Row]: ...
    @overload
    def __getitem__(self, key: tuple[int, int], /) -> Row: ...
    @overload
    def __getitem__(self, key: str | slice, /) -> Any: ...
    def __setitem__(self, key: tuple[int, int] | slice, value: Any, /) -> None: ...


@cache
def _dtype(row: Any) -> np.dtype[Any]:
    plain = {int: np.int64, float: np.float64, bool: np.bool_}
    if row in plain:
        return np.dtype(plain[row])
    if get_args(row):
        narrow: type[np.generic] = get_args(row)[1]
        return np.dtype(narrow)
    fields = [(name, _dtype(kind)) for name, kind in row.__annotations__.items()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


def zeros(row: Any, *shape: int) -> Any:
    """A vector or a grid of `row`, which is a row class, `Index`, int, float or bool."""
    return np.zeros(shape, _dtype(row))


def vector(numbers: Any) -> Any:
    return np.array(numbers, np.int64)


def single(row: type[Row]) -> Row:
    """One row by itself, which Python and kernels can both change."""
    record: Row = zeros(row, 1)[0]
    return record
