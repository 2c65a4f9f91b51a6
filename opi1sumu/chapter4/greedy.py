# Extracted from notebooks/04_relatives.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Keep jobs one by one, as long as they fit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from opi1sumu.chapter2.front import Integers
from opi1sumu.compiling import expect, kernel

Flags = NDArray[np.bool_]


@kernel
def admit(due: Integers, m: int, room: Integers, earlier: Integers) -> None:
    """Try the jobs in turn, and set the deadline of each that does not fit to 0."""
    landing = np.empty(m, np.int64)
    for job in range(len(due)):
        slot, used = due[job], 0
        for unit in range(m):
            if slot > due[job] - unit:
                slot, used = due[job] - unit, 0
            elif used == room[slot] and slot > 0:
                slot, used = slot - 1, 0
            while earlier[slot] != slot:
                earlier[slot] = earlier[earlier[slot]]
                slot = earlier[slot]
            if slot == 0:
                due[job] = 0
                break
            landing[unit], used = slot, used + 1
        else:
            for place in landing:
                room[place] -= 1
                if room[place] == 0:
                    earlier[place] = place - 1


def keep_in_order(deadlines: ArrayLike, m: int, order: ArrayLike) -> Flags:
    """Flag each job of `order` that fits with those flagged before it."""
    n, jobs = np.size(deadlines), np.asarray(order, np.intp)
    due = np.clip(np.asarray(deadlines)[jobs], 0, n + m - 1).astype(np.int64)
    with expect(n * m):
        admit(due, m, np.full(n + m, m, np.int64), np.arange(n + m, dtype=np.int64))
    kept = np.zeros(n, np.bool_)
    kept[jobs] = due > 0
    return kept


def by_falling_weight(deadlines: ArrayLike, weights: ArrayLike) -> Integers:
    """List the jobs from the heaviest down, the later deadline first among equals."""
    return np.lexsort((np.asarray(deadlines), np.asarray(weights)))[::-1]


def heaviest_first(deadlines: ArrayLike, m: int, weights: ArrayLike) -> Flags:
    """Flag the jobs that the greedy guess keeps. It is not always optimal."""
    return keep_in_order(deadlines, m, by_falling_weight(deadlines, weights))
