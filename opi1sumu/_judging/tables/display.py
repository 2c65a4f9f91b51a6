"""Show a table as it was understood, so that a misreading is seen at a glance."""

from collections import defaultdict

import numpy as np

from opi1sumu._core.table import MACHINE_COLUMNS, SHORT_ROWS, first_and_last
from opi1sumu._core.text import GAP, width
from opi1sumu._judging.tables.operations import Operations
from opi1sumu._judging.tables.vocabulary import Role

_MOST_IN_A_CELL = 3


def as_understood(operations: Operations) -> str:
    """Lay out the machines against the slots, with "-" for idle and "+" in a clash."""
    rows = _rows(operations)
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    lines = ["the schedule is understood as"]
    for row in rows:
        cells = zip(row, widths, strict=True)
        padded = [cell + " " * (size - width(cell)) for cell, size in cells]
        lines.append(f"  {'  '.join(padded)}".rstrip())
    return "\n".join(lines)


def _rows(operations: Operations) -> list[list[str]]:
    of = operations.of
    first, last = int(of[Role.SLOT].min(initial=1)), int(of[Role.SLOT].max(initial=1))
    steps = first_and_last(last - first + 1, SHORT_ROWS)
    slots = [None if step is None else first + step for step in steps]
    # M1 comes before M2, also where a table first mentions M2.
    numbers = [key if isinstance(key, int) else 0 for key in operations.machine_keys]
    order = sorted(range(len(numbers)), key=numbers.__getitem__)
    ranks = first_and_last(len(order), MACHINE_COLUMNS)
    machines = [None if rank is None else order[rank] for rank in ranks]

    jobs_at = defaultdict(list)
    shown_slots = [slot for slot in slots if slot is not None]
    for at in np.flatnonzero(np.isin(of[Role.SLOT], shown_slots)).tolist():
        jobs_at[of[Role.MACHINE][at], of[Role.SLOT][at]].append(operations.job_name(at))

    rows = [["slot", *(GAP if slot is None else str(slot) for slot in slots)]]
    for machine in machines:
        if machine is None:
            rows.append([GAP] * len(rows[0]))
            continue
        cells = [GAP if t is None else _cell(jobs_at[machine, t]) for t in slots]
        rows.append([operations.machines[machine], *cells])
    return rows


def _cell(names: list[str]) -> str:
    if len(names) > _MOST_IN_A_CELL:
        names = [*names[:_MOST_IN_A_CELL], GAP]
    return "+".join(names) if names else "-"
