"""No verdict rests on a guess: what is not understood is refused, or said."""

import re
from itertools import combinations
from pathlib import Path

import pytest
from answering import (
    FORMS,
    LAYOUTS,
    job_rows,
    operations,
    quick,
    schedules,
    slot_rows,
    turned,
    understood,
    verify,
)
from hypothesis import given, settings
from hypothesis import strategies as st

from opi1sumu import solve
from opi1sumu.chapter1.brute_force import best_by_search

PLAIN = ["A B C D E", "J1 J2 J3 J4 J5", "Desk Stool Shelf Bed Lamp"]
many = settings(quick, max_examples=25)
forms, layouts = st.sampled_from(list(FORMS)), st.sampled_from(list(LAYOUTS.values()))


def examples_in(refusal):
    """Return the two tables that a refusal shows."""
    blocks = re.findall(r"(?:^  .*\n)+", refusal, re.MULTILINE)
    assert len(blocks) == 2
    return blocks


def assert_refused(done, first_thing):
    assert (done.status, done.out) == (2, ""), done.err
    assert first_thing in done.err.splitlines()[0] and "not valid" not in done.err
    assert examples_in(done.err)


# What was judged is shown. test_every_layout_and_form.py reads it back.


def test_a_large_schedule_is_shown_by_its_ends(cli):
    names = [f"J{job}" for job in range(1, 31)]
    slots = solve([99] * 30, 14).slots.tolist()
    done = verify(cli, job_rows(names, slots, ""), "csv", names, [99] * 30, 14)
    head, *rows = (line.split() for line in done.err.splitlines()[1:])
    assert head == ["slot", *map(str, range(1, 11)), "...", *map(str, range(21, 31))]
    assert [row[0] for row in rows[5:8]] == ["M6", "...", "M9"] and len(rows) == 13
    assert rows[-1][-1] == names[[row[13] for row in slots].index(30)]


def test_the_machines_are_shown_in_their_order(cli):
    rows = [["job", "1", "2"], ["A", "M2", "M1"]]
    done = verify(cli, rows, "csv", "A", [2], 2)
    assert done.err.endswith("  M1    -  A\n  M2    A  -\n")


def test_a_table_of_ours_is_not_shown_again(cli):
    Path("jobs.txt").write_text("d = (2, 2, 3)")
    for name in "s.csv", "s.txt":
        cli("solve", "jobs.txt", "-m", 2, "-o", name)
        done = cli("verify", name)
        assert (done.status, done.err) == (0, "")


# "Not valid" means a broken rule.


@many
@given(schedules(2, 1, PLAIN), layouts, forms, st.data())
def test_one_misspelt_name_among_known_ones_is_a_fault(
    cli, schedule, layout, form, data
):
    (names, deadlines, slots), (write, turn) = schedule, layout
    name = data.draw(st.sampled_from(names))
    slip = data.draw(st.sampled_from([name[:4] + name[0].lower(), "Z" + name[1:]]))
    written = [slip if other == name else other for other in names]
    rows = turn(write(written, slots, "-"))
    done = verify(cli, rows, form, names, deadlines, len(slots[0]))
    assert done.status == 1 and f"the instance has no job '{slip}'" in done.err
    shown = [f"{slip}?" if other == name else other for other in names]
    assert understood(done) == operations(shown, slots)


@many
@given(schedules(2, 1, PLAIN), st.sampled_from(["->", "→", "then", "=>", ">"]))
def test_marks_between_the_jobs_are_refused(cli, schedule, mark):
    names, deadlines, slots = schedule
    _, *machines = turned(slot_rows(names, slots, "-"))
    rows = [[label, f" {mark} ".join(cells)] for label, *cells in machines]
    done = verify(cli, rows, "labelled", names, deadlines, len(slots[0]))
    assert_refused(done, f"'{mark}' is not understood")


@many
@given(schedules(1, 1, PLAIN), layouts, forms)
def test_a_table_in_which_no_name_is_known_is_refused(cli, schedule, layout, form):
    (names, deadlines, slots), (write, turn) = schedule, layout
    rows = turn(write(["P", "Q", "R", "U", "V"][: len(names)], slots, "-"))
    assert_refused(verify(cli, rows, form, names, deadlines, len(slots[0])), "answer")


