"""What slow work shares: a way to report progress, and a way to be stopped."""

from collections.abc import Callable

# Told how much is done, and of how much.
OnProgress = Callable[[int, int], object]
# How long a wait may go on before it looks whether it should stop.
POLL_SECONDS = 0.05


class Cancelled(Exception):
    """The user stopped the work."""
