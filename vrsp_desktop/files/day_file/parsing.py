"""JSON text to Python values, with the matrices going straight into arrays.

The standard parser is used because it passes on NaN, 1e999 and repeated keys, so that each can be
reported in its own table and row. It would need 3 GB for the largest matrix, so matrices are lifted
out of the text first and read a row at a time.
"""

import json
import re
import secrets
from collections import Counter
from typing import Any

from vrsp_desktop.files.day_file.matrices import lift_matrix
from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.model.travel import Matrix

# Outside the matrices. The largest day with its plan has under half as many.
MOST_VALUES = 12_000_000
_MATRIX_KEY = re.compile(rb'"(?:km|minutes)"\s*+:\s*+(?=\[\s*+\[)')
_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]")
# The key that marks where a matrix stood. No file can know it.
_LIFTED = secrets.token_hex(8)


class Repeated(dict[str, Any]):
    """An object in which the keys `twice` stand more than once."""

    twice: list[str]


def parse(data: bytes) -> object:
    if not data or data.isspace():
        raise Refusal(tr("The file is empty."))
    if b"\0" in data or not re.search(rb"[{\[]", data):
        raise Refusal(tr("This is not a day file. To read a spreadsheet, import it."))
    data, matrices = _without_matrices(data)
    if sum(map(data.count, (b",", b"[", b"{"))) > MOST_VALUES:
        most = number_text(MOST_VALUES)
        raise Refusal(tr("The file holds more than {most} values outside its matrices.", most=most))
    try:
        return _decoded(data, matrices)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Refusal(tr("Line {line} is not UTF-8. Save the file as UTF-8.", line=line)) from error
    except UnicodeEncodeError as error:
        raise Refusal(tr("The file holds half of a character (a lone surrogate).")) from error
    except json.JSONDecodeError as error:
        text = tr(
            "The file is not valid JSON at line {line}, column {column}: {cause}.",
            line=error.lineno,
            column=error.colno,
            cause=error.msg.removesuffix(" at").removesuffix(" starting"),
        )
        raise Refusal(text) from error
    except ValueError as error:
        raise Refusal(tr("The file holds a number with thousands of digits.")) from error
    except RecursionError as error:
        raise Refusal(tr("The file is nested too deeply to be a day file.")) from error


def _without_matrices(data: bytes) -> tuple[bytes, list[Matrix]]:
    """Each matrix gives way to a marker and its own line ends, which keeps lines in place."""
    kept: list[bytes] = []
    matrices: list[Matrix] = []
    done = at = 0
    # A day has two. Any after these are read like the rest of the file.
    for _ in range(4):
        if not (key := _MATRIX_KEY.search(data, at)):
            break
        at = key.end()
        if lifted := lift_matrix(data, at):
            matrix, end = lifted
            marker = f'{{"{_LIFTED}":{len(matrices)}}}'.encode()
            kept += [data[done:at], marker, b"\n" * data.count(b"\n", at, end)]
            matrices.append(matrix)
            done = at = end
    return (b"".join([*kept, data[done:]]) if kept else data), matrices


def _decoded(data: bytes, matrices: list[Matrix]) -> object:
    def as_object(pairs: list[tuple[str, Any]]) -> object:
        fields = dict(pairs)
        if len(fields) == len(pairs):
            return matrices[fields[_LIFTED]] if _LIFTED in fields else fields
        repeated = Repeated(fields)
        repeated.twice = [key for key, n in Counter(key for key, _ in pairs).items() if n > 1]
        return repeated

    document = json.loads(data.decode(), object_pairs_hook=as_object)
    if _SURROGATE.search(data):
        json.dumps(document, ensure_ascii=False, default=id).encode()
    return document
