"""Cut the first rows into titles, a header and the jobs.

In the examples, a slash ends a row.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from opi1sumu._files.reading.common.asides import settings
from opi1sumu._files.reading.common.labels import OTHER_NUMBERS, is_plain_label, meaning
from opi1sumu._files.reading.common.numbers import (
    counts_up,
    is_number,
    is_number_or_date,
    is_value,
)
from opi1sumu._files.reading.common.wording import first_and_more, quoted
from opi1sumu._files.reading.table.grid import Row, cell_at, is_lone
from opi1sumu._files.reading.table.step2_header import Header, Sample

_MOST_SHOWN = 8
_VARIANT = ("variant", "вариант")


class Body:
    """The rows of a sample that are jobs, and the header above them if there is one."""

    def __init__(self, view: Sample, header: Row | None) -> None:
        self.view, self.header, self.axis = view, header, view.grid.column
        if header:
            self.rows = [row for row in view.rows if row[0] > header[0]]
        else:
            self.rows = _without_titles(view)
        self.top_row, self.top = header or self.rows[0]
        self.place = view.grid.row.place(self.top_row)
        self.width = max([len(self.top), *(len(cells) for _, cells in self.rows)])

    def cells(self, column: int) -> list[str]:
        """Return the jobs' cells in a column."""
        return [cell_at(cells, column) for _, cells in self.rows]

    def number_columns(self, columns: Iterable[int]) -> list[int]:
        """Return the columns in which at least half of the rows have a number."""
        least = max(1, len(self.rows) / 2)
        return [c for c in columns if len([*filter(is_number, self.cells(c))]) >= least]

    def columns_shown(self, columns: Sequence[int] = ()) -> str:
        """Return "1 ('job'), 2 ('due')", for these columns or else for all."""
        columns = columns or range(self.width)
        first = [
            f"{self.axis.number(column)} ({quoted(cell_at(self.top, column))})"
            for column in columns[:_MOST_SHOWN]
        ]
        return first_and_more(first, len(columns))


def marked_header(header: Header | None) -> Row | None:
    """Return the header's row, unless it is a title, as in "Deadlines / Desk,3"."""
    if header is None:
        return None
    row = header.index, header.cells
    if is_lone(header.cells):
        body = Body(header.view, row)
        if body.number_columns(range(header.columns[0] + 1, body.width)):
            return None
    return row


def guessed_header(body: Body, number: int) -> Row | None:
    """Return the first row as a header, if it has a label in the user's column."""
    columns = [c for c in range(body.width) if body.axis.number(c) == number]
    if not columns:
        return None
    for index, cells in body.rows:
        if cell := cell_at(cells, columns[0]):
            if not is_value(cell):  # "Bike,Ready / A,3"
                return index, cells
            # "job,2nd try / A,3" has a header, and "Desk,3 days / Stool,4" has none.
            among_labels = not is_number_or_date(cell) and any(
                map(is_plain_label, cells)
            )
            if among_labels or (index == body.top_row and _numbers_columns(body)):
                return index, cells
            break
    return None


def _numbers_columns(body: Body) -> bool:
    """Say whether the top row is such as "Variant,1,2" over "d1,3,5 / d2,4,6"."""
    (corner, *numbers), names = body.top, body.cells(0)[1:]
    if not names or _is_symbol(corner) or is_value(corner):
        return False
    if all(re.fullmatch(r"[dD]_?\{?\d+\}?", name) for name in names):
        return True
    if len(numbers) < 2 or not counts_up(numbers, 1):
        return False
    # By itself, "Desk,1,2,3" over "Stool,3,4,5" is a job.
    is_label = is_plain_label(corner) or corner.casefold() in _VARIANT
    return is_label or all(map(_is_symbol, names))


def _is_symbol(name: str) -> bool:
    """Say whether a name is such as "A" or "J2"."""
    return bool(re.fullmatch(r"[^\W\d]_?\d*", name))


def _without_titles(view: Sample) -> list[Row]:
    """With no header to tell, a title must show what it is."""
    for at, (row, below) in enumerate(pairwise(view.rows)):
        if all(map(is_number, " ".join(row[1]).split())):
            rest = [cells for _, cells in view.rows[at + 1 :]]
            is_job = not _stands_above(row[1], rest, view)
        else:
            is_job = not _is_title(row, below, view)
        if is_job:
            return view.rows[at:]
    return view.rows[-1:]


def _stands_above(numbers: list[str], rest: list[list[str]], view: Sample) -> bool:
    """Say whether a row of numbers is no job. Step 6 checks that it counts them."""
    wider = [row for row in rest if any(map(is_number, row[len(numbers) :]))]
    if 2 * len(wider) > len(rest):  # "2 / A,3 / B,4"
        return True
    if not view.grid.traits.split_at_spaces or len(rest) < 2:
        return False
    # "2 3 / A 5 / B 4" and "2 3 / 1 5 / 2 4" start with n and m.
    side = [row[0] for row in rest]
    named = counts_up(side) or not any(map(is_number, side))
    return named and numbers[0] == str(len(rest))


def _is_title(row: Row, next_row: Row, view: Sample) -> bool:
    (index, cells), (next_index, below) = row, next_row
    before_gap = next_index > index + 1
    free_text, text = view.grid.traits.free_text, " ".join(cells).strip()
    if settings(cells):
        # In a spreadsheet "Machines,2" has the shape of a job, and "m,2" always has.
        return (before_gap or free_text) and len(text.split()[0]) > 1
    if not is_lone(cells) or is_number_or_date(text):
        return False
    if before_gap:  # "March / / A,3"
        return True
    if meaning(text) in OTHER_NUMBERS and is_lone(below):  # "weights / 3 / 4"
        return False
    if free_text and not view.across:  # "Week one / A: 3"
        return True
    if text.endswith(":") or meaning(text):  # "Orders / A,3"
        return True
    if view.options.deadline_column is None or is_lone(below):
        return False
    # "Week one / Essay,1,10", where "Desk, / Stool,4" is a job without its deadline.
    return len(cells) == 1 or len(list(filter(None, below))) > 2
