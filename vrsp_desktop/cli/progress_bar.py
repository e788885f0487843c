"""A progress bar for work that can be counted. It shows on a terminal, once the work is slow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    from tqdm import tqdm

    with tqdm(leave=False, disable=None, delay=0.5, bar_format="{l_bar}{bar}| {remaining}") as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show
