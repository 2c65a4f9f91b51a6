"""Cut a table out of a grid: labels around a block of cells, without the remarks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from opi1sumu._files.reading.common.asides import is_aside
from opi1sumu._files.reading.common.numbers import is_number
from opi1sumu._files.reading.table.grid import Cells
from opi1sumu._files.reading.table.step1_cells.spacing import lined_up
from opi1sumu._judging.tables.vocabulary import (
    Jobs,
    Role,
    fact_named,
    fits,
    is_idle,
    roles_named,
    says_on_time,
)

_REMARK = re.compile(r"(?i)\b(late|on time|total|answer|опозд\w*|итого|ответ)\b")


class Layout(NamedTuple):
    """What the rows, the columns and the cells of a table stand for."""

    rows: Role
    columns: Role
    cells: Role

    def __str__(self) -> str:
        return (
            f"a row for each {self.rows.value} and a column for each "
            f"{self.columns.value}, with {self.cells.value}s in the cells"
        )


@dataclass(frozen=True)
class Cut:
    """A guess at how a grid holds a table.

    Attributes:
        jobs: None if there is no instance.
        header: The index of the row that labels the columns, if one does.
        labelled: Whether each row starts with a label.
    """

    layout: Layout
    jobs: Jobs | None
    header: int | None
    labelled: bool


class Frame:
    """The table that a cut gives.

    Attributes:
        rows: All rows of the grid.
        body: The cells without the labels, in rows of one length.
        indices: The index in the grid of each row of the body.
        first_column: The index in the grid of the body's first column.
        corner: The cell above the rows' labels.
    """

    def __init__(self, grid_rows: Sequence[Cells], cut: Cut) -> None:
        self.rows, self.cut, self.layout = grid_rows, cut, cut.layout
        margin = _margin(grid_rows) if cut.labelled or cut.header is not None else 0
        rows = [row[margin:] for row in grid_rows] if margin else grid_rows
        self.indices = _body_indices(rows, cut)
        table = [rows[index] for index in self.indices]
        if cut.header is None:
            table = [(), *(lined_up(table) or table)]
        else:
            table = _under_header(rows[cut.header], table, cut)
        start = 1 if cut.labelled else 0
        width = max(start, *map(len, table))
        head, *full = ([*row, *[""] * (width - len(row))] for row in table)
        self.corner = head[0] if cut.labelled else ""
        self.first_column = margin + start
        self.body: Sequence[Cells] = [row[start:] for row in full]
        self._width = width - start
        self._labels = {
            cut.layout.rows: [row[0] for row in full] if cut.labelled else None,
            cut.layout.columns: None if cut.header is None else head[start:],
        }

    def labels(self, role: Role) -> Sequence[str] | None:
        """Return the labels, if any, of the rows or the columns with this role."""
        return self._labels[role]

    def lines(self, role: Role) -> Sequence[Cells]:
        """Return the rows or the columns, whichever have this role."""
        return self.body if role is self.layout.rows else self._columns

    @cached_property
    def _columns(self) -> Sequence[Cells]:
        return list(zip(*self.body, strict=True)) or [()] * self._width

    @cached_property
    def facts(self) -> dict[int, str]:
        """The lines among the machines' that hold a fact about each job, by index."""
        if self.layout.cells is not Role.SLOT:
            return {}
        named = enumerate(map(fact_named, self.labels(Role.MACHINE) or ()))
        return {line: fact for line, fact in named if fact}

    @cached_property
    def machine_lines(self) -> list[int]:
        """The lines that stand for machines. Beside an "M1", only such labels do."""
        lines, labels = self.lines(Role.MACHINE), self.labels(Role.MACHINE)
        if labels is None:
            used = [at for at, line in enumerate(lines) if self.is_used(line)]
            return list(range(max(used, default=-1) + 1))
        plain = [at for at, text in enumerate(labels) if fits(text, Role.MACHINE, None)]
        others = (at for at, label in enumerate(labels) if not is_idle(label))
        return plain or [at for at in others if at not in self.facts]

    @cached_property
    def names_machines(self) -> bool:
        """Whether some row or column has a label such as "M1"."""
        labels = self._labels.get(Role.MACHINE) or ()
        return any(fits(label, Role.MACHINE, None) for label in labels)

    def is_blank(self, cell: str) -> bool:
        """Say whether a cell of the body stands for no operation."""
        if fits(cell, self.layout.cells, self.cut.jobs):
            return False
        # In place of its slots, or after them, a job may have the word "late".
        is_status = self.layout.cells is Role.SLOT and says_on_time(cell) is not None
        return is_status or is_idle(cell)

    def is_used(self, line: Cells) -> bool:
        """Say whether a row or a column holds any operation."""
        return not all(map(self.is_blank, line))


def is_remark(row: Cells) -> bool:
    """Say whether a row reads as a comment or a summary, such as "Late: A"."""
    filled = [cell for cell in row if cell]
    is_sentence = bool(filled) and re.search(r"\w\w\.$", filled[-1]) is not None
    return is_sentence or is_aside(row) or any(map(_REMARK.search, filled))


def _margin(rows: Sequence[Cells]) -> int:
    """Count the empty columns left of the table. A title may stand in them."""
    margin = None
    for row in rows:
        if len(row) - row.count("") > 1:
            indent = next(column for column, cell in enumerate(row) if cell)
            margin = indent if margin is None else min(margin, indent)
            if margin == 0:
                break
    return margin or 0


def _body_indices(rows: Sequence[Cells], cut: Cut) -> list[int]:
    """Choose the rows of the body, by their labels and the sense of their cells."""
    layout, jobs = cut.layout, cut.jobs

    @cache
    def sense(cell: str) -> int:
        if fits(cell, layout.cells, jobs):
            return 1
        if is_idle(cell):
            return 0
        is_fact = is_number(cell) or says_on_time(cell) is not None
        return 1 if is_fact and layout.cells is Role.SLOT else -1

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
        return sense >= 0 and (any(fitting) or all(map(is_idle, row)))

    chosen = [index for index, sense in senses.items() if belongs(rows[index], sense)]
    if not chosen or cut.layout.rows is not Role.SLOT:
        return chosen
    # Where the slots are told by counting rows, an empty row is an idle slot.
    first = chosen[0] if cut.header is None else cut.header + 1
    empty = (index for index in range(first, chosen[-1]) if index not in senses)
    return sorted([*chosen, *empty])


def _under_header(header: Cells, body: list[Cells], cut: Cut) -> list[Cells]:
    """Return the header and the body, with each label above its column."""
    rows = lined_up(body) or body
    width, role = max(map(len, rows), default=0), cut.layout.columns
    if role is Role.SLOT and cut.labelled and "0" in header[:2]:
        # An axis with one number more than there are slots marks where they end.
        ends = header[header.index("0") + 1 :]
        if len(ends) == width - 1:
            return [["", *ends], *rows]
    if table := lined_up([header, *body]):
        return table
    if role is Role.MACHINE:
        lacks_corner = len(header) < width and header[0] and not roles_named(header[0])
    else:
        lacks_corner = cut.jobs is not None and fits(header[0], role, cut.jobs)
    return [["", *header] if cut.labelled and lacks_corner else header, *rows]
