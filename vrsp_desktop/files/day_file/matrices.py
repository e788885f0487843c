"""Reads and writes a matrix a row at a time, so that its cells are never all Python objects."""

import json
import re
from collections.abc import Iterator
from typing import Any

import msgspec
import numpy as np

from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import amount_fault
from vrsp_desktop.model.columns import SITES
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import Cell, Floats, Matrix

_MOST_UNREADABLE = 1_000_000
_NUMBERS = msgspec.json.Decoder(list[float | None])
_ROW_START = re.compile(rb"\s*+(?=\[)")
_ROW_END = re.compile(rb"\s*+([,\]])")
# No group is possessive: Debian 12's Python 3.11.2 matches those wrongly.
_FLAT_ROW = re.compile(rb'\[(?:[^\[\]{}"]++|"(?:[^"\\]++|\\.)*")*\]')


def lift_matrix(data: bytes, start: int) -> tuple[Matrix, int] | None:
    """The list of lists at `start` and where it ends, or None to leave it to the JSON parser."""
    spans: list[tuple[int, int]] = []
    at = start + 1
    while opening := _ROW_START.match(data, at):
        end = _row_end(data, opening.end())
        if not end or not (closing := _ROW_END.match(data, end)):
            break
        spans.append((opening.end(), end))
        if len(spans) > SITES.most_rows:
            raise Refusal(tr("A matrix has more rows than the limit of 10,000 sites."))
        at = closing.end()
        if closing[1] == b"]":
            matrix = _read_rows(data, spans)
            return (matrix, at) if matrix else None
    return None


def matrix_of(rows: object) -> Matrix:
    """From values that are already parsed. Anything but a square has no shape at all."""
    size = len(rows) if isinstance(rows, list) else 0
    if not isinstance(rows, list) or any(not _is_row(row, size) for row in rows):
        return _shapeless()
    unreadable: dict[Cell, object] = {}
    values = [_checked(cells, row, unreadable) for row, cells in enumerate(rows)]
    return Matrix(np.reshape(values, (size, size)), unreadable)


def row_texts(matrix: Matrix) -> Iterator[bytes]:
    for row, values in enumerate(matrix.values):
        if np.isnan(values).any() or np.isneginf(values).any():
            cells = [
                matrix.unreadable.get((row, column), "?") if np.isnan(value) else value
                for column, value in enumerate(values.tolist())
            ]
            no_roads = np.isposinf(values)
            yield json.dumps(
                [None if none else cell for cell, none in zip(cells, no_roads, strict=True)]
            ).encode()
        else:
            # msgspec writes infinity as null, which is no road.
            text = msgspec.json.encode(values.tolist())
            yield text.replace(b".0,", b",").replace(b".0]", b"]")


def _row_end(data: bytes, start: int) -> int | None:
    end = data.find(b"]", start) + 1
    if end and all(data.find(sign, start + 1, end) < 0 for sign in (b'"', b"[", b"{")):
        return end
    row = _FLAT_ROW.match(data, start)
    return row.end() if row else None


def _read_rows(data: bytes, spans: list[tuple[int, int]]) -> Matrix | None:
    size = len(spans)
    # Judge the shape by the text first, so that a small file cannot claim gigabytes.
    if any(not size - 1 <= data.count(b",", *span) <= size + SITES.most_rows for span in spans):
        return _shapeless()
    values = np.empty((size, size))
    unreadable: dict[Cell, object] = {}
    for row, (start, end) in enumerate(spans):
        try:
            cells = _read_row(data[start:end], row, unreadable)
        except Refusal:
            raise
        except ValueError:
            return None
        if len(cells) != size:
            return _shapeless()
        values[row] = cells
    return Matrix(values, unreadable)


def _read_row(text: bytes, row: int, unreadable: dict[Cell, object]) -> Floats:
    try:
        values = np.array(_NUMBERS.decode(text), dtype=np.float64)
    except msgspec.DecodeError:
        return _checked(json.loads(text), row, unreadable)
    values[np.isnan(values)] = np.inf
    return values


def _checked(cells: list[Any], row: int, unreadable: dict[Cell, object]) -> Floats:
    values = np.full(len(cells), np.inf)
    for column, cell in enumerate(cells):
        if type(cell) in (int, float) and abs(cell) < 1e308:
            values[column] = cell
        elif amount_fault(cell):
            values[column], unreadable[row, column] = np.nan, cell
    if len(unreadable) > _MOST_UNREADABLE:
        raise Refusal(tr("A matrix has over a million cells that are not numbers."))
    return values


def _is_row(row: object, size: int) -> bool:
    if not isinstance(row, list) or len(row) != size:
        return False
    return not any(isinstance(cell, list | dict | Matrix) for cell in row)


def _shapeless() -> Matrix:
    return Matrix(np.empty((0, 1)))
