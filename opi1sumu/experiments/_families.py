"""Seeded families of instances, shared by the chapters, tests and benchmark."""

import random
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

Deadlines = NDArray[np.int64]


def random_instances(
    count: int, *, jobs: int, machines: int, seed: int = 0
) -> Iterator[tuple[list[int], int]]:
    """Yield `count` pairs (deadlines, m), of which many fit and many just do not."""
    generator = random.Random(seed)
    for _ in range(count):
        n, m = generator.randint(1, jobs), generator.randint(1, machines)
        lowest = generator.randint(m - 1, m + n // 2)
        highest = max(lowest, n + generator.randint(0, m + n // 2))
        yield [generator.randint(lowest, highest) for _ in range(n)], m


def _between(low: int, high: int, n: int) -> Deadlines:
    # NumPy freezes this generator's stream, so saved counts stay valid.
    return np.random.RandomState(0).randint(low, high + 1, n, dtype=np.int64)


def _uniform(n: int, m: int) -> Deadlines:
    """Draw from m to n + m − 1: nearly every job can be on time."""
    return _between(m, n + m - 1, n)


def _overloaded(n: int, m: int) -> Deadlines:
    """Draw from m to m + n/2: about half of the jobs are late."""
    return _between(m, m + n // 2, n)


def _common(n: int, m: int) -> Deadlines:
    """Give all jobs the earliest deadline that they can share."""
    return np.full(n, max(n, m), dtype=np.int64)


def _staircase(n: int, m: int) -> Deadlines:
    """Let deadlines rise by one a job, so low that slots fill up from the start."""
    return np.maximum(np.arange(1, n + 1, dtype=np.int64) + m // 2, m)


def _ragged(n: int, m: int) -> Deadlines:
    """Shake the staircase by up to m/2 either way."""
    return np.arange(n, dtype=np.int64) + _between(1, m + 1, n)


FAMILIES: dict[str, Callable[[int, int], Deadlines]] = {
    "uniform": _uniform,
    "overloaded": _overloaded,
    "common": _common,
    "staircase": _staircase,
    "ragged": _ragged,
}
"""For each name, a function from (n, m) to deadlines."""
