"""Turn what a caller passes into checked values, or say what is wrong with it."""

import math
import operator
import reprlib
from collections.abc import Collection, Iterable, Mapping, Sequence, Set, Sized
from contextlib import suppress
from decimal import Decimal
from itertools import islice
from numbers import Integral, Real
from os import PathLike
from typing import Any, TypeGuard, cast, overload

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.progress import warn
from opi1sumu._errors import InputError

Deadlines = NDArray[Any]
"""int64, or Python integers in an object array if one of them does not fit."""
Weights = NDArray[Any]
"""int64 if all are whole and fit, else float64, each standing for its `repr`."""
NO_DEADLINE = 2**63 - 1
"""What a deadline of infinity is stored as, since files hold whole numbers."""
MAX_WEIGHT = 1e300
"""Even the sum of 10⁸ weights is then a finite float."""
DEFAULT_SECONDS = 60


class JobNumbers(Sequence[str]):
    """The default names "1", "2", …, made on demand to keep memory flat."""

    def __init__(self, count: int) -> None:
        self._numbers = range(1, count + 1)

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return list(map(str, self._numbers[index]))
        return str(self._numbers[index])

    def __repr__(self) -> str:
        return reprlib.repr(self[:7])


def checked_machines(machines: object) -> int:
    """Return `machines` as a positive integer."""
    if isinstance(machines, bool) or not isinstance(machines, Integral):
        raise TypeError(f"machines must be an integer, not {reprlib.repr(machines)}")
    if int(machines) < 1:
        raise InputError(f"machines must be at least 1, not {machines}")
    return int(machines)


def checked_seconds(seconds: object) -> float:
    """Return a time limit as a float from 0 up, which may be infinity."""
    if not _is_number(seconds):
        raise TypeError(f"time_limit must be a number, not {reprlib.repr(seconds)}")
    if not float(seconds) >= 0:
        raise InputError(f"time_limit must be 0 seconds or more, not {seconds}")
    return float(seconds)


def ordered_values(values: object, argument: str, most: int) -> Collection[Any]:
    """Return an ordered collection as it is, and any other iterable as a list.

    An iterable may be endless, so it is read only until it has more than `most`.
    """
    unordered_or_text = isinstance(values, str | bytes | Mapping | Set)
    if not unordered_or_text and getattr(values, "ndim", 1) == 1:
        if isinstance(values, Sized):
            return cast(Collection[Any], values)
        if isinstance(values, Iterable):
            return list(islice(values, most + 1))
    raise TypeError(
        f"{argument} must be a sequence with one item for each job, "
        f"not {reprlib.repr(values)}"
    )


def checked_names(names: Iterable[object] | None, jobs: int) -> Sequence[str]:
    """Return one name for each job."""
    if names is None:
        return JobNumbers(jobs)
    names = _one_each(names, "names", jobs)
    return names if isinstance(names, JobNumbers) else tuple(map(str, names))


def checked_deadlines(deadlines: Collection[Any]) -> Deadlines:
    """Return the deadlines as a new array of whole numbers, rounded down."""
    if (array := _plain_array(deadlines)) is not None:
        if array.dtype.kind != "f":
            return array.astype(np.int64)
        small = np.abs(array.astype(np.float64)) < 2.0**62
        if np.all(small & (array == np.floor(array))):
            return array.astype(np.int64)
    values = list(deadlines)
    if set(map(type, values)) <= {int}:
        return deadline_array(values)
    whole = [_rounded_down(value, job) for job, value in enumerate(values)]
    rounded = [j for j, value in enumerate(values) if value not in (whole[j], math.inf)]
    if rounded:
        job = rounded[0]
        warn(
            f"deadlines[{job}] = {values[job]} counts as {whole[job]}, since only "
            f"whole slots help ({len(rounded)} rounded down in all)"
        )
    return deadline_array(whole)


def checked_weights(weights: Iterable[object], jobs: int) -> Weights:
    """Return one weight for each job, as a new array."""
    given = _one_each(weights, "weights", jobs)
    array = _plain_array(given)
    if array is not None and array.dtype.kind != "f" and array.min(initial=0) >= 0:
        return array.astype(np.int64)
    floats = _plain_floats(given if array is None else array)
    if floats is not None and np.all((floats >= 0) & (floats < MAX_WEIGHT)):
        if np.any(floats != np.floor(floats)):
            return np.abs(floats)  # turns -0.0 into 0.0
        if floats.max(initial=0) < 2**53:  # past that, a float may have lost digits
            return floats.astype(np.int64)
    return weight_array([_weight(value, job) for job, value in enumerate(given)])


