"""A client of OSRM's HTTP API, which says in plain words why a request failed."""

import base64
import json
import re
import ssl
import urllib.request
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, wait
from http.client import HTTPException
from threading import Event, Thread
from typing import Any, NamedTuple
from urllib.error import HTTPError, URLError
from urllib.parse import SplitResult, quote, unquote, urlsplit

from vrsp_desktop.geo import USER_AGENT
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal

# Longitude, then latitude.
Position = tuple[float, float]
Progress = Callable[[int, int], object]

# Seconds before each further try.
PAUSES = (0.5, 1.0, 2.0, 4.0)
_LONGEST_PAUSE = 60
TIMEOUT = 60.0
_MOST_BYTES = 50_000_000
_SERVICE = re.compile(r"/(?:table|route|nearest|trip|match)/v1(?:/([^/]+).*|/?)$")
_LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1")


class Cancelled(Exception):
    """The user stopped the work."""


class ServerError(Refusal):
    """`code` is OSRM's own, such as `TooBig`, and `said` the words that came with it."""

    def __init__(self, text: str, code: str = "", said: str = "") -> None:
        super().__init__(text)
        self.code, self.said = code, said


class _Reply(NamedTuple):
    """An HTTP response. Status 0 is a dropped connection."""

    status: int
    body: bytes = b""
    retry_after: str = ""


class OsrmClient:
    """`address` is the server's root, or any request to it, whose profile is then used."""

    def __init__(self, address: str, stop: Event | None = None) -> None:
        parts = _split(address)
        service = _SERVICE.search(parts.path)
        self.host = parts.netloc.rpartition("@")[2]
        root = parts.path[: service.start()] if service else parts.path.rstrip("/")
        self._root = f"{parts.scheme}://{self.host}{_quoted(root)}"
        self._profile = _quoted((service and service[1]) or "driving")
        # A hosted server's key comes after the question mark.
        self._key = "" if service else _quoted(parts.query)
        login = unquote(f"{parts.username}:{parts.password or ''}").encode()
        self._login = base64.b64encode(login).decode() if parts.username else ""
        local = _LOOPBACK.fullmatch(parts.hostname or "")
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({} if local else None)
        )
        self._stop = stop or Event()

    def ask(self, service: str, positions: Sequence[Position], options: Mapping[str, str]) -> Any:
        """The server's `Ok` answer. A busy or failing server is tried again."""
        points = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in positions)
        query = "&".join(filter(None, [*(f"{k}={v}" for k, v in options.items()), self._key]))
        url = f"{self._root}/{service}/v1/{self._profile}/{points}?{query}"
        reply = self._await(url)
        for pause in PAUSES:
            if reply.status != 429 and 0 < reply.status < 500:
                break
            asked = int(reply.retry_after) if reply.retry_after.isdecimal() else 0
            self._stop.wait(max(pause, min(asked, _LONGEST_PAUSE)))
            reply = self._await(url)
        return self._answer(reply)

    def not_osrm(self) -> ServerError:
        text = tr("{host} does not answer like an OSRM server. Check the address.", host=self.host)
        return ServerError(text)

    def _await(self, url: str) -> _Reply:
        """A socket cannot be interrupted, so it waits on a thread that Cancel may leave behind."""
        reply: Future[_Reply] = Future()

        def fetch() -> None:
            try:
                reply.set_result(self._fetch(url))
            except Exception as error:
                reply.set_exception(error)

        if not self._stop.is_set():
            Thread(target=fetch, daemon=True).start()
        while not self._stop.is_set():
            if wait([reply], timeout=0.05).done:
                return reply.result()
        raise Cancelled

    def _fetch(self, url: str) -> _Reply:
        request = urllib.request.Request(url, headers={"User-Agent": USER_AGENT})
        if self._login:
            # A password must not follow a redirect to another host.
            request.add_unredirected_header("Authorization", f"Basic {self._login}")
        try:
            try:
                response = self._opener.open(request, timeout=TIMEOUT)
            except HTTPError as error:
                response = error
            with response:
                body = response.read(_MOST_BYTES)
                return _Reply(response.status, body, response.headers.get("Retry-After", ""))
        except (ConnectionResetError, HTTPException):
            return _Reply(status=0)
        except (OSError, ValueError) as error:
            raise ServerError(self._unreachable(error)) from error

    def _unreachable(self, error: Exception) -> str:
        cause = error.reason if isinstance(error, URLError) else error
        if isinstance(cause, TimeoutError):
            return tr("{host} did not answer in time.", host=self.host)
        if isinstance(cause, ssl.SSLError):
            return tr(
                "No secure connection to {host} could be made ({cause}).",
                host=self.host,
                cause=cause.reason,
            )
        return tr(
            "{host} could not be reached ({cause}). Check the address, and that the server runs.",
            host=self.host,
            cause=getattr(cause, "strerror", None) or cause,
        )

    def _answer(self, reply: _Reply) -> Any:
        try:
            answer = json.loads(reply.body)
        except (ValueError, RecursionError):
            answer = None
        code = str(answer.get("code", "")) if isinstance(answer, dict) else ""
        if code == "Ok" and reply.status == 200:
            return answer
        if reply.status in (401, 403):
            text = tr("{host} does not allow access. Check its key or password.", host=self.host)
            raise ServerError(text)
        if reply.status == 0:
            raise ServerError(tr("{host} keeps dropping the connection.", host=self.host))
        if reply.status == 429 or reply.status >= 500:
            text = tr(
                "{host} is busy or failing (HTTP {status}). Try again later.",
                host=self.host,
                status=reply.status,
            )
            raise ServerError(text)
        # A proxy's way of saying the same.
        code = "TooBig" if reply.status in (413, 414, 431) else code
        if not code:
            raise self.not_osrm()
        said = str(answer.get("message", ""))[:200] if isinstance(answer, dict) else ""
        cause = f"{code[:40]} {said}".strip()
        text = tr("{host} refused the request: {cause}", host=self.host, cause=cause)
        raise ServerError(text, code, said)


def _split(address: str) -> SplitResult:
    address = address.strip()
    try:
        parts = urlsplit(address if "://" in address else f"http://{address}")
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        if usable and not re.search(r"\s", parts.netloc):
            return parts
    except ValueError:
        pass
    raise Refusal(tr("Give the server's address, such as http://localhost:5000."))


def _quoted(part: str) -> str:
    return quote(part, safe="/%&=:@,;+")
