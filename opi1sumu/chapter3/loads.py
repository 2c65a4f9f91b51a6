# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Give each job its least-loaded slots, and pad with dummy jobs."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


@kernel
def take_slots(due: Integers, m: int, rows: Integers, load: Integers) -> None:
    """Write each job's m least-loaded slots into its row, in O(m) steps a job."""
    # reach[level] is the last slot whose load is at least `level`.
    reach = np.zeros(m + 2, np.int64)
    reach[0] = len(load) - 1
    for job, deadline in enumerate(due):
        level = load[deadline - m + 1]
        start, end = reach[level + 1] + 1, min(reach[level], deadline)
        from_plateau = m - (deadline - end)
        for i in range(m):
            slot = start + i if i < from_plateau else deadline - m + 1 + i
            rows[job, i] = slot
            load[slot] += 1
            reach[load[slot]] = slot


def regular_rows(due: Integers, m: int) -> Integers:
    """Return the padded graph: a row of m slots for each job, then each dummy."""
    end = int(due[-1])
    rows, load = np.empty((end, m), np.uint32), np.zeros(end + 1, np.int32)
    take_slots(due, m, rows, load)
    open_slots = np.flatnonzero(load[1:] < m) + 1
    rows[len(due) :] = np.repeat(open_slots, m - load[open_slots]).reshape(-1, m)
    return rows
