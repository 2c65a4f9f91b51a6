"""Step 6: say what was guessed, and name the columns that were not used."""

from collections.abc import Iterator

from opi1sumu._core.text import counted
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.notes import (
    Notes,
    jobs_read,
    unmarked_jobs,
    unused_lines,
)
from opi1sumu._files.reading.common.numbers import counts_up, is_number
from opi1sumu._files.reading.table.grid import cell_at, is_lone
from opi1sumu._files.reading.table.step3_layout.finding import Layout
from opi1sumu._files.reading.table.step5_jobs.jobs import Jobs

_MOST_RUNS = 3


def write_notes(layout: Layout, jobs: Jobs, notes: Notes) -> None:
    """Add the notes on the table as a whole."""
    grid, deadlines = layout.view.grid, jobs.deadlines
    if not layout.marked and len(deadlines):
        notes.add(_guess(layout, jobs))
    if jobs.after_gaps:
        notes.add("; ".join(_runs_after_gaps(layout, jobs)))
    if unused := [c for c in sorted(jobs.unused) if not _numbers_rows(layout, c)]:
        lines = [(layout.label(column), layout.shown(column)) for column in unused]
        weights = None if layout.weights is None else layout.shown(layout.weights)
        used = layout.shown(layout.deadlines)
        notes.add(
            unused_lines(lines, grid.column.noun, used, weights, layout.view.options)
        )
    for column in sorted(grid.column.hidden):
        if column in (layout.deadlines, layout.names, layout.weights):
            notes.add(
                f"the {grid.column.noun} {layout.shown(column)} is hidden in the "
                "workbook, and is used all the same"
            )
    if grid.traits.from_workbook and len(deadlines) > 1 and not deadlines.any():
        notes.add("all deadlines are 0; if they are formulas, recalculate")
    # Where jobs have no names, a sum below them looks like one: 3, 4, 5, 12.
    unnamed = layout.marked and jobs.names is None and len(deadlines) > 3
    if unnamed and deadlines[-1] == deadlines[:-1].sum() > 0:
        remark = "is read as a job; remove it if it is the sum of the others"
        notes.mention(grid.row.place(jobs.last_row), deadlines[-1], remark)


def _guess(layout: Layout, jobs: Jobs) -> str:
    if not layout.headed:
        # In a column, only being out of order sets the first number apart.
        is_sorted = bool((jobs.deadlines[:-1] <= jobs.deadlines[1:]).all())
        # Below a count or a title that was set aside, the first row is a job.
        may_count = jobs.names is None and layout.top_row == layout.view.rows[0][0]
        apart = may_count and is_lone(layout.top) and not is_sorted
        note = unmarked_jobs(jobs.deadlines, jobs.names, first_is_apart=apart)
        return note + _advice_on_first_row(layout, jobs) if may_count else note
    place = layout.view.grid.row.place(layout.top_row)
    read = jobs_read(range(len(jobs.deadlines)), jobs.deadlines, jobs.names)
    return f"{place} is taken as the header; {read}"


def _advice_on_first_row(layout: Layout, jobs: Jobs) -> str:
    """Return the end of a note if that row, such as "2 3", may be n and m."""
    others = len(jobs.deadlines) - 1
    if layout.view.across or is_lone(layout.top) or layout.top[0] != str(others):
        return ""
    place = layout.view.grid.row.place(layout.top_row)
    return (
        f"; {place} may be a header that announces {counted(others, 'job')}: "
        "if so, start it with #"
    )


def _runs_after_gaps(layout: Layout, jobs: Jobs) -> Iterator[str]:
    """Describe each run; of many, the last description covers all that remain."""
    runs = jobs.after_gaps[:_MOST_RUNS]
    stops = [job for job, _ in runs[1:]] + [len(jobs.deadlines)]
    for (start, row), stop in zip(runs, stops, strict=True):
        place = layout.view.grid.row.place(row)
        read = jobs_read(range(start, stop), jobs.deadlines, jobs.names)
        yield f"after the gap before {place}, {read}"


def _numbers_rows(layout: Layout, column: int) -> bool:
    """Say whether a column only counts the jobs: 1, 2, 3."""
    rows = (cells for index, cells in layout.view.rows if index >= layout.first_row)
    numbers = list(filter(is_number, (cell_at(row, column) for row in rows)))
    if not numbers or not counts_up(numbers):
        return False
    label = layout.label(column)
    if meaning(label):
        return meaning(label) in ("name", "number")
    return len(numbers) > 1 and (column == 0 or not label)
