"""What every table becomes in step 1: rows of cells that know their places."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import zip_longest

Cells = Sequence[str]
Row = tuple[int, list[str]]
"""A row's index in its grid, and its cells without outer spaces."""
DELIMITERS = ("\t", ";", ",")
"""Commas come last, since they also turn up in names and numbers."""
SPREADSHEETS = (*DELIMITERS, "workbook")
"""The forms in which no line is set apart from the table by its shape."""


class Aside(str):
    """A line that its form shows to be no part of the table, such as a caption."""


@dataclass(frozen=True)
class Axis:
    """How the file counts a grid's rows, or its columns. Indices start at 0."""

    noun: str
    number: Callable[[int], int] = lambda index: index + 1
    hidden: Set[int] = frozenset()
    totals: Set[tuple[int, int]] = frozenset()
    """Formulas that sum up along this axis, each as (index on it, index across)."""

    def place(self, index: int) -> str:
        """Return "row 3"."""
        return f"{self.noun} {self.number(index)}"


@dataclass(frozen=True)
class Grid:
    """Rows of text, made afresh for each pass, so that no large file is held twice.

    Attributes:
        form: "workbook", or the delimiter, or what else tells the cells apart.
        pieces: For delimited text, that text in pieces of whole lines.
        source: For a grid that was turned on its side, the file's own.
        left_out: The rows of `source` that were not turned with the rest.
    """

    rows: Callable[[], Iterator[Cells]]
    form: str
    row: Axis = Axis("row")
    column: Axis = Axis("column")
    pieces: Callable[[], Iterable[str]] = tuple
    source: "Grid | None" = None
    left_out: Sequence[Row] = ()

    def place(self, row: int, column: int) -> str:
        """Return "row 3, column 2"."""
        return f"{self.row.place(row)}, {self.column.place(column)}"

    def turned(self, kept: Sequence[Row]) -> "Grid":
        """Return the grid whose columns are these rows."""
        indices = [index for index, _ in kept]
        lines = [cells for _, cells in kept]
        new = {old: index for index, old in enumerate(indices)}
        totals = {(c, new[r]) for c, r in self.column.totals if r in new}
        hidden = {new[r] for r in self.row.hidden if r in new}
        return Grid(
            lambda: zip_longest(*lines, fillvalue=""),
            self.form,
            row=replace(self.column, totals=totals),
            column=Axis(self.row.noun, lambda c: self.row.number(indices[c]), hidden),
            source=self,
            left_out=[row for row in filled(self.rows()) if row[0] not in new],
        )


def filled(rows: Iterable[Cells]) -> Iterator[Row]:
    """Yield the rows that are not empty."""
    for index, cells in enumerate(rows):
        if any(stripped := trimmed(cells)):
            yield index, stripped


def trimmed(cells: Cells) -> list[str]:
    """Strip each cell; an aside stays one."""
    return [cell if isinstance(cell, Aside) else cell.strip() for cell in cells]


def cell_at(cells: Cells, column: int) -> str:
    """Return a cell; a row may end before its empty ones."""
    return cells[column] if column < len(cells) else ""


def is_lone(cells: Cells) -> bool:
    """Say whether just one cell of the row is filled."""
    return sum(map(bool, cells)) == 1
