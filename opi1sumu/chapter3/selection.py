# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Choose the on-time jobs, and the earliest slot by which they can end."""

from bisect import bisect_left

import numpy as np

from opi1sumu.chapter2.certificate import Certificate
from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


@kernel
def count_on_time(due: Integers, m: int) -> int:
    """Return k for deadlines in rising order, in O(n) steps."""
    n, forced = len(due), 0
    first = started = ended = int(np.searchsorted(due, m))
    for t in range(1, n):
        while started < n and due[started] - m < t:
            started += 1
        while ended < n and due[ended] < t:
            ended += 1
        forced += started - max(first, ended)
        while forced > m * t:
            forced -= min(m, t - due[first] + m)
            first += 1
    return n - first


@kernel
def counting_sort(
    deadlines: Integers, place: Integers, jobs: Integers, due: Integers
) -> None:
    """Fill `jobs` and `due` in rising order; `place` starts as zeros."""
    for deadline in deadlines:
        place[deadline + 1] += 1
    for deadline in range(len(place) - 1):
        place[deadline + 1] += place[deadline]
    for job, deadline in enumerate(deadlines):
        jobs[place[deadline]], due[place[deadline]] = job, deadline
        place[deadline] += 1


def sort_jobs(deadlines: Integers) -> tuple[Integers, Integers]:
    """Return the jobs and their deadlines in rising order, given capped deadlines."""
    jobs, due = np.arange(len(deadlines), dtype=np.uint32), deadlines.astype(np.int32)
    if (due[:-1] > due[1:]).any():
        keys = np.left_shift(due, 32, dtype=np.int64)
        keys |= jobs
        keys.sort()
        jobs[:] = keys  # the low 32 bits
        np.right_shift(keys, 32, out=due, casting="unsafe")
    return jobs, due


def _forced_work(due: Integers, m: int, last: int) -> Integers:
    """Return F(0), …, F(last), for deadlines from 0 to last + m."""
    due_by = np.bincount(due.astype(np.intp, copy=False), minlength=last + m + 1)
    np.cumsum(due_by, out=due_by)
    placed = np.empty(last + 1, np.int64)
    placed[0] = due_by[:m].sum(dtype=np.int64)
    np.subtract(due_by[m : m + last], due_by[:last], out=placed[1:])
    return np.cumsum(placed, out=placed)


def excess_at_risk(due: Integers, m: int) -> tuple[int, Integers]:
    """Return the first slot at risk, and F(t) − mt from there to the last."""
    at_risk = due < np.arange(m, len(due) + m, dtype=np.int32)
    if not at_risk.any():
        return 0, np.zeros(0, np.int64)
    flags = at_risk.tobytes()  # which, unlike an array, can be searched from the end
    start, end = flags.index(True), flags.rindex(True)
    whole, begun = bisect_left(due, start + 1), bisect_left(due, end + m)
    excess = _forced_work(due[whole:begun] - start, m, end - start)
    excess -= np.arange(m * (start - whole), m * (end + 1 - whole), m, dtype=np.int64)
    return start, excess


def certify(due: Integers, m: int, k: int) -> Certificate | None:
    """Return what `find_certificate` does, given the optimum k and rising deadlines."""
    if k == len(due):
        return None
    start, excess = excess_at_risk(due[-(k + 1) :], m)
    too_much = excess > 0
    if not too_much.any():
        raise ValueError(f"k = {k} is not the optimum: {k + 1} jobs fit")
    slot = start + int(too_much.argmax())
    return Certificate(k + 1, slot, m * slot + int(excess[slot - start]), m * slot)


def count_by_shortcut(due: Integers, m: int) -> int:
    """Return k for deadlines in rising order, with most of the work in NumPy."""
    due = due[bisect_left(due, m) :]
    if len(due) == 0 or due[0] >= len(due):
        return len(due)
    due = due[(np.arange(1, len(due) + 1, dtype=np.int32) - due).max(initial=0) :]
    _, excess = excess_at_risk(due, m)
    r = (int(excess.max(initial=0)) + m - 1) // m
    if r == 0:
        return len(due)
    first_safe = bisect_left(due, int(due[r - 1]) + m)
    return count_on_time(due[r:first_safe], m) + len(due) - first_safe


def tighten(due: Integers, m: int) -> Integers:
    """Lower the rising deadlines of jobs that fit, so that they end soonest."""
    k = len(due)
    by_rank = np.arange(m, k + m, dtype=due.dtype)
    np.minimum(by_rank, due, out=by_rank)
    a = max(k - 2 * m, 0)  # only the last 2m jobs matter to the end
    last_jobs = np.maximum(by_rank[a:] - a, m)

    def can_end_by(end: int) -> bool:
        return count_on_time(np.minimum(last_jobs, end - a), m) == k - a

    ends = range(max(k, m), k + m)
    end = ends[bisect_left(ends, True, key=can_end_by)]
    return np.minimum(by_rank, end, out=by_rank)
