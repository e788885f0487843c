"""Fetches street-map tiles, and keeps each on disk for as long as its headers say."""

import hashlib
import os
import re
import secrets
import time
from collections.abc import Mapping
from contextlib import suppress
from email.utils import parsedate_to_datetime
from pathlib import Path
from threading import Event

from vrsp_desktop.geo.http import HttpClient, Reply
from vrsp_desktop.user_folders import state_folder

MOST_BYTES = 200_000_000
# What OpenStreetMap's tile policy asks for where the headers say nothing.
_USUAL_SECONDS = 7 * 24 * 3600


def fetch_tile(url: str, stop: Event) -> Reply:
    """A file holds a line with the tile's ETag, and then the tile. Its date is when it expires."""
    path = state_folder("tiles") / hashlib.sha256(url.encode()).hexdigest()[:32]
    etag, image = b"", b""
    with suppress(OSError):
        etag, _, image = path.read_bytes().partition(b"\n")
        if image and path.stat().st_mtime > time.time():
            return Reply(200, image)
    http = HttpClient(url, stop)
    condition = {"If-None-Match": etag.decode("latin-1")} if etag and image else {}
    reply = http.get_once(http.parts.path, http.parts.query, headers=condition)
    if reply.status == 304 and condition:
        reply = Reply(200, image, reply.headers)
    else:
        etag = reply.headers.get("ETag", "").encode("latin-1")
    # A hotel's sign-in page is no tile.
    is_page = reply.headers.get("Content-Type", "").startswith("text/")
    if (
        reply.status == 200
        and not is_page
        and "no-store" not in reply.headers.get("Cache-Control", "")
    ):
        with suppress(OSError):
            _store(path, etag + b"\n" + reply.body, _expiry(reply.headers))
    return reply


def trim_tile_cache() -> None:
    """Drops the tiles that expire first, until the rest fit."""
    with suppress(OSError):
        files = [(path.stat(), path) for path in state_folder("tiles").rglob("*") if path.is_file()]
        room = MOST_BYTES
        for about, path in sorted(files, key=lambda file: -file[0].st_mtime):
            if (room := room - about.st_size) < 0:
                path.unlink()


def _store(path: Path, content: bytes, expiry: float) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{secrets.token_hex(4)}")
    draft.write_bytes(content)
    os.utime(draft, (expiry, expiry))
    draft.replace(path)


def _expiry(headers: Mapping[str, str]) -> float:
    control = headers.get("Cache-Control", "")
    if "no-cache" in control:
        return 0
    if age := re.search(r"\bmax-age=(\d{1,9})", control):
        return time.time() + int(age[1])
    if "Expires" not in headers:
        return time.time() + _USUAL_SECONDS
    try:
        return parsedate_to_datetime(headers["Expires"]).timestamp()
    except ValueError:
        return 0
