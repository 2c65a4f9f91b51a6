"""A table in its file: where each cell is, and which lines are no part of it."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from opi1sumu._core.text import GAP, printable
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.wording import likewise, quoted
from opi1sumu._files.reading.table.grid import Cells, Grid, cell_at
from opi1sumu._judging.question import NotUnderstoodError
from opi1sumu._judging.tables.cuts import is_remark
from opi1sumu._judging.tables.frames import Frame
from opi1sumu._judging.tables.grids import heads_ours
from opi1sumu._judging.tables.vocabulary import Role, is_idle, is_whole

SAVE_WHOLE = "save the whole of it with 'opi1sumu solve FILE -o OUT', and verify that"
_MENTIONS = 8
_NOT_CHECKED = "is not read as part of the schedule, and is not checked"


class SkippedRow(NamedTuple):
    """A row that is no part of the table, `at` its index in the grid."""

    at: int
    place: str
    cells: Cells
    line: str = ""

    @property
    def text(self) -> str:
        """Its cells, on one line."""
        return " ".join(filter(None, self.cells))

    def __str__(self) -> str:
        # The line is another one if some cell above holds a line end.
        is_its_line = all(cell in self.line for cell in self.cells)
        return f"{self.place}: {quoted(self.line if is_its_line else self.text)}"


def row_of(grid: Grid, index: int, cells: Cells, lines: Sequence[str]) -> SkippedRow:
    """Return a row with its line, if the grid is made of these lines of text."""
    line = cell_at(lines, grid.row.number(index) - 1).strip()
    line = line.strip(grid.traits.delimiter or " ")
    return SkippedRow(index, grid.row.place(index), cells, line)


class Table(NamedTuple):
    """A frame in its grid, and the lines of the file if it is text."""

    grid: Grid
    frame: Frame
    lines: Sequence[str] = ()

    def place(self, row: int, column: int) -> str:
        """Return "row 3, column 4 (M2, slot 3)" for a cell of the body."""
        frame, layout = self.frame, self.frame.layout
        where = self.grid.place(frame.indices[row], frame.first_column + column)
        labels = self._label(layout.rows, row), self._label(layout.columns, column)
        return f"{where} ({', '.join(labels)})"

    def line_place(self, role: Role, line: int) -> str:
        """Return "row 3 (M2)" for a row or a column of the body."""
        return f"{self._where(role, line)} ({self._label(role, line)})"

    def _where(self, role: Role, line: int) -> str:
        if role is self.frame.layout.rows:
            return self.grid.row.place(self.frame.indices[line])
        return self.grid.column.place(self.frame.first_column + line)

    def label_place(self, role: Role, line: int) -> str:
        """Return "row 3, column 1" for the label of a row or a column."""
        frame, header = self.frame, self.frame.cut.header
        if role is frame.layout.rows or header is None:
            return self.grid.place(frame.indices[line], frame.label_column)
        return self.grid.place(header, frame.first_column + line)

    def _label(self, role: Role, line: int) -> str:
        labels = self.frame.labels(role)
        if labels is None and role is Role.JOB and self.frame.cut.jobs:
            labels = self.frame.cut.jobs.names
        label = printable(labels[line]) if labels else str(line + 1)
        if role is Role.JOB:
            return f"job {label}"
        if not is_whole(label):
            return label
        return f"M{label}" if role is Role.MACHINE else f"slot {label}"

    def has_machines(self) -> bool:
        """Say whether it is a schedule at all, and not such as a list of deadlines."""
        return self.frame.layout.cells is Role.MACHINE or bool(self.frame.machine_lines)

    def check_whole(self) -> None:
        """Refuse the table that `solve` shows on the screen, if it is shortened."""
        is_gap = (set(filter(None, row)) == {GAP} for row in self.frame.rows)
        header = self.frame.labels(self.frame.layout.columns) or ()
        if self.frame.facts and (GAP in header or any(is_gap)):
            raise InputError(
                f"this table is shortened, with '{GAP}' in place of some jobs or "
                f"machines; {SAVE_WHOLE}"
            )

    def is_ours(self) -> bool:
        """Say whether it has the header of a table that `solve` writes."""
        header = self.frame.cut.header
        return header is not None and heads_ours(self.frame.rows[header])

    def heading(self, role: Role, line: int) -> str:
        """Return "row 1, column 3: 'Saw'" for a row or a column that has a label."""
        labels = self.frame.labels(role) or ()
        return f"{self.label_place(role, line)}: {quoted(labels[line])}"

    def machine_labels(self) -> Iterator[tuple[str, str]]:
        """Yield the label of each machine's row or column, after its place."""
        if labels := self.frame.labels(Role.MACHINE):
            for line in self.frame.machine_lines:
                yield self.label_place(Role.MACHINE, line), labels[line]

    def notes(self, checked: Container[str] = ()) -> Iterator[str]:
        """Name the rows, but for the `checked` places, and the columns it skips."""
        rows = [row for row in self.skipped_rows() if row.place not in checked]
        if self.is_ours():  # `solve` puts sentences around its table.
            rows = [row for row in rows if not row.text.endswith(".")]
        for skipped in list(map(str, rows)), list(self.skipped_lines()):
            if skipped:
                others = likewise(skipped[1 : 1 + _MENTIONS], len(skipped) - 1)
                yield f"{skipped[0]} {_NOT_CHECKED}{others}"

    def skipped_rows(self) -> Iterator[SkippedRow]:
        """Yield the rows that hold something, and are no part of the table.

        Raises:
            NotUnderstoodError: One stands in the midst of the table, and is no remark.
        """
        frame = self.frame
        used = {frame.cut.header, *frame.indices}
        first, last = min(frame.indices, default=0), max(frame.indices, default=0)
        for title in self.grid.left_out:
            yield row_of(self.grid.source or self.grid, *title, self.lines)
        for index, cells in enumerate(frame.rows):
            if index in used or all(map(is_idle, cells)):
                continue
            row = row_of(self.grid, index, cells, self.lines)
            if first < index < last and not is_remark(cells):
                raise NotUnderstoodError(f"{row} is not understood")
            yield row

    def skipped_lines(self) -> Iterator[str]:
        """Yield the columns that are neither a machine's nor a known fact's."""
        frame = self.frame
        if frame.layout.cells is Role.MACHINE:
            return
        read, labels = {*frame.machine_lines, *frame.facts}, frame.labels(Role.MACHINE)
        if declared := frame.declared:
            read.update(declared.read)
        for line, cells in enumerate(frame.lines(Role.MACHINE)):
            if line in read or all(map(is_idle, cells)):
                continue
            if labels and labels[line]:
                yield self.heading(Role.MACHINE, line)
            elif declared and line < min(read):
                continue  # the index that pandas writes
            elif any(map(is_whole, cells)) if declared else frame.is_used(cells):
                place = self.label_place(Role.MACHINE, line)
                raise NotUnderstoodError(
                    f"{place} is empty, but there are cells under it"
                )
            else:  # "B 1 2 on time"
                word = next(cell for cell in cells if not is_idle(cell))
                yield f"{self._where(Role.MACHINE, line)}: {quoted(word)}"
