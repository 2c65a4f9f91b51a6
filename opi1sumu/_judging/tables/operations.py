"""Read the operations off a table, and find the cell that breaks a rule."""

from collections.abc import Sequence
from functools import cache
from itertools import chain

import numpy as np

from opi1sumu._core.columns import machine_name
from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted, printable
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.reading.common.wording import first_and_more, quoted
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import (
    JobNames,
    Role,
    is_whole,
    numbered,
    slot_of,
)
from opi1sumu.chapter2.front import Integers

_NOTHING = np.iinfo(np.int64).min
"""In place of a job, a machine or a slot, where a cell or a line stands for none."""
_NAMES_SHOWN = 10


class Operations:
    """The filled cells of a table, each with its job, its machine and its slot.

    Attributes:
        machines: The machines' names, in the order in which the table has them.
        line_jobs: The job of each row or column, if jobs label those.

    Raises:
        InputError: A cell cannot be read.
        CheckError: A name is not that of a job.
    """

    def __init__(self, table: Table, jobs: JobNames, in_order: bool) -> None:
        """If `in_order`, the rows or columns of jobs are the jobs in their order."""
        self._table, self._frame, self._jobs = table, table.frame, jobs
        self._machines: dict[object, int] = {}
        self.machines: list[str] = []
        layout = table.frame.layout
        axes = {role: self._axis(role, in_order) for role in layout[:2]}
        self.line_jobs: list[int] = axes[Role.JOB].tolist() if Role.JOB in axes else []
        rows, columns = (np.flatnonzero(axes[role] != _NOTHING) for role in layout[:2])
        cells = self._cells(rows.tolist(), columns.tolist())
        down, across = np.nonzero(cells != _NOTHING)
        self._rows, self._columns = rows[down], columns[across]
        self._of = {
            layout.rows: axes[layout.rows][self._rows],
            layout.columns: axes[layout.columns][self._columns],
            layout.cells: cells[down, across],
        }

    def timetable(self, m: int | None) -> Integers:
        """Return each job's slot on each machine; all 0 for a job that is left out.

        Raises:
            CheckError: Names the first rule that is broken, and where.
        """
        self._check_machines(m)
        self._check_start()
        self._check_clashes()
        check_size(len(self._jobs.names), len(self.machines))
        slots = np.zeros((len(self._jobs.names), len(self.machines)), np.int64)
        slots[self._of[Role.JOB], self._of[Role.MACHINE]] = self._of[Role.SLOT]
        self._check_visits(slots)
        return slots

    def _axis(self, role: Role, in_order: bool) -> Integers:
        """Return what each row, or each column, stands for."""
        frame = self._frame
        labels, lines = frame.labels(role), frame.lines(role)
        values = np.full(len(lines), _NOTHING)
        if role is Role.MACHINE:
            for count, line in enumerate(frame.machine_lines):
                label = labels[line] if labels else machine_name(line)
                values[line] = self._machine(label)
                if values[line] != count:
                    place = self._table.label_place(role, line)
                    raise InputError(
                        f"{place}: {quoted(label)} is there twice; keep one"
                    )
        elif role is Role.JOB and in_order:
            if len(lines) != len(self._jobs.names):
                raise InputError(
                    f"there are slots on {counted(len(lines), 'row')}, for "
                    f"{counted(len(self._jobs.names), 'job')}; start each with its job"
                )
            values[:] = range(len(lines))
        elif labels is None:
            values[:] = range(1, len(lines) + 1)
        else:
            for line, label in enumerate(labels):
                value = self._value(label, role)
                if value is not None:
                    values[line] = value
                elif frame.is_used(lines[line]):
                    raise self._misfit(label, role, self._table.label_place(role, line))
        return values

    def _cells(self, rows: list[int], columns: list[int]) -> Integers:
        frame, role = self._frame, self._frame.layout.cells

        @cache
        def value(cell: str) -> int | None:
            found = self._value(cell, role)
            return _NOTHING if found is None and frame.is_blank(cell) else found

        chosen = ([frame.body[row][column] for column in columns] for row in rows)
        values = list(map(value, chain.from_iterable(chosen)))
        if None in values:
            down, across = divmod(values.index(None), len(columns))
            row, column = rows[down], columns[across]
            place = self._table.place(row, column)
            raise self._misfit(frame.body[row][column], role, place)
        return np.array(values, np.int64).reshape(len(rows), len(columns))

    def _value(self, cell: str, role: Role) -> int | None:
        match role:
            case Role.JOB:
                return self._jobs.find(cell)
            case Role.MACHINE:
                return None if numbered(cell, role) is None else self._machine(cell)
            case Role.SLOT:
                return slot_of(cell)

    def _machine(self, label: str) -> int:
        number = numbered(label, Role.MACHINE)
        key = label if number is None else number
        if key not in self._machines:
            self._machines[key] = len(self.machines)
            self.machines.append(f"M{label}" if is_whole(label) else printable(label))
        return self._machines[key]

    def _misfit(self, cell: str, role: Role, place: str) -> ValueError:
        if role is not Role.JOB:
            wanted = "such as 3" if role is Role.SLOT else "such as M1"
            return InputError(
                f"{place}: {quoted(cell)} should be a {role.value}, {wanted}"
            )
        names, fault = self._jobs.names, f"the instance has no job {quoted(cell)}"
        if names:
            first = list(map(printable, names[:_NAMES_SHOWN]))
            fault += f"; its jobs are {first_and_more(first, len(names))}"
        if self._frame.layout.cells is not Role.JOB:
            return _invalid(place, fault)
        hint = "For an idle machine, write a dash"
        if len(together := self._jobs.find_all(cell)) > 1:
            both = " and ".join(printable(names[job]) for job in together[:2])
            hint = f"A machine cannot work on {both} in one slot"
        return _invalid(place, f"{fault}. {hint}")

    def _check_machines(self, m: int | None) -> None:
        count = len(self.machines)
        if m is None or m == count:
            return
        fault = (
            f"not valid: it is a schedule for {counted(count, 'machine')}, not {m:,}"
        )
        absent = [
            number for number in range(1, count + 2) if number not in self._machines
        ]
        if count < m and all(isinstance(key, int) for key in self._machines):
            fault += (
                f": no job visits M{absent[0]}, and every job must visit every machine"
            )
        raise CheckError(fault)

    def _check_start(self) -> None:
        for at in np.flatnonzero(self._of[Role.SLOT] < 1)[:1]:
            job, machine, slot = self._named(at)
            raise _invalid(
                self._place(at),
                f"job {job} is on {machine} in slot {slot}, and slots are counted from "
                "1: slot t runs from time t − 1 to time t",
            )

    def _check_clashes(self) -> None:
        if pair := self._repeat(Role.JOB, Role.SLOT, differing=Role.MACHINE):
            (job, one, slot), (_, other, _) = map(self._named, pair)
            fault = f"job {job} is twice in slot {slot}, on {one} and on {other}"
            rule = "a job can be on only one machine at a time"
        elif pair := self._repeat(Role.MACHINE, Role.SLOT, differing=Role.JOB):
            (one, machine, slot), (other, _, _) = map(self._named, pair)
            fault = f"jobs {one} and {other} are both on {machine} in slot {slot}"
            rule = "a machine can work on only one job at a time"
        elif pair := self._repeat(Role.JOB, Role.MACHINE, differing=None):
            (job, machine, one), (_, _, other) = map(self._named, pair)
            fault = f"job {job} is twice on {machine}, in slots {one} and {other}"
            rule = "a job visits each machine just once"
        else:
            return
        earlier, later = map(self._place, pair)
        raise _invalid(later, f"{fault}, and {rule}. The other cell is at {earlier}")

    def _repeat(
        self, one: Role, other: Role, differing: Role | None
    ) -> tuple[int, int] | None:
        """Return the first two operations that agree in two roles, in reading order."""
        order = np.lexsort((self._of[one], self._of[other]))
        earlier, later = order[:-1], order[1:]
        same = np.ones(len(later), np.bool_)
        for role in one, other:
            same &= self._of[role][earlier] == self._of[role][later]
        if differing:
            same &= self._of[differing][earlier] != self._of[differing][later]
        if not same.any():
            return None
        first = later[same].argmin()
        return int(earlier[same][first]), int(later[same][first])

    def _check_visits(self, slots: Integers) -> None:
        missed = (slots == 0) & slots.any(axis=1, keepdims=True)
        for job, machine in np.argwhere(missed)[:1].tolist():
            raise _invalid(
                self._place_of_gap(job, machine),
                f"job {printable(self._jobs.names[job])} never visits "
                f"{self.machines[machine]}, and a job must visit every machine",
            )

    def _place_of_gap(self, job: int, machine: int) -> str:
        """Name the cell, or else the line, that lacks an operation."""
        layout, table = self._frame.layout, self._table
        lines = {}
        if self.line_jobs:
            lines[Role.JOB] = self.line_jobs.index(job)
        if layout.cells is not Role.MACHINE:
            lines[Role.MACHINE] = self._frame.machine_lines[machine]
        if len(lines) == 2:
            return table.place(lines[layout.rows], lines[layout.columns])
        return table.line_place(*lines.popitem())

    def _named(self, at: int) -> Sequence[str]:
        job, machine, slot = (int(self._of[role][at]) for role in Role)
        return printable(self._jobs.names[job]), self.machines[machine], str(slot)

    def _place(self, at: int) -> str:
        return self._table.place(int(self._rows[at]), int(self._columns[at]))


def _invalid(place: str, reason: str) -> CheckError:
    return CheckError(f"not valid: {place}: {reason}")
