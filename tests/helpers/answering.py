"""Draw a schedule, write it in some layout and form, and have it judged."""

import re
from itertools import combinations, count, product
from pathlib import Path

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from samples import workbook

from opi1sumu.chapter1.brute_force import best_by_search

NAMINGS = ["A B C D E", "1 2 3 4 5", "3 1 2 5 4", "Стол late d M1 t"]
# Shrinking would take minutes, and the examples are small as they are.
quick = settings(
    max_examples=6, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
)


@st.composite
def schedules(draw, least_jobs=1, least_machines=1, namings=NAMINGS):
    """Place the operations in a drawn order, each in a slot that is still free."""
    n, m = draw(st.integers(least_jobs, 5)), draw(st.integers(least_machines, 3))
    names = draw(st.sampled_from(namings)).split()[:n]
    deadlines = draw(st.lists(st.integers(0, 6), min_size=n, max_size=n))
    slots = [[0] * m for _ in range(n)]
    for job, machine in draw(st.permutations(list(product(range(n), range(m))))):
        busy = {*slots[job], *(row[machine] for row in slots)}
        first = draw(st.sampled_from([1, 1, 1, 3]))
        slots[job][machine] = next(t for t in count(first) if t not in busy)
    return names, deadlines, slots


def verdict_by_search(deadlines, slots):
    placed = [(j, i, t) for j, row in enumerate(slots) for i, t in enumerate(row) if t]
    clashes = any(
        t == u and (j == k or i == h)
        for (j, i, t), (k, h, u) in combinations(placed, 2)
    )
    if clashes or any(any(row) and not all(row) for row in slots):
        return "not valid"
    jobs = zip(slots, deadlines, strict=True)
    on_time = sum(all(row) and max(row) <= deadline for row, deadline in jobs)
    is_best = on_time == best_by_search(deadlines, len(slots[0]))
    return "Valid and optimal" if is_best else "valid, but not optimal"


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def job_rows(names, slots, idle):
    header = ["job", *(f"M{i + 1}" for i in range(len(slots[0])))]
    return [
        header,
        *([name, *map(str, row)] for name, row in zip(names, slots, strict=True)),
    ]


def slot_rows(names, slots, idle):
    m, last = len(slots[0]), max(map(max, slots))
    rows = [[str(t + 1), *[idle] * m] for t in range(last)]
    for (job, name), machine in product(enumerate(names), range(m)):
        rows[slots[job][machine] - 1][machine + 1] = name
    return [["slot", *(f"M{i + 1}" for i in range(m))], *rows]


def as_is(rows):
    return rows


LAYOUTS = {
    "jobs down": (job_rows, as_is),
    "jobs across": (job_rows, turned),
    "slots down": (slot_rows, as_is),
    "slots across": (slot_rows, turned),
}


def joined(between, before="", after=""):
    return lambda rows: "".join(f"{before}{between.join(row)}{after}\n" for row in rows)


def aligned(rows):
    return joined("")([[cell.ljust(8) for cell in row] for row in rows])


def labelled(rows):
    return joined(" ")([[f"{label}:", *cells] for label, *cells in rows])


def sheet(rows):
    return workbook(
        answer=[[int(c) if c.isdecimal() else c or None for c in r] for r in rows]
    )


# Each form, with the ways in which it can show an idle machine.
FORMS = {
    "csv": (joined(","), ["", "-"]),
    "semicolons": (joined(";"), ["", "—"]),
    "tsv": (joined("\t"), ["", "-"]),
    "markdown": (joined(" | ", "| ", " |"), ["", "-"]),
    "latex": (joined(" & ", after=r" \\"), ["", "--"]),
    "aligned": (aligned, ["", "-"]),
    "words": (joined(" "), ["-"]),
    "labelled": (labelled, ["-", "."]),
    "xlsx": (sheet, ["", "-"]),
}


def verify(cli, rows, form, names, deadlines, m, *options):
    content = FORMS[form][0](rows)
    Path("answer").write_bytes(content if form == "xlsx" else content.encode())
    jobs = "".join(f"{name},{d}\n" for name, d in zip(names, deadlines, strict=True))
    Path("jobs.csv").write_text(f"job,deadline\n{jobs}", encoding="utf-8")
    return cli("verify", "answer", "--instance", "jobs.csv", "-m", m, *options)


def understood(done):
    """Read the operations back from the schedule that `verify` shows."""
    shown = done.err.split("is understood as\n")[1]
    lines = re.match(r"(  .*\n)+", shown)[0].splitlines()
    (_, *slots), *rows = (re.split(" {2,}", line.strip()) for line in lines)
    return {
        (name, machine, int(slot))
        for machine, (_, *cells) in enumerate(rows)
        for slot, cell in zip(slots, cells, strict=True)
        for name in cell.split("+")
        if name != "-"
    }


def operations(names, slots):
    return {
        (name, machine, slot)
        for name, row in zip(names, slots, strict=True)
        for machine, slot in enumerate(row)
    }
