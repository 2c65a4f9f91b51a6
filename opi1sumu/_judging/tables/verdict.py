"""Judge a table: first its cells, then its claims, and last its value."""

import time
from itertools import compress

import numpy as np

from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.sentences import profit
from opi1sumu._core.text import printable
from opi1sumu._errors import CheckError
from opi1sumu._judging.fines import check_fine
from opi1sumu._judging.optimum import NONE_LATE, certified, verdict_on
from opi1sumu._judging.tables.doubts import refuse_doubtful_fault
from opi1sumu._judging.tables.rules import check_names, timetable
from opi1sumu._judging.tables.submission import Submission
from opi1sumu._judging.tables.vocabulary import listed


def judged_table(submission: Submission, seconds: float) -> list[str]:
    """Return the verdict on a valid and optimal table, a sentence at a time.

    Raises:
        CheckError: The table is not valid, or not optimal.
        InputError: A claim cannot be read, or a fault is in doubt.
    """
    operations, facts = submission.operations, submission.facts
    instance, stop = submission.instance, time.monotonic() + seconds
    try:
        check_names(operations)
        facts.check_given(instance, operations.line_jobs)
        schedule = _schedule(submission)
        facts.check_claims(schedule, operations.line_jobs)
        for place, claim in submission.fines.items():
            check_fine(claim, place, instance.fine, schedule.late_count)
        return _verdict(schedule, stop)
    except CheckError:
        refuse_doubtful_fault(operations, submission.machines)
        raise


def _schedule(submission: Submission) -> Schedule:
    """Count a job with no slots as late, where it does not matter how late."""
    instance, names = submission.instance, submission.operations.jobs.names
    slots = timetable(submission.operations, submission.machines)
    ends, deadlines = slots.max(axis=1), instance.deadlines
    record = record_of(submission.objective)
    on_time = (ends > 0) & (ends <= deadlines)
    if record.counts_how_late:
        for job in np.flatnonzero(ends == 0)[:1]:
            raise CheckError(
                f"not valid: job {printable(names[job])} is left out, and under the "
                f"{record.noun} every job must visit every machine"
            )
        value = record.value(ends, deadlines, instance.weights)
    else:
        # A job that is left out has no end. Let all be due at 0, and the late end at 1.
        stand_ins = np.where(on_time, 0, 1)
        value = record.value(stand_ins, np.zeros_like(ends), instance.weights)
    return Schedule(
        machines=slots.shape[1],
        deadlines=deadlines,
        names=names,
        slots=slots,
        on_time=on_time,
        late_count=int(np.count_nonzero(~on_time)),
        certificate=None,
        objective=submission.objective,
        value=value,
        bound=value,
        weights=instance.weights if record.has_weights else None,
    )


def _verdict(schedule: Schedule, stop: float) -> list[str]:
    lateness = _late_jobs(schedule)
    try:
        first, *grounds = verdict_on(certified(schedule), stop)
    except CheckError as shortfall:
        sentences = [str(shortfall), *lateness]
        if 2 in schedule.slots and 1 not in schedule.slots:  # Times counted from 1?
            sentences.append("No operation starts at 0, so slot 1 is idle.")
        raise CheckError("\n".join([*sentences, *profit(schedule)])) from None
    return [first, *lateness, *(grounds or [NONE_LATE]), *profit(schedule)]


def _late_jobs(schedule: Schedule) -> list[str]:
    left_out, sentences = schedule.slots.max(axis=1) == 0, []
    if late := list(compress(schedule.names, ~schedule.on_time & ~left_out)):
        sentences.append(f"Late: {listed(late)}.")
    if absent := list(compress(schedule.names, left_out)):
        sentences.append(f"Left out, and so counted as late: {listed(absent)}.")
    return sentences
