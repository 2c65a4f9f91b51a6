"""Check a schedule's claims from its deadlines alone, with no code of a solver."""

import math
import reprlib
from typing import assert_never

import numpy as np

from opi1sumu._core.arguments import MAX_WEIGHT, NO_DEADLINE, Deadlines
from opi1sumu._core.objective_names import OBJECTIVES
from opi1sumu._core.objectives import record_of
from opi1sumu._core.schedule import Schedule
from opi1sumu._core.text import counted, printable
from opi1sumu._errors import CheckError
from opi1sumu.chapter1.checker import find_clash
from opi1sumu.chapter2.certificate import Certificate
from opi1sumu.chapter2.front import Integers


def check_facts(schedule: Schedule) -> None:
    """Check that a schedule is valid, and says the truth about its own slots."""
    _check_shapes(schedule)
    clash = find_clash(schedule.slots, schedule.names)
    if clash:
        # A name from a file may hold control characters.
        raise CheckError(printable(clash, 400))
    ends = schedule.slots.max(axis=1)
    _check_lateness(schedule, ends)
    _check_value(schedule, ends)


def check_certificate(schedule: Schedule) -> None:
    """Check the proof of optimality, or that there is none where none can be."""
    n, m = len(schedule.deadlines), schedule.machines
    certificate, deadlines = schedule.certificate, schedule.deadlines
    provable = record_of(schedule.objective).has_certificate
    if provable and schedule.bound != schedule.value:
        raise CheckError(
            f"bound is {schedule.bound}, but under {schedule.objective} it must be "
            f"the value, {schedule.value}"
        )
    match schedule.objective:
        case "late_count":
            jobs, needed = n - schedule.late_count + 1, schedule.late_count > 0
            result = counted(schedule.late_count, "late job")
            premise = f"with {jobs - 1:,} on time"
        case "max_lateness":
            jobs, needed = n, n > 0
            result = f"a largest lateness of {schedule.value}"
            premise = "for the largest lateness"
            deadlines = _moved(deadlines, int(schedule.value) - 1, n + m)
        case "late_weight" | "total_tardiness":
            if certificate is not None:
                raise CheckError(
                    f"{schedule.objective} has no certificate, so it must be None"
                )
            return
        case _:
            assert_never(schedule.objective)
    if certificate is None:
        if not needed:
            return
        raise CheckError(
            f"the schedule is valid, with {result}, but it has no certificate, so "
            "nothing shows that it is optimal"
        )
    if not needed:
        raise CheckError("no job is late, so there must be no certificate")
    if certificate.jobs != jobs:
        raise CheckError(
            f"the certificate is about {counted(certificate.jobs, 'job')}, but "
            f"{premise} it must rule out {jobs:,}: it does not show that the "
            "schedule is optimal"
        )
    _check_forced_work(certificate, deadlines, m)


def _moved(deadlines: Deadlines, by: int, most: int) -> Integers:
    """Move every deadline by so many slots, and keep it from 0 to `most`."""
    moved = np.clip(deadlines.astype(object) + by, 0, most)
    return np.where(deadlines == NO_DEADLINE, most, moved).astype(np.int64)


def _check_shapes(schedule: Schedule) -> None:
    n, m = len(schedule.deadlines), schedule.machines
    if m < 1:
        raise CheckError(f"machines is {m}, and must be at least 1")
    if len(schedule.names) != n:
        raise CheckError(f"there are {len(schedule.names)} names for {n} jobs")
    if schedule.objective not in OBJECTIVES:
        raise CheckError(
            f"objective is {reprlib.repr(schedule.objective)}, "
            f"and must be one of {OBJECTIVES}"
        )
    weighted = record_of(schedule.objective).has_weights
    if not weighted and schedule.weights is not None:
        raise CheckError(f"{schedule.objective} takes no weights, so they must be None")
    arrays: list[tuple[str, tuple[int, ...], str, str]] = [
        ("deadlines", (n,), "iuO", "integers"),
        ("slots", (n, m), "iu", "integers"),
        ("on_time", (n,), "b", "booleans"),
    ]
    if weighted:
        arrays.append(("weights", (n,), "iuf", "numbers"))
    for field, shape, kinds, items in arrays:
        array = getattr(schedule, field)
        is_array = isinstance(array, np.ndarray)
        if not is_array or array.shape != shape or array.dtype.kind not in kinds:
            raise CheckError(
                f"{field} must be an array of {items} with shape {shape}, "
                f"not {reprlib.repr(array)}"
            )


def _check_lateness(schedule: Schedule, ends: Integers) -> None:
    on_time = ends <= schedule.deadlines
    wrong = np.flatnonzero(on_time != schedule.on_time)
    if len(wrong):
        job = int(wrong[0])
        raise CheckError(
            f"job {printable(schedule.names[job])} is marked "
            f"{'late' if on_time[job] else 'on time'}, but it ends in slot "
            f"{ends[job]} and its deadline is {schedule.deadlines[job]}"
        )
    late = int(np.count_nonzero(~on_time))
    if schedule.late_count != late:
        raise CheckError(
            f"late_count is {schedule.late_count}, but the slots give "
            f"{counted(late, 'late job')}"
        )


def _check_value(schedule: Schedule, ends: Integers) -> None:
    if (weights := schedule.weights) is not None:
        for job in np.flatnonzero(~((weights >= 0) & (weights < MAX_WEIGHT)))[:1]:
            raise CheckError(
                f"job {printable(schedule.names[job])} has the weight {weights[job]}, "
                f"which must be at least 0 and below {MAX_WEIGHT:g}"
            )
    value = record_of(schedule.objective).value(ends, schedule.deadlines, weights)
    if schedule.value != value:
        raise CheckError(
            f"value is {reprlib.repr(schedule.value)}, but the slots give a "
            f"{schedule.objective} of {value}"
        )
    bound = schedule.bound
    if not isinstance(bound, int | float | np.number) or not -math.inf < bound <= value:
        raise CheckError(
            f"bound is {reprlib.repr(bound)}, and must be a number up to the value, "
            f"{value}"
        )


def _check_forced_work(certificate: Certificate, deadlines: Deadlines, m: int) -> None:
    n, slot = len(deadlines), certificate.slot
    if not 0 <= slot <= n:
        raise CheckError(
            f"the certificate names slot {slot}, but {counted(n, 'job')} can run "
            f"short of room only by a slot from 0 to {n - 1}"
        )
    latest = np.sort(deadlines)[n - certificate.jobs :]
    # Each job can put off one operation for each slot it has after `slot`.
    put_off = int((np.clip(latest, slot, slot + m) - slot).sum())
    forced, capacity = certificate.jobs * m - put_off, m * slot
    if (certificate.forced, certificate.capacity) != (forced, capacity):
        raise CheckError(
            f"the certificate claims {certificate.forced} forced operations and room "
            f"for {certificate.capacity} by slot {slot}, but the deadlines give "
            f"{forced} and {capacity}: it does not show that the schedule is optimal"
        )
    if forced <= capacity:
        raise CheckError(
            f"the certificate's {forced} forced operations fit the room for "
            f"{capacity}: it does not show that the schedule is optimal"
        )
