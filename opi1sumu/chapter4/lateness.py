# Extracted from notebooks/04_relatives.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""The least possible largest lateness, in closed form."""

import numpy as np
from numpy.typing import ArrayLike

from opi1sumu.chapter2.front import forced_work


def least_lateness(deadlines: ArrayLike, m: int) -> int:
    """Return the least possible largest lateness, in O(n + m) steps."""
    due = np.asarray(deadlines)
    n, shift = len(due), m - int(due.min())
    excess = forced_work(due + shift, m, n) - m * np.arange(n + 1)
    return shift + (int(excess.max()) + m - 1) // m
