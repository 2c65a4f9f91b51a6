"""Answers as a student types them. A "/" with spaces around it ends a line."""

from pathlib import Path

import pytest
from samples import workbook

INSTANCES = {
    "letters": "m = 2 / job,deadline / A,2 / B,2 / C,3",
    "numbers": "m = 2 / d = (2, 2, 3)",
    "square": "m = 3 / d = (3, 3, 3)",
    "contest": "3 2 10 / 2 2 3",
    "phrases": "m = 2 / job,deadline / Big desk,2 / Stool,2 / Book shelf,3",
    "twins": "m = 2 / job,deadline / A,2 / A,2 / C,3",
    "cases": "m = 2 / job,deadline / ab,2 / AB,2 / C,3",
    "no m": "job,deadline / A,2 / B,2 / C,3",
    "priced": "m = 2 / job,deadline,w / A,2,3 / B,2,5 / C,3,2",
}
OPTIMAL = "Valid and optimal: 2 of 3 jobs on time, 1 late, on 2 machines.\n"
PROOF = (
    "the 3 jobs with the latest deadlines must do 5 operations by slot 2, where there "
    "is room for 4.\n"
)


@pytest.fixture
def verify(cli):
    def run(answer, instance="letters", *options):
        for path, text in ("answer", answer), ("jobs", INSTANCES[instance]):
            is_text = isinstance(text, str)
            Path(path).write_bytes(
                text.replace(" / ", "\n").encode() if is_text else text
            )
        return cli("verify", "answer", "--instance", "jobs", *options)

    return run


def test_the_whole_verdicts(verify):
    done = verify("M1: B C A - / M2: C B - A")
    assert done.status == 0
    assert done.err == (
        "note: answer: the schedule is understood as\n"
        "  slot  1  2  3  4\n"
        "  M1    B  C  A  -\n"
        "  M2    C  B  -  A\n"
    )
    assert done.out == f"{OPTIMAL}Late: A.\nNo schedule does better: {PROOF}"
    done = verify("M1: C - A / M2: - C - A")
    assert (done.status, done.out) == (1, "")
    assert done.err == (
        "note: answer: the schedule is understood as\n"
        "  slot  1  2  3  4\n"
        "  M1    C  -  A  -\n"
        "  M2    -  C  -  A\n"
        "opi1sumu: answer: valid, but not optimal: it has 2 late jobs, and a schedule "
        f"with 1 exists. No schedule does better than that: {PROOF}"
        "Late: A.\nLeft out, and so counted as late: B.\n"
    )


@pytest.mark.parametrize(
    "answer",
    [
        "M1: B C A / M2: C B   A",
        "M2 C B - A / M1 B C A -",
        "M₁: b c (a) – / M₂: c b – a*",
        "М1: В С А idle / М2: С В idle А",
        "Machine 1: B, C, -, A / Machine 2: C, B, A, -",
        "M1 = (B, C, A, -) / M2 = (C, B, -, A)",
        "Saw:   B   C   A   - / Lathe:   C   B   -   A",
        "1 2 3 4 / M1 B C A - / M2 C B - A",
        "time 0 1 2 3 4 / M1 B C A - / M2 C B - A",
        "    0   1   2   3   4 / M1    B   C   A / M2    C   B       A",
        "slot       1  2  3  4 / Machine 1  B  C  A / Machine 2  C  B     A",
        "время;0-1;1-2;2-3;3-4 / Станок 1;B;C;A;— / Станок 2;C;B;—;A",
        "machine,1,2,3,4 / 1,B,C,A, / 2,C,B,,A",
        "+--+-+-+-+-+ / |M1|B|C|A| | / +--+-+-+-+-+ / |M2|C|B| |A|",
        r"$M_1$ & B & C & A & -- \\ \hline / $M_2$ & C & B & & A",
        ",,,, / ,,1,2,3,4 / ,M1,B,C,A / ,M2,C,B,,A",
        "t=1: B C / t=2: C B / t=3: A - / t=4: - A",
        r"t\M M1 M2 / 1 B C / 2 C B / 7 A - / 9 - A",
        "M1,M2 / B,C / C,B /  / A, / ,A",
        "Job A: 3, 4 / Job B: 1, 2 / Job C: 2, 1",
        "B C A - / C B - A",
        "B C / C B / A - / - A",
        "M1 M2 / A 3 4 / B 1 2 / C 2 1",
        "job,Lathe,Saw / A,3,4 / B,1,2 / C,2,1",
        "3,4 / 1,2 / 2,1",
        "job A B C / deadline 2 2 3 / M1 3 1 2 / M2 4 2 1",
        "  1  2  3  4 / A -  -  M1 M2 / B M1 M2 / C M2 M1",
        "day 1 day 2 day 3 day 4 / M1 B C A - / M2 C B - A",
        "такт 1 B C / такт 2 C B / такт 3 A - / такт 4 - A",
    ],
)
def test_ways_to_write_one_answer(verify, answer):
    done = verify(answer)
    assert done.out.startswith(f"{OPTIMAL}Late: A.\n")
    assert done.err.count("note:") == 1 and "is understood as" in done.err


