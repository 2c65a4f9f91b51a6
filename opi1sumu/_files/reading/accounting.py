"""Step 3: name in a note whatever a table holds besides its jobs."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from opi1sumu._core.arguments import Deadlines
from opi1sumu._errors import InputError
from opi1sumu._files.reading.asides import SETTING_REMARK, is_aside, set_aside, settings
from opi1sumu._files.reading.blocks import Block
from opi1sumu._files.reading.common.reading import (
    Reading,
    first_and_more,
    likewise,
    quoted,
)
from opi1sumu._files.reading.labels import is_our_column, label_key, meaning
from opi1sumu._files.reading.layout import Layout, counts
from opi1sumu._files.reading.numbers import HOLDS_NUMBER, is_number
from opi1sumu._files.reading.table.grid import Grid, Row, cell_at, filled

COUNT_REMARK = "is read as a job; remove it if it is the number of jobs"
JOB_REMARK = "is read as a job; remove it if need be"
_SUMS = "total|totals|subtotal|grand total|sum|σ|итог|итого|общий итог|всего|сумма"
_MEANS = "average|mean|avg|среднее|средний|в среднем"
_OTHERS = "median|count|max|maximum|min|minimum|медиана|максимум|минимум"
_SUMMARY = re.compile(rf"(?:(?P<sum>{_SUMS})|(?P<mean>{_MEANS})|{_OTHERS})\b")
_WORDS = f"{_SUMS}|{_MEANS}|{_OTHERS}|machines?|jobs|number of|станки|число|количество"
_INITIALS = "".join(word[0] for word in _WORDS.split("|"))
DOUBTFUL = re.compile(rf"\0(?=[\0#%/'{_INITIALS}])(?:[\0%/']|#(?!\d)|m\0|({_WORDS})\b)")
"""Finds, among labels in lower case between NULs, one whose row needs a look."""
_ASSUMED = {
    "duration": "every operation counts as one slot",
    "release": "every job may start in slot 1",
    "machines": "every job visits all the machines",
    "weight": "all jobs weigh the same, unless solve is given --objective late-weight",
    "worth": "all jobs weigh the same, unless --weight-column names the weights",
}


def note_surroundings(layout: Layout) -> None:
    """Account for the rows around a table, and for labels where it has no header."""
    grid, reading = layout.view.grid, layout.view.reading
    above = list(filled(islice(grid.rows(), layout.first_row - bool(layout.labels))))
    if grid.source:
        _note_titles(grid.left_out, grid.source, reading)
    _note_titles(above, grid, reading)
    for index, cells in [] if layout.labels else layout.view.rows:
        if index < layout.first_row:
            if settings(cells):
                reading.mention(grid.row.place(index), cells[0], SETTING_REMARK)
        elif len(cells[0]) > 1 and meaning(cells[0]) == "deadline":
            reading.mention(grid.row.place(index), cells[0], JOB_REMARK)


def _note_titles(rows: Sequence[Row], grid: Grid, reading: Reading) -> None:
    axis, titles = grid.row, []
    for index, cells in rows:
        text = " ".join(filter(None, cells))
        if is_aside(cells) or settings(cells):
            set_aside(cells, axis.place(index), reading)
        elif grid.form == "aligned" and _lists_deadlines(text):
            raise InputError(
                f"{axis.place(index)}: {quoted(text)} does not fit the table; keep all "
                "the deadlines in one row or column"
            )
        elif meaning(text) != "deadline":
            titles.append((axis.place(index), quoted(text)))
    if titles:
        (place, text), more = titles[0], list(map(": ".join, titles[1:4]))
        rest = likewise(more, len(titles) - 1)
        reading.notes.append(f"skipped {place} as a title: {text}{rest}")


def _lists_deadlines(text: str) -> bool:
    label, *values = text.split()
    listing = len(values) > (len(label) > 3) and all(map(is_number, values))
    return listing and meaning(label) == "deadline" and label != "D"


def note_unused(lines: Sequence[tuple[str, str]], noun: str, reading: Reading) -> None:
    """Name columns, rows or keys, each given as its label and as it is shown."""
    if not lines:
        return
    meanings = {meaning(label) for label, _ in lines}
    if "weight" in meanings or reading.weighted:
        meanings -= {"worth", "weight"} if reading.weighted else {"worth"}
    shown = first_and_more([shown for _, shown in lines[:12]], len(lines))
    assumed = [text for kind, text in _ASSUMED.items() if kind in meanings]
    subject = f"the {noun}s {shown} are" if len(lines) > 1 else f"the {noun} {shown} is"
    reading.notes.append("; ".join([f"{subject} not used", *assumed]))


class Columns:
    """The columns that hold numbers but are not used, as the blocks show them."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.used = {layout.deadlines, layout.names, layout.weights}
        labels = enumerate(layout.labels)
        self.unused = {
            c for c, text in labels if is_number(text) and c not in self.used
        }

    def scan(self, block: Block) -> None:
        """Look through a block of jobs."""
        for column in set(range(block.width)) - self.used - self.unused:
            label = cell_at(self.layout.labels, column)
            if not (self.layout.ours and is_our_column(label)):
                text = block.column(column).replace("\0", " ").strip()
                telling = meaning(label) not in (None, "name", "number", "remark")
                if text and (telling or HOLDS_NUMBER.search(text)):
                    self.unused.add(column)

    def note(self) -> None:
        """Name them, and those that are used although they are hidden."""
        labels, view = self.layout.labels, self.layout.view
        axis = view.grid.column

        def shown(column: int) -> str:
            label = cell_at(labels, column)
            return quoted(label) if label else str(axis.number(column))

        unused = [c for c in sorted(self.unused) if not self._numbers_rows(c)]
        lines = [(cell_at(labels, column), shown(column)) for column in unused]
        note_unused(lines, axis.noun, view.reading)
        for column in sorted(c for c in axis.hidden if c in self.used):
            view.reading.notes.append(
                f"the {axis.noun} {shown(column)} is hidden in the workbook, and is "
                "used all the same"
            )

    def _numbers_rows(self, column: int) -> bool:
        layout, label = self.layout, cell_at(self.layout.labels, column)
        rows = (cells for index, cells in layout.view.rows if index >= layout.first_row)
        cells = list(filter(is_number, (cell_at(row, column) for row in rows)))
        leads = not label or (column == 0 and not meaning(label))
        fitting = meaning(label) in ("name", "number") or (leads and len(cells) > 1)
        return fitting and bool(cells) and counts(cells)


