# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Cut Latin squares out of an instance, and close up the rest."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from opi1sumu.chapter2.front import Integers


def in_squares(due: Integers, m: int) -> NDArray[np.bool_]:
    """Say of each job, given tightened deadlines, whether its block is cut out."""
    k = len(due)
    roomy = due[::m] >= np.arange(m, k + m, m, dtype=due.dtype)
    square = roomy.copy()
    square[1:] &= roomy[:-1]
    square[:-1] &= roomy[1:]
    square[k // m :] = False  # a last block that is short
    return np.repeat(square, m)[:k]


def close_up(due: Integers, cut: NDArray[np.bool_]) -> tuple[Integers, Integers]:
    """Take out job j and slot j wherever `cut` says so.

    Return the other jobs' new deadlines, and how many jobs went before each of them.
    """
    gone, rest = cut.astype(np.int32), due[~cut]
    np.cumsum(gone, dtype=np.int32, out=gone)
    return rest - gone.take(rest - 1, mode="clip"), gone[~cut]


def latin_squares(blocks: Integers, m: int) -> Integers:
    """Return an m × m timetable for each of these blocks, numbered from 0."""
    after = m * blocks.astype(np.int32).reshape(-1, 1, 1)
    slots = np.arange(2 * m - 1, dtype=np.int32) % m + 1
    return after + sliding_window_view(slots, m).copy()
