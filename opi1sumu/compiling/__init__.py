"""Run the chapters' loops as plain Python, or compiled once that is quicker.

Work is counted in steps. A kernel takes one for each item of its largest array.
Counts keep the choice the same on every computer, since Python and the compiler
slow down together.
"""

import functools
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, ParamSpec, TypeVar

import numpy as np

from opi1sumu.compiling import _numba

__all__ = ["COMPILE_FROM", "expect", "kernel"]

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

COMPILE_FROM = 2_000_000
"""The array size at which Python takes about as long as loading numba does."""
_EMPTY_CACHE_FACTOR = 5
"""Compiling the kernels takes this many times as long as loading them."""
_LOADING_SECONDS = 1.0
"""What loading the kernels may take. Only work with a time limit needs to know."""

_steps = 0
_compiler_is_on = False
_announced: list[object] = []
_kept_plain: list[object] = []
_stops: list[float] = []


def kernel(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Mark a loop over arrays for numba.

    The kernels run as written until their steps, taken or expected, outweigh the
    wait for the compiler. From then on they all run compiled, if numba is installed.
    The results are the same either way.
    """

    @functools.wraps(function)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        global _compiler_is_on, _steps
        if function not in _kept_plain:
            if not _compiler_is_on:
                if not _announced:
                    _steps += max(map(_size, (*args, *kwargs.values())), default=0)
                _compiler_is_on = _compiling_pays(function)
            if _compiler_is_on:
                result: _Result = _numba.compiled(function)(*args, **kwargs)
                return result
        return function(*map(_view, args), **{k: _view(v) for k, v in kwargs.items()})

    return run


def expect(steps: float) -> AbstractContextManager[None]:
    """Count the steps of the kernel calls to come, which they cannot foresee.

    If the compiler is worth waiting for, it then starts before them, not halfway.
    Calls inside `with expect(steps):` count nothing more.
    """
    global _steps
    _steps += int(steps)
    return _holding(_announced, steps)


def _uncompiled(function: object) -> AbstractContextManager[None]:
    """Have the kernel made from `function` run as written, so that it can be traced."""
    return _holding(_kept_plain, function)


@contextmanager
def _ending_at(stop: float) -> Iterator[None]:
    """Mark work that is given up when `time.monotonic()` reaches `stop`.

    Nothing can interrupt the compiler, so it starts only if it would be done by then.
    """
    global _steps
    steps_before = _steps
    with _holding(_stops, stop):
        yield
        if not _has_time_for(_EMPTY_CACHE_FACTOR):
            # Or these steps, perhaps never taken, would start it for the next kernel.
            _steps = steps_before


@contextmanager
def _holding(items: list[Any], item: object) -> Iterator[None]:
    items.append(item)
    try:
        yield
    finally:
        items.remove(item)


def _compiling_pays(function: Callable[..., object]) -> bool:
    if _steps < COMPILE_FROM:
        return False
    loads = 1 if _numba.is_cached(function) else _EMPTY_CACHE_FACTOR
    pays = _steps >= loads * COMPILE_FROM
    return pays and _has_time_for(loads) and _numba.is_usable()


def _has_time_for(loads: int) -> bool:
    """Say whether there is time for a wait of so many times the loading."""
    return all(time.monotonic() + loads * _LOADING_SECONDS <= stop for stop in _stops)


def _size(argument: object) -> int:
    return argument.size if isinstance(argument, np.ndarray) else 0


def _view(argument: object) -> Any:
    # A memoryview hands out Python integers: quicker, and they cannot overflow.
    return argument.data if isinstance(argument, np.ndarray) else argument
