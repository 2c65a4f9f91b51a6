"""By how many slots jobs miss their deadlines, exactly, for integers of any size."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.arguments import NO_DEADLINE, Deadlines
from opi1sumu.chapter2.front import Integers


def lateness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's end minus its deadline: below 0 if it is early."""
    most = int(ends.max(initial=0)) - int(deadlines.min(initial=0))
    fits = most < 2**63 and np.can_cast(deadlines.dtype, np.int64)
    difference: NDArray[Any] = ends.astype(np.int64 if fits else object) - deadlines
    return difference


def tardiness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's lateness, or 0 if it is on time."""
    return lateness(ends, deadlines).clip(min=0)


def stated_lateness(ends: Integers, deadlines: Deadlines) -> NDArray[Any]:
    """Return each job's lateness, or None if it has no deadline."""
    values, endless = lateness(ends, deadlines), deadlines == NO_DEADLINE
    return np.where(endless, np.array(None), values) if endless.any() else values


def largest_lateness(ends: Integers, deadlines: Deadlines) -> int:
    """Return the largest lateness, or 0 if no job has a deadline."""
    values = lateness(ends, deadlines)[deadlines != NO_DEADLINE]
    return int(values.max()) if len(values) else 0
