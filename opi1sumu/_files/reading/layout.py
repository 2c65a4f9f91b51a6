"""Step 2, second half: settle which lines hold the deadlines, names and weights.

A table whose jobs run across is turned first, so here they always run down.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from string import ascii_uppercase

from opi1sumu._errors import InputError
from opi1sumu._files.reading.asides import settings
from opi1sumu._files.reading.common.reading import first_and_more, quoted
from opi1sumu._files.reading.headers import Header, Sample
from opi1sumu._files.reading.labels import (
    OTHER_NUMBERS,
    is_our_header,
    is_plain_label,
    meaning,
    same_label,
)
from opi1sumu._files.reading.numbers import is_number, is_number_or_date
from opi1sumu._files.reading.table.grid import SPREADSHEETS, Row, cell_at, is_lone


@dataclass(frozen=True)
class Layout:
    """Where a table keeps what, by indices in the grid of `view`."""

    view: Sample
    labels: list[str]
    first_row: int
    width: int
    deadlines: int
    names: int | None
    weights: int | None

    @cached_property
    def ours(self) -> bool:
        """Whether this is a schedule of ours, all jobs whatever they are called."""
        return is_our_header(self.labels)


def find_layout(sample: Sample) -> Layout:
    """Settle the layout from the first rows, or refuse and name the readings."""
    reading = sample.reading
    if not sample.rows:
        raise InputError("the table is empty; for zero jobs, give it a header alone")
    position = sample.position(reading.deadline_column)
    if position:
        view = _direction(sample, position[0])
        table = _Table(view, _heading(view.own_header))
        if table.header is None:
            table = _Table(view, table.row_above_numbers(position[1]))
        if not position[0] and sample.header and sample.header.view is not view:
            _note_rival(sample.header)
        return table.layout([table.chosen("deadline")])
    if (header := sample.header) and (row := _heading(header)):
        rival = sample.headers[-1]
        close = rival.company >= header.company or not header.proper
        if close and rival is not header and not is_our_header(header.cells):
            _note_rival(rival)
        return _Table(header.view, row).layout(header.columns)
    down = _Table(sample, None)
    if reading.deadline_column is not None:
        raise InputError(
            f"--deadline-column {quoted(reading.deadline_column)} heads no column; "
            f"give the number of one of {down.named()}{_or_across(sample)}"
        )
    candidates = down.unlabelled_deadlines()
    if len(candidates) != 1 and sample.turned:
        across = _Table(sample.turned, None)
        if across.is_bare_row():
            return across.layout(across.unlabelled_deadlines())
    return down.layout(candidates)


def counts(cells: Sequence[str], first: int | None = None) -> bool:
    """Say whether the cells count up from `first`, or else from 0 or 1."""
    if first is None:
        first = 0 if cells and cells[0] == "0" else 1
    return all(cell.rstrip(".)") == str(n) for n, cell in enumerate(cells, first))


def _is_text(cell: str) -> bool:
    # Outside the deadlines, "inf" is a word.
    return cell.isalpha() or bool(cell and not is_number_or_date(cell))


def _direction(sample: Sample, noun: str) -> Sample:
    """Return the view in which the number given by --deadline-column counts."""
    header = sample.header if sample.header and sample.header.jobs else None
    rows = [cells for _, cells in sample.rows if not is_lone(cells)]
    top = rows[0] if rows else []
    numbered = any(
        len(run) > 2 - bool(header)
        and (counts(run) or run == [*ascii_uppercase[: len(run)]])
        for run in (top, top[1:])
    )
    if noun:
        across = noun != "column"
    elif header:
        if numbered or not any(map(is_number, top)):
            labelled = numbered or header.company >= 0
        else:
            # Rows of numbers under no names run across only if each is labelled.
            labelled = header.company + header.cornered == len(header.others)
            labelled &= sample.reading.name_column is None
        across = header.view.across and labelled
    else:
        side = [cells[0] for cells in rows]
        across = numbered and len(top) > len(rows) > 1 and not counts(side)
    if view := sample.turned if across else sample:
        return view
    raise InputError("the table is too tall for its jobs to run across")


def _heading(header: Header | None) -> Row | None:
    """Return the header's row, unless it is a title such as "Deadlines"."""
    if header is None:
        return None
    row = header.index, header.cells
    if is_lone(header.cells):
        table = _Table(header.view, row)
        if table.number_columns(range(header.columns[0] + 1, table.widest)):
            return None
    return row


def _note_rival(rival: Header) -> None:
    """Name a header beside the jobs that lost only to the rule of precedence."""
    if rival.view.across and rival.jobs > 1:
        place = quoted(rival.view.grid.column.place(rival.columns[0]))
        rival.view.reading.notes.append(
            f"{quoted(rival.label)} is read as a job; if the jobs run across, give "
            f"--deadline-column {place}"
        )


