# Extracted from notebooks/03_complexity.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Choose the on-time jobs, and the earliest slot by which they can end."""

from bisect import bisect_left

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import kernel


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
    """Return the jobs and their capped deadlines, in order of rising deadlines."""
    jobs, due = np.empty(len(deadlines), np.uint32), np.empty(len(deadlines), np.int32)
    place = np.zeros(deadlines.max(initial=0) + 2, np.uint32)
    counting_sort(deadlines, place, jobs, due)
    return jobs, due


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


def tighten(due: Integers, m: int) -> Integers:
    """Lower the rising deadlines of jobs that fit, so that they end soonest."""
    k = len(due)
    by_rank = np.minimum(due, np.arange(m, k + m, dtype=due.dtype))

    def can_end_by(end: int) -> bool:
        return count_on_time(np.minimum(by_rank, end), m) == k

    ends = range(max(k, m), k + m)
    return np.minimum(by_rank, ends[bisect_left(ends, True, key=can_end_by)])
