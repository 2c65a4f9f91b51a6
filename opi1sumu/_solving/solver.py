"""`solve` and `max_on_time`: check the arguments, then run the chapters' code."""

import time
from collections.abc import Iterable, Sequence
from typing import Literal, SupportsFloat, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import (
    DEFAULT_SECONDS,
    Deadlines,
    capped,
    checked_deadlines,
    checked_machines,
    checked_names,
    checked_seconds,
    checked_weights,
    ordered_values,
)
from opi1sumu._core.limits import MAX_OPERATIONS, check_size
from opi1sumu._core.objective_names import Objective, check_objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._errors import InputError
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter2.certificate import Certificate
from opi1sumu.chapter3.fast import solve_sorted
from opi1sumu.chapter3.selection import certify, count_by_shortcut, sort_jobs

_HUGE_PAGE = 2**21


def solve(
    deadlines: Iterable[SupportsFloat],
    machines: SupportsIndex,
    *,
    names: Iterable[object] | None = None,
    method: Literal["fast", "article"] = "fast",
    weights: Iterable[SupportsFloat] | None = None,
    objective: Objective | None = None,
    time_limit: SupportsFloat = DEFAULT_SECONDS,
) -> Schedule:
    """Schedule every job on every machine, by default with the fewest late jobs.

    Args:
        deadlines: For each job, the last slot it may use: any iterable, such as a
            NumPy array or a pandas Series. A fraction is rounded down, with a
            warning. Infinity means that the job has no deadline.
        machines: The number of machines; each job needs one slot on each.
        names: A name for each job; "1", "2", … by default.
        method: "fast" (chapter 3b), which also ends the on-time jobs as early as
            possible, or "article" (chapter 1), for "late_count" only.
        weights: What each job costs if it is late: finite, and at least 0.
        objective: What to minimise: "late_count", "late_weight", "max_lateness" or
            "total_tardiness". By default the first, or with weights the second.
        time_limit: Seconds from the call until the search under "late_weight" must
            end. If they run out, the schedule's `bound` is below its `value`. So it
            is, with a warning, if the search fails.

    Raises:
        TypeError, ValueError: An argument is bad, or the instance is too large.
    """
    start = time.monotonic()
    m = checked_machines(machines)
    objective = _checked_objective(objective, method, weights is not None)
    stop = start + checked_seconds(time_limit)
    given = ordered_values(deadlines, "deadlines", MAX_OPERATIONS // m)
    check_size(len(given), m, method)
    exact = checked_deadlines(given)
    n = len(exact)
    job_names = checked_names(names, n)
    prices = None if weights is None else checked_weights(weights, n)
    if objective == "late_count":
        return _fewest_late(exact, m, job_names, method)
    # Imported late, so that a plain late count starts as quickly as it can.
    from opi1sumu._solving.objectives import solve_objective

    return solve_objective(objective, exact, m, job_names, prices, stop)


def max_on_time(deadlines: Iterable[SupportsFloat], machines: SupportsIndex) -> int:
    """Return the largest number of jobs that can be on time.

    It needs only the front in closed form and builds no schedule, so its time and
    memory do not depend on the number of machines.
    """
    m = checked_machines(machines)
    check_size(0, m)
    given = ordered_values(deadlines, "deadlines", MAX_OPERATIONS)
    check_size(len(given), 1)
    return count_by_shortcut(np.sort(capped(checked_deadlines(given), m)), m)


def best_count_and_proof(
    deadlines: Deadlines, m: int
) -> tuple[int, Certificate | None]:
    """Return `max_on_time` with its certificate, to judge a schedule made elsewhere."""
    rising = np.sort(capped(deadlines, m))
    k = count_by_shortcut(rising, m)
    return k, certify(rising, m, k)


def empty_timetable(n: int, m: int) -> NDArray[np.int32]:
    """Return `np.empty((n, m), np.int32)`, laid on whole huge pages if it fills one.

    Faulting in small pages can take a third of a solve. On Linux NumPy asks for huge
    ones, but only for arrays of two or more, and gets them only where they fit whole.
    """
    size = 4 * n * m
    if size < _HUGE_PAGE:
        return np.empty((n, m), np.int32)
    memory = np.empty(size + 2 * _HUGE_PAGE, np.uint8)
    start = -memory.ctypes.data % _HUGE_PAGE
    return memory[start : start + size].view(np.int32).reshape(n, m)


def _checked_objective(
    objective: Objective | None, method: str, weighted: bool
) -> Objective:
    if method not in ("fast", "article"):
        raise InputError(f"method must be 'fast' or 'article', not {method!r}")
    check_objective(objective)
    if objective is None:
        objective = "late_weight" if weighted else "late_count"
    if method == "article" and objective != "late_count":
        raise InputError(
            f"method='article' only counts late jobs; for the objective "
            f"'{objective}', leave the method out"
        )
    has_weights = record_of(objective).has_weights
    if has_weights and not weighted:
        raise InputError(f"the objective '{objective}' needs weights, one for each job")
    if weighted and not has_weights:
        raise InputError(
            f"the objective '{objective}' takes no weights; only 'late_weight' does"
        )
    return objective


def _fewest_late(
    deadlines: Deadlines, m: int, names: Sequence[str], method: str
) -> Schedule:
    n = len(deadlines)
    jobs, rising = sort_jobs(capped(deadlines, m))
    if method == "fast":
        slots = empty_timetable(n, m)
        on_time = solve_sorted(jobs, rising, slots)
    else:
        due = capped(deadlines, m)
        slots = np.array(solve_by_article(due.tolist(), m), np.int32).reshape(n, m)
        on_time = slots.max(axis=1) <= due
    k = int(np.count_nonzero(on_time))
    certificate = certify(rising, m, k)
    return Schedule(m, deadlines, names, slots, on_time, n - k, certificate)
