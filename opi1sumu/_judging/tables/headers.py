"""Find a header that names its columns in our words, and take it at its word.

It declares a row for each job, "job,M1,M2", or for each operation, "job,machine,slot".
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice, product
from typing import NamedTuple

from opi1sumu._files.reading.common.asides import is_aside
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.table.grid import (
    SAMPLE_ROWS,
    Cells,
    Grid,
    cell_at,
    is_lone,
)
from opi1sumu._judging.tables.cuts import Columns, Cut, Roles, is_remark
from opi1sumu._judging.tables.declared import declared_frame, is_readable
from opi1sumu._judging.tables.grids import heads_ours
from opi1sumu._judging.tables.spacing import lined_up, under
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import (
    CLAIMS,
    JobNames,
    Role,
    column_named,
    declares,
    fact_named,
    fits,
    time_columns,
)

_JOBS_DOWN = Roles(Role.JOB, Role.MACHINE, Role.SLOT)
_NO_MACHINES = "job", "ends", *CLAIMS


class _Header(NamedTuple):
    """A row that may be the header. It is complete if it speaks of machines too."""

    grid: Grid
    row: int
    columns: Columns
    jobs: JobNames | None
    is_complete: bool
    whole_rows: int
    unknown_words: int


def declared_tables(
    grids: Sequence[Grid], namings: Sequence[JobNames], m: int | None
) -> Iterator[Table]:
    """Yield each grid's table under such a header; first the one that splits best.

    `namings` are the sets of names that the jobs may go by; none with no instance.
    """
    found = [one for grid in grids for one in _headers(grid, namings, m)]
    if not found and len(_sample(grids[0])) < SAMPLE_ROWS:
        # A list may lie on its side. The guessing reads the other tables that do.
        turned = (one for grid in grids for one in _headers(_turned(grid), namings, m))
        found = [one for one in turned if one.columns.is_list]
    # Beside rows for M1 and M2, "job,end" heads a summary, and no machine's list.
    leads = (cell for grid in grids for _, row in _sample(grid) for cell in row[:2])
    if any(fits(cell, Role.MACHINE, None) for cell in leads):
        found = [one for one in found if one.is_complete]
    while found:
        best = max(found, key=lambda one: (one.whole_rows, -one.unknown_words))
        cut = Cut(_JOBS_DOWN, best.jobs, best.row, labelled=True, declared=best.columns)
        yield Table(best.grid, declared_frame(list(best.grid.rows()), cut))
        found = [one for one in found if one.grid is not best.grid]


def _headers(
    grid: Grid, namings: Sequence[JobNames], m: int | None
) -> Iterator[_Header]:
    sample = _sample(grid)
    for at, (index, header) in enumerate(sample):
        if not _named(header, "job"):
            continue
        # "M1,i,j" is no header if i and j are jobs.
        words = [c for c in header if not any(fits(c, Role.JOB, j) for j in namings)]
        is_complete = declares(words) or heads_ours(header)
        if not namings and not (is_complete and "deadline" in map(fact_named, header)):
            continue
        below = [under(header, row) for _, row in sample[at + 1 :]]
        columns = _columns(header, below, m)
        if columns is None or not (is_complete or len(words) == len(header)):
            continue
        readable = [row for row in below if is_readable(row, columns, len(header))]
        job, jobs = _job_column(header, namings, readable)
        full = (row for row in readable if len(row) == len(header))
        whole = [row for row in full if fits(row[job], Role.JOB, jobs)]
        # Split at its spaces, a title such as "Jobs on M1 and M2" has our words too.
        unknown = sum(map(_is_unknown, header))
        is_sure = is_complete and not (unknown and grid.traits.split_at_spaces)
        is_borne_out = whole and whole[0] is below[0] and 2 * len(whole) >= len(below)
        if is_sure or is_borne_out:
            columns = columns._replace(job=job)
            yield _Header(grid, index, columns, jobs, is_complete, len(whole), unknown)


def _columns(header: Cells, below: Sequence[Cells], m: int | None) -> Columns | None:
    """Return what the header's columns are, if they make either form."""
    job, *other_jobs = _named(header, "job")
    machines = [c for c, label in enumerate(header) if fits(label, Role.MACHINE, None)]
    times = time_columns(header)
    has_gap = len([run for run, _ in groupby(header, bool) if run]) > 1
    if has_gap and (other_jobs or (machines and times)):
        return None  # Two tables stand side by side: "t,M1,M2,,job,deadline".
    if machines:
        return Columns(job, machines)
    machine = min(_named(header, "machine"), default=None)
    unknown = [
        c for c, label in enumerate(header) if _is_unknown(label) and not meaning(label)
    ]
    kinds = {column_named(header[column]) for column in times}
    is_one_machine = not unknown and (kinds != {"time"} or m in (None, 1))
    if (machine is not None or is_one_machine) and 0 < len(kinds) == len(times):
        length = min(_named(header, "length"), default=None)
        return Columns(job, times, True, machine, length)
    has_slots = "slot" in kinds or any(fits(c, Role.SLOT, None) for c in header)
    if machine is not None or has_slots or not unknown:
        return None
    # The machines have names of their own. If too many columns do, "Price" is none.
    others = [
        c
        for c, label in enumerate(header)
        if label and c != job and not fact_named(label)
    ]
    named = [c for c in others if column_named(header[c]) not in _NO_MACHINES]
    if len(named) != m:
        used = [c for c in others if any(_has_slot(row, c) for row in below)]
        if len(named) < len(used) == m:  # A machine may be called "Result".
            return Columns(job, used)
        named = [c for c in named if c in used and (m is None or c in unknown)]
    return Columns(job, named) if named else None


def _job_column(
    header: Cells, namings: Sequence[JobNames], rows: Sequence[Cells]
) -> tuple[int, JobNames | None]:
    """Return the first column with jobs of the instance, and how it names them."""
    columns = _named(header, "job")
    for jobs, column in product(namings, columns):
        if any(fits(cell_at(row, column), Role.JOB, jobs) for row in rows):
            return column, jobs
    return columns[0], namings[0] if namings else None


def _sample(grid: Grid) -> list[tuple[int, Cells]]:
    rows = ((index, row) for index, row in enumerate(grid.rows()) if any(row))
    return list(islice(rows, SAMPLE_ROWS))


def _named(header: Cells, kind: str) -> list[int]:
    return [column for column, cell in enumerate(header) if column_named(cell) == kind]


def _is_unknown(label: str) -> bool:
    is_ours = column_named(label) or fact_named(label)
    return bool(label) and not is_ours and not fits(label, Role.MACHINE, None)


def _has_slot(row: Cells, column: int) -> bool:
    return fits(cell_at(row, column), Role.SLOT, None)


def _turned(grid: Grid) -> Grid:
    """Turn a short grid on its side, without its titles and remarks."""
    kept = {
        index: row
        for index, row in _sample(grid)
        if not (is_lone(row) or is_aside(row) or is_remark(row[:1]))
    }
    rows = lined_up(list(kept.values())) or kept.values()
    return grid.turned(
        [(at, list(map(str, row))) for at, row in zip(kept, rows, strict=True)]
    )
