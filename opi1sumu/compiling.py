"""Run chapter 3's loops as plain Python on small inputs and compiled on large ones."""

import functools
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

COMPILE_FROM = 20_000
"""The array size at which Python takes about as long as loading numba does."""

_compiler_loaded = False


def kernel(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Mark a loop over arrays for numba.

    It runs as written until some kernel meets a large array. From then on all
    kernels run compiled. The results are the same either way.
    """

    @functools.wraps(function)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        global _compiler_loaded
        if not _compiler_loaded:
            _compiler_loaded = any(getattr(a, "size", 0) >= COMPILE_FROM for a in args)
        chosen = _compiled(function) if _compiler_loaded else function
        return chosen(*args, **kwargs)

    return run


@functools.cache
def _compiled(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    import numba

    compiled: Callable[_Arguments, _Result]
    in_a_file = hasattr(sys.modules.get(function.__module__), "__file__")
    try:
        compiled = numba.njit(function, cache=in_a_file, nogil=True)
    except RuntimeError:
        # Neither the package's folder nor the user's cache can be written.
        compiled = numba.njit(function, nogil=True)
    return compiled
