"""Measurements in this process."""

import statistics
import time
import timeit
from collections.abc import Callable, Mapping
from typing import Literal, TypeVar

from opi1sumu import solve, verify
from opi1sumu._solving.solver import empty_timetable
from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import expect
from opi1sumu.experiments import FAMILIES

_Key = TypeVar("_Key")


def in_turns(
    timers: Mapping[_Key, Callable[[], float]], repeats: int
) -> dict[_Key, float]:
    """Return each timer's median. Taking turns spreads a busy spell over them all."""
    rounds = [{name: timer() for name, timer in timers.items()} for _ in range(repeats)]
    return {name: statistics.median(each[name] for each in rounds) for name in timers}


def load_kernels() -> None:
    """Start the compiler, whatever the size of the instances to come."""
    expect(10**18)
    solve(FAMILIES["staircase"](100, 7), 7)


def time_floor(n: int, m: int, repeats: int) -> float:
    """Return the median seconds that it takes to fill a new timetable with ones."""
    return statistics.median(
        timeit.repeat(lambda: empty_timetable(n, m).fill(1), number=1, repeat=repeats)
    )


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
