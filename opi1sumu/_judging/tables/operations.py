"""Read the operations off a table."""

import re
from decimal import Decimal
from functools import cache
from itertools import chain

import numpy as np

from opi1sumu._core.columns import machine_name
from opi1sumu._core.text import counted, printable
from opi1sumu._errors import CheckError
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._judging.question import NotUnderstoodError, invalid
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import (
    JobNames,
    Role,
    column_named,
    is_idle,
    is_missing,
    is_whole,
    length_of,
    listed,
    numbered,
    roles_named,
    slot_of,
)
from opi1sumu.chapter2.front import Integers

STRANGER = -1
"""In place of a job, for a name that the instance does not have."""
_NOTHING = np.iinfo(np.int64).min
"""In place of a job, a machine or a slot, where a cell or a line stands for none."""


class Operations:
    """The filled cells of a table, in reading order. Each is known by its index `at`.

    Attributes:
        of: For each role, the job, the machine or the slot of each operation.
        machines: The machines' names, in the order in which the table has them.
        machine_keys: The index of each machine, by its number or else its label.
        line_jobs: The job of each row or column, if jobs label those.

    Raises:
        NotUnderstoodError: A machine or a slot cannot be read.
        CheckError: Under a believed header, an operation does not last one unit.
    """

    def __init__(self, table: Table, jobs: JobNames, in_order: bool) -> None:
        """If `in_order`, the rows or columns of jobs are the jobs in their order."""
        self.table, self.frame, self.jobs = table, table.frame, jobs
        self.machine_keys: dict[int | str, int] = {}
        self.machines: list[str] = []
        self.line_jobs: list[int] = []
        self._read(in_order)

    def _read(self, in_order: bool) -> None:
        layout = self.frame.layout
        axes = {role: self._axis(role, in_order) for role in layout[:2]}
        self.line_jobs = axes[Role.JOB].tolist() if Role.JOB in axes else []
        rows, columns = (np.flatnonzero(axes[role] != _NOTHING) for role in layout[:2])
        cells = self._cells(rows.tolist(), columns.tolist())
        down, across = np.nonzero(cells != _NOTHING)
        self._rows, self._columns = rows[down], columns[across]
        self.of = {
            layout.rows: axes[layout.rows][self._rows],
            layout.columns: axes[layout.columns][self._columns],
            layout.cells: cells[down, across],
        }

    def text(self, at: int, role: Role) -> str:
        """Return the cell or label that names the job, machine or slot, if one does."""
        if role is self.frame.layout.cells:
            return self.frame.body[int(self._rows[at])][int(self._columns[at])]
        labels = self.frame.labels(role)
        return labels[self._line(at, role)] if labels else ""

    def place(self, at: int) -> str:
        """Return the place of an operation's cell."""
        return self.table.place(int(self._rows[at]), int(self._columns[at]))

    def text_place(self, at: int, role: Role) -> str:
        """Return the place of what `text` returns."""
        if role is self.frame.layout.cells:
            return self.place(at)
        return self.table.label_place(role, self._line(at, role))

    def job_name(self, at: int) -> str:
        """Return the name of an operation's job, with a question mark if unknown."""
        job = self.of[Role.JOB][at]
        if job == STRANGER:
            return f"{printable(self.text(at, Role.JOB))}?"
        return printable(self.jobs.names[job])

    def misfit(self, cell: str, role: Role, place: str) -> NotUnderstoodError:
        """Return the refusal of a cell that does not have the role of its place."""
        if roles_named(cell) or numbered(cell, Role.MACHINE) is not None:
            # It is a word of ours, so the fault may lie with our guess at the layout.
            why = "is not understood in this place"
        elif role is Role.JOB:
            why = f"is not understood as one of the jobs ({listed(self.jobs.names)})"
        else:
            example = "3" if role is Role.SLOT else "M1"
            why = f"should be a {role.value}, such as {example}"
        return NotUnderstoodError(f"{place}: {quoted(cell)} {why}")

    def gap_place(self, job: int, machine: int) -> str:
        """Name the cell, or else the line, that lacks an operation."""
        layout, lines = self.frame.layout, {}
        if self.line_jobs:
            lines[Role.JOB] = self.line_jobs.index(job)
        if layout.cells is not Role.MACHINE and not self.frame.is_list:
            lines[Role.MACHINE] = self.frame.machine_lines[machine]
        if len(lines) == 2:
            return self.table.place(lines[layout.rows], lines[layout.columns])
        return self.table.line_place(*lines.popitem())

    def _misfit_at(self, row: int, column: int, role: Role) -> ValueError:
        cell, place = self.frame.body[row][column], self.table.place(row, column)
        # "2–4" is too long, both as times and as slots.
        if self.frame.declared and role is Role.SLOT and (length_of(cell) or 0) > 1:
            return _not_one_unit(place, quoted(cell))
        return self.misfit(cell, role, place)

    def _line(self, at: int, role: Role) -> int:
        lines = self._rows if role is self.frame.layout.rows else self._columns
        return int(lines[at])

    def _axis(self, role: Role, in_order: bool) -> Integers:
        """Return what each row, or each column, stands for."""
        frame = self.frame
        labels, lines = frame.labels(role), frame.lines(role)
        values = np.full(len(lines), _NOTHING)
        if role is Role.MACHINE:
            for count, line in enumerate(frame.machine_lines):
                label = labels[line] if labels else machine_name(line)
                values[line] = self._machine(label)
                if values[line] != count:
                    heading = self.table.heading(role, line)
                    raise NotUnderstoodError(f"{heading} is there twice")
        elif role is Role.JOB and in_order:
            if len(lines) != len(self.jobs.names):
                raise NotUnderstoodError(
                    f"there are slots on {counted(len(lines), 'row')} without names, "
                    f"for {counted(len(self.jobs.names), 'job')}"
                )
            values[:] = range(len(lines))
        elif labels is None:
            values[:] = range(1, len(lines) + 1)
        else:
            for line, label in enumerate(labels):
                value = self._value(label, role)
                if value is not None:
                    values[line] = value
                elif not frame.is_used(lines[line]):
                    continue
                elif role is Role.JOB:
                    values[line] = STRANGER
                else:
                    raise self.misfit(label, role, self.table.label_place(role, line))
        return values

    def _cells(self, rows: list[int], columns: list[int]) -> Integers:
        frame, role = self.frame, self.frame.layout.cells

        @cache
        def value(cell: str) -> int | None:
            found = self._value(cell, role)
            if found is not None:
                return found
            if frame.is_blank(cell):
                return _NOTHING
            return STRANGER if role is Role.JOB else None

        chosen = ([frame.body[row][column] for column in columns] for row in rows)
        values = list(map(value, chain.from_iterable(chosen)))
        if None in values:
            down, across = divmod(values.index(None), len(columns))
            raise self._misfit_at(rows[down], columns[across], role)
        return np.array(values, np.int64).reshape(len(rows), len(columns))

    def _value(self, cell: str, role: Role) -> int | None:
        match role:
            case Role.JOB:
                return self.jobs.find(cell)
            case Role.MACHINE:
                return None if numbered(cell, role) is None else self._machine(cell)
            case Role.SLOT:
                return slot_of(cell)

    def _machine(self, label: str) -> int:
        number = numbered(label, Role.MACHINE)
        key = label.casefold() if number is None else number
        if key not in self.machine_keys:
            self.machine_keys[key] = len(self.machines)
            self.machines.append(f"M{label}" if is_whole(label) else printable(label))
        return self.machine_keys[key]


