"""The least late weight: a quick guess and bound, improved while time lasts."""

import time
from collections.abc import Generator, Sequence
from contextlib import closing
from itertools import compress
from typing import NamedTuple

import numpy as np

from opi1sumu._core.arguments import Weights
from opi1sumu._core.progress import warn
from opi1sumu._solving.attempts import Attempt, Task, by_states
from opi1sumu._solving.search import SearchError, attempts_by_highs
from opi1sumu.chapter2.front import Integers, forced_work
from opi1sumu.chapter3.selection import count_by_shortcut
from opi1sumu.chapter4.greedy import Flags, by_falling_weight, keep_in_order
from opi1sumu.chapter4.margins import find_margins, kept_and_late
from opi1sumu.compiling import _ending_at

_QUICK_STEPS = 500_000
"""The dynamic programme does about this much in the time that SciPy takes to load."""


class Choice(NamedTuple):
    """The jobs that are on time, the weight of the others, and a bound on that."""

    kept: Flags
    lost: int
    bound: int


def least_late_weight(
    due: Integers,
    m: int,
    weights: Weights,
    whole: Sequence[int],
    seconds: float,
    enough: int | None = None,
) -> Choice:
    """Choose the on-time jobs, for capped deadlines.

    `whole` has the weights as integers, and the result counts in their unit. The
    search ends early once its bound is `enough`.
    """
    stop = time.monotonic() + seconds
    order = by_falling_weight(due, weights)

    def weight_of(jobs: Flags) -> int:
        return sum(compress(whole, jobs.tolist()))

    kept = keep_in_order(due, m, order)
    lost, bound = weight_of(~kept), weight_of(~_one_machine(due, m, order))

    def settled() -> bool:
        return bound >= lost or (enough is not None and bound >= enough)

    if settled():
        return Choice(kept, lost, bound)
    late, undecided, rivals = _decide(due, m, order, stop)
    task = Task(due[undecided], m, list(compress(whole, undecided)), due[rivals])
    given_up = weight_of(late)
    # The decided jobs go by deadline, which is much quicker, and the late ones last.
    by_deadline, shares = np.argsort(due, kind="stable"), np.where(late, np.inf, 0)
    line = np.append(by_deadline[~undecided[by_deadline]], order[undecided[order]])
    with closing(_attempts(task, stop)) as attempts:
        for late_shares, proved in attempts:
            bound = max(bound, given_up + proved)
            # Admitting the jobs again tests the set exactly, and fills any room left.
            shares[undecided] = np.round(late_shares, 4)
            preferred = line[np.argsort(shares[line], kind="stable")]
            other = keep_in_order(due, m, preferred)
            if (other_lost := weight_of(~other)) < lost:
                kept, lost = other, other_lost
            if settled():
                break
    return Choice(kept, lost, min(bound, lost))


def _one_machine(due: Integers, m: int, order: Integers) -> Flags:
    """Flag a set that no set of jobs that fit can outweigh (chapter 4, exercise 3)."""
    kept = keep_in_order(due, 1, order[due[order] >= m])
    kept[order[kept[order]][count_by_shortcut(np.sort(due), m) :]] = False
    return kept


def _decide(
    due: Integers, m: int, order: Integers, stop: float
) -> tuple[Flags, Flags, Flags]:
    """Flag the late jobs, the undecided, and the kept that compete with those."""
    n = len(due)
    with _ending_at(stop):
        margin = find_margins(due, m, order, seconds=stop - time.monotonic())
    kept, late = kept_and_late(margin, m)
    # A job that forces no work into a crowded slot is in nobody's way.
    crowded = np.flatnonzero(forced_work(due[~late], m, n) > m * np.arange(n + 1))
    competing = ~late & (due < crowded.max(initial=0) + m)
    return late, competing & ~kept, competing & kept


def _attempts(task: Task, stop: float) -> Generator[Attempt, None, None]:
    if not task.whole:
        yield np.zeros(0), 0
        return
    if (len(task.due) + len(task.kept)) ** 2 * task.m < _QUICK_STEPS:
        yield from by_states(task, _QUICK_STEPS)
    if time.monotonic() >= stop:
        return
    try:
        yield from attempts_by_highs(task, stop)
    except SearchError as error:
        warn(f"the search with SciPy {error}; the best result so far stands")
