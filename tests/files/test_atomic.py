import errno
import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.commands import EVERY_FIELD, MERGE_DAY, environment
from vrsp_desktop.files.atomic import atomic_write, check_writable
from vrsp_desktop.files.day_file import load, save
from vrsp_desktop.model.faults import Refusal

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")


@pytest.fixture
def old():
    # Not under tmp_path, which only its owner may enter.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "day.vrsp")
        path.write_bytes(b"old")
        yield path


def write(path, data=b"new"):
    with atomic_write(path) as file:
        file.write(data)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@contextmanager
def without_root():
    if os.geteuid() != 0:
        yield
        return
    os.setresuid(65534, 65534, 0)
    try:
        yield
    finally:
        os.setresuid(0, 0, 0)


@posix_only
def test_a_link_stays_a_link_and_permissions_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link.vrsp")
    link.symlink_to(old)
    write(link)
    assert link.is_symlink()
    assert old.stat().st_mode & 0o777 == 0o640
    assert contents(old.parent) == {"day.vrsp": b"new", "link.vrsp": b"new"}


@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt])
def test_an_error_while_writing_leaves_the_old_file(old, error):
    with pytest.raises(error), atomic_write(old) as file:
        file.write(b"half")
        raise error
    assert contents(old.parent) == {"day.vrsp": b"old"}


@posix_only
def test_running_out_of_room_leaves_the_old_file(old):
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(Refusal, match="disk is full"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, before[1]))
        try:
            write(old, b"x" * 100_000)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert contents(old.parent) == {"day.vrsp": b"old"}


@posix_only
@pytest.mark.parametrize("attempt", [write, check_writable])
@pytest.mark.parametrize(("folder_mode", "file_mode"), [(0o555, 0o666), (0o777, 0o444)])
def test_what_is_read_only_is_left_alone(old, attempt, folder_mode, file_mode):
    old.chmod(file_mode)
    old.parent.chmod(folder_mode)
    with pytest.raises(Refusal, match="read-only"), without_root():
        attempt(old)
    assert contents(old.parent) == {"day.vrsp": b"old"}


@pytest.mark.parametrize(
    ("step", "number", "advice"),
    [
        # What Windows answers while Excel has the file open.
        ("replace", errno.EACCES, "open in another program"),
        # A network drive may own up to a full disk only now.
        ("fsync", errno.ENOSPC, "disk is full"),
        ("fsync", errno.EIO, os.strerror(errno.EIO)),
    ],
)
def test_a_late_failure_leaves_the_old_file(old, monkeypatch, step, number, advice):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(Refusal, match=advice):
        write(old)
    assert contents(old.parent) == {"day.vrsp": b"old"}


def test_a_path_that_cannot_be_a_file_is_explained(tmp_path):
    with pytest.raises(Refusal, match="folder does not exist"):
        write(tmp_path / "none" / "day.vrsp")
    with pytest.raises(Refusal, match="It is a folder"):
        write(tmp_path)


def test_the_longest_name_can_be_saved(tmp_path):
    write(tmp_path / ("배" * 80 + ".vrsp"))
    assert list(contents(tmp_path).values()) == [b"new"]


SLOW_SAVE = """
import sys
from vrsp_desktop.files import day_file

def half_of(day, chunks=day_file.day_chunks):
    whole = b"".join(chunks(day))
    # More than any buffer holds, so that it reaches the disk.
    yield b" " * 2**20 + whole[:500]
    print("half way", flush=True)
    sys.stdin.read()

day_file.day_chunks = half_of
day_file.save(day_file.load(sys.argv[1]), sys.argv[2])
"""


def test_a_process_killed_in_mid_save_leaves_the_old_day(tmp_path):
    path = tmp_path / "day.vrsp"
    save(load(MERGE_DAY), path)
    command = [sys.executable, "-c", SLOW_SAVE, EVERY_FIELD, path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=environment(), **pipes) as saving:
        assert saving.stdout.readline().strip() == b"half way"
        saving.kill()
        saving.wait()
    assert max(map(len, contents(tmp_path).values())) > 2**19
    assert load(path) == load(MERGE_DAY)
    save(load(EVERY_FIELD), path)
    assert load(path) == load(EVERY_FIELD)


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_still_replaced(old, monkeypatch):
    def held_once(*paths):
        monkeypatch.undo()
        raise PermissionError(errno.EACCES, "held")

    monkeypatch.setattr(os, "replace", held_once)
    write(old)
    assert contents(old.parent) == {"day.vrsp": b"new"}
