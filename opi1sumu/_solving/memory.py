"""Allocate a timetable so that the first write to it is cheap."""

import numpy as np
from numpy.typing import NDArray

_HUGE_PAGE = 2**21


def empty_timetable(n: int, m: int) -> NDArray[np.int32]:
    """Return `np.empty((n, m), np.int32)`, laid on whole huge pages if it fills one.

    Faulting in small pages can take a third of a solve. On Linux NumPy asks for huge
    ones, but only for arrays of two or more, and gets them only where they fit whole.
    """
    size = 4 * n * m
    if size < _HUGE_PAGE:
        return np.empty((n, m), np.int32)
    memory = np.empty(size + 2 * _HUGE_PAGE, np.uint8)
    start = -memory.ctypes.data % _HUGE_PAGE
    return memory[start : start + size].view(np.int32).reshape(n, m)