def _or_across(sample: Sample) -> str:
    """Name the other reading of a table, if it has one."""
    rows = sample.turned.rows if sample.turned else []
    if not sample.turned or len(rows) <= len(rows[0][1]):
        return ""
    table = _Table(sample.turned, rows[0])
    if not (lines := table.number_columns(range(table.widest))):
        return ""
    place = table.axis.place(lines[min(1, len(lines) - 1)])
    return f"; if the jobs run across, give one like --deadline-column {quoted(place)}"


class _Table:
    """A sample, cut into a header and the rows below it."""

    def __init__(self, view: Sample, header: Row | None) -> None:
        self.view, self.header = view, header
        self.reading, self.axis = view.reading, view.grid.column
        if header:
            self.data = [row for row in view.rows if row[0] > header[0]]
        else:
            self.data = self._without_title(view.rows)
        self.index, self.top = header or self.data[0]
        self.labels = self.top if header else []
        self.place = view.grid.row.place(self.index)
        self.widest = max(len(self.top), *(len(cells) for _, cells in self.data), 0)

    def layout(self, candidates: list[int]) -> Layout:
        deadlines = self._only(candidates)
        weights = self._weights() if self.reading.weighted else None
        names = self._names(deadlines, weights)
        first_row = self.index + bool(self.header)
        return Layout(
            self.view, self.labels, first_row, len(self.top), deadlines, names, weights
        )

    def named(self, columns: Sequence[int] | None = None) -> str:
        columns = columns or range(len(self.top))
        number, top = self.axis.number, self.top
        shown = [f"{number(c)} ({quoted(cell_at(top, c))})" for c in columns[:8]]
        return first_and_more(shown, len(columns))

    def chosen(self, what: str) -> int:
        """Return the column that the option --`what`-column gives."""
        choice = getattr(self.reading, f"{what}_column")
        position = self.view.position(choice)
        columns = range(len(self.top))
        matches = [
            c for c in columns if position and self.axis.number(c) == position[1]
        ] or [c for c in columns if same_label(self.top[c], choice)]
        if len(matches) != 1:
            raise InputError(
                f"{self.place}: --{what}-column {quoted(choice)} matches "
                f"{len(matches)} of the {self.axis.noun}s {self.named()}; give one "
                "header, or its number"
            )
        return matches[0]

    def row_above_numbers(self, number: int) -> Row | None:
        """Return the first row as a header, if it has no number in that column."""
        columns = [c for c in range(self.widest) if self.axis.number(c) == number]
        for row in self.data if columns else []:
            if cell := cell_at(row[1], columns[0]):
                if is_number_or_date(cell):
                    return None
                place = self.view.grid.row.place(row[0])
                self.reading.notes.append(f"{place} is taken as the header")
                return row
        return None

    def number_columns(self, columns: Iterable[int]) -> list[int]:
        """Return the columns in which at least half of the rows have a number."""
        least = max(1, len(self.data) / 2)
        return [c for c in columns if sum(map(is_number, self._cells(c))) >= least]

    def unlabelled_deadlines(self) -> list[int]:
        """Return the columns that could hold the deadlines, for want of a header."""
        taken = [self._given("name"), self._given("weight")]
        free = [column for column in range(self.widest) if column not in taken]
        first = {c for c in free if is_number_or_date(cell_at(self.top, c))}
        # One odd value must not hide a second column of numbers.
        found = sorted(first | set(self.number_columns(free))) if first else []
        return [column for column in found if not self._only_names(column)] or found

    def is_bare_row(self) -> bool:
        """Say whether this is one line of deadlines, with names at most."""
        try:
            lines = self.unlabelled_deadlines()
        except InputError:
            return False
        cells = [cell for _, row in self.data for cell in row]
        return (
            len(lines) == 1
            and all(map(is_number_or_date, filter(None, self._cells(lines[0]))))
            and not any(map(is_plain_label, cells))
        )

    def _only_names(self, column: int) -> bool:
        """Say whether a column's numbers are just "1." and "2.", or a name "inf"."""
        numbers = list(filter(is_number_or_date, self._cells(column)))
        bullets = counts(numbers) and all(cell.endswith(".") for cell in numbers)
        return bullets or all(map(str.isalpha, numbers))

    def _cells(self, column: int) -> list[str]:
        return [cell_at(cells, column) for _, cells in self.data]

    def _given(self, what: str) -> int | None:
        if getattr(self.reading, f"{what}_column") is not None:
            return self.chosen(what)
        labelled = self.view.grid.form == "labelled" and not self.view.across
        return 0 if what == "name" and labelled and self.widest > 1 else None

    def _without_title(self, rows: list[Row]) -> list[Row]:
        """With no header to tell, a title must show what it is."""
        start = 0
        for (index, cells), (after, below) in pairwise(rows):
            words = " ".join(cells).split()
            if all(map(is_number, words)):
                rest = [row for _, row in rows[start + 1 :]]
                is_title = self._announces(cells, rest)
            elif settings(cells):
                # In a spreadsheet "Machines,2" has the shape of a job.
                apart = after > index + 1 or self.view.grid.form not in SPREADSHEETS
                is_title = apart and len(words[0]) > 1
            else:
                text = "".join(cells)
                # Over bare numbers, "weights" says that they are no deadlines.
                heads = meaning(text) in OTHER_NUMBERS and is_lone(below)
                shows = self.view.grid.row.noun == "line" or text.endswith(":")
                is_title = is_lone(cells) and not is_number_or_date(text)
                is_title &= after > index + 1 or (
                    not heads and (shows or bool(meaning(text)))
                )
            if not is_title:
                break
            start += 1
        return rows[start:]

    def _announces(self, cells: list[str], rest: list[list[str]]) -> bool:
        """Say whether numbers above the rest are such as n and m, and no job."""
        beyond = sum(any(map(is_number, row[len(cells) :])) for row in rest)
        side = [row[0] for row in rest]
        return 2 * beyond > len(rest) or (
            self.view.grid.form == "aligned"
            and cells[0] == str(len(rest))
            and len(rest) > 1
            and (counts(side) or not any(map(is_number, side)))
        )

    def _only(self, candidates: list[int]) -> int:
        noun, way_out = self.axis.noun, "" if self.header else _or_across(self.view)
        if not candidates:
            raise InputError(
                f"{self.place}: none of the {noun}s {self.named()} is a deadline or "
                "is headed 'deadline'. Name the column with --deadline-column, or put "
                f"the header 'job,deadline' above rows such as 'Desk,5'{way_out}"
                + "; if the letters look wrong, use --encoding"
                * (not "".join(self.top).isascii())
            )
        if len(candidates) > 1:
            cells = [cell for _, row in self.view.rows for cell in row]
            cells = cells[meaning(cells[0]) == "deadline" and not self.header :]
            if self.view.grid.form != "workbook" and all(map(is_number, cells)):
                way_out += "; if every number is a deadline, use --input-format list"
            raise InputError(
                f"{self.place}: the {noun}s {self.named(candidates)} could each hold "
                f"the deadlines; choose one with --deadline-column{way_out}"
            )
        return candidates[0]

    def _labelled(self, kind: str) -> list[int]:
        return [c for c, label in enumerate(self.labels) if meaning(label) == kind]

    def _weights(self) -> int:
        if (given := self._given("weight")) is not None:
            return given
        candidates = self._labelled("weight")
        if len(candidates) != 1:
            raise InputError(
                f"{self.place}: {'more than one' if candidates else 'none'} of the "
                f"{self.axis.noun}s {self.named(candidates)} is headed 'weight'; "
                "name the weights with --weight-column"
            )
        return candidates[0]

    def _names(self, deadlines: int, weights: int | None) -> int | None:
        taken = (deadlines, weights)
        if (given := self._given("name")) is not None:
            return given
        textual = [
            column
            for column in range(self.widest)
            if column not in taken and any(map(_is_text, self._cells(column)))
        ]
        if not self.header:
            if len(textual) > 1:
                self.reading.notes.append(
                    f"no header: deadlines come from {self.axis.place(deadlines)}, and "
                    f"names from {self.axis.place(textual[0])}"
                )
            return next(iter(textual), None)
        if named := [c for c in self._labelled("name") if c not in taken]:
            chosen = next((c for c in named if c in textual), named[0])
            # Tables side by side repeat the label.
            twins = [c for c in named if self.top[c] == self.top[chosen]]
            chosen = max((c for c in twins if c < deadlines), default=chosen)
            if len(named) > 1:
                label = quoted(self.top[chosen])
                self.reading.notes.append(
                    f"names come from {label}; --name-column chooses another"
                )
            return chosen
        numbered = [c for c in self._labelled("number") if c not in taken]
        textual = [column for column in textual if column not in numbered]
        for column in textual[:1]:
            # Text that leads each row, and tells the rows apart, names them.
            label = cell_at(self.top, column)
            leads = column < deadlines and (label or len(self.data) > 1)
            if leads and not meaning(label) and self._tells_apart(column):
                return column
            self.reading.notes.append(
                f"jobs are numbered; --name-column {self.axis.number(column)} "
                "would name them"
            )
        return next(filter(self._tells_apart, numbered), None)

    def _tells_apart(self, column: int) -> bool:
        cells = list(filter(None, self._cells(column)))
        return len(set(cells)) == len(cells) > len(self.data) / 2
