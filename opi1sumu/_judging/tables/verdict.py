"""Judge a table: first its cells, then its claims, and last its value."""

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from opi1sumu._core.instance import Instance
from opi1sumu._core.objective_names import Objective
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.text import printable
from opi1sumu._errors import CheckError
from opi1sumu._files.reading.common.wording import first_and_more
from opi1sumu._judging.optimum import NONE_LATE, certified, verdict_on
from opi1sumu._judging.tables.operations import Operations
from opi1sumu._judging.tables.submission import Submission
from opi1sumu.chapter2.front import Integers

_NAMES_SHOWN = 10


def judged_table(submission: Submission, seconds: float) -> list[str]:
    """Return the verdict on a valid and optimal table, a sentence at a time.

    Raises:
        CheckError: The table is not valid, or not optimal.
        InputError: A cell cannot be read.
    """
    stop = time.monotonic() + seconds
    facts, instance, jobs = submission.facts, submission.instance, submission.jobs
    operations = Operations(submission.table, jobs, submission.in_order)
    facts.check_given(instance, operations.line_jobs)
    slots = operations.timetable(submission.machines)
    schedule = _schedule(slots, instance, jobs.names, submission.objective)
    facts.check_claims(schedule, operations.line_jobs)
    return _verdict(schedule, stop)


def _schedule(
    slots: Integers, instance: Instance, names: Sequence[str], objective: Objective
) -> Schedule:
    """Count a job with no slots as late, which only the late count allows."""
    ends, record = slots.max(axis=1), record_of(objective)
    on_time = (ends > 0) & (ends <= instance.deadlines)
    late = int(np.count_nonzero(~on_time))
    schedule = Schedule(
        slots.shape[1], instance.deadlines, names, slots, on_time, late, None
    )
    if objective == "late_count":
        return schedule
    for job in np.flatnonzero(ends == 0)[:1]:
        raise CheckError(
            f"not valid: job {printable(names[job])} is left out, and under the "
            f"{record.noun} every job must visit every machine"
        )
    value = record.value(ends, instance.deadlines, instance.weights)
    return replace(
        schedule,
        objective=objective,
        value=value,
        bound=value,
        weights=instance.weights,
    )


def _verdict(schedule: Schedule, stop: float) -> list[str]:
    lateness = _late_jobs(schedule)
    try:
        first, *grounds = verdict_on(certified(schedule), stop)
    except CheckError as shortfall:
        raise CheckError("\n".join([str(shortfall), *lateness])) from None
    return [first, *lateness, *(grounds or [NONE_LATE])]


def _late_jobs(schedule: Schedule) -> list[str]:
    def listed(flags: NDArray[np.bool_]) -> str:
        jobs = np.flatnonzero(flags)
        names = [printable(schedule.names[job]) for job in jobs[:_NAMES_SHOWN]]
        return first_and_more(names, len(jobs))

    left_out, sentences = schedule.slots.max(axis=1) == 0, []
    if (placed_late := ~schedule.on_time & ~left_out).any():
        sentences.append(f"Late: {listed(placed_late)}.")
    if left_out.any():
        sentences.append(f"Left out, and so counted as late: {listed(left_out)}.")
    return sentences
