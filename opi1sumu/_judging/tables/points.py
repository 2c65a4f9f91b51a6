"""How much sense a cut makes of a grid, in points."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from opi1sumu._files.reading.table.grid import Cells, Grid
from opi1sumu._judging.tables.cuts import Cut
from opi1sumu._judging.tables.frames import Frame, guessed_frame
from opi1sumu._judging.tables.vocabulary import (
    JobNames,
    Role,
    fact_named,
    fits,
    is_missing,
    is_whole,
    numbered,
    roles_named,
    slot_of,
)

SAMPLE = 40
"""How many rows and columns are looked at first."""
_FIT = 2
"""The points for a cell that fits its role. A small doubt costs one point."""
_CONFIRMED = 3
"""Labels count so many times if the corner, such as "job", says what they are."""


class Guess(NamedTuple):
    """A cut, its points, and how many characters of its cells make no sense."""

    points: int
    stray_text: int
    grid: Grid
    cut: Cut


def scored(grid: Grid, rows: Sequence[Cells], cut: Cut, m: int | None) -> Guess | None:
    """Give the cut its points, or return None if it cannot be what is meant."""
    frame, layout = guessed_frame(rows, cut), cut.layout
    cells = [cell for row in frame.body for cell in row if not frame.is_blank(cell)]
    misfits = [cell for cell in cells if not fits(cell, layout.cells, cut.jobs)]
    fitting = len(cells) - len(misfits)
    if not _is_possible(frame, mostly_fits=fitting > len(misfits)):
        return None
    points = _FIT * fitting
    for role in layout.rows, layout.columns:
        labels = _label_points(frame, role, m)
        points += labels * _CONFIRMED if role in roles_named(frame.corner) else labels
    if layout.cells is Role.SLOT:
        # An idle machine is usual, and a job with a slot missing is not.
        placed = filter(frame.is_used, frame.lines(Role.JOB))
        points -= sum(is_missing(cell) for line in placed for cell in line)
    return Guess(points - _unlabelled(frame), sum(map(len, misfits)), grid, cut)


def _is_possible(frame: Frame, *, mostly_fits: bool) -> bool:
    layout, jobs = frame.layout, frame.cut.jobs
    if jobs is None:
        is_named = frame.labels(Role.JOB) is not None
        return is_named and frame.names_machines and "deadline" in frame.facts.values()
    is_sure_header = layout.columns is Role.MACHINE and frame.names_machines
    if not frame.body or (_unlabelled(frame) and not is_sure_header):
        return False
    if layout.cells is not Role.JOB and not _tells_jobs(frame, jobs):
        return False
    if _misplaces_machines(frame):
        return False
    return mostly_fits or frame.names_machines


def _misplaces_machines(frame: Frame) -> bool:
    """Say whether a row starts with "M1", and is taken for no machine's row."""
    layout, cut = frame.layout, frame.cut
    if layout.rows is Role.MACHINE and cut.labelled:
        return numbered(frame.corner, Role.MACHINE) == 1
    role = layout.rows if cut.labelled else layout.cells
    starts = frame.labels(layout.rows) or [row[0] for row in frame.body if row]
    return any(
        fits(cell, Role.MACHINE, None) and not fits(cell, role, cut.jobs)
        for cell in starts
    )


def _tells_jobs(frame: Frame, jobs: JobNames) -> bool:
    """Say whether it is clear which job each row, or each column, stands for."""
    names = frame.labels(Role.JOB)
    if names is None:
        # Rows of bare slots are the jobs in order, as in a contest answer.
        return _is_count(len(frame.body), len(jobs.names))
    if frame.layout.rows is Role.JOB or Role.JOB in roles_named(frame.corner):
        return True
    # Bare numbers above the columns are slots.
    return not all(is_whole(name) for name in names if name)


def _is_count(found: int, expected: int | None) -> bool:
    """Say whether so many lines are the expected ones, or as many as a sample holds."""
    return expected is not None and (
        found == expected or SAMPLE // 2 < found < expected
    )


def _unlabelled(frame: Frame) -> int:
    """Count the columns that are in use, though the header does not say as what."""
    role = frame.layout.columns
    labels = frame.labels(role)
    if labels is None:
        return 0
    return sum(
        frame.is_used(column) and (not label or Role.JOB in roles_named(label) - {role})
        for label, column in zip(labels, frame.lines(role), strict=True)
    )


def _label_points(frame: Frame, role: Role, m: int | None) -> int:
    labels = frame.labels(role) or ()
    match role:
        case Role.JOB:
            if frame.cut.jobs is None:
                return _FIT * sum(not fits(name, Role.MACHINE, None) for name in labels)
            return _FIT * sum(fits(label, role, frame.cut.jobs) for label in labels)
        case Role.SLOT:
            slots = [slot for slot in map(slot_of, labels) if slot is not None]
            steps = [later - earlier for earlier, later in pairwise([0, *slots])]
            return sum(_FIT if step == 1 else 1 for step in steps if step >= 0)
        case Role.MACHINE:
            return _machine_points(frame, labels, m)


def _machine_points(frame: Frame, labels: Sequence[str], m: int | None) -> int:
    def could_be_name(label: str) -> bool:
        jobs = frame.cut.jobs
        is_job = jobs is not None and jobs.find(label) is not None
        return is_whole(label) or not (is_job or fact_named(label) or slot_of(label))

    lines = frame.machine_lines
    as_many = _is_count(len(lines), m)
    names = [labels[line] for line in lines] if labels else []
    sensible = len(frame.facts) + sum(fits(name, Role.MACHINE, None) for name in names)
    if as_many and sensible == len(frame.facts):
        # Anything could name a machine, so only the right number of names counts.
        sensible += sum(map(could_be_name, names))
    return _FIT * sensible + 1 if as_many else _FIT * sensible
