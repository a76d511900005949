"""How long work reports on itself, and is shared among processors."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

_MOST_THREADS = 4

Progress = Callable[[float], None]
"""Takes the share done so far. It stops the work by raising `CancelledError`."""


def unwatched(_share: float) -> None:
    """The `Progress` of work that nobody is watching."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The `Progress` of one step that takes the whole job from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))


def in_parallel(work: Callable[[slice], None], parts: Sequence[slice], progress: Progress) -> None:
    """Do `work` on every part. Threads suffice, as NumPy lets go of the interpreter's lock."""
    if len(parts) == 1:
        work(parts[0])
        return
    pool = ThreadPoolExecutor(min(_MOST_THREADS, os.cpu_count() or 1))
    try:
        for done, _ in enumerate(pool.map(work, parts), 1):
            progress(done / len(parts))
    finally:
        pool.shutdown(cancel_futures=True)
