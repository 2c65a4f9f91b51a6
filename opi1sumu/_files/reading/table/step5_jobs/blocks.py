"""A grid in blocks of rows, from which whole columns are cut at once."""

import csv
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from opi1sumu._files.reading.common.reading import BLOCK
from opi1sumu._files.reading.table.grid import Cells, Grid


class Block:
    """Some rows. `width` is the greatest, and `even` says that all have it."""

    def __init__(self, rows: list[Cells]) -> None:
        widths = set(map(len, rows))
        self.height, self.width = len(rows), max(widths, default=0)
        self.even, self._rows = len(widths) == 1, rows

    @property
    def rows(self) -> list[Cells]:
        """The cells, row by row."""
        return self._rows

    def column(self, index: int) -> str:
        """Return the cells of a column, each followed by NUL, which none holds."""
        cells = [row[index] if index < len(row) else "" for row in self.rows]
        return "\0".join(cells) + "\0"


class _Lines(Block):
    """Lines of delimited text, with no string made for a cell until one is needed.

    `simple` says that each line is a row, and that quotes only enclose whole cells.
    """

    def __init__(self, text: str, delimiter: str) -> None:
        self._text = text = text.replace("\r\n", "\n").removesuffix("\n") + "\n"
        self._delimiter = delimiter
        self.simple = "\r" not in text and len(text) < csv.field_size_limit()
        data = np.frombuffer(text.encode() if self.simple else b"\n", np.uint8)
        breaks = data == ord("\n")
        ends = breaks | (data == ord(delimiter))
        if '"' in text:
            quotes = data == ord('"')
            inside = np.logical_xor.accumulate(quotes)
            ends &= ~inside
            at = np.flatnonzero(quotes)
            outer = np.concatenate([at[::2] - 1, at[1::2] + 1])
            self.simple &= bool(ends[outer].all() and ends[breaks].all())
            data, ends, breaks = data[~quotes], ends[~quotes], breaks[~quotes]
        at = np.flatnonzero(ends)
        widths = np.diff(np.flatnonzero(breaks[at]), prepend=-1)
        self.height, self.width = len(widths), int(widths.max(initial=0))
        self.even = len(at) == self.height * self.width
        self._data, self._lengths = (
            np.where(ends, np.uint8(0), data),
            np.diff(at, prepend=-1),
        )

    @cached_property
    def rows(self) -> list[Cells]:
        lines = self._text.split("\n")[:-1]
        return list(csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True))

    def column(self, index: int) -> str:
        if not self.even or self.width > self.height:
            return super().column(index)
        wanted = np.zeros(len(self._lengths), np.bool_)
        wanted[index :: self.width] = True
        return str(self._data[wanted.repeat(self._lengths)].data, "utf-8")


def blocks(grid: Grid, start: int) -> Iterator[Block]:
    """Yield the rows from `start` on."""
    done = 0
    if grid.pieces and (delimiter := grid.traits.delimiter):
        for piece in grid.pieces():
            lines = _Lines(piece, delimiter)
            if not lines.simple:
                break
            if done + lines.height > start:
                yield lines if done >= start else Block(lines.rows[start - done :])
            done += lines.height
        else:
            return
    rows = islice(grid.rows(), max(done, start), None)
    while batch := list(islice(rows, BLOCK)):
        yield Block(batch)
