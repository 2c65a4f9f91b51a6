# Extracted from notebooks/03b_fast_solver.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Split a regular bipartite multigraph into perfect matchings, fast."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.halving import halve
from opi1sumu.chapter3.walks import take_matching
from opi1sumu.compiling import kernel


@kernel
def append_column(rows: Integers, column: Integers, wider: Integers) -> None:
    """Fill `wider` with the rows, each followed by its item of `column`."""
    for job in range(len(rows)):
        for i in range(rows.shape[1]):
            wider[job, i] = rows[job, i]
        wider[job, rows.shape[1]] = column[job]


def colour(rows: Integers) -> Integers:
    """Return a table with a row for each machine: the slot of each job on it."""
    machines = np.empty(rows.shape[::-1], np.uint32)
    graphs, done = [rows], 0
    while graphs:
        rows = graphs.pop()
        degree = rows.shape[1]
        if degree == 1:
            machines[done], done = rows[:, 0], done + 1
        elif degree % 2 == 0:
            graphs.extend(halve(rows)[::-1])
        elif degree % 4 == 3 and done:  # lend it a finished machine
            done -= 1
            graphs.append(np.empty((len(rows), degree + 1), np.uint32))
            append_column(rows, machines[done], graphs[-1])
        else:
            graphs.append(take_matching(rows, machines[done]))
            done += 1
    return machines
