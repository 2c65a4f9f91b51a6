"""What every table becomes in step 1: rows of cells that know their places."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from opi1sumu._files.reading.common.asides import Aside

Cells = Sequence[str]
Row = tuple[int, list[str]]
"""A row's index in its grid, and its cells without outer spaces."""
SAMPLE_ROWS = 100
"""How many rows are looked at to settle what a table is like."""


class Traits(NamedTuple):
    """What the way in which a grid was written tells the later steps.

    Attributes:
        delimiter: The mark between the cells of CSV and the like.
        from_workbook: Cells were never split from text, so no mark can go astray and
            no job is commented out. They may come from formulas.
        free_text: The shape of a line can set it apart from the table, as in Markdown.
            In a spreadsheet, a title has the shape of a job that lacks a deadline.
        leads_with_label: The first cell of each row stood before a ":" or a "=".
        split_at_spaces: An empty cell cannot be seen, so each row must be full.
    """

    delimiter: str | None = None
    from_workbook: bool = False
    free_text: bool = False
    leads_with_label: bool = False
    split_at_spaces: bool = False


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
        pieces: For text, that text in pieces of whole lines.
        source: For a grid that was turned on its side, the file's own.
        left_out: The rows of `source` that were not turned with the rest.
    """

    rows: Callable[[], Iterator[Cells]]
    traits: Traits
    row: Axis = Axis("row")
    column: Axis = Axis("column")
    pieces: Callable[[], Iterable[str]] | None = None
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
            self.traits,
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
    return len(list(filter(None, cells))) == 1


def is_shifted(cells: Cells, top: Cells, column: int) -> bool:
    """Say whether tabs that only line the text up have moved a cell from its column.

    `top` is the header, or the first row. With → for a tab, "Wardrobe→1→20" is shifted
    under "job→→due→w", and so is "Desk→→1→10" under "job name→due→w".
    """
    pairs = list(zip(top, cells, strict=False))[1 : column + 1]
    if any(cells[len(top) :]):
        return any(above and not cell for above, cell in pairs)
    # An extra tab further on may make up for the one that is missing.
    made_up = cells[-1] and cells.count("") == top.count("")
    if len(cells) < len(top) or made_up:
        return any(cell and not above for above, cell in pairs)
    return False
