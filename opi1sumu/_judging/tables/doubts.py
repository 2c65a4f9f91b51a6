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
from opi1sumu._judging.tables.table import SkippedRow, Table
from opi1sumu._judging.tables.vocabulary import (
    Role,
    column_named,
    fact_named,
    fits,
    is_idle,
    length_of,
    listed,
    numbered,
    roles_named,
    says_slot,
    slot_of,
)

_SERIES = re.compile(r"\b([^\W\d]+) ?\d+(\W+\1 ?\d+)+")
"""Finds "week 2, week 3"."""
_STARTS = re.compile(
    r"(?i)(.*\d[\W_]+)?(starts?|begins?|начало|старт)([ _]?(times?|at|on))*"
    r"([\W_].*\d)?\W*"
)
"""Matches "Start time", "M1_start" and "start on M1", but not "Start-up"."""


def accounts_for_table(operations: Operations, m: int | None) -> bool:
    """Say whether a reading stands: it has m machines at work, or is a blank form."""
    at_work = np.count_nonzero(np.bincount(operations.of[Role.MACHINE]))
    if operations.frame.is_too_wide() or (m is not None and at_work not in (0, m)):
        return False
    return not any(_is_lost_row(r, operations) for r in operations.table.skipped_rows())


def refuse_doubts(operations: Operations, m: int | None) -> None:
    """Raise `NotUnderstoodError` about the first doubt."""
    if not operations.table.is_ours():
        _refuse_notation(operations)
        _refuse_doubtful_machines(operations, m)
        _refuse_start_times(operations)
    _refuse_unread_cells(operations)


def refuse_doubtful_fault(operations: Operations, m: int | None) -> None:
    """Refuse a table that is found wrong, if the fault may be of our own making."""
    # "job,profit" has the shape of a table for one machine.
    for place, label in operations.table.machine_labels():
        if m in (None, 1) and meaning(label) == "worth":
            raise operations.misfit(label, Role.MACHINE, place)
    for row in operations.table.skipped_rows():
        if _is_lost_row(row, operations):
            raise NotUnderstoodError(f"{row} is not understood")
    _refuse_lost_machines(operations.table)


def _refuse_unread_cells(operations: Operations) -> None:
    """Refuse a reading that skips cells which it cannot do without."""
    table, frame = operations.table, operations.frame
    is_empty = len(operations.of[Role.JOB]) == 0
    # Where rows are taken for the jobs in order, a skipped column may name them.
    if is_empty or (frame.layout.rows is Role.JOB and frame.labels(Role.JOB) is None):
        for column in table.skipped_lines():
            raise NotUnderstoodError(f"{column} is not understood")
    for row in table.skipped_rows():
        # Even a blank form may have a title, or a line such as "Late: A".
        is_prose = row.at <= (frame.cut.header or 0) or is_remark(row.cells[:1])
        if (is_empty and not is_prose) or _is_lost_axis(row, operations):
            raise NotUnderstoodError(f"{row} is not understood")


def _refuse_lost_machines(table: Table) -> None:
    """Refuse a column such as "Finish" beside "Assembly", which may be a machine."""
    frame, traits = table.frame, table.grid.traits
    # Split at its spaces, "job  Slot M1  Slot M2" has its labels over other columns.
    # So has a title that was taken for the header, which is then skipped.
    is_split = traits.split_at_spaces or traits.leads_with_label
    between = frame.rows[(frame.cut.header or 0) + 1 : min(frame.indices, default=0)]
    is_shifted = is_split and (frame.is_too_wide() or any(map(any, between)))
    if not is_shifted and (frame.names_machines or frame.is_list):
        return
    read = {*frame.machine_lines, frame.declared.job if frame.declared else None}
    for line, label in enumerate(frame.labels(Role.MACHINE) or ()):
        if line in read or not label or fact_named(label) not in (None, "ends"):
            continue
        cells = frame.lines(Role.MACHINE)[line]
        slots = [slot for slot in map(slot_of, cells) if slot is not None]
        is_timetable = min(slots, default=0) > 0 and len(set(slots)) == len(slots)
        if is_timetable or (is_shifted and frame.is_used(cells)):
            heading = table.heading(Role.MACHINE, line)
            raise NotUnderstoodError(f"{heading} may or may not stand for a machine")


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
    # In "job,where,when", each job has a row for each of its operations.
    rows = set(Counter(job for job in operations.line_jobs if job >= 0).values())
    lists_operations = len(rows) == 1 and rows != {1}
    for place, label in operations.table.machine_labels():
        if lists_operations or _names_no_machine(label, operations):
            raise operations.misfit(label, Role.MACHINE, place)
    # Under a header, too few machines are a fault; one too many may be "slack".
    if m is not None and (count > m or (count < m and not frame.declared)):
        raise NotUnderstoodError(
            f"no machine has a label such as M1, and it seems to have "
            f"{counted(count, 'machine')}, not {m:,}: {listed(operations.machines)}"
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
    table, frame, slots = operations.table, operations.frame, operations.of[Role.SLOT]
    if not len(slots):
        return
    headings = list(table.machine_labels())
    if frame.cut.header is not None:
        corner = table.grid.place(frame.cut.header, frame.label_column)
        headings.insert(0, (corner, frame.corner))
    first = int(slots.argmin())
    number = operations.text(first, Role.SLOT)
    texts = [number, *(text for _, text in headings)]
    if not number or length_of(number) is not None or any(map(says_slot, texts)):
        return
    if frame.is_list and "time" not in map(column_named, texts):
        return
    advice = "write slots, which count from 1, or a list 'job,machine,start'"
    for place, text in headings:
        is_a_name = frame.declared and text.isalpha()  # "job,Start,Paint"
        if _STARTS.fullmatch(text) and not is_a_name:
            raise NotUnderstoodError(
                f"{place}: {quoted(text)} may mean start times; {advice}"
            )
    if slots[first] == 0:
        place = operations.text_place(first, Role.SLOT)
        raise NotUnderstoodError(
            f"{place}: {quoted(number)} may be a start time; {advice}"
        )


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
    names = (" ".join([label, *cells[:more]]) for more in range(4))  # "Low stool 2 1"
    is_named = any(fits(name, layout.rows, operations.jobs) for name in names)
    return is_named and len(fitting) >= least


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
