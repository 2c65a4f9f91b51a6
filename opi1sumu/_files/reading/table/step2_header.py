"""Step 2: find the label of the deadlines, above them or beside them.

In the examples, a slash ends a row.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, pairwise
from typing import NamedTuple

from opi1sumu._files.reading.common.asides import is_aside, settings
from opi1sumu._files.reading.common.labels import (
    is_plain_label,
    label_key,
    meaning,
    same_label,
)
from opi1sumu._files.reading.common.numbers import (
    HOLDS_NUMBER,
    is_number,
    is_number_or_date,
)
from opi1sumu._files.reading.common.options import Options
from opi1sumu._files.reading.table.grid import (
    SAMPLE_ROWS,
    Grid,
    Row,
    cell_at,
    filled,
    is_lone,
)

_WIDEST = 1 << 14


class _Merit(NamedTuple):
    """Decides between a header above and one beside. Earlier fields count more."""

    has_jobs: bool
    proper: bool
    size: int  # 2 if it looks like a whole table, and less for a scrap of one
    company: int
    last_resort: int


@dataclass(frozen=True)
class Header:
    """A row with a label of deadlines.

    Attributes:
        view: The rows in which it was found.
        columns: Those with such a label.
        exact: Whether the label is a usual one, and no longer phrase.
        below: The rows below it in the view.
    """

    view: "Sample"
    index: int
    cells: list[str]
    columns: list[int]
    exact: bool
    below: list[list[str]]

    @property
    def label(self) -> str:
        """The label of the deadlines."""
        return max((self.cells[column] for column in self.columns), key=len)

    @cached_property
    def others(self) -> list[str]:
        """The other filled cells."""
        cells = enumerate(self.cells[:_WIDEST])
        return [cell for column, cell in cells if cell and column not in self.columns]

    @cached_property
    def past_corner(self) -> list[str]:
        """The same less a first one such as "job", which fits either direction."""
        if self.others and meaning(self.others[0]) in ("name", "number"):
            return self.others[1:]
        return self.others

    @cached_property
    def name_count(self) -> int:
        """How many of the other cells may be jobs' names, as "Desk" and "P" may."""
        return len([cell for cell in self.past_corner if _may_be_name(cell)])

    @property
    def label_count(self) -> int:
        """How many of the other cells are known labels."""
        return len(self.others) - self.name_count

    @property
    def company(self) -> int:
        """By how many the labels past the corner outnumber the names."""
        labels = len(self.past_corner) - self.name_count
        return labels - self.name_count

    @cached_property
    def jobs(self) -> int:
        """How many rows below have a number where a deadline may be."""
        return len(list(filter(self._has_deadline, self.below)))

    def _has_deadline(self, row: list[str]) -> bool:
        # A label with no others may be a title: "Deadlines / Desk,3".
        cells = [cell_at(row, c) for c in self.columns] if self.others else row
        return any(map(is_number_or_date, cells))

    @property
    def namelike(self) -> bool:
        """Whether the label is a longer phrase, or a letter among others like it."""
        letters = [cell for cell in self.others if len(cell) == 1]
        if self.label == "D":  # "C,D,E"
            return any(map(str.isupper, letters))
        if self.label == "d":  # "c,d,e", but not "p,d,w"
            return any(cell.islower() and not meaning(cell) for cell in letters)
        return not self.exact

    @property
    def proper(self) -> bool:
        """Whether it stands above the jobs, and is no title and no row of names.

        All rows below a proper header are jobs, whatever they are called.
        """
        if self.view.across or not self.others:
            return False
        among_names = self.company < 0  # "Desk,D,Stool"
        return not (among_names and (self.namelike or self.label == "D"))

    @property
    def merit(self) -> _Merit:
        """How likely this is the table's header."""
        if not self.view.across:
            size = 2 if self.others else 0
            last_resort = -1 if self.namelike else 1
            return _Merit(self.jobs > 0, self.proper, size, self.company, last_resort)
        size = min(self.jobs, 2)
        if self.label == "D":  # "D,3,4" is more often a job than "d,3,4" is.
            return _Merit(self.jobs > 0, False, size, self.company - 1, -2)
        return _Merit(self.jobs > 0, False, size, self.company, 0)

    def is_job(self) -> bool:
        """Say whether the label is rather a job's name, even with no rival."""
        return self._is_job_beside() if self.view.across else self._is_job_above()

    def _is_job_above(self) -> bool:
        # Only the D of "B,C,D / 3,4,5": names over one row of numbers.
        if self.label != "D" or self.name_count <= self.label_count:
            return False
        if not self.jobs == len(self.below) == 1:
            return False
        row = filter(None, self.below[0])
        return all(is_number(cell) or meaning(cell) == "deadline" for cell in row)

    def _is_job_beside(self) -> bool:
        top_row = [row[0] for row in self.below]
        # In a spreadsheet, rows of a name and one number are jobs: "due,3 / Desk,4".
        pairs = not self.view.grid.traits.free_text and any(map(is_number, top_row))
        doubtful = pairs or self.label == "D" or not self.exact or self.company < 0
        if self.jobs < (2 if doubtful else 1):
            return True
        if 2 * self.jobs < len(self.below):  # "due,oak,red,3"
            return True
        if self.label == "D" and self.others and self.name_count >= self.label_count:
            return True  # "C,3,4 / D,5,6"
        if 2 * len(list(filter(is_plain_label, top_row))) > len(top_row):
            return True  # "job,weight,duration / due,3,4"
        # It does not lead its row: "Desk,due,3,4 / Stool,oak,5,6".
        before = [cells for index, cells in self.view.rows if index < self.index]
        return any(map(_is_textual, before))


