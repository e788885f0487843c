"""What keeps the source easy to search and to read."""

import ast
from collections import Counter

import pytest

from tests.commands import ROOT


@pytest.fixture(scope="module")
def classes():
    return [
        (path.relative_to(ROOT), node)
        for path in ROOT.glob("vrsp_desktop/**/*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ClassDef)
    ]


def test_no_class_name_is_defined_twice(classes):
    counts = Counter(node.name for _, node in classes)
    assert [f"{path}: {node.name}" for path, node in classes if counts[node.name] > 1] == []


def test_every_class_says_what_it_is(classes):
    assert [f"{path}: {node.name}" for path, node in classes if not ast.get_docstring(node)] == []
