"""A guess at how a grid holds a table, and the rows that then belong to it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from opi1sumu._files.reading.common.asides import is_aside
from opi1sumu._files.reading.common.numbers import is_number
from opi1sumu._files.reading.table.grid import Cells
from opi1sumu._judging.tables.vocabulary import (
    NONE,
    JobNames,
    Role,
    fact_named,
    fits,
    is_missing,
    roles_named,
    says_on_time,
)

_REMARK = re.compile(r"(?i)\b(late|on time|total|answer|опозд\w*|итого|ответ)\b")


class Roles(NamedTuple):
    """What the rows, the columns and the cells of a table stand for."""

    rows: Role
    columns: Role
    cells: Role

    def __str__(self) -> str:
        return (
            f"a row for each {self.rows.value} and a column for each "
            f"{self.columns.value}, with {self.cells.value}s in the cells"
        )


class Columns(NamedTuple):
    """What a header says that its columns are, by their indices.

    Attributes:
        slots: One for each machine or, in a list, those that give the time.
        is_list: Whether each row is an operation, and not a job.
        machine: In a list, the machines' column. One machine needs none.
        length: In a list, the column of durations.
    """

    job: int
    slots: list[int]
    is_list: bool = False
    machine: int | None = None
    length: int | None = None

    @property
    def read(self) -> list[int]:
        """All of them."""
        columns = self.job, *self.slots, self.machine, self.length
        return [column for column in columns if column is not None]


@dataclass(frozen=True)
class Cut:
    """A guess at how a grid holds a table.

    Attributes:
        jobs: None if there is no instance.
        header: The index of the row that labels the columns, if one does.
        labelled: Whether each row starts with a label.
        declared: What the header says, if it leaves nothing to guess.
    """

    layout: Roles
    jobs: JobNames | None
    header: int | None
    labelled: bool
    declared: Columns | None = None


def is_remark(row: Cells) -> bool:
    """Say whether a row reads as a comment or a summary, such as "Late: A"."""
    filled = [cell for cell in row if cell]
    is_sentence = bool(filled) and re.search(r"\w\w\.$", filled[-1]) is not None
    return is_sentence or is_aside(row) or any(map(_REMARK.search, filled))


def body_indices(rows: Sequence[Cells], cut: Cut) -> list[int]:
    """Choose the rows of the body, by their labels and the sense of their cells."""
    layout, jobs = cut.layout, cut.jobs

    @cache
    def sense(cell: str) -> int:
        if fits(cell, layout.cells, jobs):
            return 1
        is_fact = is_number(cell) or cell == NONE or says_on_time(cell) is not None
        if is_fact and layout.cells is Role.SLOT:
            return 1
        return 0 if is_missing(cell) else -1

    first = 0 if cut.header is None else cut.header + 1
    senses = {
        index: sum(map(sense, rows[index][1:] if cut.labelled else rows[index]))
        for index in range(first, len(rows))
        if any(rows[index])
    }
    choose = _labelled_rows if cut.labelled else _bare_rows
    return choose(rows, senses, cut)


def _labelled_rows(
    rows: Sequence[Cells], senses: dict[int, int], cut: Cut
) -> list[int]:
    role = cut.layout.rows
    # With no instance every label fits, so it takes a deadline and a slot to be sure.
    sure = 1 if cut.jobs else 2
    known, strangers = [], []
    for index, sense in senses.items():
        row, label = rows[index], rows[index][0]
        if fits(label, role, cut.jobs):
            has_name_only = cut.jobs is None and not any(row[1:])
            if sense >= sure or not (has_name_only or is_remark(row)):
                known.append(index)
        elif fact_named(label):
            if cut.layout == (Role.MACHINE, Role.JOB, Role.SLOT):
                known.append(index)
        elif sense > 0 and not _is_heading(label) and not is_aside(row):
            strangers.append(index)
    if role is Role.MACHINE and any(fits(rows[at][0], role, None) for at in known):
        return known
    if cut.header is None:
        # A row with a wrong label is as full as the others; a title is not.
        least = min((senses[index] for index in known if senses[index] > 0), default=0)
        strangers = [index for index in strangers if senses[index] >= least]
    return sorted([*known, *strangers])


def _is_heading(label: str) -> bool:
    return not label or bool(roles_named(label)) or is_remark([label])


def _bare_rows(rows: Sequence[Cells], senses: dict[int, int], cut: Cut) -> list[int]:
    def belongs(row: Cells, sense: int) -> bool:
        fitting = [fits(cell, cut.layout.cells, cut.jobs) for cell in row]
        if not fitting[0] and is_remark(row[:1]):
            return False
        return sense >= 0 and (any(fitting) or all(map(is_missing, row)))

    chosen = [index for index, sense in senses.items() if belongs(rows[index], sense)]
    if not chosen or cut.layout.rows is not Role.SLOT:
        return chosen
    # Where the slots are told by counting rows, an empty row is an idle slot.
    first = chosen[0] if cut.header is None else cut.header + 1
    empty = (index for index in range(first, chosen[-1]) if index not in senses)
    return sorted([*chosen, *empty])
