"""Take the jobs from a grid, in bulk or row by row."""

from decimal import Decimal
from itertools import chain
from typing import NamedTuple

import numpy as np

from opi1sumu._core.arguments import Deadlines, deadline_array
from opi1sumu._core.text import counted
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.decoding import uniform
from opi1sumu._files.reading.common.labels import is_our_column, meaning, unguarded
from opi1sumu._files.reading.common.numbers import (
    HOLDS_NUMBER,
    NumberParser,
    counts_up,
    is_number,
    whole_numbers,
)
from opi1sumu._files.reading.common.reading import BLOCK, Reading
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import Cells, cell_at, trimmed
from opi1sumu._files.reading.table.step3_layout.finding import Layout
from opi1sumu._files.reading.table.step4_surroundings import check_not_shifted
from opi1sumu._files.reading.table.step5_jobs.blocks import Block, blocks
from opi1sumu._files.reading.table.step5_jobs.other_rows import (
    DOUBTFUL,
    OtherRows,
    Tally,
)

_LOOK_AHEAD = 5


class Jobs(NamedTuple):
    """What step 5 hands on.

    Attributes:
        after_gaps: For each job that follows an empty row, its index and its row.
        last_row: That of the last job.
        unused: The other columns that hold numbers, or whose label matters.
    """

    deadlines: Deadlines
    names: list[str] | None
    weights: list[int | Decimal] | None
    after_gaps: list[tuple[int, int]]
    last_row: int
    unused: set[int]


def read_jobs(layout: Layout, reading: Reading) -> Jobs:
    """Read a job from each row below the header."""
    grid, start = layout.view.grid, layout.first_row
    taker = _Taker(layout, reading)
    for block in blocks(grid, start):
        before = taker.tally.count
        taker.take(block, start)
        next_check = before - before % BLOCK + BLOCK
        for count in range(next_check, taker.tally.count + 1, BLOCK):
            reading.check_jobs(count, grid.row.place(start + count - before - 1))
        start += block.height
    return taker.jobs()


