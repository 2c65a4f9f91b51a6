# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The fast solver from end to end."""

from math import log2

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.colouring import colour
from opi1sumu.chapter3.cutting import close_up, in_squares, latin_squares
from opi1sumu.chapter3.loads import regular_rows
from opi1sumu.chapter3.selection import count_by_shortcut, sort_jobs, tighten
from opi1sumu.compiling import expect, kernel


def latin_rectangle(count: int, m: int, after: int) -> Integers:
    """Return a timetable for `count` jobs in the max(count, m) slots past `after`."""
    length = max(count, m)
    slots = np.arange(after + 1, after + count + m + 1, dtype=np.int32)
    slots[length:] -= length
    return sliding_window_view(slots, m)[:count]


def put_rows(timetable: Integers, jobs: Integers, rows: Integers) -> None:
    """Do `timetable[jobs] = rows`, in a fraction of the time if the rows are short."""
    row = np.dtype((np.void, timetable.strides[0]))  # a whole row as one item
    rows = rows.astype(timetable.dtype, copy=False)
    if rows.flags.c_contiguous and timetable.shape[1] > 1:
        timetable.view(row).put(jobs, rows.view(row))
    else:  # `put` is slower on single numbers, and on rows that overlap in memory
        timetable.view(row)[:, 0][jobs] = rows.view(row)[..., 0]


def put_squares(timetable: Integers, jobs: Integers, cut: NDArray[np.bool_]) -> None:
    """Fill in the rows of the jobs that are cut out."""
    k, m = len(jobs), timetable.shape[1]
    blocks, is_square = jobs[: k - k % m].reshape(-1, m), cut[::m]
    at_once = 1 + min(len(blocks), 80_000 // m**2)  # 80,000 entries fit the cache
    batch = latin_squares(np.arange(at_once), m)
    for first in range(0, len(blocks), at_once):
        some = np.flatnonzero(is_square[first : first + at_once])
        rows = batch.take(some, axis=0)
        rows += m * first
        put_rows(timetable, blocks.take(first + some, axis=0), rows)


@kernel
def copy_columns(machines: Integers, jobs: Integers, timetable: Integers) -> None:
    """Copy column r of `machines` to the row of `jobs[r]`."""
    for rank, job in enumerate(jobs):
        for machine in range(len(machines)):
            timetable[job, machine] = machines[machine, rank]


def place_on_time(jobs: Integers, due: Integers, timetable: Integers) -> int:
    """Fill in the rows of jobs that fit, and return the slot at which they end."""
    k, m = len(jobs), timetable.shape[1]
    if m == 1 or due[0] >= max(k, m):
        put_rows(timetable, jobs, latin_rectangle(k, m, after=0))
        return max(k, m)
    due = tighten(due, m)
    end, cut, gone = int(due[-1]), in_squares(due, m), None
    if cut.any():
        put_squares(timetable, jobs, cut)
        jobs, (due, gone) = jobs[~cut], close_up(due, cut)
    if len(jobs):
        with expect(len(jobs) * m * (3 + 2 * log2(m))):
            machines = colour(regular_rows(due, m))
            if gone is not None:
                machines[:, : len(jobs)] += gone.astype(np.uint32)
            copy_columns(machines, jobs, timetable)
    return end


def solve_sorted(
    jobs: Integers, due: Integers, timetable: Integers
) -> NDArray[np.bool_]:
    """Fill in the timetable, given what `sort_jobs` returns, and say who is on time."""
    n, m = timetable.shape
    late, on_time = n - count_by_shortcut(due, m), np.ones(n, np.bool_)
    end = place_on_time(jobs[late:], due[late:], timetable) if late < n else 0
    if late:
        on_time[jobs[:late]] = False
        put_rows(timetable, np.flatnonzero(~on_time), latin_rectangle(late, m, end))
    return on_time


def solve_fast(deadlines: Integers, m: int) -> tuple[Integers, NDArray[np.bool_]]:
    """Return the timetable and the on-time flags, for deadlines in 0 … n + m − 1."""
    jobs, due = sort_jobs(deadlines)
    timetable = np.empty((len(jobs), m), np.int32)
    return timetable, solve_sorted(jobs, due, timetable)
