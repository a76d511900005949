"""Array types, and records whose fields are columns of equal length."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Objects = NDArray[np.object_]
Rows = Ints | Bools | slice | list[int]


@dataclass(frozen=True, eq=False)
class Columns:
    """Base of a dataclass in which every field is an array with one entry for each row."""

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, rows: Rows) -> Self:
        if isinstance(rows, np.ndarray) and rows.dtype == bool:
            rows = np.flatnonzero(rows)
        return type(self)(**{name: column[rows] for name, column in vars(self).items()})

    @classmethod
    def join(cls, parts: Sequence[Self]) -> Self:
        names = vars(parts[0])
        return cls(**{n: np.concatenate([getattr(part, n) for part in parts]) for n in names})


def objects(values: Sequence[Any]) -> Objects:
    """A one-dimensional array that keeps each value as it is."""
    return np.fromiter(values, dtype=object, count=len(values))


def blocks(count: int, size: int) -> Iterator[slice]:
    """Slices that cover `count` rows. There is always one, so that no rows is no special case."""
    for start in range(0, max(count, 1), size):
        yield slice(start, min(start + size, count))


def ragged_positions(starts: Ints, counts: Ints) -> Ints:
    """The ranges `start .. start + count`, one after another."""
    ends = np.cumsum(counts)
    positions: Ints = np.arange(counts.sum()) + np.repeat(starts - (ends - counts), counts)
    return positions


def differs(first: NDArray[Any], second: NDArray[Any]) -> Bools:
    """Where two columns hold different values; `nan` equals `nan`."""
    unequal: Bools = first != second
    return unequal if first.dtype == object else unequal & ~(np.isnan(first) & np.isnan(second))
