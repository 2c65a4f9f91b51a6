"""The running example, which the chapters' prose and titles take for granted."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike

from opi1sumu._readers_code import briefly, in_one_line

_DEADLINES, _MACHINES = [2, 3, 4, 4, 6, 6, 6, 7], 3


def require_bicycles(deadlines: ArrayLike, m: int) -> None:
    """Stop a chapter whose example was changed, and point to the worksheet."""
    if not np.array_equal(deadlines, _DEADLINES) or m != _MACHINES:
        message = (
            "This chapter's text is about the eight bicycles, so its example is fixed."
            f"\nPut back M = {_MACHINES} and DEADLINES = {_DEADLINES}."
            "\nTo have your own instance worked step by step, open worksheet.ipynb."
        )
        raise briefly(ValueError(message))


@contextmanager
def on_the_bicycles() -> Iterator[None]:
    """Run an example of chapter 1. If an edit breaks it, say so and let Run All go on.

    `book check` refuses a notebook that was saved with this message.
    """
    try:
        yield
    except Exception as error:
        print(
            f"With your edit, this cell fails on the bicycles:\n{in_one_line(error)}\n"
            'Run on to the cell "Your turn", further down. It looks for the smallest '
            "instance that goes wrong.",
            file=sys.stderr,
        )
