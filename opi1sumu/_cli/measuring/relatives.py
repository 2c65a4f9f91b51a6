"""Chapter 4's objectives, through `solve`, on overloaded deadlines."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from opi1sumu import Schedule, solve, verify
from opi1sumu._cli.measuring.processes import weighted_solve
from opi1sumu.chapter2.front import Integers
from opi1sumu.experiments import FAMILIES

_Case = dict[str, Any]
_overloaded = FAMILIES["overloaded"]


def measure(jobs: int, fewer: int, m: int, limit: float, repeats: int) -> list[_Case]:
    """Time each objective on `jobs` jobs, and two kinds of weights on `fewer`."""
    many, few = _overloaded(jobs, m), _overloaded(fewer, m)
    by_urgency = few.max() - few + np.random.RandomState(1).randint(1, 101, fewer)
    # Untimed, these compile the kernels, and leave them in the cache for the children.
    solve(few, m, objective="max_lateness")
    solve(few, m, objective="total_tardiness")
    solve(many, m, weights=_random_weights(jobs))
    runs = [
        partial(_here, many, m, objective="max_lateness"),
        partial(_here, many, m, objective="total_tardiness"),
        partial(_in_a_fresh_process, few, m),
        partial(_in_a_fresh_process, many, m),
        partial(
            _here, few, m, "urgent jobs heavier", weights=by_urgency, time_limit=limit
        ),
    ]
    return [_median(run, repeats) for run in runs]


def _random_weights(n: int) -> Integers:
    return np.random.RandomState(1).randint(1, n + 1, n)


def _median(run: Callable[[], _Case], repeats: int) -> _Case:
    """Return the run with the median time, whole, so that its figures go together."""
    cases = [run() for _ in range(repeats)]
    return sorted(cases, key=lambda case: case["seconds"])[repeats // 2]


def _here(
    deadlines: Integers, m: int, kind: str | None = None, **options: Any
) -> _Case:
    start = time.perf_counter()
    schedule = solve(deadlines, m, **options)
    seconds = time.perf_counter() - start
    return _verified(schedule, seconds, kind, options.get("time_limit"))


def _in_a_fresh_process(deadlines: Integers, m: int) -> _Case:
    weights = _random_weights(len(deadlines))
    schedule, seconds, peak = weighted_solve(deadlines, m, weights)
    return _verified(schedule, seconds, "random weights", None) | {"peak_bytes": peak}


def _verified(
    schedule: Schedule, seconds: float, kind: str | None, limit: float | None
) -> _Case:
    # Confirming a bound means solving again, which may take about as long.
    verify(schedule, time_limit=2 * seconds + 10)
    return {
        "objective": schedule.objective,
        "jobs": len(schedule.deadlines),
        "machines": schedule.machines,
        "weights": kind,
        "time_limit": limit,
        "seconds": seconds,
        "value": schedule.value,
        "bound": schedule.bound,
    }
