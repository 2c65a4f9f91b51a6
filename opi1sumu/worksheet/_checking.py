"""Accept the values of the worksheet's first cell, or say what is wrong with them."""

import re
import warnings
from collections.abc import Iterable, Sequence
from string import ascii_uppercase

from opi1sumu._core.arguments import (
    checked_deadlines,
    checked_machines,
    checked_names,
    ordered_values,
)
from opi1sumu._core.labels import in_font, number
from opi1sumu._core.limits import MAX_OPERATIONS
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu.worksheet._markdown import agreeing
from opi1sumu.worksheet._working import Working

MAX_JOBS, MAX_MACHINES = 24, 8
_VARIABLES = {"machines": "M", "deadlines": "DEADLINES", "names": "NAMES"}


def checked(
    deadlines: Iterable[object], machines: object, names: Iterable[object] | None
) -> Working:
    """Work the instance; an `InputError` speaks of the cell's variables."""
    try:
        m = checked_machines(machines)
        deadlines = ordered_values(deadlines, "deadlines", MAX_OPERATIONS)
        n = len(deadlines)
        check_limits(n, m, "opi1sumu.solve(DEADLINES, M)")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            whole = checked_deadlines(deadlines).tolist()
        given = () if names is None else checked_names(names, n)
    except (TypeError, ValueError) as error:
        # Deleting the line would not do: the kernel keeps the old names.
        is_of_names = str(error).startswith("names")
        hint = ". For no names, set NAMES = None" if is_of_names else ""
        raise InputError(_as_in_the_cell(error) + hint) from error
    notes = [_as_in_the_cell(warning.message) for warning in caught]
    # A bare number would pass for a slot.
    labels = [f"J{name}" if name.isdigit() else name for name in given]
    if _can_label(labels):
        return Working(whole, m, labels=labels, names=(), notes=notes)
    return Working(whole, m, labels=ascii_uppercase[:n], names=given, notes=notes)


def check_limits(n: int, m: int, solver: str) -> None:
    """Refuse an instance too large to draw, and point to `solver`."""
    if n > MAX_JOBS or m > MAX_MACHINES:
        machines = agreeing(m, "machine", "machines")
        size = f"{counted(n, 'job')} on {number(m)} {machines}"
        raise InputError(
            f"The worksheet takes up to {MAX_JOBS} jobs and {MAX_MACHINES} machines, "
            f"and this is {size}. For a schedule without the working, use {solver}"
        )


def _can_label(names: Sequence[str]) -> bool:
    """Say whether the names fit in a box, need no escaping and cannot be confused."""
    return 0 < len(names) == len(set(names)) and all(
        len(name) <= 3
        and name.isalnum()
        and in_font(name)
        and not re.fullmatch(r"[xM]\d+", name)  # dummy jobs and machines
        for name in names
    )


def _as_in_the_cell(message: object) -> str:
    return re.sub(r"^\w+", lambda word: _VARIABLES.get(word[0], word[0]), str(message))
