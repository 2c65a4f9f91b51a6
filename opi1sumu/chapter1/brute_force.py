# Extracted from notebooks/01_algorithm.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Solve tiny instances by trying everything."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

# The search: fits_by_search and best_by_search.
# It gives up on a branch only when a job needs more machines than it has slots left.
Unfinished = tuple[tuple[int, tuple[int, ...]], ...]
"""For each unfinished job: the slots it has left, and the machines it still needs."""


def after_one_slot(jobs: Unfinished, m: int) -> Iterator[Unfinished]:
    """Yield what is left after each use of the next slot that dooms no job."""
    choices = [
        [*(job for job, (_, needs) in enumerate(jobs) if machine in needs), None]
        for machine in range(m)
    ]
    cannot_wait = {job for job, (left, needs) in enumerate(jobs) if len(needs) >= left}
    for job_on in product(*choices):
        busy = [job for job in job_on if job is not None]
        if cannot_wait.issubset(busy) and len(busy) == len(set(busy)):
            rest = [
                (left - 1, tuple(i for i in needs if job_on[i] != job))
                for job, (left, needs) in enumerate(jobs)
            ]
            yield tuple(sorted((left, needs) for left, needs in rest if needs))


@lru_cache(maxsize=1 << 20)
def can_finish(jobs: Unfinished, m: int) -> bool:
    """Say whether some sequence of choices ends all these jobs on time."""
    if any(len(needs) > left for left, needs in jobs):
        return False
    return not jobs or any(can_finish(rest, m) for rest in after_one_slot(jobs, m))


def fits_by_search(deadlines: Sequence[int], m: int) -> bool:
    """Say whether all the jobs can be on time."""
    return can_finish(tuple((d, tuple(range(m))) for d in sorted(deadlines)), m)


def best_by_search(deadlines: Sequence[int], m: int) -> int:
    """Return the size of the largest set of jobs that fits."""
    for k in range(len(deadlines), 0, -1):
        for chosen in combinations(deadlines, k):
            if fits_by_search(chosen, m):
                return k
    return 0
