"""A progress bar for work that can be counted. It shows on a terminal, once the work is slow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(title: str = "") -> Iterator[Callable[[int, int], None]]:
    from tqdm import tqdm

    look = "{l_bar}{bar}| {remaining}"
    with tqdm(desc=title, leave=False, disable=None, delay=0.5, bar_format=look) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show
