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
    tested = np.union1d([0], due[due < n].astype(np.intp))
    crowded = tested[excess[tested] > 0]
    return crowded, excess[crowded]


def solve_programme(
    deadlines: ArrayLike,
    m: int,
    weights: Sequence[int],
    seconds: float = np.inf,
    *,
    fractions: bool = False,
    caps: Sequence[tuple[Sequence[int], int]] = (),
) -> tuple[NDArray[np.float64] | None, float]:
    """Return the best U found in time, if any, and a bound on the late weight.

    Each of `caps` is another list of weights, and the most that may be late by those.
    """
    n, size = np.size(deadlines), np.size(deadlines) + m
    due = np.clip(deadlines, 0, size - 1).astype(np.intp)
    crowded, excess = crowded_slots(due, m)
    due_at = sparse.coo_array((np.ones(n), (due, np.arange(n))), shape=(size, n))
    rise = sparse.eye_array(size) - sparse.eye_array(size, k=-1)
    rows, offsets = np.indices((len(crowded), m)).reshape(2, -1)
    places = np.ones(len(rows)), (rows, crowded[rows] + offsets)
    windows = sparse.coo_array(places, shape=(len(crowded), size))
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