@pytest.mark.parametrize(
    "answer",
    [
        "M1: B C / M2: C B",
        "Slot 1: B C / Slot 2: C B",
        "job M1 M2 / C 2 1 / B 1 2",
        "job M1 M2 / A - - / B 1 2 / C 2 1",
        "job,M1,M2 / A,late,late / B,1,2 / C,2,1",
        "job M1 M2 / B 1 2 / A is late / C 2 1",
    ],
)
def test_a_late_job_may_be_left_out(verify, answer):
    assert verify(answer).out.startswith(
        f"{OPTIMAL}Left out, and so counted as late: A."
    )


@pytest.mark.parametrize(
    ("answer", "note"),
    [
        (
            "Ex. 3, p. 12 / M1: B C A / M2: C B   A",
            "line 1: 'Ex. 3, p. 12' is not read",
        ),
        ("Task 3 / A    3    4 / B    1    2 / C    2    1", "line 1: 'Task 3' is not"),
        ("d = 2 2 3 / A 3 4 / B 1 2 / C 2 1", "line 1: 'd = 2 2 3' is not read"),
        ("m = 2 / M1: B C / M2: C B / Late: A", "(likewise line 4: 'Late: A')"),
        ("Saw: B C / Lathe: C B / On time: B C", "line 3: 'On time: B C' is not read"),
        ("M1: B C / # then / M2: C B", "line 2: '# then' is not read"),
        ("job,M1,M2,rank / B,1,2,7 / C,2,1,8", "row 1, column 4: 'rank' is not read"),
        ("M1: B C / M2: C B / No job is late.", "line 3: 'No job is late.' is not"),
        ("B 1 2 on time / C 2 1 late / A 3 4 late", "column 4: 'on time' is not read"),
    ],
)
def test_what_is_skipped_is_noted(verify, answer, note):
    done = verify(answer)
    assert done.out.startswith(OPTIMAL) and note in done.err


