"""Chapter 4's objectives, through `solve`, on overloaded deadlines."""

import time
from typing import Any

import numpy as np

from opi1sumu import solve, verify
from opi1sumu.chapter2.front import Integers
from opi1sumu.experiments import FAMILIES

_overloaded = FAMILIES["overloaded"]


def measure(jobs: int, weighted: int, m: int, limit: float) -> list[dict[str, Any]]:
    """Time `jobs` jobs with no weights, `weighted` with, and tenfold under `limit`."""
    many, easy, hard = (_overloaded(n, m) for n in (jobs, weighted, 10 * weighted))
    generator = np.random.RandomState(1)
    at_random = generator.randint(1, 101, len(easy))
    by_urgency = hard.max() - hard + generator.randint(1, 101, len(hard))
    for objective in ("max_lateness", "total_tardiness"):  # compiles, untimed
        _run(easy, m, objective=objective)
    return [
        _run(many, m, objective="max_lateness"),
        _run(many, m, objective="total_tardiness"),
        _run(easy, m, "random weights", weights=at_random),
        _run(hard, m, "urgent jobs heavier", weights=by_urgency, time_limit=limit),
    ]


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
