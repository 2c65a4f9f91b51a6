"""How notes and errors name files, values and lists of things."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from opi1sumu._core.text import printable
from opi1sumu._errors import InputError

AnyPath = str | os.PathLike[str]
AS_LIST = "if every number is a deadline, use --input-format list"


def shown(path: AnyPath) -> str:
    """Return a file's name as messages give it."""
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def located(path: AnyPath) -> Iterator[None]:
    """Put the file's name in front of any complaint about its content."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{shown(path)}: {error}") from None


def quoted(value: object) -> str:
    """Return a value from a file, short and safe enough for a message."""
    return f"'{printable(str(value), 40)}'"


def first_and_more(first: Sequence[str], count: int) -> str:
    """Join the first of `count` things, and say how many more there are."""
    joined = ", ".join(first)
    if count > len(first):
        return f"{joined} and {count - len(first):,} more"
    return joined


def likewise(first: Sequence[str], count: int) -> str:
    """Return the end of a note that also applies to `count` other things."""
    return f" (likewise {first_and_more(first, count)})" if count else ""
