# Extracted from notebooks/04_relatives.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The least late weight as an integer programme, for any m."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from opi1sumu.chapter2.front import Integers, forced_work


def crowded_slots(deadlines: ArrayLike, m: int) -> tuple[Integers, Integers]:
    """Return the crowded t, for deadlines from 0 up, and the excess at each."""
    due, n = np.asarray(deadlines), np.size(deadlines)
    excess = forced_work(due, m, n) - m * np.arange(n + 1)
    is_tested = np.isin(np.arange(n + 1), np.append(0, due[due < n]).astype(np.intp))
    crowded = np.flatnonzero(is_tested & (excess > 0))
    return crowded, excess[crowded]


def _needed_slots(due: Integers, m: int, kept: ArrayLike) -> tuple[Integers, Integers]:
    """Return the crowded t whose inequalities imply the rest, and their excess."""
    slots, excess = crowded_slots(np.append(due, kept), m)
    is_record = np.diff(np.maximum.accumulate(excess), prepend=0) > 0
    slots, excess = slots[is_record], excess[is_record]
    # Two left sides are the same just when their coefficients have the same sum.
    sums = forced_work(due, m, slots.max(initial=0))[slots]
    is_last = np.diff(sums, append=np.inf) > 0
    return slots[is_last], excess[is_last]


def solve_programme(
    deadlines: ArrayLike,
    m: int,
    weights: Sequence[int],
    seconds: float = np.inf,
    *,
    fractions: bool = False,
    caps: Sequence[tuple[Sequence[int], int]] = (),
    kept: ArrayLike = (),
) -> tuple[NDArray[np.float64] | None, float]:
    """Return the best U found in time, if any, and a bound on the late weight.

    Each of `caps` is another list of weights, and the most that may be late by those.
    `kept` has the deadlines, from 0 up, of further jobs that must be on time.
    """
    n = np.size(deadlines)
    due = np.clip(deadlines, 0, n + np.size(kept) + m - 1).astype(np.intp)
    crowded, excess = _needed_slots(due, m, kept)
    stored = np.union1d([0], due)  # the slots that have a y
    size = len(stored)
    places = np.searchsorted(stored, due), np.arange(n)
    due_at = sparse.coo_array((np.ones(n), places), shape=(size, n))
    rise = sparse.eye_array(size) - sparse.eye_array(size, k=-1)
    rows, offsets = np.indices((len(crowded), m)).reshape(2, -1)
    places = rows, np.searchsorted(stored, crowded[rows] + offsets, "right") - 1
    windows = sparse.coo_array((np.ones(len(rows)), places), shape=(len(crowded), size))
    table = sparse.block_array([[due_at, -rise], [None, windows]], format="csc")
    at_least = np.append(np.zeros(size), excess)
    at_most = np.append(np.zeros(size), np.full(len(crowded), np.inf))
    constraints = [LinearConstraint(table, at_least, at_most)]
    for other, most in caps:
        constraints.append(LinearConstraint(np.append(other, np.zeros(size)), ub=most))
    result = milp(
        np.append(weights, np.zeros(size)),  # the U, and then the y
        integrality=0 if fractions else 1,
        bounds=(0, np.append(np.ones(n), np.full(size, np.inf))),
        constraints=constraints,
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.x is None:
        return None, -np.inf
    if fractions:
        return result.x[:n], result.fun if result.success else -np.inf
    return result.x[:n], result.mip_dual_bound
