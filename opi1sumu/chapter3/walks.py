# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Take a perfect matching out of a regular bipartite multigraph."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


@kernel
def match_greedily(rows: Integers, holder: Integers, unmatched: Integers) -> int:
    """Give each job its first free slot; list and count the jobs that find none."""
    count = 0
    for job in range(len(rows)):
        for i in range(rows.shape[1]):
            if holder[rows[job, i]] < 0:
                holder[rows[job, i]] = job
                break
        else:
            unmatched[count] = job
            count += 1
    return count


@kernel
def match_by_walks(rows: Integers, holder: Integers, unmatched: Integers) -> None:
    """Match the remaining jobs, in O(T log T) expected steps."""
    last_exit = np.empty(len(rows), np.uint32)
    state = 1  # Lehmer's generator: `state * x >> 31` is a random number below x
    for count in range(len(unmatched), 0, -1):
        state = state * 48271 % 2147483647
        pick = state * count >> 31
        start = job = unmatched[pick]
        unmatched[pick] = unmatched[count - 1]
        while job >= 0:
            state = state * 48271 % 2147483647
            last_exit[job] = slot = rows[job, state * rows.shape[1] >> 31]
            job = holder[slot]
        job = start
        while job >= 0:
            slot = last_exit[job]
            holder[slot], job = job, holder[slot]


@kernel
def peel(rows: Integers, holder: Integers, matched: Integers, rest: Integers) -> None:
    """Copy each job's matched slot to `matched`, and its other slots to `rest`."""
    for job in range(len(rows)):
        column = 0
        while holder[rows[job, column]] != job:
            column += 1
        matched[job] = rows[job, column]
        for i in range(rest.shape[1]):
            rest[job, i] = rows[job, i + (i >= column)]


def take_matching(rows: Integers, matched: Integers) -> Integers:
    """Write a perfect matching, a slot for each job, and return the other edges."""
    size, degree = rows.shape
    holder, unmatched = np.full(size + 1, -1, np.int32), np.empty(size, np.int32)
    count = match_greedily(rows, holder, unmatched)
    match_by_walks(rows, holder, unmatched[:count])
    rest = np.empty((size, degree - 1), np.uint32)
    peel(rows, holder, matched, rest)
    return rest
