"""Find the cell of a table that breaks a rule."""

from collections.abc import Sequence

import numpy as np

from opi1sumu._core.limits import check_size
from opi1sumu._core.text import counted, printable
from opi1sumu._errors import CheckError
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._judging.question import invalid
from opi1sumu._judging.tables.operations import STRANGER, Operations
from opi1sumu._judging.tables.vocabulary import Role, listed
from opi1sumu.chapter2.front import Integers


def timetable(operations: Operations, m: int | None) -> Integers:
    """Return each job's slot on each machine; all 0 for a job that is left out.

    Raises:
        CheckError: Names the first rule that is broken, and where.
    """
    _check_machines(operations, m)
    _check_start(operations)
    _check_clashes(operations)
    shape = len(operations.jobs.names), len(operations.machines) or m or 1
    check_size(*shape)
    slots, of = np.zeros(shape, np.int64), operations.of
    slots[of[Role.JOB], of[Role.MACHINE]] = of[Role.SLOT]
    _check_visits(operations, slots)
    return slots


def check_names(operations: Operations) -> None:
    """Raise `CheckError` at the first name that the instance does not have."""
    jobs = operations.jobs
    for at in np.flatnonzero(operations.of[Role.JOB] == STRANGER)[:1]:
        name = operations.text(at, Role.JOB)
        known = listed(jobs.names)
        fault = f"the instance has no job {quoted(name)}; its jobs are {known}"
        if operations.frame.layout.cells is Role.JOB:
            if len(together := jobs.find_all(name)) > 1:
                both = " and ".join(printable(jobs.names[job]) for job in together[:2])
                fault += f". A machine cannot work on {both} in one slot"
            else:
                fault += ". For an idle machine, write a dash"
        raise invalid(operations.text_place(at, Role.JOB), fault)


def _check_machines(operations: Operations, m: int | None) -> None:
    count, keys = len(operations.machines), operations.machine_keys
    # A list with no operations names no machine.
    if m is None or m == count or (count == 0 and operations.frame.is_list):
        return
    fault = f"not valid: it is a schedule for {counted(count, 'machine')}, not {m:,}"
    if not all(isinstance(key, int) for key in keys):
        fault += f": it has {listed(operations.machines)}"
    elif count < m:
        absent = next(number for number in range(1, count + 2) if number not in keys)
        fault += f": no job visits M{absent}, and every job must visit every machine"
    raise CheckError(fault)


def _check_start(operations: Operations) -> None:
    for at in np.flatnonzero(operations.of[Role.SLOT] < 1)[:1]:
        job, machine, slot = _named(operations, at)
        raise invalid(
            operations.place(at),
            f"job {job} is on {machine} in slot {slot}, and slots are counted from "
            "1: slot t runs from time t − 1 to time t",
        )


def _check_clashes(operations: Operations) -> None:
    if pair := _repeat(operations, Role.JOB, Role.SLOT, differing=Role.MACHINE):
        (job, one, slot), (_, other, _) = (_named(operations, at) for at in pair)
        fault = f"job {job} is twice in slot {slot}, on {one} and on {other}"
        rule = "a job can be on only one machine at a time"
    elif pair := _repeat(operations, Role.MACHINE, Role.SLOT, differing=Role.JOB):
        (one, machine, slot), (other, _, _) = (_named(operations, at) for at in pair)
        fault = f"jobs {one} and {other} are both on {machine} in slot {slot}"
        rule = "a machine can work on only one job at a time"
    elif pair := _repeat(operations, Role.JOB, Role.MACHINE, differing=None):
        (job, machine, one), (_, _, other) = (_named(operations, at) for at in pair)
        fault = f"job {job} is twice on {machine}, in slots {one} and {other}"
        rule = "a job visits each machine just once"
    else:
        return
    earlier, later = map(operations.place, pair)
    raise invalid(later, f"{fault}, and {rule}. The other cell is at {earlier}")


def _repeat(
    operations: Operations, one: Role, other: Role, differing: Role | None
) -> tuple[int, int] | None:
    """Return the first two operations that agree in two roles, in reading order."""
    of = operations.of
    order = np.lexsort((of[one], of[other]))
    earlier, later = order[:-1], order[1:]
    same = np.ones(len(later), np.bool_)
    for role in one, other:
        same &= of[role][earlier] == of[role][later]
    if differing:
        same &= of[differing][earlier] != of[differing][later]
    if not same.any():
        return None
    first = later[same].argmin()
    return int(earlier[same][first]), int(later[same][first])


def _check_visits(operations: Operations, slots: Integers) -> None:
    missed = (slots == 0) & slots.any(axis=1, keepdims=True)
    for job, machine in np.argwhere(missed)[:1].tolist():
        raise invalid(
            operations.gap_place(job, machine),
            f"job {printable(operations.jobs.names[job])} never visits "
            f"{operations.machines[machine]}, and a job must visit every machine",
        )


def _named(operations: Operations, at: int) -> Sequence[str]:
    machine = operations.machines[operations.of[Role.MACHINE][at]]
    return operations.job_name(at), machine, str(operations.of[Role.SLOT][at])
