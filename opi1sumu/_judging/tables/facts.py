"""The columns beside a job's slots: its deadline and weight, and claims about it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property

import numpy as np

from opi1sumu._core.arguments import NO_DEADLINE, deadline_array
from opi1sumu._core.instance import Instance
from opi1sumu._core.objective_names import OBJECTIVES
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import amount
from opi1sumu._core.text import printable
from opi1sumu._errors import CheckError, InputError
from opi1sumu._files.reading.common.notes import Notes
from opi1sumu._files.reading.common.options import DecimalMark, Options
from opi1sumu._files.reading.common.reading import Reading
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._judging.question import NotUnderstoodError, invalid
from opi1sumu._judging.tables.table import SAVE_WHOLE, Table
from opi1sumu._judging.tables.vocabulary import (
    CLAIMS,
    COST_COLUMNS,
    NONE,
    Role,
    claims_nothing,
    is_missing,
    says_on_time,
    whole_number,
)


class Facts:
    """What a table says about each job, apart from its slots."""

    def __init__(self, table: Table, decimal: DecimalMark | None) -> None:
        self._table, self._decimal = table, decimal
        self._lines: dict[str, int] = {}
        for line, fact in table.frame.facts.items():
            if self._lines.setdefault(fact, line) != line:
                place = table.label_place(Role.MACHINE, line)
                raise NotUnderstoodError(f"{place}: '{fact}' is there twice; keep one")

    def cost_column(self) -> str | None:
        """Return the heading of the column that belongs to an objective, if any."""
        headings = [heading for heading in self._lines if heading in COST_COLUMNS]
        if len(headings) > 1:
            raise InputError(
                f"it has both '{headings[0]}' and '{headings[1]}', which belong to "
                "different objectives; choose one with --objective"
            )
        return headings[0] if headings else None

    def label(self, fact: str) -> str:
        """Return the table's own label for a fact."""
        labels = self._table.frame.labels(Role.MACHINE) or ()
        return labels[self._lines[fact]]

    @cached_property
    def instance(self) -> Instance:
        """The jobs as the table itself gives them."""
        reading = Reading(Options(decimal=self._decimal_mark()), Notes())
        deadlines = [
            self._deadline(cell, at, reading) for at, cell in self._cells("deadline")
        ]
        weights = None
        if "weight" in self._lines:
            weights = [
                self._weight(cell, at, reading) for at, cell in self._cells("weight")
            ]
        names = self._table.frame.labels(Role.JOB)
        return reading.finish(deadline_array(deadlines), names, weights)

    def check_given(self, instance: Instance, jobs: Sequence[int]) -> None:
        """Check that the deadlines and weights are those of the instance.

        `jobs` has the job of each of the table's lines, or less than 0 for none.
        """
        if not {"deadline", "weight"} & self._lines.keys():
            return
        stated = self.instance
        for fact, ours, theirs in (
            ("deadline", stated.deadlines, instance.deadlines),
            ("weight", stated.weights, instance.weights),
        ):
            if fact not in self._lines or ours is None or theirs is None:
                continue
            given = theirs.tolist()
            for at, (value, job) in enumerate(zip(ours.tolist(), jobs, strict=True)):
                if job >= 0 and value != given[job]:
                    raise CheckError(
                        f"its {fact}s are not those of the instance: "
                        f"{self._place(fact, at)} has {_shown(value)}, and the "
                        f"instance has {_shown(given[job])}"
                    )

    def check_claims(self, schedule: Schedule, jobs: Sequence[int]) -> None:
        """Check each `on_time`, end, lateness and tardiness against the slots."""
        ends = schedule.slots.max(axis=1)
        truths = {**dict.fromkeys(CLAIMS, schedule.on_time), "ends": ends}
        for record in map(record_of, OBJECTIVES):
            column = record.column
            if column and column.heading in self._lines and not record.has_weights:
                costs = column.cells(ends, schedule.deadlines, None)
                truths[column.heading] = np.asarray(costs)
        for fact, array in truths.items():
            true = array.tolist()
            is_claim = fact in CLAIMS
            for at, cell in self._cells(fact):
                job = jobs[at]
                claim = says_on_time(cell, fact) if is_claim else whole_number(cell)
                if job < 0 or claim == true[job]:
                    continue
                if is_missing(cell) or claims_nothing(self.label(fact), cell):
                    continue
                if not is_claim and ends[job] == 0:
                    continue
                place = self._place(fact, at)
                if claim is None:
                    wanted = "true or false" if is_claim else "a whole number"
                    raise NotUnderstoodError(
                        f"{place}: {quoted(cell)} should be {wanted}"
                    )
                fault = _false_claim(schedule, job, fact, claim, true[job])
                raise invalid(place, fault)

    def _cells(self, fact: str) -> Iterator[tuple[int, str]]:
        if fact in self._lines:
            yield from enumerate(
                self._table.frame.lines(Role.MACHINE)[self._lines[fact]]
            )

    def _place(self, fact: str, at: int) -> str:
        if self._table.frame.layout.rows is Role.JOB:
            return self._table.place(at, self._lines[fact])
        return self._table.place(self._lines[fact], at)

    def _decimal_mark(self) -> DecimalMark | None:
        """Take 1.234 as a fraction in a table of ours, which never groups digits."""
        commas = any("," in cell for _, cell in self._cells("weight"))
        ours = "on_time" in self._lines and not commas
        return self._decimal or ("point" if ours else None)

    def _deadline(self, cell: str, at: int, reading: Reading) -> int:
        if cell == NONE:
            return NO_DEADLINE
        if (whole := whole_number(cell)) is not None:
            return whole
        place = self._place("deadline", at)
        if "ends" in self._lines and "e+" in cell:
            raise InputError(
                f"{place}: this table is shortened, and {quoted(cell)} is rounded; "
                f"{SAVE_WHOLE}"
            )
        return reading.numbers.deadline(cell, place)

    def _weight(self, cell: str, at: int, reading: Reading) -> int | Decimal:
        if cell.isdecimal() and len(cell) < 19:  # the usual case, and quick
            return int(cell)
        return reading.numbers.weight(cell, self._place("weight", at))


def _shown(value: int | float) -> str:
    return NONE if value == NO_DEADLINE else amount(value)


def _false_claim(
    schedule: Schedule, job: int, fact: str, claim: int, true: int | None
) -> str:
    name, end = printable(schedule.names[job]), schedule.slots[job].max()
    deadline = int(schedule.deadlines[job])
    due = (
        "it has no deadline"
        if deadline == NO_DEADLINE
        else f"its deadline is {deadline}"
    )
    why = f"it ends in slot {end} and {due}" if end else "it has no slots"
    if fact in CLAIMS:
        return f"job {name} is marked {'on time' if claim else 'late'}, but {why}"
    if fact == "ends":
        return f"job {name} is said to end in slot {claim}, but its last slot is {end}"
    result = NONE if true is None else true
    return (
        f"job {name} is given a {fact} of {claim}, but {why}, which makes it {result}"
    )