class ListedOperations(Operations):
    """Those of a table with a row for each operation."""

    def _read(self, in_order: bool) -> None:
        frame, columns = self.frame, self.frame.declared
        assert columns is not None
        found = []
        for row, cells in enumerate(frame.body):
            job = self.jobs.find(cells[columns.job])
            self.line_jobs.append(STRANGER if job is None else job)
            times = [c for c in columns.slots if not frame.is_blank(cells[c])]
            if not times or (job is None and is_missing(cells[columns.job])):
                continue
            label = "1" if columns.machine is None else cells[columns.machine]
            if is_idle(label):
                raise self._misfit_at(row, columns.machine or 0, Role.MACHINE)
            machine = self._machine(f"M{label}" if label.isdecimal() else label)
            slot = self._slot(row, times, columns.length)
            found.append((row, times[0], self.line_jobs[row], machine, slot))
        self._rows, self._columns, *roles = np.array(found, np.int64).reshape(-1, 5).T
        self.of = dict(zip(Role, roles, strict=True))

    def _slot(self, row: int, times: list[int], length: int | None) -> int:
        """Return the one slot on which a row's slot, start and end agree."""
        header, cells = self.frame.labels(Role.MACHINE) or (), self.frame.body[row]
        ends = set()
        for column in times:
            if (time := _time(cells[column])) is None:
                raise self._misfit_at(row, column, Role.SLOT)
            ends.add(time + 1 if column_named(header[column]) == "start" else time)
        repeats = (len({r[c] for c in times}) == 1 for r in self.frame.body)
        if len(ends) > 1 and all(repeats):
            raise NotUnderstoodError(
                "in every row the start equals the end or the slot; it should be 1 less"
            )
        is_unit = length is None or _time(cells[length]) in (None, 1)
        if len(ends) > 1 or not is_unit:
            shown = times if length is None else [*times, length]
            written = ", ".join(printable(f"{header[c]} {cells[c]}") for c in shown)
            raise _not_one_unit(self.table.line_place(Role.JOB, row), written)
        if (slot := slot_of(str(ends.pop()))) is None:
            raise self._misfit_at(row, times[0], Role.SLOT)
        return slot


def _not_one_unit(place: str, written: str) -> CheckError:
    rule = "an operation lasts one unit: slot t runs from time t − 1 to time t"
    return invalid(place, f"it has {written}, but {rule}")


def _time(cell: str) -> int | Decimal | None:
    """Read a slot or a fraction, such as the end of an operation that is too long."""
    if re.fullmatch(r"[0-9]{1,18}[.,][0-9]{1,2}", cell):
        return Decimal(cell.replace(",", "."))
    return slot_of(cell)
