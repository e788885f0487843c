"""Tells the encoding of a text file."""

import codecs
import re

from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 200_000
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_WESTERN = "Windows-1252"


def decode(data: bytes, name: str, encoding: str = "") -> tuple[str, str]:
    """The text, and a warning if the encoding could only be inferred."""
    told = next((found for mark, found in _MARKS if data.startswith(mark)), encoding)
    certain = told or _certain_encoding(data)
    encoding = certain or _code_page(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x00")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = tr(
            "{file}, line {line}: this is not text in {encoding}. Save it again as CSV UTF-8.",
            file=name,
            line=line,
            encoding=encoding.upper(),
        )
        raise Refusal(cause) from error
    if len(_BINARY.findall(text, 0, 2000)) > 5:
        raise Refusal(tr("{file} is not a CSV, TSV, XLSX, XLS or ODS file.", file=name))
    remark = tr("Read as {encoding}. Check that the names look right.", encoding=encoding)
    return text, "" if certain else remark


def _certain_encoding(data: bytes) -> str:
    """A few damaged bytes do not make a file Western: they are to be reported."""
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > 2 * min(even, odd) + len(data[:2000]) // 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    foreign = re.search(rb"[\x80-\xff]", data)
    if not foreign:
        return "utf-8"
    sample = data[foreign.start() :][:_SAMPLE]
    letters = _NOT_ASCII.findall(sample.decode("utf-8", "replace"))
    if letters.count("\ufffd") < len(letters) / 4 or data.decode(errors="ignore").encode() == data:
        return "utf-8"
    # Western letters pair up into rare syllables or Hanja, but hardly ever into common Hangul.
    letters = _NOT_ASCII.findall(sample.decode("cp949", "replace"))
    common = sum("가" <= c <= "힣" and len(c.encode("euc_kr")) == 2 for c in letters)
    return "cp949" if common > 0.7 * len(letters) else ""


def _code_page(data: bytes) -> str:
    """In Western text accented letters stand alone or in pairs; other scripts come in runs."""
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(data[:_SAMPLE].rpartition(b"\n")[0] or data[:_SAMPLE]).best()
    return best.encoding if best else _WESTERN
