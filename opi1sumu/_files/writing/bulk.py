"""Lay out many rows of text at once, with the digits made by NumPy.

The rows are built as a matrix of four-byte words, in which every field is as wide as
its longest value. The gaps hold a filler, which one pass then deletes. Text could be
of any length, so it stands in the matrix as "%b" and is put in last.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Field = str | Sequence[str] | NDArray[Any]
_Words = NDArray[np.uint32]
_FILLER = b"\0"
_BASE = 10_000  # a word holds four digits


def rows(fields: Sequence[Field], slots: NDArray[Any], between: str, end: str) -> bytes:
    """Return in UTF-8, for each job: the fields, its slots, and `end`.

    A field is a column, or a string without "%" that is the same in every row.
    `between`, of at most four bytes, stands between two slots.
    """
    count = len(slots)
    blocks, texts = [], []
    for field in fields:
        if isinstance(field, str):
            blocks.append(_repeated(field, count))
        elif isinstance(field, np.ndarray) and field.dtype.kind == "b":
            blocks.append(np.where(field[:, None], _words("true", 2), _words("false")))
        elif isinstance(field, np.ndarray) and field.dtype.kind in "iu":
            blocks.append(_numbers(field, "")[:, :-1])
        else:
            blocks.append(_repeated("%b", count))
            texts.append(_encoded(field))
    blocks.append(_numbers(slots, between).reshape(count, -1)[:, :-1])
    blocks.append(_repeated(end, count))
    template = np.hstack(blocks).tobytes().translate(None, _FILLER)
    row_by_row = [b""] * (count * len(texts))
    for place, column in enumerate(texts):
        row_by_row[place :: len(texts)] = column
    return template % tuple(row_by_row)


def _encoded(column: Sequence[str] | NDArray[Any]) -> list[bytes]:
    if isinstance(column, np.ndarray):
        column = ["" if value is None else str(value) for value in column.tolist()]
    together = "\0".join(column).encode(errors="backslashreplace").split(b"\0")
    if len(together) == len(column):
        return together
    return [text.encode(errors="backslashreplace") for text in column]


def _words(text: str, at_least: int = 1) -> _Words:
    size = 4 * max(at_least, -(-len(text) // 4))
    return np.frombuffer(text.encode("ascii").ljust(size, _FILLER), np.uint32)


def _repeated(text: str, count: int) -> _Words:
    words = _words(text)
    return np.broadcast_to(words, (count, len(words)))


def _numbers(values: NDArray[Any], after: str) -> _Words:
    """Spell out integers along a new last axis, which ends with the word `after`."""
    lowest = int(values.min())
    largest = max(int(values.max()), -lowest)
    signs = 1 if lowest < 0 else 0
    groups = -(-len(str(largest)) // 4)
    words = np.empty((*values.shape, signs + groups + 1), np.uint32)
    words[..., -1] = _words(after)
    if signs:
        words[..., 0] = np.where(values < 0, _words("-"), _words(""))
        values = np.abs(values.astype(np.int64))
    # Unsigned, so that -2^63 comes out right too.
    rest: NDArray[Any] = values.astype(np.uint32 if largest < 2**32 else np.uint64)
    last, earlier = _groups()
    for place in range(groups):
        above = rest // _BASE
        # A group that leads its number is looked up as itself, any other _BASE on.
        index = np.minimum(rest, rest - above * _BASE + _BASE)
        spellings = earlier if place else last
        words[..., -2 - place] = spellings.take(index.astype(np.intp))
        rest = above
    return words


@cache
def _groups() -> tuple[_Words, _Words]:
    """Spell 0 to 9999 without leading zeros, and then with them.

    The second table differs in that its first 0 is empty.
    """
    numbers, powers = np.arange(_BASE)[:, None], np.array([1000, 100, 10, 1])
    padded = (numbers // powers % 10 + ord("0")).astype(np.uint8)
    bare = np.where(numbers >= powers, padded, 0)
    earlier = np.vstack([bare, padded]).view(np.uint32).ravel()
    return np.concatenate([_words("0"), earlier[1:]]), earlier
