# Extracted from notebooks/04_relatives.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The margins, which decide most jobs before any search."""

import time

import numpy as np
from numpy.typing import ArrayLike, NDArray

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter4.greedy import Flags
from opi1sumu.compiling import expect, kernel


def kept_and_late(margin: NDArray[np.float64], m: int) -> tuple[Flags, Flags]:
    """Flag the jobs that theorem 5 keeps, and those that it gives up."""
    return margin >= 3 * m, margin <= -3 * m


_BATCH = 2000
"""So many jobs get their margins between two looks at the clock."""


@kernel
def _climb(due: Integers, total: Integers, least: Integers, found: Integers) -> None:
    for job, deadline in enumerate(due):
        node = len(total) // 2 + deadline
        total[node] = least[node] = total[node] - 1
        # The two minima so far, counted from the balance just before the node.
        before, after = 0, least[node]
        while node > 1:
            left, right = node // 2 * 2, node // 2 * 2 + 1
            if node == left:
                after = min(after, total[left] + least[right])
            else:
                before = min(least[left], total[left] + before)
                after += total[left]
            node //= 2
            total[node] = total[left] + total[right]
            least[node] = min(least[left], total[left] + least[right])
        found[job] = after + 1 - before  # the 1 is the job's own charge


def find_margins(
    deadlines: ArrayLike, m: int, order: ArrayLike, seconds: float = np.inf
) -> NDArray[np.float64]:
    """Return each job's margin, or nan if `seconds` ran out before its turn.

    The tree spans all slots, so cap far deadlines.
    """
    stop = time.monotonic() + seconds
    due, jobs = np.asarray(deadlines, np.int64), np.asarray(order, np.intp)
    jobs = jobs[due[jobs] >= m]
    height = int(due.max(initial=0)).bit_length()
    # Node 1 is the root, and node v has the children 2v and 2v + 1. Each term starts
    # as 1, so a node's total is its width.
    widths = 2 ** np.arange(height + 1, dtype=np.int32)
    total = np.append(np.int32(0), np.repeat(widths[::-1], widths))
    least = np.ones_like(total)
    margin = np.full(len(due), -np.inf)
    margin[jobs] = np.nan
    with expect(2 * len(jobs) * height):  # a level mends two numbers
        for start in range(0, len(jobs), _BATCH):
            if time.monotonic() >= stop:
                break
            batch = jobs[start : start + _BATCH]
            found = np.empty_like(batch)
            _climb(due[batch], total, least, found)
            margin[batch] = found
    return margin
