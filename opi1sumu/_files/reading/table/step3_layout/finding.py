"""Settle the layout from the first rows, or refuse and name the readings.

The user's number comes first, then a label of deadlines, then the lone line of numbers.
"""

from dataclasses import dataclass
from functools import cached_property

from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.labels import is_our_header, is_plain_label, meaning
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.numbers import is_number_or_date
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._files.reading.table.grid import cell_at
from opi1sumu._files.reading.table.step2_header import Header, Sample
from opi1sumu._files.reading.table.step3_layout.body import (
    Body,
    guessed_header,
    marked_header,
)
from opi1sumu._files.reading.table.step3_layout.columns import (
    deadline_column,
    given_column,
    name_column,
    slipped_deadlines,
    unlabelled_deadlines,
    weight_column,
)
from opi1sumu._files.reading.table.step3_layout.direction import (
    ACROSS_LIMIT,
    advice_on_across,
    view_for_number,
)


@dataclass(frozen=True)
class Layout:
    """What step 3 hands on: where a table keeps what, by indices in `view.grid`.

    Attributes:
        top_row: The header's row, or else the first job's.
        top: Its cells.
        headed: Whether that row is a header.
        marked: Whether a label of deadlines shows that; if not, we have guessed.
        deadlines: Their column, as are `names` and `weights`.
    """

    view: Sample
    top_row: int
    top: list[str]
    headed: bool
    marked: bool
    deadlines: int
    names: int | None
    weights: int | None

    @property
    def first_row(self) -> int:
        """The row at which the jobs start."""
        return self.top_row + 1 if self.headed else self.top_row

    @cached_property
    def ours(self) -> bool:
        """Whether this is a schedule of ours, all jobs whatever they are called."""
        return self.headed and is_our_header(self.top)

    def label(self, column: int) -> str:
        """Return a column's label, or "" if it has none."""
        return cell_at(self.top, column) if self.headed else ""

    def shown(self, column: int) -> str:
        """Return a column's label in quotes, or else its number."""
        label = self.label(column)
        return quoted(label) if label else str(self.view.grid.column.number(column))


def find_layout(sample: Sample, notes: Notes) -> Layout:
    """Return where the table keeps what."""
    if not sample.rows:
        raise InputError("the table is empty; for zero jobs, give it a header alone")
    choice = sample.options.deadline_column
    if choice is not None and (position := sample.position(choice)):
        noun, number = position
        view = view_for_number(sample, noun)
        if not noun and sample.header and sample.header.view is not view:
            _note_rival(sample.header, notes)
        marked = marked_header(view.own_header)
        body = Body(view, marked or guessed_header(Body(view, None), number))
        candidates = [given_column(body, "deadline", choice)]
    elif sample.header and (marked := marked_header(sample.header)):
        _weigh_other_direction(sample, sample.header, notes)
        body = Body(sample.header.view, marked)
        candidates = sample.header.columns
    else:
        marked = None
        body = _unlabelled_body(sample)
        candidates = unlabelled_deadlines(body) or slipped_deadlines(body)
    deadlines, weights = deadline_column(body, candidates), weight_column(body)
    return Layout(
        body.view,
        body.top_row,
        body.top,
        headed=body.header is not None,
        marked=marked is not None,
        deadlines=deadlines,
        names=name_column(body, deadlines, weights, notes),
        weights=weights,
    )


def _weigh_other_direction(sample: Sample, header: Header, notes: Notes) -> None:
    """Say so if a label beside the jobs lost narrowly, or only by the limit."""
    # "job,A,D" above a row "deadline,3,4" is no header.
    beside = any(len(row) > 2 and meaning(row[0]) == "deadline" for row in header.below)
    if sample.is_tall and beside and not header.proper:
        raise InputError(ACROSS_LIMIT)
    rival = sample.headers[-1]
    close = rival.company >= header.company or not header.proper
    if close and rival is not header and not is_our_header(header.cells):
        _note_rival(rival, notes)


def _note_rival(rival: Header, notes: Notes) -> None:
    if rival.view.across and rival.jobs > 1:
        place = quoted(rival.view.grid.column.place(rival.columns[0]))
        notes.add(
            f"{quoted(rival.label)} is read as a job; if the jobs run across, give "
            f"--deadline-column {place}"
        )


def _unlabelled_body(sample: Sample) -> Body:
    down = Body(sample, None)
    if (choice := sample.options.deadline_column) is not None:
        raise InputError(
            f"--deadline-column {quoted(choice)} heads no column; give the number of "
            f"one of {down.columns_shown()}{advice_on_across(sample)}"
        )
    if len(unlabelled_deadlines(down)) != 1 and sample.turned:
        across = Body(sample.turned, None)
        if _is_bare_row(across):
            return across
    return down


def _is_bare_row(across: Body) -> bool:
    """Say whether this is one row of deadlines, under their names at most."""
    try:
        lines = unlabelled_deadlines(across)
    except InputError:  # The user's --name-column does not fit this direction.
        return False
    if len(lines) != 1:
        return False
    labels = any(is_plain_label(cell) for _, row in across.rows for cell in row)
    deadlines = filter(None, across.cells(lines[0]))
    return not labels and all(map(is_number_or_date, deadlines))
