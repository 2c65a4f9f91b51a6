"""Chapter 4's objectives, through `solve`, on overloaded deadlines."""

import time
from typing import Any

import numpy as np

from opi1sumu import solve, verify
from opi1sumu._cli.measuring.processes import weighted_solve
from opi1sumu.chapter2.front import Integers
from opi1sumu.experiments import FAMILIES

_overloaded = FAMILIES["overloaded"]


def measure(
    jobs: int, fewer: int, m: int, limit: float, repeats: int
) -> list[dict[str, Any]]:
    """Time each objective on `jobs` jobs, and two kinds of weights on `fewer`."""
    many, few = _overloaded(jobs, m), _overloaded(fewer, m)
    by_urgency = few.max() - few + np.random.RandomState(1).randint(1, 101, fewer)
    for objective in ("max_lateness", "total_tardiness"):  # compiles, untimed
        _run(few, m, objective=objective)
    return [
        _run(many, m, objective="max_lateness"),
        _run(many, m, objective="total_tardiness"),
        _with_random_weights(few, m, repeats),
        _with_random_weights(many, m, repeats),
        _run(few, m, "urgent jobs heavier", weights=by_urgency, time_limit=limit),
    ]


def _with_random_weights(deadlines: Integers, m: int, repeats: int) -> dict[str, Any]:
    n = len(deadlines)
    weights = np.random.RandomState(1).randint(1, n + 1, n)
    # The run in this process is verified, and leaves the kernels in the cache.
    case = _run(deadlines, m, "random weights", weights=weights)
    runs = [weighted_solve(deadlines, m, weights) for _ in range(repeats)]
    return case | sorted(runs, key=lambda run: run["seconds"])[repeats // 2]


def _run(
    deadlines: Integers, m: int, kind: str | None = None, **options: Any
) -> dict[str, Any]:
    start = time.perf_counter()
    schedule = solve(deadlines, m, **options)
    seconds = time.perf_counter() - start
    # Confirming a bound means solving again, which may take about as long.
    verify(schedule, time_limit=2 * seconds + 10)
    return {
        "objective": schedule.objective,
        "jobs": len(deadlines),
        "machines": m,
        "weights": kind,
        "time_limit": options.get("time_limit"),
        "seconds": seconds,
        "value": schedule.value,
        "bound": schedule.bound,
    }
