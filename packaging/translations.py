"""Brings the Korean text in step with the code: `python packaging/translations.py`.

Every literal given to `tr` or `phrase` is listed in `vrsp_ko.ts`, which Qt Linguist or any editor
fills in. What still has no translation is printed.
"""

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "vrsp_desktop"
SOURCE = ROOT / "resources" / "translations" / "vrsp_ko.ts"
CONTEXT = "vrsp"
_HEAD = """<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-written. No native speaker has reviewed it. -->
"""


def marking_calls(tree: ast.AST) -> Iterator[ast.Call]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "phrase"):
            yield node


def literals() -> dict[str, list[str]]:
    """Each marked text, with the files that use it."""
    found: dict[str, list[str]] = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        calls = marking_calls(ast.parse(path.read_bytes()))
        texts = (c.args[0] for c in sorted(calls, key=lambda c: (c.lineno, c.col_offset)))
        for text in dict.fromkeys(t.value for t in texts if isinstance(t, ast.Constant)):
            found.setdefault(str(text), []).append(path.relative_to(PACKAGE).as_posix())
    return found


def read_translations() -> dict[str, str]:
    return {
        message.findtext("source", ""): message.findtext("translation", "")
        for message in ElementTree.parse(SOURCE).iter("message")
    }


def write_translations(translations: Mapping[str, str]) -> list[str]:
    """Drops what the code no longer says. Returns the texts with no translation."""
    root = ElementTree.Element("TS", version="2.1", language="ko_KR", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    texts = literals()
    for text, files in texts.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "location", filename=f"../../{PACKAGE.name}/{files[0]}")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(root)
    SOURCE.write_bytes(f"{_HEAD}{ElementTree.tostring(root, 'unicode')}\n".encode())
    return [text for text in texts if not translations.get(text)]


if __name__ == "__main__":
    untranslated = write_translations(read_translations())
    for each in untranslated:
        print(f"No translation: {each!r}")
    sys.exit(1 if untranslated else 0)
