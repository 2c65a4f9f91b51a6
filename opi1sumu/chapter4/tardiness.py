# Extracted from notebooks/04_relatives.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The least total tardiness, by a greedy rule."""

import numpy as np
from numpy.typing import ArrayLike

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.selection import sort_jobs
from opi1sumu.compiling import expect, kernel


@kernel
def raise_deadlines(due: Integers, m: int, rows: Integers) -> None:
    """Replace rising deadlines by the greedy targets; `rows` starts as m zeros."""
    for job in range(len(due)):
        below = due[job] = max(due[job], rows[m - 1] + m)
        needed = m
        for level in range(m):
            taken = min(needed, below - rows[level])
            below = rows[level]
            rows[level] += taken
            needed -= taken
            if needed == 0:
                break


def tardiness_targets(deadlines: ArrayLike, m: int) -> Integers:
    """Return targets of the least total tardiness, for deadlines in 0 … n + m − 1."""
    jobs, due = sort_jobs(np.asarray(deadlines))
    with expect(len(due) * m):
        raise_deadlines(due, m, np.zeros(m, due.dtype))
    targets = np.empty_like(due)
    targets[jobs] = due
    return targets
