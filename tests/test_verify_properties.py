"""Any schedule gets the right verdict in every layout and form; a clash, its cell."""

import re
from itertools import count, product
from pathlib import Path

import pytest
from files import workbook
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from opi1sumu.chapter1.brute_force import best_by_search

NAMINGS = ["A B C D E", "1 2 3 4 5", "3 1 2 5 4", "Стол late d M1 t"]
# Shrinking would take minutes, and the examples are small as they are.
quick = settings(
    max_examples=6, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
)


@st.composite
def schedules(draw, least_jobs=1, least_machines=1):
    """Place the operations in a drawn order, each in a slot that is still free."""
    n, m = draw(st.integers(least_jobs, 5)), draw(st.integers(least_machines, 3))
    names = draw(st.sampled_from(NAMINGS)).split()[:n]
    deadlines = draw(st.lists(st.integers(0, 6), min_size=n, max_size=n))
    slots = [[0] * m for _ in range(n)]
    for job, machine in draw(st.permutations(list(product(range(n), range(m))))):
        busy = {*slots[job], *(row[machine] for row in slots)}
        first = draw(st.sampled_from([1, 1, 1, 3]))
        slots[job][machine] = next(t for t in count(first) if t not in busy)
    return names, deadlines, slots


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
    return joined("")([[cell.ljust(6) for cell in row] for row in rows])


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


def verify(cli, rows, form, names, deadlines, m):
    content = FORMS[form][0](rows)
    Path("answer").write_bytes(content if form == "xlsx" else content.encode())
    jobs = "".join(f"{name},{d}\n" for name, d in zip(names, deadlines, strict=True))
    Path("jobs.csv").write_text(f"job,deadline\n{jobs}", encoding="utf-8")
    return cli("verify", "answer", "--instance", "jobs.csv", "-m", m)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("layout", LAYOUTS)
@quick
@given(schedules(), st.booleans(), st.data())
def test_a_valid_schedule_gets_its_count_and_the_optimum(
    cli, layout, form, schedule, leave_out, data
):
    (names, deadlines, slots), (write, turn) = schedule, LAYOUTS[layout]
    m, jobs = len(slots[0]), range(len(names))
    on_time = [job for job in jobs if max(slots[job]) <= deadlines[job]]
    shown = on_time if leave_out and on_time else jobs
    idle = data.draw(st.sampled_from(FORMS[form][1]))
    rows = turn(write([names[j] for j in shown], [slots[j] for j in shown], idle))
    done = verify(cli, rows, form, names, deadlines, m)

    late, fewest = len(names) - len(on_time), len(names) - best_by_search(deadlines, m)
    if late == fewest:
        assert done.status == 0, done.err
        assert re.match(rf"Valid and optimal: .* {late} late, on {m} ", done.out)
    else:
        shortfall = f"it has {late} late jobs?, and a schedule with {fewest} exists"
        assert done.status == 1 and re.search(shortfall, done.err), done.err
    assert ("counted as late" in done.out + done.err) == (len(shown) < len(names))
    assert "note: answer" not in done.err


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("layout", LAYOUTS)
@settings(quick, max_examples=3)
@given(schedules(2, 2), st.data())
def test_a_planted_clash_is_found_at_its_cell(cli, layout, form, schedule, data):
    (names, deadlines, slots), (write, turn) = schedule, LAYOUTS[layout]
    m, job = len(slots[0]), data.draw(st.integers(0, len(names) - 1))
    machine, other = data.draw(st.permutations(range(m)))[:2]
    rows = write(names, slots, data.draw(st.sampled_from(FORMS[form][1])))
    slot = slots[job][other]
    row, cell = (job + 1, str(slot)) if write is job_rows else (slot, names[job])
    rows[row][machine + 1] = cell
    done = verify(cli, turn(rows), form, names, deadlines, m)

    assert done.status == 1
    assert f"job {names[job]} is twice in slot {slot}" in done.err
    places = set(re.findall(r"(?:row|line) (\d+), column (\d+)", done.err))
    cells = [(str(row + 1), str(column + 2)) for column in (machine, other)]
    assert places == {cell if turn is as_is else cell[::-1] for cell in cells}
