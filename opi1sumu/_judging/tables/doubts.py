"""Refuse a table whose verdict would rest on a guess.

In the examples, a slash ends a row.
"""

import re
from collections import Counter
from itertools import pairwise

import numpy as np

from opi1sumu._core.text import counted
from opi1sumu._files.reading.common.asides import is_aside, numbers_in
from opi1sumu._files.reading.common.labels import meaning
from opi1sumu._files.reading.common.wording import quoted
from opi1sumu._judging.question import NotUnderstoodError
from opi1sumu._judging.tables.cuts import is_remark
from opi1sumu._judging.tables.operations import STRANGER, Operations
from opi1sumu._judging.tables.table import SkippedRow
from opi1sumu._judging.tables.vocabulary import (
    Role,
    column_named,
    fits,
    is_idle,
    is_interval,
    numbered,
    roles_named,
    says_slot,
)

_SERIES = re.compile(r"\b([^\W\d]+) ?\d+(\W+\1 ?\d+)+")
"""Finds "week 2, week 3"."""
_STARTS = re.compile(
    r"(?i)(.*\d[\W_]+)?(starts?|begins?|начало|старт)([ _]?(times?|at|on))*"
    r"([\W_].*\d)?\W*"
)
"""Matches "Start time", "M1_start" and "start on M1", but not "Start-up"."""


def refuse_doubts(operations: Operations, m: int | None) -> None:
    """Raise `NotUnderstoodError` about the first doubt."""
    _refuse_notation(operations)
    _refuse_doubtful_machines(operations, m)
    _refuse_start_times(operations)
    _refuse_lost_names(operations)
    for row in operations.table.skipped_rows():
        if _is_lost_axis(row, operations):
            raise NotUnderstoodError(f"{row} is not understood")


def refuse_doubtful_fault(operations: Operations, m: int | None) -> None:
    """Refuse a table that is found wrong, if the fault may be of our own making."""
    labels = operations.frame.labels(Role.MACHINE) or ()
    # "job,profit" has the shape of a table for one machine.
    for line in operations.frame.machine_lines if labels else ():
        if m in (None, 1) and meaning(labels[line]) == "worth":
            place = operations.table.label_place(Role.MACHINE, line)
            raise operations.misfit(labels[line], Role.MACHINE, place)
    for row in operations.table.skipped_rows():
        if _is_lost_row(row, operations):
            raise NotUnderstoodError(f"{row} is not understood")


def _refuse_notation(operations: Operations) -> None:
    """Refuse unknown names, unless they are slips among known ones."""
    strangers = np.flatnonzero(operations.of[Role.JOB] == STRANGER).tolist()
    if not strangers:
        return
    name = operations.text(strangers[0], Role.JOB)
    names = {operations.text(at, Role.JOB) for at in strangers}
    if operations.frame.declared:  # They are jobs, but may be counted from 0.
        is_fault = not any(one == "0" or numbered(one, Role.JOB) == 0 for one in names)
    else:
        is_fault = len(names) == 1 and _is_slip(name, strangers, operations)
    if not is_fault or len(strangers) == len(operations.of[Role.JOB]):
        place = operations.text_place(strangers[0], Role.JOB)
        raise operations.misfit(name, Role.JOB, place)


def _is_slip(name: str, places: list[int], operations: Operations) -> bool:
    """Say whether an unknown name is meant as a job, and not as "idle" or "then"."""
    jobs, of = operations.jobs, operations.of
    if operations.frame.layout.cells is not Role.JOB:
        return jobs.resemble(name)
    if len(jobs.find_all(name)) > 1:  # "B+C"
        return True
    # A job stands once on a machine and once in a slot, and some job must be missing.
    machines, slots = of[Role.MACHINE][places], of[Role.SLOT][places]
    stands_once = len(set(machines)) == len(set(slots)) == len(places)
    neighbours = set(of[Role.JOB][np.isin(of[Role.MACHINE], machines)]) - {STRANGER}
    return stands_once and len(neighbours) < len(jobs.names) and jobs.resemble(name)


