"""Step 2, first half: find the label of the deadlines, above them or beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, pairwise

from opi1sumu._files.reading.asides import is_aside, settings
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.labels import (
    is_plain_label,
    label_key,
    meaning,
    same_label,
)
from opi1sumu._files.reading.numbers import HOLDS_NUMBER, is_number, is_number_or_date
from opi1sumu._files.reading.table.grid import (
    SPREADSHEETS,
    Grid,
    Row,
    cell_at,
    filled,
    is_lone,
)

SAMPLE_ROWS = 100
_WIDEST = 1 << 14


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

    @property
    def cornered(self) -> bool:
        """Whether it starts with a label such as "job", which fits either direction."""
        return bool(self.others) and meaning(self.others[0]) in ("name", "number")

    @cached_property
    def company(self) -> int:
        """The other cells that are known labels, less those that may be names."""
        others = self.others[self.cornered :]
        names = sum(not meaning(c) or (len(c) == 1 and c.isupper()) for c in others)
        return len(others) - 2 * names

    @cached_property
    def jobs(self) -> int:
        """How many rows below have a number where a deadline may be."""
        return sum(
            any(is_number_or_date(cell_at(row, column)) for column in self.columns)
            or (not self.others and any(map(is_number_or_date, row)))
            for row in self.below
        )

    @property
    def namelike(self) -> bool:
        """Whether the label is a longer phrase, or a letter among others like it."""
        letters = [cell for cell in self.others if len(cell) == 1]
        if self.label == "D":
            return any(map(str.isupper, letters))
        if self.label == "d":
            return any(cell.islower() and not meaning(cell) for cell in letters)
        return not self.exact

    @property
    def proper(self) -> bool:
        """Whether it stands above the jobs, and is no title and no row of names."""
        doubtful = self.company < 0 and (self.namelike or self.label == "D")
        return not self.view.across and bool(self.others) and not doubtful

    @property
    def merit(self) -> tuple[int, ...]:
        """Decides between a header above and one beside; earlier parts count more.

        A proper header wins, and all below it are jobs, whatever they are called.
        """
        if self.view.across:
            capital = self.label == "D"
            size, company, tie = min(self.jobs, 2), self.company - capital, -2 * capital
        else:
            size, company = 2 * bool(self.others), self.company
            tie = -1 if self.namelike else 1
        return self.jobs > 0, self.proper, size, company, tie

    def is_job(self) -> bool:
        """Say whether the label is rather a job's name, even with no rival."""
        if not self.view.across:
            # Names over one row of numbers.
            return (
                self.label == "D"
                and self.jobs == len(self.below) == 1
                and self.company < -self.cornered
                and all(
                    is_number(c) or meaning(c) == "deadline" for c in self.below[0] if c
                )
            )
        tops = [row[0] for row in self.below]
        above = [cells for index, cells in self.view.rows if index < self.index]
        vague = self.label == "D" or not self.exact
        # In a spreadsheet, rows of a name and one number are jobs.
        pairs = self.view.grid.form in SPREADSHEETS and any(map(is_number, tops))
        weak = vague or pairs or self.company < 0
        return (
            self.jobs < max(1 + weak, len(self.below) / 2)
            or (self.label == "D" and self.company + self.cornered < bool(self.others))
            or 2 * sum(map(is_plain_label, tops)) > len(tops)
            or any(map(_is_textual, above))
        )


class Sample:
    """The first rows of a grid, without empty ones and asides."""

    def __init__(self, grid: Grid, reading: Reading) -> None:
        self.grid, self.reading = grid, reading
        self.across = grid.source is not None
        self.rows = list(islice(self._rows(), SAMPLE_ROWS))

    def _rows(self) -> Iterator[Row]:
        for row, (_, after) in pairwise(chain(filled(self.grid.rows()), [(0, [])])):
            cells = row[1]
            if self.across or not is_aside(cells):
                yield row
            elif len(cells) == len(after) > 1:
                # A header may start with "% done", and NumPy's is a comment.
                pairs = zip(map(meaning, cells), after, strict=True)
                if any(kind == "deadline" and is_number(c) for kind, c in pairs):
                    yield row

    @cached_property
    def turned(self) -> "Sample | None":
        """The same table with its jobs running across, if it is low enough."""
        if len(self.rows) == SAMPLE_ROWS:
            return None
        width = max((len(cells) for _, cells in self.rows), default=0)
        kept = [
            (index, cells)
            for index, cells in self.rows
            if (not is_lone(cells) or any(map(is_number, cells)))
            and not (settings(cells) and (width > 2 or cells[0] in ("m", "n")))
        ]
        return Sample(self.grid.turned(kept), self.reading) if kept else None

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
        choice = self.reading.deadline_column
        if choice is not None and self.position(choice) is None:
            return self._search(None)
        return self._search("deadline") or self._search("longer")

    def position(self, choice: str | int | None) -> tuple[str, int] | None:
        """Split "row 2", "column 2" or "2", unless it is a label in the file."""
        match = re.fullmatch(r"(?i:(row|line|column) ?)?([1-9]\d{0,5})", str(choice))
        if not match or (
            match[1]
            and any(same_label(c, match[0]) for _, row in self.rows for c in row)
        ):
            return None
        return (match[1] or "").lower(), int(match[2])

    def _search(self, kind: str | None) -> Header | None:
        """Look for a label of that meaning, or for the one that the user gave."""
        found, among_jobs, choice = None, False, str(self.reading.deadline_column)
        for at, (_, cells) in enumerate(self.rows):
            # A title may say "Deadlines" too, so take the last match before the jobs.
            has_numbers = any(map(is_number, cells))
            if found and has_numbers:
                under = any(is_number(cell_at(cells, c)) for c in found.columns)
                if under or not is_lone(found.cells):
                    break
            columns = [
                column
                for column, cell in enumerate(cells[:_WIDEST])
                if cell
                and (meaning(cell) == kind if kind else same_label(cell, choice))
                # After B and C, a D is a name.
                and [c.upper() for c in cells[column - 2 : column + 1]] != [*"BCD"]
            ]
            if columns:
                found = self._header(at, columns, kind, among_jobs) or found
            names = found and "name" in map(meaning, cells)
            among_jobs |= has_numbers or bool(names)
        return found

    def _header(
        self, at: int, columns: list[int], kind: str | None, among_jobs: bool
    ) -> Header | None:
        """Return the row as a header, unless it is more likely a job."""
        index, cells = self.rows[at]
        below = [row for _, row in self.rows[at + 1 :]]
        header = Header(self, index, cells, columns, kind != "longer", below)
        if any(map(is_number if below else HOLDS_NUMBER.search, cells)):
            first = below[0] if below else []
            heads = any(is_number(cell_at(first, c)) for c in columns)
            if self.across or not (heads and header.exact):
                return None
        at_home = header.company > 0 or {"name", "number"} & set(map(meaning, cells))
        if among_jobs and len(label_key(header.label)) <= 2 and not at_home:
            return None
        # A label that the user gave is beyond doubt.
        return None if (kind or self.across) and header.is_job() else header


def _is_textual(cells: list[str]) -> bool:
    return not is_lone(cells) and not all(map(is_number, filter(None, cells)))