@pytest.mark.parametrize("m", [1, 2, 3, 12])
@pytest.mark.parametrize(
    "names",
    [["A"], ["2", "1"], ["1", "2", "3"], ["Big desk", "a, b"], ["Стол", "x" * 99]],
)
def test_both_examples_of_a_refusal_are_judged_alike(cli, names, m):
    quoted, deadlines = [f'"{name}"' for name in names], [12] * len(names)
    refusal = verify(cli, [["what?"]], "csv", quoted, deadlines, m)
    verdicts = []
    for example in examples_in(refusal.err):
        done = verify(cli, [[example]], "csv", quoted, deadlines, m)
        assert "alid" in done.out + done.err and "not valid" not in done.err
        verdicts.append((done.status, understood(done)))
    assert verdicts[0] == verdicts[1] and len(verdicts[0][1]) == len(names[:2]) * m


# What was not understood is not passed as checked.


@many
@given(
    schedules(1, 1, PLAIN),
    st.sampled_from(["start", "Starts at", "начало", "begin"]),
    st.sampled_from(["corner", "labels"]),
    st.integers(0, 1),
)
def test_a_heading_that_says_start_leaves_no_verdict(cli, schedule, word, where, shift):
    names, deadlines, slots = schedule
    header, *rows = job_rows(names, [[t - shift for t in row] for row in slots], "")
    table = {
        "corner": [[word, *header[1:]], *rows],
        "labels": [["job", *(f"{word} {label}" for label in header[1:])], *rows],
    }[where]
    done = verify(cli, table, "csv", names, deadlines, len(slots[0]))
    assert_refused(done, "may mean start times")


@many
@given(
    schedules(2, 1, PLAIN),
    st.sampled_from(["slot", "day", "hour", "week", "period", "round"]),
    st.integers(0, 3),
    st.sampled_from(["csv", "words", "markdown"]),
)
def test_a_header_that_moves_the_slots_is_read_or_refused(
    cli, schedule, noun, shift, form
):
    names, deadlines, slots = schedule
    header, *rows = turned(slot_rows(names, slots, "-"))
    header = ["", *(f"{noun} {int(slot) + shift}" for slot in header[1:])]
    done = verify(cli, [header, *rows], form, names, deadlines, len(slots[0]))
    if done.status == 2:
        assert noun in ("week", "period", "round")
    else:
        moved = [[slot + shift for slot in row] for row in slots]
        assert understood(done) == operations(names, moved)


@many
@given(
    schedules(1, 1, PLAIN),
    st.sampled_from(["late", "Late?", "missed", "U_j", "status", "on time", ""]),
    st.sampled_from([("yes", "no"), ("late", "ok"), ("true", "false")]),
    forms,
)
def test_a_column_of_claims_is_checked_or_said_not_to_be(
    cli, schedule, heading, words, form
):
    names, deadlines, slots = schedule
    header, *rows = job_rows(names, slots, "")
    verdicts = []
    for word in words:  # One of the two is false for the first job.
        table = [[*header, heading], *([*row, word] for row in rows)]
        done = verify(cli, table, form, names, deadlines, len(slots[0]))
        verdicts.append("is not checked" in done.err or "is marked" in done.err)
    assert any(verdicts)


@pytest.mark.parametrize(
    ("heading", "objective", "cells"),
    [
        ("lateness", "max-lateness", (0, 0, 2)),
        ("Tardiness", "total-tardiness", (0, 0, 2)),
        ("w", "late-weight", (1, 1, 5)),
    ],
)
def test_a_column_that_chose_the_objective_is_named(cli, heading, objective, cells):
    Path("jobs").write_text("job,d,w\nA,1,1\nB,1,5\nC,2,1\n")
    table = "job,M1,{}\nA,1,{}\nC,2,{}\nB,3,{}\n"

    def run(cells, *options):
        Path("answer").write_text(table.format(heading, *cells))
        return cli("verify", "answer", "--instance", "jobs", "-m", 1, *options)

    chosen = run(cells)
    assert f"the column '{heading}' chose the objective {objective}; " in chosen.err
    asked = run(cells, "--objective", objective)
    assert "chose the" not in asked.err and asked.status == chosen.status
    assert asked.out == chosen.out
    assert run(cells, "--objective", "late-count").status == 0
    false_claim = run((*cells[:2], 1), "--objective", "late-count")
    assert false_claim.status == (0 if heading == "w" else 1)


def test_a_column_of_weights_that_the_instance_lacks_leads_to_the_count(cli):
    rows = [["job", "M1", "penalty"], ["A", "1", "0"]]
    done = verify(cli, rows, "csv", "A", [1], 1)
    assert done.status == 2 and "answer: its column 'penalty' calls for" in done.err
    advice = re.search(r"add (--objective) ([\w-]+)", done.err).groups()
    assert verify(cli, rows, "csv", "A", [1], 1, *advice).status == 0