class Tally:
    """The count and the sum of the deadlines so far, which tell a summary row."""

    count = total = _total_at_summary = 0

    def is_summary(self, label: str, cell: str, is_formula: bool) -> bool | None:
        """Say whether a row sums up those above it; None if it only says so."""
        word = _SUMMARY.match(label.lower())
        if not is_formula:
            if not word:
                return False
            rest = re.sub(r"^ (of|for|all|по|за)\b.*", "", label[word.end() :])
            if label_key(rest) and not meaning(rest.strip()):
                # "Total recall" and "Max Weber" may be names.
                return None if word["sum"] or self._confirms(word, cell) else False
            if cell and not self._confirms(word, cell):
                return None
        self._total_at_summary = self.total
        return True

    def _confirms(self, word: re.Match[str], cell: str) -> bool:
        with suppress(ValueError, OverflowError):
            value = float("".join(cell.split()).replace(",", "."))
            if word["mean"]:
                return self.count > 1 and abs(value - self.total / self.count) <= 0.5
            sums = (self.total, self.total - self._total_at_summary)
            return bool(word["sum"]) and self.count > 1 and value in sums
        return False


def note_ends(layout: Layout, deadlines: Deadlines, last_row: int) -> None:
    """Where jobs have no names, a count above them or a sum below looks like one."""
    jobs, reading, axis = len(deadlines), layout.view.reading, layout.view.grid.row
    index, (top, *beside) = layout.view.rows[0]
    if index == layout.first_row and jobs > 2 and top == str(jobs - 1):
        in_order = not any(beside) and np.all(np.diff(deadlines) >= 0)
        if not in_order:
            reading.mention(axis.place(index), top, COUNT_REMARK)
    if layout.labels and jobs > 3 and deadlines[-1] == deadlines[:-1].sum() > 0:
        remark = "is read as a job; remove it if it is the sum of the others"
        reading.mention(axis.place(last_row), deadlines[-1], remark)