@pytest.mark.parametrize(
    ("answer", "place", "rule"),
    [
        (
            "M1: B C A / M2: C B A",
            "line 2, column 4 (M2, slot 3)",
            "job A is twice in slot 3, on M1 and on M2",
        ),
        (
            "M1: B C A / M2: C B A",
            "line 2, column 4 (M2, slot 3)",
            "other cell is at line 1, column 4 (M1, slot 3)",
        ),
        ("M1: B C A / M2: B C A", "line 2, column 2 (M2, slot 1)", "job B is twice"),
        ("M1: B C A / M2: C B", "line 2 (M2)", "job A never visits M2"),
        ("t,M1,M2 / 1,B,C / 2,,B", "column 2 (M1)", "job C never visits M1"),
        (
            "job,M1,M2 / B,1,2 / C,,1",
            "row 3, column 2 (job C, M1)",
            "C never visits M1",
        ),
        (",1,2 / B,M1,M2 / C,M2,", "row 3 (job C)", "job C never visits M1"),
        (
            "M1: B C B / M2: C B",
            "line 1, column 4 (M1, slot 3)",
            "on M1, in slots 1 and 3",
        ),
        (
            "job M1 M2 / B 1 2 / B 1 2",
            "line 3, column 2 (job B, M1)",
            "machine just once",
        ),
        (
            "A,3,4 / B,1,2 / C,1,3",
            "row 3, column 2 (job C, M1)",
            "B and C are both on M1",
        ),
        ("3,4 / 1,2 / 1,3", "row 3, column 1 (job C, M1)", "only one job at a time"),
        (
            ",1,2 / M1,B+C,A / M2,A,B",
            "row 2, column 2 (M1, slot 1)",
            "B and C in one slot",
        ),
        (
            "M1: B C X / M2: C B",
            "line 1, column 4 (M1, slot 3)",
            "no job 'X'; its jobs are A, B, C. For an idle machine, write a dash",
        ),
        (
            "X 3 4 / B 1 2 / C 2 1",
            "line 1, column 1",
            "no job 'X'; its jobs are A, B, C\n",
        ),
        (
            "job M1 M2 / B 1 2 / X 3 -",
            "line 3, column 1",
            "the instance has no job 'X'",
        ),
        (
            ",X,B,C / M1,3,1,2 / M2,4,2,1",
            "row 1, column 2",
            "the instance has no job 'X'",
        ),
        (
            "job,slot on M1,slot on M2 / B,0,1",
            "row 2, column 2 (job B, slot on M1)",
            "slots are counted from 1",
        ),
        (
            "slot,0,1 / M1,B,C / M2,C,B",
            "row 2, column 2 (M1, slot 0)",
            "B is on M1 in slot 0",
        ),
    ],
)
def test_a_fault_is_named_with_its_cell_and_its_rule(verify, answer, place, rule):
    done = verify(answer)
    assert done.status == 1
    assert f"answer: not valid: {place}: " in done.err and rule in done.err


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("hello world", "no schedule was found in it, from line 1: 'hello world' on"),
        ("M1: 1 2 / M2: 2 1", "line 1, column 2 (M1, slot 1): '1' is not understood"),
        (INSTANCES["no m"], "no schedule was found"),
        (
            "job,M1,M2 / B,1,x / C,2,1",
            "row 2, column 3 (job B, M2): 'x' should be a slot",
        ),
        ("slot M1 M2 / 1 B C / two C B", "line 3, column 1: 'two' should be a slot"),
        (",1,2 / B,M1,M2 / C,M2,saw", "'saw' should be a machine, such as M1"),
        ("M1: B C / N2: A - / M2: C B", "line 2: 'N2: A -' is not understood"),
        ("M1: X Y / M2: Y X", "'X' is not understood as one of the jobs (A, B, C)"),
        ("M1: B C A x / M2: C B x A", "'x' is not understood"),
        ("M1: B then C / M2: C then B", "'then' is not understood"),
        ("M1: B C (late) / M2: C B", "'(late)' is not understood"),
        ("job,M1,M2 / B,0,1", "row 2, column 2 (job B, M1): '0' may be a start time"),
        (",0,1,2,3 / M1,B,C / M2,C,B", "row 1, column 2: '0' may be a start time"),
        ("1,2 / 2,1", "'1' is not understood as one of the jobs"),
        ("1 2 / 2 1", "line 1: '1 2' should be one number, the total fine"),
        ("one / 3 4 / 1 2 / 2 1", "line 1: 'one' should be one number"),
        ("1 / A 3 4 / B 1 2 / C 2 1", "line 2: 'A 3 4' should be 2 slots"),
        ("who,machine,slot / B,1,1 / C,2,1", "'machine' is not understood in this"),
        ("job,where,when / B,1,1 / B,2,2", "'where' should be a machine, such as M1"),
        ("A 2 3 4 / B 2 1 2 / C 3 2 1", "it seems to have 3 machines, not 2"),
        ("M1: B C / M2: C B and the rest late", "line 2: 'M2: C B and the rest late'"),
        ("who M1 M2 / B 1 2 / C 2 1 so it is not late", "line 3: 'C 2 1 so it is not"),
        ("week 1 week 3 / M1 B C / M2 C B", "line 1: 'week 1 week 3' is not"),
        ("week 2 week 3 / M1 B C / M2 C B", "line 1: 'week 2 week 3' is not"),
        ("M1,M2,who / 1,2,B / 2,1,C / 3,4,A", "column 3: 'who' is not understood"),
        ("M1 B;C / M2 C;B", "row 1, column 1: 'M1 B' should be a machine"),
        ("M1 B C / M2 C B / 2 3", "line 3: '2 3' is not understood"),
        ("M1: B C / M2: C B / M1: B C", "line 3, column 1: 'M1' is there twice"),
        (b"PK\x03\x04", "not a readable XLSX"),
    ],
)
def test_what_cannot_be_read_is_not_called_wrong(verify, answer, message):
    done = verify(answer)
    assert done.status == 2 and message in done.err


