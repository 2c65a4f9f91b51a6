"""Run chapter 3's loops as plain Python on small inputs and compiled on large ones."""

import functools
import sys
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

COMPILE_FROM = 20_000
"""The array size at which Python takes about as long as loading numba does."""
_PYTHON_BUDGET = 3_000_000
"""Array items that small calls may add up to, a few seconds' worth, uncompiled."""

_budget_left = _PYTHON_BUDGET


def kernel(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Mark a loop over arrays for numba.

    It runs as written until the kernels meet one large array, or very many small
    ones. From then on they all run compiled. The results are the same either way.
    """

    @functools.wraps(function)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        global _budget_left
        if _budget_left > 0:
            size = max((a.size for a in args if isinstance(a, np.ndarray)), default=0)
            _budget_left = 0 if size >= COMPILE_FROM else _budget_left - size
        if _budget_left <= 0:
            result: _Result = _compiled(function)(*args, **kwargs)
            return result
        # A memoryview hands out Python integers: quicker, and they cannot overflow.
        views: Any = [a.data if isinstance(a, np.ndarray) else a for a in args]
        return function(*views, **kwargs)

    return run


@functools.cache
def _compiled(function: Any) -> Any:
    import numba

    in_a_file = hasattr(sys.modules.get(function.__module__), "__file__")
    try:
        return numba.njit(function, cache=in_a_file, nogil=True)
    except RuntimeError:
        # Neither the package's folder nor the user's cache can be written.
        return numba.njit(function, nogil=True)