def _refuse_doubtful_machines(operations: Operations, m: int | None) -> None:
    """Without labels such as "M1", any rows or columns could pass for the machines."""
    frame, count = operations.frame, len(operations.machines)
    if frame.names_machines or frame.is_list or frame.layout.cells is Role.MACHINE:
        return
    labels = frame.labels(Role.MACHINE) or ()
    # In "job,where,when", each job has a row for each of its operations.
    rows = set(Counter(job for job in operations.line_jobs if job >= 0).values())
    lists_operations = len(rows) == 1 and rows != {1}
    for line in frame.machine_lines if labels else ():
        if lists_operations or _names_no_machine(labels[line], operations):
            place = operations.table.label_place(Role.MACHINE, line)
            raise operations.misfit(labels[line], Role.MACHINE, place)
    if m not in (None, count) and not frame.declared:
        raise NotUnderstoodError(
            f"no machine has a label such as M1, and it seems to have "
            f"{counted(count, 'machine')}, not {m:,}"
        )


def _names_no_machine(label: str, operations: Operations) -> bool:
    """Say whether a label is known to mean something else."""
    # "who,slot" is a table for one machine, but "who,machine,slot" is not for two.
    if len(operations.machines) > 1 and roles_named(label):
        return True
    # "M1 A" and "Saw: A" have swallowed their first cell.
    for space in re.finditer(" ", label):
        head, rest = label[: space.start()], label[space.end() :]
        is_label = head.endswith(":") or fits(head, Role.MACHINE, None)
        if is_label and (is_idle(rest) or fits(rest, Role.JOB, operations.jobs)):
            return True
    return False


def _refuse_start_times(operations: Operations) -> None:
    """Refuse a 0, or a heading such as "M1 start", unless it is said to be a slot."""
    slots, headings = operations.of[Role.SLOT], list(operations.table.headings())
    if not len(slots):
        return
    first = int(slots.argmin())
    number = operations.text(first, Role.SLOT)
    texts = [number, *(text for _, text in headings)]
    if not number or is_interval(number) or any(map(says_slot, texts)):
        return
    if operations.frame.is_list and "time" not in map(column_named, texts):
        return
    advice = "write slots, which count from 1, or a list 'job,machine,start'"
    for place, text in headings:
        is_a_name = operations.frame.declared and text.isalpha()  # "job,Start,Paint"
        if _STARTS.fullmatch(text) and not is_a_name:
            raise NotUnderstoodError(
                f"{place}: {quoted(text)} may mean start times; {advice}"
            )
    if slots[first] == 0:
        place = operations.text_place(first, Role.SLOT)
        raise NotUnderstoodError(
            f"{place}: {quoted(number)} may be a start time; {advice}"
        )


def _refuse_lost_names(operations: Operations) -> None:
    """Where rows are taken for the jobs in order, a skipped column may name them."""
    frame = operations.frame
    if frame.layout.rows is Role.JOB and frame.labels(Role.JOB) is None:
        for column in operations.table.skipped_lines():
            raise NotUnderstoodError(f"{column} is not understood")


def _is_lost_row(row: SkippedRow, operations: Operations) -> bool:
    """Say whether a skipped row is one that the table lacks: "M2: C B (both late)"."""
    frame, layout = operations.frame, operations.frame.layout
    label, *cells = filter(None, row.cells)
    labels = frame.labels(layout.rows)
    if labels is None or label in labels or is_aside(row.cells):
        return False
    fitting = [cell for cell in cells if fits(cell, layout.cells, operations.jobs)]
    # "A is late by 1" is a remark, but with a slot for each machine it is a row.
    least = len(operations.machines) if layout.rows is Role.JOB else 1
    return fits(label, layout.rows, operations.jobs) and len(fitting) >= least


def _is_lost_axis(row: SkippedRow, operations: Operations) -> bool:
    """Say whether a skipped row numbers the slots, and not as we have counted them."""
    frame = operations.frame
    if frame.layout.columns is not Role.SLOT or frame.labels(Role.SLOT) is not None:
        return False
    if series := _SERIES.search(row.text):
        labels = re.findall(r"\D+\d{1,18}", series[0])
        if is_remark(row.cells) or operations.jobs.find(labels[0]) is not None:
            return False  # "Late: J2, J3"
        numbers = [int(number) for number in re.findall(r"\d{1,18}", series[0])]
    else:
        numbers = [int(n) for n in numbers_in(row.text) if re.fullmatch(r"\d{1,18}", n)]
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    if not steps or min(steps) < 1:
        return False
    return numbers[0] > 1 or max(steps) > 1
