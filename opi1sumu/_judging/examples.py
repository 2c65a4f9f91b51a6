"""Show how to write a schedule, in the names of the instance at hand."""

import csv
import io
from collections.abc import Sequence

from opi1sumu._core.arguments import checked_names
from opi1sumu._core.columns import machine_name
from opi1sumu._core.instance import Instance
from opi1sumu._core.table import MACHINE_COLUMNS
from opi1sumu._core.text import printable


def two_layouts(instance: Instance) -> str:
    """Return the advice, with the first two jobs scheduled in each layout."""
    all_names = checked_names(instance.names, len(instance.deadlines))
    names = [printable(name) for name in all_names[:2]]
    m = min(instance.machines or 2, MACHINE_COLUMNS)
    last_slot = max(m, len(names))

    by_machine = [["slot", *map(str, range(1, last_slot + 1))]]
    by_machine += [[machine_name(machine), *["-"] * last_slot] for machine in range(m)]
    by_job = [["job", *map(machine_name, range(m))]]
    for job, name in enumerate(names):
        slots = [(job + machine) % last_slot + 1 for machine in range(m)]
        by_job.append([name, *map(str, slots)])
        for machine, slot in enumerate(slots):
            by_machine[machine + 1][slot] = name
    return (
        "Write a row for each machine, with a job or a dash in each slot:\n"
        f"{_indented_csv(by_machine)}"
        "or a row for each job, with its slot on each machine:\n"
        f"{_indented_csv(by_job)}"
        "or a row for each operation, under the header job,machine,slot.\n"
        "Put that table alone in the file. Slot 1 runs from time 0 to time 1."
    )


def _indented_csv(rows: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return "".join(f"  {line}\n" for line in text.getvalue().splitlines())
