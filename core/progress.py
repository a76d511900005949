"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Takes the share done so far. It stops the work by raising `CancelledError`."""


def unwatched(_share: float) -> None:
    """The `Progress` of work that nobody is watching."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """The `Progress` of one step that takes the whole job from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))
