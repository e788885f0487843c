"""Fuzzing: whatever is done to a file, the outcome is a usable day or a refusal."""

import json
import os
import random
import re

import pytest

from tests.commands import EVERY_FIELD, FIXTURES
from vrsp_desktop.files.day_file import load_draft, save
from vrsp_desktop.files.instances import is_instance, read_instance
from vrsp_desktop.model.faults import Refusal, day_faults
from vrsp_desktop.model.rules import plan_breaches

pytestmark = pytest.mark.filterwarnings("error")

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 500))
VALUES = (
    *(None, True, False, 0, -1, -0.0, 0.0004, 1.5, 1441, 1e-320, 1e29, 1e299, 1e308, 10**400),
    *(float("nan"), float("inf"), -float("inf"), "", " ", "V1", "F1", "부산", "08:30", "\0", "{x}"),
    *([], [None], [""], ["부산"] * 2, [[]], [[1]], [[1, "x"], [None, {}]], {}, {"km": [[0]]}),
)
WORDS = (
    *(b"", b"0", b"-1", b"2", b"0.5", b"1e999", b"1e29", b"nan", b"9" * 400, b"x", b"\xff", b"\0"),
    *(b"[", b"]", b"[[", b"{", b"}", b'"', b",", b":", b"\n", b"null", b"\\", b"EOF", b"EDGES"),
    *(b"EXPLICIT", b"\nEDGE_WEIGHT_SECTION\n1\n", b"\nDEPOT : x\n", b"\nCAPACITY_SECTION\n"),
)


def slots(value):
    """Every container in a document, with each of its keys."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


def with_other_values(data, chance):
    document = json.loads(data)
    for _ in range(chance.randint(1, 3)):
        container, key = chance.choice(list(slots(document)))
        if chance.random() < 0.2:
            del container[key]
        else:
            container[key] = json.loads(json.dumps(chance.choice(VALUES)))
    return json.dumps(document).encode()


def with_other_words(data, chance):
    pieces = re.findall(rb"[\w.]+|.", data, re.DOTALL)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(pieces) + 1)
        length = chance.choice((0, 1, 1, 1, 1, 3, 12, len(pieces)))
        pieces[at : at + length] = [chance.choice(chance.choice((WORDS, pieces or WORDS)))]
    return b"".join(pieces)


def surviving_days(sample, damage, read, path):
    """The file that was last tried stays at `path`, for whoever mends a failure."""
    for seed in range(ROUNDS):
        path.write_bytes(damage(sample.read_bytes(), random.Random(seed)))
        try:
            yield read(path)
        except Refusal as refusal:
            assert str(refusal).strip()


@pytest.mark.parametrize("damage", [with_other_values, with_other_words])
def test_a_damaged_day_file(tmp_path, damage):
    opened = 0
    for day in surviving_days(EVERY_FIELD, damage, load_draft, tmp_path / "damaged.vrsp"):
        opened += 1
        faults = list(map(str, day_faults(day)))
        if day.plan:
            assert all(map(str, plan_breaches(day, day.plan)))
        save(day, tmp_path / "saved.vrsp")
        again = load_draft(tmp_path / "saved.vrsp")
        assert sorted(map(str, day_faults(again))) == sorted(faults)
        assert faults or again == day
    assert 0 < opened < ROUNDS


@pytest.mark.parametrize("sample", sorted(FIXTURES.glob("instances/*")), ids=lambda path: path.name)
def test_a_damaged_instance(tmp_path, sample):
    path, opened = tmp_path / "damaged.txt", 0
    for day in surviving_days(sample, with_other_words, read_instance, path):
        opened += 1
        assert is_instance(path)
        assert day_faults(day) == []
    assert 0 < opened < ROUNDS