def test_only_a_table_can_be_judged_under_another_objective(cli):
    Path("in.txt").write_text("3 2 10\n2 2 3\n")
    for form in "json", "contest":
        cli("solve", "in.txt", "--format", form, "-o", "out")
        command = "verify", "out", "--instance", "in.txt", "--objective"
        assert cli(*command, "late-count").status == 0
        done = cli(*command, "max-lateness")
        assert done.status == 2 and "its own objective, late-count" in done.err


# Late jobs may be left out under the late weight.


@many
@given(schedules(1, 1, PLAIN), layouts, st.data())
def test_the_late_weight_does_not_ask_where_the_late_jobs_run(
    cli, schedule, layout, data
):
    (names, deadlines, slots), (write, turn) = schedule, layout
    n, m = len(names), len(slots[0])
    deadlines[0] = max(slots[0])
    weights = data.draw(st.lists(st.integers(0, 9), min_size=n, max_size=n))
    kept = [job for job in range(n) if max(slots[job]) <= deadlines[job]]
    rows = turn(write([names[j] for j in kept], [slots[j] for j in kept], "-"))
    Path("answer").write_text(FORMS["csv"][0](rows))
    jobs = zip(names, deadlines, weights, strict=True)
    Path("jobs").write_text("job,d,w\n" + "".join(f"{j},{d},{w}\n" for j, d, w in jobs))
    options = "-m", m, "--objective", "late-weight"
    done = cli("verify", "answer", "--instance", "jobs", *options)

    best = max(
        sum(weights[job] for job in chosen)
        for size in range(n + 1)
        for chosen in combinations(range(n), size)
        if best_by_search([deadlines[job] for job in chosen], m) == size
    )
    profit = sum(weights[job] for job in kept)
    assert done.status == (0 if profit == best else 1) and "not valid" not in done.err
    last_line = (done.err + done.out).splitlines()[-1]
    assert last_line == f"The on-time jobs weigh {profit} in all."
    solved = cli("solve", "jobs", *options).out
    assert solved.endswith(f"slot on it.\nThe on-time jobs weigh {best} in all.\n")


def test_the_profit_is_exact_and_is_said_with_a_saved_schedule_too(cli):
    sentence = "The on-time jobs weigh 0.3 in all."
    Path("jobs").write_text("d,w\n1,0.1\n1,0.05\n2,0.2\n")
    for name in "s.txt", "s.json":
        saved = cli("solve", "jobs", "-m", 1, "--weight-column", "w", "-o", name)
        assert sentence in saved.err and sentence in cli("verify", name).out
    assert sentence in Path("s.txt").read_text()
    assert "weigh" not in cli("solve", "jobs", "-m", 1).out


# With a contest file, `verify` is a contest's judge.


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        (b"NO", 1, "line 1: 'NO'"),
        (b"Traceback (most recent call last):\n  File x, line 3", 1, "Traceback"),
        (b"\x00\x01\x02\x00\x00\xff" * 9, 1, "not a text file"),
        (b"[[3, 4], [1, 2], [2, 1]]", 1, "not understood"),
        (b"M1: 2 -> 3\nM2: 3 -> 2", 1, "Write a row for each machine"),
        (b"Answer: 0\n1,2\n2,1\n3,4", 1, "the total fine"),
        (b"Fine: 10\n1, 2\n2, 1\n3, 4", 1, "the total fine"),
        (b"We pay 0\n1,2\n2,1\n3,4", 1, "the total fine"),
        (b"1,2\n2,1\n3,4\nAnswer: 0", 1, "row 4: the fine is given as 0"),
        (b"0\nM1: 2 3\nM2: 3 2", 1, "line 1: the fine is given as 0"),
        (b"Total fine = 20\nM1: B C\nM2: C B", 1, "the fine is given as 20"),
        (b"Fine: 10\nM1: 2 3\nM2: 3 2", 0, "Valid and optimal"),
        (b"Exercise 3\nM1: B C\nM2: C B", 0, "Valid and optimal"),
        (b"1,2\n2,1\n3,4", 0, "Valid and optimal"),
    ],
)
def test_in_a_contest_what_is_not_understood_is_wrong(cli, answer, status, message):
    Path("in.txt").write_text("3 2 10\n2 2 3\n")
    Path("out").write_bytes(answer)
    done = cli("verify", "out", "--instance", "in.txt")
    assert done.status == status and message in done.out + done.err


def test_a_fault_of_the_contest_file_is_no_wrong_answer(cli):
    Path("in.txt").write_text("3 2 10\n2 2\n")
    Path("out").write_text("NO")
    done = cli("verify", "out", "--instance", "in.txt")
    assert done.status == 2 and done.err.startswith("opi1sumu: in.txt: ")
    assert cli("verify", "absent", "--instance", "in.txt").status == 2
