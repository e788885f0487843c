"""Runs OSRM's own programs, from the `osrm-bindings` package, on 127.0.0.1."""

import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from importlib.metadata import distribution


def prepare_osrm(extract, *options, algorithm="ch"):
    profile = _installed("share/profiles/car.lua")
    steps = ["contract"] if algorithm == "ch" else ["partition", "customize"]
    for command in (
        [_installed("bin/osrm-extract"), "-p", profile, *options, extract.name],
        *([_installed(f"bin/osrm-{step}"), _graph(extract)] for step in steps),
    ):
        subprocess.run(command, cwd=extract.parent, check=True, capture_output=True)


@contextmanager
def serving_osrm(extract, *options):
    """Gives the server's address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [_installed("bin/osrm-routed"), "--ip", "127.0.0.1", "--port", str(port), *options]
    quiet = subprocess.DEVNULL
    with subprocess.Popen([*command, _graph(extract)], cwd=extract.parent, stdout=quiet) as routed:
        try:
            while routed.poll() is None:
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.02)
            yield f"127.0.0.1:{port}"
        finally:
            routed.terminate()


def _installed(name):
    return distribution("osrm-bindings").locate_file(f"osrm/{name}")


def _graph(extract):
    return extract.name.partition(".")[0] + ".osrm"
