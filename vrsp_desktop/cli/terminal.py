"""Messages and exit statuses. Whatever goes wrong, people see a sentence and no traceback."""

import io
import os
import sys
from collections.abc import Callable

from vrsp_desktop.language import tr

DONE, BROKEN_RULE, BAD_INPUT, PROGRAM_ERROR = 0, 1, 2, 3
# What a shell reports for a program that SIGINT or SIGPIPE has ended.
INTERRUPTED, PIPE_CLOSED = 130, 141


def say(message: object) -> None:
    print(message, file=sys.stderr, flush=True)


def prepare_streams() -> None:
    """A console may lack Hangul or ₩, and a program with no console has no streams at all."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
            # Windows gives a file or a pipe the ANSI code page, which lacks some of the text.
            if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING"):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def status_of(command: Callable[[], int]) -> int:
    try:
        status = command()
        sys.stdout.flush()
    except KeyboardInterrupt:
        say(tr("Stopped."))
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python's own last flush must not fail again.
        for stream in (sys.stdout, sys.stderr):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return PIPE_CLOSED
    except MemoryError:
        say(tr("This computer does not have the memory for a day of this size."))
        return BAD_INPUT
    except Exception as error:
        return _report(error)
    return status


def _report(error: Exception) -> int:
    from vrsp_desktop.model.faults import Refusal

    if isinstance(error, Refusal):
        say(error)
        return BAD_INPUT
    say(tr("An error in the program: {error}", error=f"{type(error).__name__}: {error}"))
    _log(error)
    return PROGRAM_ERROR


def _log(error: Exception) -> None:
    import logging
    from contextlib import closing, suppress
    from tempfile import mkstemp

    with suppress(OSError):
        descriptor, path = mkstemp(prefix="vrsp-", suffix=".log")
        os.close(descriptor)
        with closing(logging.FileHandler(path, encoding="utf-8", errors="replace")) as handler:
            # Not the root's, which would show the traceback on the terminal too.
            logger = logging.Logger(__name__)
            logger.addHandler(handler)
            logger.error("The command failed.", exc_info=error)
        say(tr("The details are in {path}.", path=path))