@pytest.mark.parametrize(
    ("instance", "answer"),
    [
        ("square", ",M1,M2,M3 / 1,1,2,3 / 2,2,3,1 / 3,3,1,2"),
        ("square", "M1 M2 M3 / 1 2 3 / 2 3 1 / 3 1 2"),
        ("numbers", ",M1,M2 / 1,2,3 / 2,3,2"),
        ("square", "1,2,3 / 2,3,1 / 3,1,2"),
        ("letters", "B C / C B"),
    ],
)
def test_layouts_that_cannot_be_told_apart(verify, instance, answer):
    done = verify(answer, instance)
    assert done.status == 2 and "cannot be told apart" in done.err
    assert "  slot,1,2" in done.err and "  job,M1,M2" in done.err


def test_the_corner_settles_the_layout(verify):
    rows = ",M1,M2 / 1,2,3 / 2,3,2"
    assert (
        "Late: 1, 2.\nLeft out, and so counted as late: 3."
        in verify(f"job{rows}", "numbers").err
    )
    assert verify(f"slot{rows}", "numbers").out.startswith(OPTIMAL)


@pytest.mark.parametrize(
    ("instance", "answer", "status", "message"),
    [
        ("numbers", "M1: 2 3 1 - / M2: 3 2 - 1", 0, "Late: 1."),
        (
            "numbers",
            "M1: task 2 task 3 task 1 / M2: task 3 task 2 - task 1",
            0,
            "Late: 1.",
        ),
        (
            "letters",
            "day 2 day 3 day 4 day 5 / M1 B C A - / M2 C B - A",
            1,
            "2 late jobs",
        ),
        ("numbers", "M1: J2 J3 / M2: J3 J2", 0, "counted as late: 1."),
        ("numbers", "M1: B C A - / M2: C B - A", 0, "Late: A."),
        (
            "numbers",
            ",M1,M2 / 1,3,4 / 2,1,2 / 3,2,1",
            0,
            "M1    2  3  1  -",
        ),
        (
            "numbers",
            "M1 M2 / 2 3 / 3 2 / 1 - / - 1",
            0,
            "M1    2  3  1  -",
        ),
        ("numbers", "job 1 2 / 1 3 4 / 2 1 2 / 3 2 1", 0, "Late: 1."),
        ("numbers", ",1,2,3,4 / M1,2,3,9, / M2,3,2,,1", 1, "has no job '9'"),
        ("square", ",1,2,3 / M1,1,2,3 / M2,2,3,1 / M3,3,1,2", 2, "be told apart"),
        ("square", "slot,1,2,3 / M1,1,2,3 / M2,2,3,1 / M3,3,1,2", 0, "No job is late"),
        ("numbers", ",1,2,3 / M1,3,1,2 / M2,4,2,1", 2, "cannot be told apart"),
        ("numbers", "job,1,2,3 / M1,3,1,2 / M2,4,2,1", 0, "Late: 1."),
        ("numbers", "M1: 2 0 3 / M2: 3 2 0", 2, "'0' is not understood"),
        ("contest", "10, / 3,4 / 1,2 / 2,1", 1, "the total fine"),
        ("contest", "1.5", 1, "the total fine"),
        ("square", "M1 1 2 3 / M2 2 3 1 / M3 3 1 2", 0, "No job is late"),
        ("phrases", "Big desk 3 4 / Stool 1 2 / Book shelf 2 1", 0, "Late: Big desk."),
        (
            "phrases",
            "M1  Stool              Book shelf / M2         Stool",
            1,
            "Book shelf never visits M2",
        ),
        ("twins", "A 3 4 / A 1 2 / C 2 1", 0, "Late: A."),
        ("twins", "M1: A C / M2: C A", 2, "share a name"),
        ("cases", "M1: AB c / M2: c AB", 0, "counted as late: ab."),
        ("cases", "M1: Ab C / M2: C Ab", 1, "has no job 'Ab'"),
        ("letters", "M1: B C A", 1, "for 1 machine, not 2: no job visits M2"),
        ("letters", "M2: B C A", 1, "for 1 machine, not 2: no job visits M1"),
        ("letters", "M1: B / M2: - B / M3: - - B", 1, "for 3 machines, not 2\n"),
        ("letters", "M1: - / M2: -", 1, "it has 3 late jobs"),
        ("no m", "M1: B C / M2: C B", 0, "machines is taken from the table"),
        ("priced", "M1: B C / M2: C B", 0, OPTIMAL),
        ("priced", "job w M1 M2 / A 3 1 2 / B 5 2 1 / C 2 3 4", 0, "weigh 2 in all"),
    ],
)
def test_names_and_machines(verify, instance, answer, status, message):
    done = verify(answer, instance)
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        ("M1: A B C - / M2: B A - C", 0, "The late jobs weigh 2 in all."),
        (
            "M1: B C A - / M2: C B - A",
            1,
            "late weight is 3, and a schedule with 2 exists",
        ),
        ("M1: A B / M2: B A", 0, "counted as late: C."),
        ("M1: B C / M2: C B", 1, "The on-time jobs weigh 7 in all."),
        ("job,lateness,M1,M2 / A,0,1,2", 2, "leave out --weight-column"),
    ],
)
def test_the_weight_column_makes_the_weights_count(verify, answer, status, message):
    done = verify(answer, "priced", "--weight-column", "w")
    assert done.status == status and message in done.out + done.err