def capped(deadlines: Deadlines, m: int) -> NDArray[np.int32]:
    """Apply chapter 1's cap, which also brings any integer into int32."""
    due = np.empty(len(deadlines), np.int32)
    return np.clip(deadlines, 0, len(deadlines) + m - 1, out=due, casting="unsafe")


def deadline_array(values: Sequence[int]) -> Deadlines:
    """Store Python integers exactly, as int64 wherever they all fit."""
    try:
        return np.array(values, dtype=np.int64)
    except OverflowError:
        return np.array(values, dtype=object)


def weight_array(values: Sequence[int | float | Decimal]) -> Weights:
    """Store weights that are known to be finite and at least 0."""
    if all(value < 2**63 and value == int(value) for value in values):
        return np.array([int(value) for value in values], dtype=np.int64)
    return np.array(values, dtype=np.float64)


def _one_each(values: object, argument: str, jobs: int) -> Collection[Any]:
    items = ordered_values(values, argument, jobs)
    if len(items) != jobs:
        cut_short = items is not values and len(items) > jobs
        count = f"more than {jobs}" if cut_short else len(items)
        raise InputError(
            f"{argument} has {count} items for {jobs} deadlines: {reprlib.repr(items)}"
        )
    return items


def _plain_array(values: object) -> NDArray[Any] | None:
    """Return an array of floats or of integers that fit int64, if `values` is one."""
    # A bare array has no mask, and np.ma takes longer to load than a small solve.
    may_be_masked = type(values) is not np.ndarray
    if not hasattr(values, "dtype") or (may_be_masked and np.ma.is_masked(values)):
        return None
    array = np.asarray(values)
    whole = array.dtype.kind in "iu" and np.can_cast(array.dtype, np.int64)
    return array if whole or array.dtype.kind == "f" else None


def _plain_floats(values: Collection[Any]) -> NDArray[np.float64] | None:
    """Return `values` as float64, if that takes no look at each of them in turn."""
    if type(values) is np.ndarray and values.dtype.kind == "f":
        # A float32 of 0.1 means 0.1.
        meant = values if values.dtype == np.float64 else values.astype(str)
        return meant.astype(np.float64)
    if set(map(type, values)) <= {int, float, np.int64, np.float64}:
        with suppress(OverflowError):
            return np.fromiter(values, np.float64, len(values))
    return None


def _is_number(value: object) -> TypeGuard[Any]:
    not_an_amount = isinstance(value, bool | np.timedelta64)
    return isinstance(value, Real | Decimal) and not not_an_amount


def _rounded_down(value: object, job: int) -> int:
    if not _is_number(value):
        raise TypeError(f"deadlines[{job}] must be a number, not {reprlib.repr(value)}")
    if isinstance(value, Integral):
        return int(value)
    try:
        return operator.index(math.floor(value))
    except (ValueError, OverflowError):
        if float(value) == math.inf:
            return NO_DEADLINE
        raise InputError(
            f"deadlines[{job}] must be finite, or infinity for none, not {value}"
        ) from None


def _weight(value: object, job: int) -> int | float:
    if not _is_number(value):
        raise TypeError(f"weights[{job}] must be a number, not {reprlib.repr(value)}")
    if isinstance(value, np.floating):
        value = float(str(value))  # a float32 of 0.1 means 0.1
    with suppress(ArithmeticError):  # a Decimal NaN cannot be compared
        if 0 <= value < MAX_WEIGHT:
            return int(value) if value == int(value) else float(value)
    raise InputError(
        f"weights[{job}] must be finite, at least 0 and below {MAX_WEIGHT:g}, "
        f"not {reprlib.repr(value)}"
    )


def check_path(path: object) -> None:
    """Refuse what cannot name a file."""
    if not isinstance(path, str | PathLike):
        raise TypeError(f"path must be a file's name, not {reprlib.repr(path)}")
