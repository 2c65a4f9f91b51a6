"""A table in its file: where each cell is, and which lines are no part of it."""

from collections.abc import Iterator
from typing import NamedTuple

from opi1sumu._core.text import GAP, printable
from opi1sumu._errors import InputError
from opi1sumu._files.reading.common.wording import likewise, quoted
from opi1sumu._files.reading.table.grid import Grid
from opi1sumu._judging.tables.cuts import is_remark
from opi1sumu._judging.tables.frames import Frame
from opi1sumu._judging.tables.vocabulary import Role, is_idle, is_whole

SAVE_WHOLE = "save the whole of it with 'opi1sumu solve FILE -o OUT', and verify that"
_MENTIONS = 3


class Table(NamedTuple):
    """A frame in its grid. It is `doubtful` if another layout came close."""

    grid: Grid
    frame: Frame
    doubtful: bool

    def place(self, row: int, column: int) -> str:
        """Return "row 3, column 4 (M2, slot 3)" for a cell of the body."""
        frame, layout = self.frame, self.frame.layout
        where = self.grid.place(frame.indices[row], frame.first_column + column)
        labels = self._label(layout.rows, row), self._label(layout.columns, column)
        return f"{where} ({', '.join(labels)})"

    def line_place(self, role: Role, line: int) -> str:
        """Return "row 3 (M2)" for a row or a column of the body."""
        if role is self.frame.layout.rows:
            where = self.grid.row.place(self.frame.indices[line])
        else:
            where = self.grid.column.place(self.frame.first_column + line)
        return f"{where} ({self._label(role, line)})"

    def label_place(self, role: Role, line: int) -> str:
        """Return "row 3, column 1" for the label of a row or a column."""
        frame, header = self.frame, self.frame.cut.header
        if role is frame.layout.rows or header is None:
            return self.grid.place(frame.indices[line], frame.first_column - 1)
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

    def notes(self) -> Iterator[str]:
        """Say how the table was read, where that is not plain, and what was skipped.

        Raises:
            InputError: What would be skipped stands in the midst of the table.
        """
        if self.doubtful:
            yield f"read with {self.frame.layout}"
        if skipped := [*self._skipped_rows(), *self._skipped_lines()]:
            others = likewise(skipped[1 : 1 + _MENTIONS], len(skipped) - 1)
            yield f"{skipped[0]} is not read as part of the schedule{others}"

    def _skipped_rows(self) -> Iterator[str]:
        frame = self.frame
        used = {frame.cut.header, *frame.indices}
        first, last = min(frame.indices, default=0), max(frame.indices, default=0)
        for index, row in enumerate(frame.rows):
            if index in used or all(map(is_idle, row)):
                continue
            text = " ".join(filter(None, row))
            mention = f"{self.grid.row.place(index)}: {quoted(text)}"
            if first < index < last and not is_remark(row):
                raise InputError(
                    f"{mention} does not fit a table with {frame.layout}; mend it, or "
                    "start it with # if it is a comment"
                )
            # Sentences, such as those around a table of ours, are plainly no rows.
            if not text.endswith("."):
                yield mention

    def _skipped_lines(self) -> Iterator[str]:
        """Yield the columns that are neither a machine's nor a known fact's."""
        frame = self.frame
        if frame.layout.cells is Role.MACHINE:
            return
        read = {*frame.machine_lines, *frame.facts}
        for line, label in enumerate(frame.labels(Role.MACHINE) or ()):
            if line in read or not frame.is_used(frame.lines(Role.MACHINE)[line]):
                continue
            place = self.label_place(Role.MACHINE, line)
            if not label:
                raise InputError(
                    f"{place} is empty, but there are cells under it; name the machine "
                    "there, or remove them"
                )
            yield f"{place}: {quoted(label)}"
