# Extracted from notebooks/02_existence.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The front of a set of jobs, by the backward sweep and in closed form."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

# due_by: count N(0), N(1), … with NumPy.
Integers = NDArray[np.integer]


def due_by(deadlines: ArrayLike, last: int) -> Integers:
    """Return N(0), …, N(last), the number of deadlines up to each slot."""
    in_range = np.clip(deadlines, 0, last + 1).astype(np.intp)
    due_at = np.bincount(in_range, minlength=last + 1)  # how many equal 0, 1, 2, …
    return np.cumsum(due_at[: last + 1], dtype=np.int64)


def heights(deadlines: ArrayLike, m: int, last: int) -> Integers:
    """Return how many operations are placed in each slot from 0 to `last`."""
    N = due_by(deadlines, last + m - 1)
    h_0 = N[:m].sum()
    h_t = N[m:] - N[:last]  # N(t + m − 1) − N(t − 1), for all t = 1, …, last
    return np.append(h_0, h_t)


def carries(placed: Sequence[int], m: int) -> list[int]:
    """Return, for each t, how many units cross from slots ≥ t to slots < t."""
    h, a = placed, [0] * (len(placed) + 1)
    for t in reversed(range(1, len(h))):
        a[t] = max(0, h[t] + a[t + 1] - m)
    return a


def front_of(deadlines: ArrayLike, m: int) -> list[int]:
    """Return the final sizes of the slots, from 0 to the last deadline."""
    last = int(np.max(deadlines, initial=1))
    h = heights(deadlines, m, last).tolist()
    a = carries(h, m)
    return [h[t] + a[t + 1] - a[t] for t in range(last + 1)]


def forced_work(deadlines: ArrayLike, m: int, last: int) -> Integers:
    """Return F(0), …, F(last): the operations that must be done by each slot."""
    return np.cumsum(heights(deadlines, m, last))


def fits(deadlines: ArrayLike, m: int) -> bool:
    """Say whether all the jobs can be on time, in O(n + m) steps."""
    n = np.size(deadlines)
    forced = forced_work(deadlines, m, n)
    t = np.arange(n + 1, dtype=np.int64)
    return bool(np.all(forced <= m * t))
