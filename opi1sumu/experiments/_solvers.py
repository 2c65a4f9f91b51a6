"""Try a reader's solver on every small instance."""

from collections.abc import Callable, Container, Sequence
from functools import partial
from numbers import Real
from reprlib import repr as brief
from typing import Any

import numpy as np

from opi1sumu._core.labels import letter
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.text import counted
from opi1sumu._readers_code import briefly, in_one_line
from opi1sumu._searching import named
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.draw._counterexamples import wrong_timetable
from opi1sumu.experiments._box import Box, Instances
from opi1sumu.experiments._brute_force import BruteForce
from opi1sumu.experiments._report import (
    Failure,
    Fault,
    Report,
    Verdicts,
    require_searchable,
    try_claims,
)

Solver = Callable[[list[int], int], object]
# Every order, since a solver sees the order of the deadlines.
USUAL_BOX = Box(machines=3, jobs=4, deadline=5, any_order=True)
_WORDINGS = {
    "answers": "It gives n rows of m slots",
    "valid": "The timetable has no clash",
    "optimal": "The most jobs are on time",
}


def check_solver(solver: Solver, box: Instances | None = None) -> Report:
    """Try `solver(deadlines, m)` on a box, by default `Box(3, 4, 5, any_order=True)`.

    It must return a `Schedule`, or a timetable in which `timetable[j][i]` is job j's
    slot on machine i. The result has `findings`, a `Finding` for each of the claims
    "answers", "valid" and "optimal". An instance counts against the first claim that
    it breaks. If one is too large for brute force, the search stops, and says so.
    """
    if not callable(solver):
        need = "solver must be a function of (deadlines, m)"
        raise briefly(TypeError(f"{need}, not {brief(solver)}"))
    instances = USUAL_BOX if box is None else box
    require_searchable(instances)
    report = try_claims(_WORDINGS, instances, partial(_examine, solver, BruteForce()))
    failures = [each for each in report.findings.values() if isinstance(each, Failure)]
    if failures and not report.findings["optimal"]:
        report._remarks.append("A claim is tried only where the claims above it hold.")
    report._remarks.extend(failure.in_words() for failure in failures)
    return report


def _examine(
    solver: Solver,
    judge: BruteForce,
    deadlines: list[int],
    m: int,
    failed: Container[str],
) -> Verdicts:
    try:
        answer = solver(list(deadlines), m)
    except (Exception, SystemExit) as error:
        return {"answers": Fault(in_one_line(error, solver))}
    except KeyboardInterrupt as stop:
        stop.add_note(f"The solver was working on {named(deadlines, m)}.")
        raise briefly(stop) from None

    rows = answer.slots if isinstance(answer, Schedule) else answer
    if lack := _lack(rows, len(deadlines), m):
        return {"answers": Fault(f"It returned {brief(_plain(rows))}. {lack}")}
    table = [list(map(int, row)) for row in _plain(rows)]

    def fault(reason: str) -> Fault:
        return Fault(reason, partial(wrong_timetable, deadlines, m, reason, table))

    names = list(map(letter, range(len(table))))
    if table and (clash := find_clash(table, names)):
        return {"answers": None, "valid": fault(f"{clash[0].upper()}{clash[1:]}.")}

    verdicts: Verdicts = {"answers": None, "valid": None}
    if "optimal" not in failed:
        on_time = sum(max(row) <= d for row, d in zip(table, deadlines, strict=True))
        verdicts["optimal"] = None
        if judge.some_fit(on_time + 1, deadlines, m):
            had = f"It has {counted(on_time, 'job')} on time"
            verdicts["optimal"] = fault(f"{had}, which is too few.")
    return verdicts


def _lack(rows: object, n: int, m: int) -> str | None:
    """Say why an answer is not n rows of m whole numbers, if it is not."""
    if not _is_list(rows, n):
        return f"A timetable is a list of n = {n} rows, one for each job."
    for job, row in enumerate(_plain(rows)):
        if not _is_list(row, m):
            return f"The row of {letter(job)} must be a list of m = {m} slots."
        for slot in _plain(row):
            if isinstance(slot, bool) or not isinstance(slot, Real) or slot % 1 != 0:
                return f"The row of {letter(job)} has {brief(slot)}, which is no slot."
    return None


def _is_list(value: object, length: int) -> bool:
    value = _plain(value)
    is_text = isinstance(value, str | bytes)
    return isinstance(value, Sequence) and not is_text and len(value) == length


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray) else value