class Sample:
    """The first rows of a grid, without empty ones and asides."""

    def __init__(self, grid: Grid, options: Options) -> None:
        self.grid, self.options = grid, options
        self.across = grid.source is not None
        self.rows = list(islice(self._rows(), SAMPLE_ROWS))

    def _rows(self) -> Iterator[Row]:
        for row, (_, after) in pairwise(chain(filled(self.grid.rows()), [(0, [])])):
            if self.across or not is_aside(row[1]) or _heads(row[1], after):
                yield row

    @property
    def is_tall(self) -> bool:
        """Whether the grid has too many rows to be turned on its side."""
        return len(self.rows) == SAMPLE_ROWS

    @cached_property
    def turned(self) -> "Sample | None":
        """The same table with its jobs running across, less titles and settings."""
        if self.is_tall:
            return None
        width = max((len(cells) for _, cells in self.rows), default=0)

        def belongs(cells: list[str]) -> bool:
            if is_lone(cells) and not any(map(is_number, cells)):
                return False
            # "Machines,2" is a setting beside "d,3,4", and may be a job beside "A,3".
            return not (settings(cells) and (width > 2 or cells[0] in ("m", "n")))

        kept = [(index, cells) for index, cells in self.rows if belongs(cells)]
        return Sample(self.grid.turned(kept), self.options) if kept else None

    @cached_property
    def headers(self) -> list[Header]:
        """The header above the jobs and the one beside them, where there are such."""
        views = filter(None, (self, self.turned))
        return [view.own_header for view in views if view.own_header]

    @cached_property
    def header(self) -> Header | None:
        """The likelier of them."""
        return max(self.headers, key=lambda header: header.merit, default=None)

    @cached_property
    def own_header(self) -> Header | None:
        """The row that labels the deadlines below it."""
        choice = self.options.deadline_column
        if choice is not None and self.position(choice) is None:
            return self._search(None)
        return self._search("deadline") or self._search("longer")

    def position(self, choice: str | int | None) -> tuple[str, int] | None:
        """Split "row 2", "column 2" or "2", unless it is a label in the file."""
        match = re.fullmatch(r"(?i:(row|line|column) ?)?([1-9]\d{0,5})", str(choice))
        if not match:
            return None
        cells = (cell for _, row in self.rows for cell in row)
        if match[1] and any(same_label(cell, match[0]) for cell in cells):
            return None
        return (match[1] or "").lower(), int(match[2])

    def _search(self, kind: str | None) -> Header | None:
        """Look for a label of that meaning, or for the one that the user gave.

        A title may say "Deadlines" too, so the last match before the jobs counts.
        """
        found, among_jobs = None, False
        for at, (_, cells) in enumerate(self.rows):
            has_numbers = any(map(is_number, cells))
            if found and has_numbers:
                under = any(is_number(cell_at(cells, c)) for c in found.columns)
                if under or not is_lone(found.cells):
                    break
            if columns := self._labelled_columns(cells, kind):
                found = self._header(at, columns, kind, among_jobs) or found
            if has_numbers or (found and "name" in map(meaning, cells)):
                among_jobs = True
        return found

    def _labelled_columns(self, cells: list[str], kind: str | None) -> list[int]:
        choice = str(self.options.deadline_column)
        return [
            column
            for column, cell in enumerate(cells[:_WIDEST])
            if cell
            and (meaning(cell) == kind if kind else same_label(cell, choice))
            # After B and C, a D is a name.
            and [c.upper() for c in cells[column - 2 : column + 1]] != ["B", "C", "D"]
        ]

    def _header(
        self, at: int, columns: list[int], kind: str | None, among_jobs: bool
    ) -> Header | None:
        """Return the row as a header, unless it is more likely a job."""
        index, cells = self.rows[at]
        below = [row for _, row in self.rows[at + 1 :]]
        header = Header(self, index, cells, columns, kind != "longer", below)
        if not below and any(map(HOLDS_NUMBER.search, cells)):
            return None  # "due,3 days" is no table of zero jobs.
        if any(map(is_number, cells)):
            # "job,deadline,2026 / A,3,1" has a header, and "due,3 / A,4" has none.
            heads = below and any(is_number(cell_at(below[0], c)) for c in columns)
            if self.across or not heads or not header.exact:
                return None
            shorter = len(list(filter(None, below[0]))) <= len(header.others)
            if shorter and all(map(is_number, header.others)):
                return None  # "d,3,4 / 5" is a row that wraps round.
        at_home = header.company > 0 or {"name", "number"} & set(map(meaning, cells))
        if among_jobs and len(label_key(header.label)) <= 2 and not at_home:
            return None  # "C,3 / D,"
        if kind is None and not self.across:
            return header  # The user gave this label.
        return None if header.is_job() else header


def _may_be_name(cell: str) -> bool:
    return not meaning(cell) or (len(cell) == 1 and cell.isupper())


def _heads(comment: list[str], after: list[str]) -> bool:
    """Say whether a comment is a header, such as "% done,job,d" or "# job d"."""
    if not len(comment) == len(after) > 1:
        return False
    pairs = zip(comment, after, strict=True)
    return any(meaning(top) == "deadline" and is_number(cell) for top, cell in pairs)


def _is_textual(cells: list[str]) -> bool:
    return not is_lone(cells) and not all(map(is_number, filter(None, cells)))
