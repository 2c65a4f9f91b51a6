"""Seeded answers as students write them, right and wrong, with their true status.

No solver takes part, so a seed gives the same answer in every release.
"""

from itertools import count, product
from random import Random
from typing import NamedTuple

from answering import FORMS, joined, slot_rows, turned, verdict_by_search

NAMES = ["A B C D", "J1 J2 J3 J4", "Desk Stool Shelf Bed", "1 2 3 4"]
JOB_HEADINGS = ["job", "job", "Task", "Работа", "Job name"]
MACHINE_HEADINGS = [
    ["M1", "M2", "M3"],
    ["Machine 1", "Machine 2", "Machine 3"],
    ["Slot M1", "Slot M2", "Slot M3"],
    ["M1 slot", "M2 slot", "M3 slot"],
    ["End M1", "End M2", "End M3"],
    ["Slot on M1", "Slot on M2", "Slot on M3"],
    ["Machine 1 slot", "Machine 2 slot", "Machine 3 slot"],
    ["Слот М1", "Слот М2", "Слот М3"],
    ["Saw", "Drill", "Paint"],
    ["Band saw", "Drill press", "Paint shop"],
    ["Assembly", "Finish", "Packing"],
]
TIME_HEADINGS = [["slot"], ["Time slot"], ["start", "end"], ["Start time"]]
# What each extra column says of a job that ends in slot `end` and is due at `due`
EXTRAS = {
    "deadline": lambda end, due: due,
    "Due date": lambda end, due: due,
    "slack": lambda end, due: due - end,
    "Last slot": lambda end, due: end,
    "late": lambda end, due: int(end > due),
    "On time": lambda end, due: "no" if end > due else "yes",
    "result": lambda end, due: int(end > due),
    "status": lambda end, due: int(end > due),
    "outcome": lambda end, due: "late" if end > due else "on time",
    "note": lambda end, due: "fine",
    "My remarks": lambda end, due: "",
}
TITLES = ["", "", "My answer", "Homework 3", "Jobs on M1 and M2"]
WRITERS = {
    **{form: write for form, (write, _) in FORMS.items() if form != "xlsx"},
    "aligned": lambda rows: joined("")([[c.ljust(16) for c in row] for row in rows]),
    "wide gaps": joined("   "),
}


class Homework(NamedTuple):
    answer: str
    instance: str
    m: int
    is_right: bool


def homework(seed):
    chance = Random(seed)
    n, m = chance.randint(3, 4), chance.choice([1, 2, 2, 2, 3, 3])
    names = chance.choice(NAMES).split()[:n]
    is_right = seed % 3 > 0
    while True:
        deadlines = [chance.randint(m, m + 2) for _ in names]
        slots = drawn_slots(chance, n, m)
        if (verdict_by_search(deadlines, slots) == "Valid and optimal") == is_right:
            break
    layouts = [by_job, by_job, by_job, by_operation]
    if all(len(set(column)) == n for column in turned(slots)):
        layouts.append(by_slot)  # Its cell cannot hold two jobs.
    layout = chance.choice(layouts)
    rows = layout(chance, names, deadlines, slots)
    if layout is not by_operation and chance.random() < 0.25:
        rows = turned(rows)
    table = WRITERS[chance.choice(list(WRITERS))](rows)
    answer = f"{chance.choice(TITLES)}\n{table}".lstrip("\n")
    instance = joined(",")([["job", "deadline"], *turned([names, map(str, deadlines)])])
    return Homework(answer, instance, m, is_right)


def drawn_slots(chance, n, m):
    """Give each operation the first free slot, and at times move one anywhere."""
    slots = [[0] * m for _ in range(n)]
    for job, machine in product(chance.sample(range(n), n), range(m)):
        busy = {*slots[job], *(row[machine] for row in slots)}
        slots[job][machine] = next(t for t in count(1) if t not in busy)
    if chance.random() < 0.3:
        slots[chance.randrange(n)][chance.randrange(m)] = chance.randint(1, 5)
    return slots


def drawn_extras(chance):
    return chance.sample(list(EXTRAS), chance.choice([0, 0, 1, 1, 2]))


def by_job(chance, names, deadlines, slots):
    machines = chance.choice(MACHINE_HEADINGS)[: len(slots[0])]
    extras = drawn_extras(chance)
    rows = [[chance.choice(JOB_HEADINGS), *machines, *extras]]
    for name, due, row in zip(names, deadlines, slots, strict=True):
        facts = [EXTRAS[extra](max(row), due) for extra in extras]
        rows.append([name, *map(str, row + facts)])
    return rows


def by_slot(chance, names, deadlines, slots):
    machines = chance.choice(MACHINE_HEADINGS)[: len(slots[0])]
    # Above numbered jobs, the corner "job" would declare another table.
    corner = "slot" if names[0] == "1" else chance.choice(["slot", "t", "job"])
    return [[corner, *machines], *slot_rows(names, slots, "-")[1:]]


def by_operation(chance, names, deadlines, slots):
    machines = chance.choice([["M1", "M2", "M3"], "123", ["Saw", "Drill", "Paint"]])
    times, extras = chance.choice(TIME_HEADINGS), drawn_extras(chance)
    rows = [[chance.choice(JOB_HEADINGS), "machine", *times, *extras]]
    for name, due, row in zip(names, deadlines, slots, strict=True):
        facts = [EXTRAS[extra](max(row), due) for extra in extras]
        for machine, slot in zip(machines, row, strict=False):
            when = [slot - time.lower().startswith("start") for time in times]
            rows.append([name, machine, *map(str, when + facts)])
    return rows
