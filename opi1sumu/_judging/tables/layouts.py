"""Tell how a table is laid out: try each way, and keep the one with most points."""

from collections.abc import Iterator, Sequence
from itertools import islice, permutations, product

from opi1sumu._files.reading.table.grid import Cells, Grid
from opi1sumu._judging.question import NotUnderstoodError
from opi1sumu._judging.tables.cuts import Cut, Roles
from opi1sumu._judging.tables.frames import Frame, guessed_frame
from opi1sumu._judging.tables.points import SAMPLE, Guess, scored
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import (
    JobNames,
    Role,
    fact_named,
    fits,
    is_whole,
    roles_named,
)

_HEADERS = 3
"""How many rows of each kind are tried as the header."""


def guessed_table(
    grids: Sequence[Grid], namings: Sequence[JobNames | None], m: int | None
) -> Table | None:
    """Return the schedule that one of the grids holds, if any does.

    `namings` are the sets of names that the jobs may go by. Of two grids or namings
    that do equally well, the earlier is taken.

    Raises:
        NotUnderstoodError: Two layouts fit equally well.
    """
    guesses: list[Guess] = []
    for grid in grids:
        rows = _sample(grid)
        cuts = _cuts(rows, namings)
        guesses += filter(None, (scored(grid, rows, cut, m) for cut in cuts))
    if not guesses:
        return None
    best, *rivals = _leaders(guesses)
    if rivals:
        # The rest of a large table may settle it.
        tied = [best, *rivals]
        again = (scored(one.grid, list(one.grid.rows()), one.cut, m) for one in tied)
        best, *rivals = _leaders(list(filter(None, again)) or tied)
    if rivals:
        raise _ambiguous(best.cut.layout, rivals[0].cut.layout)
    frame = guessed_frame(list(best.grid.rows()), best.cut)
    if _may_list_jobs_across(frame):
        raise _ambiguous(frame.layout, Roles(Role.MACHINE, Role.JOB, Role.SLOT))
    return Table(best.grid, frame)


def _sample(grid: Grid) -> list[Cells]:
    rows, filled = list[Cells](), 0
    for row in grid.rows():
        rows.append(row[:SAMPLE])
        if any(row):
            filled += 1
        if filled == SAMPLE:
            break
    return rows


def _leaders(guesses: list[Guess]) -> list[Guess]:
    """Return the best guess of each layout that has the most points."""
    most, leaders = max(guess.points for guess in guesses), dict[Roles, Guess]()
    for guess in sorted(guesses, key=lambda guess: guess.stray_text):
        if guess.points == most:
            leaders.setdefault(guess.cut.layout, guess)
    return list(leaders.values())


def _may_list_jobs_across(frame: Frame) -> bool:
    """Say whether the slots above a full table could as well be the jobs' names."""
    jobs = frame.cut.jobs
    if frame.layout != (Role.MACHINE, Role.SLOT, Role.JOB) or jobs is None:
        return False
    return (
        Role.SLOT not in roles_named(frame.corner)
        and list(frame.labels(Role.SLOT) or ()) == list(jobs.names)
        and all(is_whole(cell) for row in frame.body for cell in row)
    )


def _ambiguous(one: Roles, other: Roles) -> NotUnderstoodError:
    return NotUnderstoodError(
        f"two layouts cannot be told apart: the table may have {one}, or {other}"
    )


def _cuts(rows: Sequence[Cells], namings: Sequence[JobNames | None]) -> Iterator[Cut]:
    texts = {cell for row in rows for cell in row if cell}
    is_dated = "deadline" in map(fact_named, texts)
    for jobs, layout in product(namings, map(Roles._make, permutations(Role))):
        if jobs is None and not (is_dated and layout.cells is Role.SLOT):
            continue
        headers = _headers(rows, layout.columns, jobs)
        # Slots and machines can be counted off, but jobs need their names.
        if layout.columns is not Role.JOB:
            headers.insert(0, None)
        for header in headers:
            if layout.rows is not Role.JOB or layout.cells is Role.SLOT:
                yield Cut(layout, jobs, header, labelled=False)
            yield Cut(layout, jobs, header, labelled=True)


def _headers(
    rows: Sequence[Cells], role: Role, jobs: JobNames | None
) -> list[int | None]:
    """Return the first rows that could label columns with this role."""

    def has_labels(row: Cells) -> bool:
        fitting = [fits(cell, role, jobs) for cell in row if cell]
        # Beside machines, or after a corner such as "job", it may have other things.
        if role is Role.MACHINE or (row and role in roles_named(row[0])):
            return any(fitting)
        return fitting.count(True) > 2 * fitting[1:].count(False)

    found = set(
        islice((at for at, row in enumerate(rows) if has_labels(row)), _HEADERS)
    )
    if role is Role.MACHINE:  # they may have any names
        wide = (at for at, row in enumerate(rows) if any(row[1:]))
        found.update(islice(wide, _HEADERS))
    return [*sorted(found)]