class _Taker:
    """The jobs so far. A block is taken at once if no row of it needs a look."""

    def __init__(self, layout: Layout, reading: Reading) -> None:
        self.layout, self.grid, self.notes = layout, layout.view.grid, reading.notes
        self.numbers = reading.numbers
        if layout.ours:
            self.numbers = NumberParser("point", reading.notes)
        self.tally = Tally()
        self.other_rows = OtherRows(layout, self.tally, reading)
        self.deadlines: list[Deadlines] = [deadline_array([])]
        self.weights: list[int | Decimal] = []
        # Each block's names as one string: a file past the limits must fit in memory.
        self.names: list[str] = []
        self.after_gaps: list[tuple[int, int]] = []
        self.last_row = 0
        self.used = {layout.deadlines, layout.names, layout.weights} - {None}
        headed_by_number = (
            c for c in range(len(layout.top)) if is_number(layout.label(c))
        )
        self.unused = set(headed_by_number) - self.used

    def take(self, block: Block, start: int) -> None:
        if not self._take_plain(block, start):
            block = Block(self._take_each(block.rows, start))
        for column in set(range(block.width)) - self.used - self.unused:
            if self._matters(block, column):
                self.unused.add(column)

    def jobs(self) -> Jobs:
        weights = None if self.layout.weights is None else self.weights
        deadlines, names = np.concatenate(self.deadlines), self._all_names()
        return Jobs(
            deadlines, names, weights, self.after_gaps, self.last_row, self.unused
        )

    def _take_plain(self, block: Block, start: int) -> bool:
        layout = self.layout
        if self.grid.traits.from_workbook or not block.even:
            return False
        if block.width != len(layout.top) or not self.used <= set(range(block.width)):
            return False
        weights = None
        if layout.weights is not None:
            weights = whole_numbers(block.column(layout.weights))
            if weights is None or weights.min() < 0:
                return False
        # A comment or a "Total" shows in the first column, or among the names.
        telling = {0} - {layout.deadlines}
        if layout.names is not None:
            telling.add(layout.names)
        labels = {c: self._plain_labels(block.column(c)) for c in telling}
        if not all(labels.values()):
            return False
        deadlines = self.numbers.plain_deadlines(block.column(layout.deadlines))
        if deadlines is None:
            return False
        if layout.names is not None:
            self.names.append(labels[layout.names])
        if weights is not None:
            self.weights += weights.tolist()
        self.deadlines.append(deadlines)
        self._advance(start, block.height, int(deadlines.sum()))
        return True

    def _plain_labels(self, cells: str) -> str:
        """Return the cells stripped and joined by NUL, or "" if one needs a look."""
        text = f"\0{cells}"
        if " " in text and ("\0 " in text or " \0" in text):
            if self.layout.ours:
                return ""
            text = "\0".join(map(str.strip, text.split("\0")))
        plain = text.replace("\0", "").isprintable()
        return text[1:-1] if plain and not DOUBTFUL.search(text.lower()) else ""

    def _advance(self, row: int, jobs: int, total: int) -> None:
        """Count the jobs that stand in the rows from `row` on."""
        tally = self.tally
        if tally.after_gap and tally.count:
            self.after_gaps.append((tally.count, row))
        tally.after_gap, self.last_row = False, row + jobs - 1
        tally.count += jobs
        tally.total += total

    def _take_each(self, block: list[Cells], start: int) -> list[Cells]:
        """Take the rows one by one, and return those that are jobs."""
        layout = self.layout
        taken: list[Cells] = []
        deadlines, names = [], []
        for at, raw in enumerate(block):
            index, cells = start + at, trimmed(raw)
            if not any(cells):
                self.tally.after_gap = True
                continue
            cell = cell_at(cells, layout.deadlines)
            name = "" if layout.names is None else cell_at(raw, layout.names)
            if self._needs_a_look(cells, name.strip(), cell) and self.other_rows.take(
                index, cells, block[at : at + _LOOK_AHEAD]
            ):
                continue
            place = self._place(index, layout.deadlines)
            self._check_width(cells, place)
            deadlines.append(self.numbers.deadline(cell, place))
            self._advance(index, 1, deadlines[-1])
            if layout.weights is not None:
                weight = cell_at(cells, layout.weights)
                weight_place = self._place(index, layout.weights)
                self.weights.append(self.numbers.weight(weight, weight_place))
            if layout.names is not None:
                names.append(self._name(name, cell, place))
            if index in self.grid.row.hidden:
                remark = "is hidden in the workbook, and is read as a job all the same"
                self.notes.mention(place, names[-1] if names else cell, remark)
            taken.append(cells)
        self.deadlines.append(deadline_array(deadlines))
        if names:
            self.names.append("\0".join(names))
        return taken

    def _needs_a_look(self, cells: list[str], name: str, deadline: str) -> bool:
        # A row that we wrote has "true" or "false", and is a job under any name.
        if (
            self.layout.ours
            and cell_at(cells, self.layout.top.index("on_time")).isalpha()
        ):
            return False
        if self.grid.row.totals or not (deadline.isdecimal() or is_number(deadline)):
            return True
        labels = f"\0{cells[0]}\0{name}\0" if name else f"\0{cells[0]}\0"
        return DOUBTFUL.search(labels.lower()) is not None

    def _place(self, index: int, column: int) -> str:
        place = self.grid.row.place(index)
        if self.grid.source:
            return f"{self.grid.column.place(column)}, {place}"
        return place

    def _check_width(self, cells: list[str], place: str) -> None:
        """Where a stray or missing mark would shift the cells, count them."""
        traits, top = self.grid.traits, self.layout.top
        if self.grid.source or len(cells) == len(top):
            return
        if traits.delimiter == "," and any(cells[len(top) :]):
            raise InputError(
                f"{place}: {quoted(','.join(cells))} has more cells than the first "
                'row; put quotes " around a name or a number that holds a comma'
            )
        if traits.delimiter == "\t":
            last = max(self.layout.deadlines, self.layout.weights or 0)
            check_not_shifted(cells, top, last, place)
        # "x: 3 / z: 1 3 2"
        more_values = traits.leads_with_label and len(cells) > len(top)
        if traits.split_at_spaces or (more_values and not self.layout.headed):
            raise InputError(
                f"{place}: {quoted(' '.join(cells))} does not fit the table's "
                f"{counted(len(top), 'column')}; fill every cell, and put two spaces "
                "between them"
            )

    def _name(self, cell: str, deadline: str, place: str) -> str:
        from_workbook = self.grid.traits.from_workbook
        if self.layout.ours:
            return cell if from_workbook else unguarded(cell)
        name = uniform(cell).strip()
        if "\n" in name and not from_workbook:
            # Two stray quotes would turn the rows between them into one name.
            remark = "spans several lines and is read as one job"
            self.notes.mention(place, name, remark)
        elif not name:
            self.notes.mention(place, deadline, "has no name, and is read as a job")
        return name or str(self.tally.count)

    def _matters(self, block: Block, column: int) -> bool:
        label = self.layout.label(column)
        if self.layout.ours and is_our_column(label):
            return False
        text = block.column(column).replace("\0", " ").strip()
        if meaning(label) in (None, "name", "number", "remark"):
            return HOLDS_NUMBER.search(text) is not None
        return bool(text)

    def _all_names(self) -> list[str] | None:
        layout = self.layout
        if layout.names is None:
            return None
        names = list(chain.from_iterable(part.split("\0") for part in self.names))
        asked_for = layout.view.options.name_column is not None
        if asked_for or meaning(layout.label(layout.names)) == "name":
            return names
        # Numbers that only repeat the default names are none.
        return None if names[:1] == ["1"] and counts_up(names) else names
