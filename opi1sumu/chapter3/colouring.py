# Extracted from notebooks/03_complexity.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Split a regular bipartite multigraph into perfect matchings, fast."""

import numpy as np

from opi1sumu.chapter2.front import Integers
from opi1sumu.chapter3.halving import halve
from opi1sumu.chapter3.walks import take_matching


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
            graphs.append(np.column_stack((rows, machines[done])))
        else:
            graphs.append(take_matching(rows, machines[done]))
            done += 1
    return machines
