# Extracted from notebooks/01_algorithm.ipynb.
# Edit the notebook, not this file, and run `opi1sumu book build`.
"""Find a clash in a timetable, knowing only the rules of the problem."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike


# The checker: find_clash.
def first_repeat(rows: ArrayLike) -> tuple[int, int] | None:
    """Return the first row that holds some value twice, and that value."""
    ordered = np.sort(rows, axis=1)
    repeats = ordered[:, 1:] == ordered[:, :-1]
    if not repeats.any():
        return None
    row = np.flatnonzero(repeats.any(axis=1))[0]
    column = np.flatnonzero(repeats[row])[0]
    return int(row), int(ordered[row, column])


def find_clash(timetable: ArrayLike, names: Sequence[str]) -> str | None:
    """Describe the first broken rule of a timetable, or return None if it is valid."""
    table = np.asarray(timetable)
    if table.min(initial=1) < 1:
        job, machine = np.argwhere(table < 1)[0]
        return f"job {names[job]} is on machine {machine + 1} before slot 1"
    if repeat := first_repeat(table):
        job, slot = repeat
        return f"job {names[job]} is on two machines in slot {slot}"
    if repeat := first_repeat(table.T):
        machine, slot = repeat
        a, b = (names[job] for job in np.flatnonzero(table[:, machine] == slot)[:2])
        return f"jobs {a} and {b} are both on machine {machine + 1} in slot {slot}"
    return None
