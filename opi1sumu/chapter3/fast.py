# Extracted from notebooks/03_complexity.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The fast solver from end to end."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.colouring import colour
from opi1sumu.chapter3.loads import regular_rows
from opi1sumu.chapter3.selection import count_on_time, sort_jobs, tighten
from opi1sumu.compiling import kernel


def latin_rectangle(count: int, m: int, after: int) -> Integers:
    """Return a timetable for `count` jobs in the max(count, m) slots past `after`."""
    length = max(count, m)
    slots = np.arange(after + 1, after + length + 1, dtype=np.int32)
    return sliding_window_view(np.concatenate((slots, slots[:m])), m)[:count]


@kernel
def copy_columns(machines: Integers, jobs: Integers, timetable: Integers) -> None:
    """Copy column r of `machines` to the row of `jobs[r]`."""
    for rank, job in enumerate(jobs):
        for machine in range(len(machines)):
            timetable[job, machine] = machines[machine, rank]


def solve_fast(deadlines: Integers, m: int) -> tuple[Integers, NDArray[np.bool_]]:
    """Return the timetable and the on-time flags, for deadlines in 0 … n + m − 1."""
    n = len(deadlines)
    jobs, due = sort_jobs(deadlines)
    k = count_on_time(due, m)
    late, jobs, due = jobs[: n - k], jobs[n - k :], due[n - k :]
    timetable = np.empty((n, m), np.int32)
    end = max(k, m) if k else 0
    if k and due[0] >= end:
        timetable[jobs] = latin_rectangle(k, m, after=0)
    elif k:
        due = tighten(due, m)
        end = int(due[-1])
        copy_columns(colour(regular_rows(due, m)), jobs, timetable)
    on_time = np.ones(n, np.bool_)
    if k < n:
        on_time[late] = False
        timetable[~on_time] = latin_rectangle(n - k, m, after=end)
    return timetable, on_time