def test_a_long_table_is_told_by_its_end(cli):
    """With one machine, jobs 1 to 60 in order read the same in both layouts."""
    Path("jobs").write_text("deadline\n" + "99\n" * 60)
    rows = ",M1\n" + "".join(f"{job},{job}\n" for job in range(1, 60))
    for end, status in ("60,60", 2), ("60,70", 0), ("60,\n61,60", 0):
        Path("answer").write_text(rows + end)
        assert cli("verify", "answer", "--instance", "jobs", "-m", 1).status == status
    for count, status in (59, 2), (60, 0), (61, 2):
        Path("answer").write_text("".join(f"{t + 30},{t + 31}\n" for t in range(count)))
        assert cli("verify", "answer", "--instance", "jobs", "-m", 2).status == status


def test_the_answer_and_the_instance_may_share_a_workbook(cli, verify):
    good, bad = [["M1", "B", "C"], ["M2", "C", "B"]], [["M1", "B"], ["M2", "B"]]
    jobs = [["job", "deadline"], ["A", 2], ["B", 2], ["C", 3]]
    Path("both.xlsx").write_bytes(workbook(jobs=jobs, mine=good))
    done = cli("verify", "both.xlsx", "--instance", "both.xlsx", "-m", 2)
    assert done.out.startswith(OPTIMAL)
    tries = workbook(first=bad, second=good)
    assert "--sheet" in verify(tries).err
    assert verify(tries, "letters", "--sheet", "first").status == 1
    assert verify(tries, "letters", "--sheet", "second").status == 0


