"""The rows under a header that is believed: jobs or operations, but no remarks."""

from collections.abc import Sequence

from opi1sumu._files.reading.common.asides import is_aside
from opi1sumu._files.reading.common.numbers import is_number
from opi1sumu._files.reading.table.grid import Cells, cell_at, is_lone
from opi1sumu._files.reading.table.step5_jobs.other_rows import Tally, is_summary
from opi1sumu._judging.tables.cuts import Columns, Cut, is_remark
from opi1sumu._judging.tables.frames import Frame
from opi1sumu._judging.tables.spacing import Word, under
from opi1sumu._judging.tables.vocabulary import (
    Role,
    column_named,
    fact_named,
    fits,
    is_blank,
    is_missing,
    says_on_time,
    whole_number,
)


def declared_frame(rows: Sequence[Cells], cut: Cut) -> Frame:
    """Return the table under the cut's header."""
    assert cut.header is not None and cut.declared is not None
    header, columns, tally = rows[cut.header], cut.declared, Tally()
    width, facts = len(header), {fact_named(t): c for c, t in enumerate(header)}

    def fact(row: Cells, name: str) -> str:
        return cell_at(row, facts[name]) if name in facts else ""

    def belongs(row: Cells) -> bool:
        name, deadline = cell_at(row, columns.job), fact(row, "deadline")
        times = [cell_at(row, column) for column in columns.slots]
        has_slot = any(map(_is_time, times))
        if isinstance(name, Word) and _is_prose(row, header, columns, has_slot):
            return False
        if cut.jobs and fits(name, Role.JOB, cut.jobs):
            return True
        status = fact(row, "on_time")
        if says_on_time(status) is not None and deadline and not is_number(status):
            return True  # In a table of ours, a job may have any name.
        if is_aside(row) or is_summary(name, deadline, tally) == "yes":
            return False
        if cut.jobs is None:
            return bool(has_slot and deadline) or not (is_lone(row) or is_remark(row))
        if is_remark([name]) or not is_readable(row, columns, width):
            return False
        if is_missing(name):  # In a list, an idle machine
            return columns.is_list and has_slot
        # Unlike a job that the instance lacks, "Makespan,4" does not fill its row.
        is_full = all(cell_at(row, column) for column in columns.read)
        is_like_a_job = has_slot and (is_full or cut.jobs.resemble(name))
        return is_like_a_job or is_number(deadline)

    indices, table = list[int](), [header]
    for index in range(cut.header + 1, len(rows)):
        row = under(header, rows[index])
        if columns.machine is not None and indices:
            row = _with_ditto(row, table[-1], columns)
        if any(row) and belongs(row):
            indices.append(index)
            # Words after the last column are one remark: "A 3 4 late by 2".
            rest = " ".join(row[width:]).strip()
            table.append([*row[:width], rest] if rest else row)
            tally.count += 1
            tally.total += whole_number(fact(row, "deadline")) or 0
    return Frame(rows, cut, indices, table)


def _is_prose(row: Cells, header: Cells, columns: Columns, has_slot: bool) -> bool:
    """Say whether a row of words is such as "A is late" or "2 of 3 are on time"."""
    if not is_readable(row, columns, len(header)):
        return is_remark(row) or not has_slot
    has_stray_word = any(
        cell.isalpha() and not is_blank(cell, Role.SLOT, None)
        for label, cell in zip(header, row, strict=False)
        if fact_named(label) or column_named(label) == "machine"
    )
    return has_stray_word and len(row) > len(header) + 1 and is_remark(row)


def _with_ditto(row: Cells, above: Cells, columns: Columns) -> Cells:
    """Fill in the first cell of an operation, which a group may have just once."""
    first, *others = sorted(columns.read)
    if cell_at(row, first) or not all(cell_at(row, column) for column in others):
        return row
    return [*row[:first], cell_at(above, first), *row[first + 1 :]]


def is_readable(row: Cells, columns: Columns, width: int) -> bool:
    """Say whether a row has slots or blanks in their places, and none after its end."""
    times = (cell_at(row, column) for column in columns.slots)
    if _is_time(cell_at(row, width)):
        return False
    return all(_is_time(cell) or is_blank(cell, Role.SLOT, None) for cell in times)


def _is_time(cell: str) -> bool:
    return fits(cell, Role.SLOT, None) or is_number(cell)
