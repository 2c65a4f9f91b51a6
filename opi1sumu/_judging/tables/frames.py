"""Cut a table out of a grid: labels around a block of cells, without the remarks."""

from collections.abc import Sequence
from functools import cached_property

from opi1sumu._core.limits import MAX_OPERATIONS
from opi1sumu._errors import InputError
from opi1sumu._files.reading.table.grid import Cells
from opi1sumu._judging.tables.cuts import Cut, body_indices
from opi1sumu._judging.tables.spacing import lined_up
from opi1sumu._judging.tables.vocabulary import (
    CLAIMS,
    Role,
    column_named,
    fact_named,
    fits,
    is_blank,
    is_idle,
    is_missing,
    is_whole,
    roles_named,
    says_on_time,
)


class Frame:
    """The table that a cut gives.

    Attributes:
        rows: All rows of the grid.
        body: The cells, in rows of one length, without labels that lead the rows.
        indices: The index in the grid of each row of the body.
        first_column: The index in the grid of the body's first column.
        label_column: That of the rows' labels.
        corner: The cell above the rows' labels.
        is_list: Whether the header has `declared` a row for each operation.
    """

    def __init__(
        self,
        rows: Sequence[Cells],
        cut: Cut,
        indices: list[int],
        table: Sequence[Cells],
        margin: int = 0,
    ) -> None:
        """`table` is the header and then the rows with these `indices`."""
        self.rows, self.cut, self.layout, self.indices = rows, cut, cut.layout, indices
        self.declared = declared = cut.declared
        self.is_list = declared is not None and declared.is_list
        label = declared.job if declared else 0
        start = 1 if cut.labelled and not declared else 0
        width = max(start, *map(len, table))
        if len(indices) * width > MAX_OPERATIONS:
            raise InputError(
                f"{len(indices):,} rows of up to {width:,} cells are past the "
                f"limit of {MAX_OPERATIONS:,} cells"
            )
        head, *full = ([*row, *[""] * (width - len(row))] for row in table)
        self.corner = head[label] if cut.labelled else ""
        self.first_column, self.label_column = margin + start, margin + label
        self.body: Sequence[Cells] = [row[start:] for row in full]
        self._width = width - start
        self._labels = {
            cut.layout.rows: [row[label] for row in full] if cut.labelled else None,
            cut.layout.columns: None if cut.header is None else head[start:],
        }

    def labels(self, role: Role) -> Sequence[str] | None:
        """Return the labels, if any, of the rows or the columns with this role."""
        return self._labels.get(role)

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
        labels = self.labels(Role.MACHINE) or ()
        facts = dict(enumerate(map(fact_named, labels)))
        if self.declared:
            facts |= dict.fromkeys(self.declared.slots)
            for line, label in enumerate(labels):
                kind = "ends" if column_named(label) == "end" else column_named(label)
                is_taken = kind is not None and kind in facts.values()
                if line in self.declared.slots or is_taken:
                    continue
                fact = kind if kind in CLAIMS else facts[line]
                # In other words than ours, such a column holds remarks.
                cells = (c for c in self._columns[line] if not is_missing(c))
                if fact in CLAIMS and label != "on_time":
                    facts[line] = None if None in map(says_on_time, cells) else fact
                if kind == "ends" and all(map(is_whole, cells)):
                    facts[line] = "ends"
        return {line: fact for line, fact in facts.items() if fact}

    @cached_property
    def machine_lines(self) -> list[int]:
        """The lines that stand for machines. Beside an "M1", only such labels do."""
        if self.declared:
            return self.declared.slots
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
        labels = self.labels(Role.MACHINE) or ()
        return any(fits(label, Role.MACHINE, None) for label in labels)

    def is_too_wide(self) -> bool:
        """Say whether the header has more cells than any row under it."""
        if self.cut.header is None or not self.indices:
            return False
        width = len(self.rows[self.cut.header])
        return all(len(self.rows[index]) < width for index in self.indices)

    def is_blank(self, cell: str) -> bool:
        """Say whether a cell of the body stands for no operation."""
        return is_blank(cell, self.layout.cells, self.cut.jobs)

    def is_used(self, line: Cells) -> bool:
        """Say whether a row or a column holds any operation."""
        return not all(map(self.is_blank, line))


def guessed_frame(grid_rows: Sequence[Cells], cut: Cut) -> Frame:
    """Return the table that a guess makes of these rows."""
    margin = _margin(grid_rows) if cut.labelled or cut.header is not None else 0
    rows = [row[margin:] for row in grid_rows] if margin else grid_rows
    indices = body_indices(rows, cut)
    table = [rows[index] for index in indices]
    if cut.header is None:
        table = [(), *(lined_up(table) or table)]
    else:
        table = _under_header(rows[cut.header], table, cut)
    return Frame(grid_rows, cut, indices, table, margin)


def _margin(rows: Sequence[Cells]) -> int:
    """Count the empty columns left of the table. A title may stand in them."""
    wide = (row for row in rows if len(row) - row.count("") > 1)
    return min((row.index(next(filter(None, row))) for row in wide), default=0)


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