def test_a_table_with_no_deadlines_needs_its_instance(cli):
    Path("answer").write_text("M1: B C\nM2: C B\n")
    done = cli("verify", "answer")
    assert done.status == 2 and "add --instance FILE" in done.err


@pytest.mark.parametrize(("jobs", "message"), [(26, "25 late"), (27, "'Z' is not")])
def test_jobs_are_lettered_while_the_alphabet_lasts(cli, jobs, message):
    Path("jobs").write_text("deadline\n" + "1\n" * jobs)
    Path("answer").write_text("M1: Z\n")
    done = cli("verify", "answer", "--instance", "jobs", "-m", 1)
    assert message in done.out + done.err


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        ("job M1 M2 / B 0-1 1-2 / C 1-2 0-1", 0, OPTIMAL),
        ("job M1 M2 / B 0-2 1-2 / C 1-2 0-1", 1, "an operation lasts one unit"),
        ("job M1 M2 / B 1-1 1-2 / C 1-2 0-1", 2, "'1-1' should be a slot"),
        ("A 3 4 / AA 1 2 / C 2 1", 1, "has no job 'AA'"),
        ("M1 M2 / - - / B C / C B", 1, "Late: B.\n"),
        ("job M1 M2 / B 1 2 / C 2 1 / see 1 page", 0, "'see 1 page' is not read"),
        ("Mine,,, / ,M1,B,C / ,M2,C,B", 0, "'Mine' is not read"),
        ("Slots start at 1 / job M1 M2 / B 1 2 / C 2 1", 0, OPTIMAL),
        ("Start and end / job M1 M2 / B 0-1 1-2 / C 1-2 0-1", 0, OPTIMAL),
        ("M1: B, C / M2: C, B, -, - / 1 late job (A, of course)", 0, OPTIMAL),
        ("slot M1 M2 / 1 B C / 2 C B / 3 A but it is late", 0, OPTIMAL),
        (";t=1;t=2;t=3; / M1;B;C;; / M2;C;B;; / late:;A;;;", 0, OPTIMAL),
        (
            "|t|1|2|3| / | M1 | B | C | – | / | M2 | C | B | – | / Ok: B / Late: A",
            0,
            OPTIMAL,
        ),
        ("week 1 week 2 / M1 B C / M2 C B", 0, OPTIMAL),
        ("M1 B C / M2 C B / 0 1 2", 0, OPTIMAL),
        ("job M1 M2 / B 1 2 / C 2 1 / A is late by 2", 0, OPTIMAL),
        ("who,M1,M2 / B,1,2 / C,2,1", 0, OPTIMAL),
        ("B what", 2, "no schedule was found"),
    ],
)
def test_where_a_table_begins_and_what_is_a_slot(verify, answer, status, message):
    done = verify(answer)
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize("labels", ["13", "11", "21"])
def test_labels_that_do_not_count_up_are_jobs(verify, labels):
    done = verify(",M1,M2 / {},1,2 / {},2,1".format(*labels), "numbers")
    assert f"  slot  1  2\n  M1    {labels[0]}  {labels[1]}\n" in done.err


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("Slot 1 2 / Job B C / Profit 50 20", 1),
        ("job,profit / B,1 / C,2 / A,3", 2),
        ("job,Saw / B,50 / C,20", 1),
        ("job,Saw / A,1 / B,2 / C,3", 0),
        ("job,slot / B,50 / C,20", 1),
    ],
)
def test_not_every_column_of_numbers_is_the_one_machine(verify, answer, status):
    assert verify(answer, "no m", "-m", 1).status == status
