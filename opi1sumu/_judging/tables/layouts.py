"""Tell how a table is laid out: try each way, and keep the one with most points."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, permutations, product
from typing import NamedTuple

from opi1sumu._errors import InputError
from opi1sumu._files.reading.table.grid import Cells, Grid
from opi1sumu._judging.tables.frames import Cut, Frame, Layout
from opi1sumu._judging.tables.table import Table
from opi1sumu._judging.tables.vocabulary import (
    Jobs,
    Role,
    fact_named,
    fits,
    is_idle,
    is_whole,
    roles_named,
    slot_of,
)

_SAMPLE = 40
"""How many rows and columns are looked at first."""
_HEADERS = 3
"""How many rows of each kind are tried as the header."""
_FIT = 2
"""The points for a cell that fits its role. A small doubt costs one point."""
_CONFIRMED = 3
"""Labels count so many times if the corner, such as "job", says what they are."""
_CLOSE = 0.8
"""A layout with this share of the best one's points is worth a note."""


class _Guess(NamedTuple):
    points: int
    stray_text: int
    grid: Grid
    cut: Cut


def find_table(
    grids: Sequence[Grid], namings: Sequence[Jobs | None], m: int | None
) -> Table | None:
    """Return the schedule that one of the grids holds, if any does.

    `namings` are the sets of names that the jobs may go by. Of two grids or namings
    that do equally well, the earlier is taken.

    Raises:
        InputError: Two layouts fit equally well.
    """
    guesses: list[_Guess] = []
    for grid in grids:
        rows = _sample(grid)
        cuts = _cuts(rows, namings)
        guesses += filter(None, (_guess(grid, rows, cut, m) for cut in cuts))
    if not guesses:
        return None
    best, *rivals = _leaders(guesses)
    rows = list(best.grid.rows())
    if rivals:
        # The rest of a large table may settle it.
        again = (
            _guess(tied.grid, list(tied.grid.rows()), tied.cut, m) for tied in rivals
        )
        whole = list(filter(None, [_guess(best.grid, rows, best.cut, m), *again]))
        best, *rivals = _leaders(whole) if whole else [best, *rivals]
        rows = list(best.grid.rows())
    if rivals:
        raise _ambiguous(best.cut.layout, rivals[0].cut.layout)
    frame = Frame(rows, best.cut)
    is_plain = frame.names_machines and (
        frame.layout.rows is Role.MACHINE
        or frame.layout.rows in roles_named(frame.corner)
    )
    doubtful = not is_plain and any(
        other.cut.layout != best.cut.layout and other.points >= _CLOSE * best.points
        for other in guesses
    )
    return Table(best.grid, frame, doubtful)


def _sample(grid: Grid) -> list[Cells]:
    rows, filled = list[Cells](), 0
    for row in grid.rows():
        rows.append(row[:_SAMPLE])
        filled += any(row)
        if filled == _SAMPLE:
            break
    return rows


def _leaders(guesses: list[_Guess]) -> list[_Guess]:
    """Return the best guess of each layout that has the most points."""
    most, leaders = max(guess.points for guess in guesses), dict[Layout, _Guess]()
    for guess in sorted(guesses, key=lambda guess: guess.stray_text):
        if guess.points == most:
            leaders.setdefault(guess.cut.layout, guess)
    return list(leaders.values())


def _ambiguous(one: Layout, other: Layout) -> InputError:
    remedy = "label the machines M1, M2, … and the jobs' column, if it has one, 'job'"
    if one.columns is Role.MACHINE and other.columns is Role.MACHINE:
        remedy = (
            "head the first column 'job' if it lists the jobs (job,M1,M2), or 'slot' "
            "if it lists the slots (slot,M1,M2)"
        )
    return InputError(
        f"two layouts cannot be told apart: the table may have {one}, or {other}. To "
        f"settle it, {remedy}"
    )


def _cuts(rows: Sequence[Cells], namings: Sequence[Jobs | None]) -> Iterator[Cut]:
    texts = {cell for row in rows for cell in row if cell}
    is_dated = "deadline" in map(fact_named, texts)
    for jobs, layout in product(namings, map(Layout._make, permutations(Role))):
        if jobs is None and not (is_dated and layout.cells is Role.SLOT):
            continue
        headers = _headers(rows, layout.columns, jobs)
        # Slots and machines can be counted off, but jobs need their names.
        if layout.columns is not Role.JOB:
            headers.insert(0, None)
        bare = layout.rows is not Role.JOB or layout.cells is Role.SLOT
        for header, labelled in product(headers, (False, True) if bare else (True,)):
            yield Cut(layout, jobs, header, labelled)


def _headers(rows: Sequence[Cells], role: Role, jobs: Jobs | None) -> list[int | None]:
    """Return the first rows that could label columns with this role."""

    def has_labels(row: Cells) -> bool:
        fitting = [fits(cell, role, jobs) for cell in row if cell]
        if role is Role.MACHINE:  # beside them, a header may have other things
            return any(fitting)
        return fitting.count(True) > 2 * fitting[1:].count(False)

    found = set(
        islice((at for at, row in enumerate(rows) if has_labels(row)), _HEADERS)
    )
    if role is Role.MACHINE:  # they may have any names
        wide = (at for at, row in enumerate(rows) if any(row[1:]))
        found.update(islice(wide, _HEADERS))
    return [*sorted(found)]


def _guess(grid: Grid, rows: Sequence[Cells], cut: Cut, m: int | None) -> _Guess | None:
    """Give the cut its points, or return None if it cannot be what is meant."""
    frame, layout = Frame(rows, cut), cut.layout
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
        points -= sum(is_idle(cell) for line in placed for cell in line)
    return _Guess(points - _unlabelled(frame), sum(map(len, misfits)), grid, cut)


def _is_possible(frame: Frame, *, mostly_fits: bool) -> bool:
    layout, jobs = frame.layout, frame.cut.jobs
    if jobs is None:
        is_named = frame.labels(Role.JOB) is not None
        return is_named and frame.names_machines and "deadline" in frame.facts.values()
    is_sure_header = layout.columns is Role.MACHINE and frame.names_machines
    if _unlabelled(frame) and not is_sure_header:
        return False
    if layout.cells is not Role.JOB and not _tells_jobs(frame, jobs):
        return False
    return mostly_fits or frame.names_machines


def _tells_jobs(frame: Frame, jobs: Jobs) -> bool:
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
        found == expected or _SAMPLE // 2 < found < expected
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
