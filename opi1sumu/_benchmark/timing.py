"""Time `solve` in this process."""

import statistics
import time
from typing import Literal

from opi1sumu import solve, verify
from opi1sumu.chapter2.front import Integers


def time_solve(
    deadlines: Integers,
    m: int,
    repeats: int,
    method: Literal["fast", "article"] = "fast",
) -> float:
    """Return the median seconds of `solve`; every schedule is verified, untimed."""
    if method == "fast":
        verify(solve(deadlines, m))
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        schedule = solve(deadlines, m, method=method)
        seconds.append(time.perf_counter() - start)
        verify(schedule)
        del schedule
    return statistics.median(seconds)
