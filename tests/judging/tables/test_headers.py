"""A header in our words is believed. A "/" with spaces around it ends a line."""

import re
import shutil
from itertools import permutations
from pathlib import Path
from random import Random

import pytest
from answering import FORMS, operations, turned, understood, verdict_by_search
from answering import verify as verify_rows
from samples import DATA, jobs_of, read, workbook

from opi1sumu import solve

ABC = "job,deadline / A,2 / B,2 / C,3"
TIMES = [["slot"], ["start"], ["end"], ["start", "end"], ["slot", "start", "end"]]
TITLES = [[], [["Homework 3"]], [["Jobs on M1 and M2"], ["we start at nine"]]]


@pytest.fixture
def verify(cli):
    def run(answer, instance=ABC, options="-m 2"):
        Path("answer").write_text(answer.replace(" / ", "\n"), encoding="utf-8")
        if instance:
            Path("jobs").write_text(instance.replace(" / ", "\n"), encoding="utf-8")
            options += " --instance jobs"
        return cli("verify", "answer", *options.split())

    return run


def drawn_answer(chance):
    """Return an optimal schedule, or one with a change. None is no operation."""
    n, m = chance.randint(1, 4), chance.randint(1, 3)
    names = chance.choice(["A B C D", "1 2 3 4", "3 1 4 2", "Desk Total late x1"])
    deadlines = [chance.randint(1, 5) for _ in range(n)]
    slots = solve(deadlines, m).slots.tolist()
    job, machine = chance.randrange(n), chance.randrange(m)
    match chance.choice(["none", "move", "move", "drop", "leave out", "delay"]):
        case "move":
            slots[job][machine] = chance.randint(1, 5)
        case "drop":
            slots[job][machine] = None
        case "leave out":
            slots[job] = [None] * m
        case "delay":
            slots = [[slot + 1 for slot in row] for row in slots]
    return names.split()[:n], deadlines, slots


def by_job(names, deadlines, slots):
    header = ["job", "due", *(f"M{i + 1}" for i in range(len(slots[0])))]
    jobs = zip(names, deadlines, slots, strict=True)
    return [header, *([j, str(d), *(str(t or "-") for t in row)] for j, d, row in jobs)]


def by_operation(names, slots, times, machine):
    rows = [
        [name, f"{machine}{i + 1}", *(str(t - (time == "start")) for time in times)]
        for name, row in zip(names, slots, strict=True)
        for i, t in enumerate(row)
        if t
    ]
    return [["job", "machine", *times], *rows]


def in_order(rows, order):
    return [[row[column] for column in order] for row in rows]


def verdict(done):
    said = re.search(
        "Valid and optimal|valid, but not optimal|not valid", done.out + done.err
    )
    assert said and done.status == (said[0] != "Valid and optimal"), done.err
    return said[0]


@pytest.mark.parametrize("form", [form for form in FORMS if form != "labelled"])
def test_both_forms_in_any_order_get_the_verdict_of_brute_force(cli, form):
    chance, seen = Random(form), set()
    for _ in range(15):
        names, deadlines, slots = drawn_answer(chance)
        expected = verdict_by_search(deadlines, slots)
        listed = by_operation(
            names, slots, chance.choice(TIMES), chance.choice(["M", ""])
        )
        for header, *rows in by_job(names, deadlines, slots), listed:
            case = chance.choice([str, str.upper, str.lower, str.title])
            table = [list(map(case, header)), *chance.sample(rows, len(rows))]
            table = in_order(table, chance.sample(range(len(header)), len(header)))
            table = [*chance.choice(TITLES), *table]
            done = verify_rows(cli, table, form, names, deadlines, len(slots[0]))
            assert verdict(done) == expected, table
        seen.add(expected)
    assert len(seen) > 1


@pytest.mark.parametrize(
    "slots",
    [[[3, 4], [1, 2], [2, 1]], [[1, 2], [1, 3], [2, 1]], [[2, 3], [3, 2], [4, 1]]],
)
def test_every_order_of_the_columns_is_one_schedule(cli, slots):
    names, deadlines = ["1", "2", "3"], [2, 2, 3]
    listed = by_operation(names, slots, ["start", "end"], "")
    for table in by_job(names, deadlines, slots), listed:
        for order in permutations(range(4)):
            done = verify_rows(
                cli, in_order(table, order), "words", names, deadlines, 2
            )
            assert verdict(done) == verdict_by_search(deadlines, slots)
            assert understood(done) == operations(names, slots)


def test_solve_reads_the_columns_in_every_order():
    for slots in (
        [[3, 4], [1, 2], [2, 1]],
        [[None] * 2, [1, 2], [2, 1]],
        [[None] * 2] * 3,
    ):
        table = by_job("ABC", [2, 2, 3], slots)
        for order in permutations(range(4)):
            text = FORMS["csv"][0](in_order(table, order)).replace("-", "")
            assert jobs_of(read(text)) == (["A", "B", "C"], [2, 2, 3])


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("clash.csv", 1, "not valid: row 2, column 2 (job A, M2): job A is twice"),
        ("columns_moved.csv", 0, "2 of 3 jobs on time, 1 late, on 2 machines"),
        ("list_of_numbers.csv --instance numbered.csv -m 2", 0, "as late: 1."),
        ("total.csv", 0, "2 of 3 jobs on time"),
        ("comment.csv --instance contest.txt", 0, "Late: 1."),
        ("start_up.csv --instance abc.csv -m 2", 0, "Start-up   B  C  A  -"),
        ("job_last.csv --instance desk.csv -m 2", 0, "Late: Desk."),
        ("jobs_by_number.csv --instance desk.csv -m 2", 0, "Late: Desk."),
        ("named_machines.csv --instance desk.csv -m 2", 0, "Late: Desk."),
        ("listed_twice.csv --instance desk.csv -m 2", 1, "job Desk is twice on Saw"),
        ("list.csv --instance abc.csv -m 2", 0, "Late: C."),
        ("list_with_ends.csv --instance abc.csv -m 2", 0, "M2    B  A  -  C"),
        ("none.csv --instance abc.csv -m 2", 0, "M2    B  A  -  C"),
        ("dummy.txt --instance abc.csv -m 2", 0, "M2    B  A  -  C"),
        ("subscripts.tex --instance j.csv -m 2", 0, "3 of 3 jobs on time"),
        ("across.txt --instance one.csv -m 1", 0, "2 of 2 jobs on time"),
        ("assignments.txt --instance abc.csv -m 2", 2, "'Slot 1: M1=A, M2=B'"),
        ("answer_line.txt --instance contest.txt", 1, "line 1: the fine is given as"),
    ],
)
def test_answers_that_were_misjudged(cli, command, status, message):
    shutil.copytree(DATA / "answers", ".", dirs_exist_ok=True)
    done = cli("verify", *command.split())
    assert done.status == status and message in done.out + done.err
    assert ("is not checked" in done.err) == command.startswith(("total", "comment"))


def test_a_row_of_sums_under_our_header_is_no_job():
    text = (DATA / "answers" / "total.csv").read_text()
    assert jobs_of(read(text)) == (["A", "B", "C"], [2, 2, 3])
    named_so = text.replace("Total,7,,", "Total,7,true,")
    assert jobs_of(read(named_so)) == (["A", "B", "C", "Total"], [2, 2, 3, 7])


@pytest.mark.parametrize("instance", [ABC, None])
@pytest.mark.parametrize(
    ("rows", "status", "message"),
    [
        ("A,2,3,4 / B,2,1,2 / C,3,2,1", 0, "Late: A."),
        ("A,2,, / B,2,1,2 / C,3,2,1", 0, "counted as late: A."),
        ("A,2 / B,2,1,2 / C,3,2,1", 0, "counted as late: A."),
        ("A,2,3, / B,2,1,2 / C,3,2,1", 1, "job A never visits M2"),
        ("A,2,, / B,2,, / C,3,,", 1, "counted as late: A, B, C."),
        ("A,2,, / B,2,1,2 / C,3,2,1 / Sum,7,3,3 / Late jobs,1", 0, "2 of 3 jobs"),
    ],
)
def test_a_form_to_fill_in(verify, instance, rows, status, message):
    done = verify(f"job,deadline,M1,M2 / {rows}", instance, "")
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(
    "answer",
    [
        "Job ID,Machine No.,Start time,End / B,1,0,1 / B,2,1,2 / C,2,0,1 / C,1,1,2",
        "job_id machine_id time_slot / B 1 1 / B 2 2 / C 2 1 / C 1 2",
        "Такт;Станок;Работа / 1;1;B / 2;2;B / 1;2;C / 2;1;C",
        "t,machine,job / 1,Saw,B / 1,Drill,C / 2,saw,C / 2,Drill,B / 3,Saw,-",
        "job,machine,time / B,M1,0-1 / B,M2,1-2 / C,M2,0-1 / C,M1,1-2 / A,-,-",
        "job,machine,start,duration / B,1,0,1 / B,2,1,1 / C,2,0,1 / C,1,1,1",
        ",job,machine,slot / 0,B,1,1.0 / 1,B,2,2.0 / 2,C,2,1.0 / 3,C,1,2.0 / 4,A,,NaN",
        "  job   M1   M2 / 0   A  NaN  NaN / 1   B  1.0  2.0 / 2   C  2.0  1.0",
        "job,machine,slot / B,1,1 / ,2,2 / C,2,1 / ,1,2",
        "slot  machine  job / 1     M1       B /       M2       C / 2     M1       C"
        " /       M2       B",
        "job,M1,M2,Late? / A,,,yes / B,1,2,on-time / C,2,1,✗",
        "job,M1,M2,status / B,1,2,done / C,2,1,done",
        "job machine slot / B 1 1 / B 2 2 / C 2 1 / C 1 2 / 2 of 3 jobs are on time",
        "Job shop problem /      1  2  3 / Saw  B  C  - / Mill C  B  -",
        "t,M1,M2,,job,deadline / 1,B,C,,A,2 / 2,C,B,,B,2 / 3,,,,C,3",
        "job B B C C / machine 1 2 2 1 / slot 1 2 1 2",
        "M1  M2  job  note /         A    late / 1   2   B / 2   1   C    just in time",
        "Drill,job,Saw,Comment,Profit / 2,B,1,,7 / 1,C,2,fine,9",
        "job,M1,M2 / B,1,2 / C,2,1 / Makespan,2 / Total,3,3",
        "job,Saw,Result / B,1,2 / C,2,1",
        "job,Saw,Завершение / B,1,2 / C,2,1",
        "job,Деталь,Saw / B,1,2 / C,2,1",
        "job,Saw,Drill,Last slot / B,1,2,2 / C,2,1,2",
        "job,M1,M2,End time / B,1,2,10:00 / C,2,1,10:00",
        "job,machine,interval / B,1,0-1 / B,2,1-2 / C,2,0-1 / C,1,1-2",
        "job,machine,slot,C_j / B,1,1,2 / B,2,2,2 / C,2,1,2 / C,1,2,2",
        "job M1 M2 / B 1 2 / C 2 1 so it is not late",
        "Start times / job,Start line,Cold start / B,1,2 / C,2,1",
    ],
)
def test_ways_to_declare_one_answer(verify, answer):
    done = verify(answer)
    assert done.status == 0 and done.out.startswith("Valid and optimal: 2 of 3 jobs")
    assert "counted as late: A." in done.out


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        (
            "job,machine,start,end / B,1,0,2",
            1,
            "row 2 (job B): it has start 0, end 2",
        ),
        ("job,machine,start,end / B,1,0,1 / B,2,2,2", 1, "lasts one unit"),
        ("job,machine,start,slot / B,1,0,1 / B,2,2,2", 1, "start 2, slot 2"),
        ("job,machine,start,end / B,1,1,1 / B,2,2,2", 2, "the start equals the end"),
        ("job,machine,start,slot / B,1,1,1", 2, "it should be 1 less"),
        ("job,machine,start,end / B,1,1,2 / B,2,2,3", 1, "No operation starts at 0"),
        ("job,machine,start,length / B,1,1,2", 1, "length 2"),
        ("job,machine,start / B,1,-1 / B,2,0", 1, "B is on M1 in slot 0"),
        ("job,machine,slot / B,1,0 / B,2,1", 1, "B is on M1 in slot 0"),
        ("job,machine,time / B,1,0 / B,2,1", 2, "'0' may be a start time"),
        ("job,machine,slot / B,1,1 / C,2,1", 1, "row 2 (job B): job B never visits M2"),
        ("job,machine,slot / B,1,1 / B,2,2 / B,3,3", 1, "for 3 machines, not 2"),
        ("job,machine,slot / B,1,1 / Ghost,2,1 / Z,2,2", 1, "has no job 'Ghost'"),
        ("job,machine,slot / B,1,soon", 2, "column 3 (job B, slot): 'soon' should be"),
        ("job,machine,slot / B,,1", 2, "should be a machine"),
        ("job,machine,slot,late / B,1,2,no / B,2,3,no", 1, "B is marked on time"),
        ("job,machine,slot,Result / B,1,2,OK / B,2,3,OK", 1, "B is marked on time"),
        ("job,M1,M2 / B,0-1,1-3", 1, "(job B, M2): it has '1-3', but an operation"),
        ("job;machine;interval / B;1;[0, 2)", 1, "lasts one unit"),
        ("job,M1,M2 / B,1-1,2-2", 2, "'1-1' should be a slot"),
        ("Задание,Машина,Слот / B,1,1 / B,2,1", 1, "job B"),
        ("job,M1,M2,Last slot / B,1,2,1", 1, "Last slot"),
        ("job,M1,M2,Completion time / B,1,2,1", 1, "Completion time"),
        ("job,machine,slot,Last slot / B,1,1,1 / B,2,2,2", 1, "Last slot"),
        ("Работа,M1,M2,Статус / B,2,3,в срок", 1, "B is marked on time"),
        ("job,machine,start,C_j / B,1,0,1 / B,2,1,1", 1, "C_j"),
        ("job,machine,start,end / B,1,0,1.5", 1, "lasts one unit"),
        ("job,machine,start,end / B,1,0.5,1.5", 2, "'0.5' should be a slot"),
        (f"job,machine,start / B,1,{2**63 - 1}", 2, "should be a slot"),
        ("job,M1,M2,U_j / B,1,2,1", 1, "B is marked late"),
        ("job,M1,M2,On time / B,2,3,✓", 1, "B is marked on time"),
        ("job,machine,slot,status / B,1,1,late / B,2,2,late", 1, "B is marked late"),
        ("job,machine,slot,due / B,1,1,2 / B,2,2,5", 1, "not those of the instance"),
        ("M1: B C / M2: C B / job finish / B 2 / C 2", 2, "no schedule was found"),
        ("job,machine,slot", 1, "it has 3 late jobs"),
        ("job,M1,M2 / 0,3,4 / 1,1,2 / 2,2,1", 2, "'0' is not understood"),
        ("job,Saw / A,3 / B,1 / C,2", 1, "for 1 machine, not 2: it has Saw"),
        ("job,Saw,rest / B,1,- / C,2,-", 1, "job B never visits rest"),
        ("job,M1_start,M1_end,M2_start,M2_end / B,1,2,2,3", 2, "not 2: M1_start"),
        ("job,M1_start,M2_start / B,1,2", 2, "may mean start times"),
    ],
)
def test_faults_and_refusals_under_a_header(verify, answer, status, message):
    done = verify(answer)
    assert done.status == status and message in done.err


@pytest.mark.parametrize(
    "answer",
    [
        "job\tSlot M1\tSlot M2 / B\t1\t2 / C\t2\t1",
        "job\tM1 time\tM2 time / B\t1\t2 / C\t2\t1",
        "job  End M1  End M2 / B    1       2 / C    2       1",
        "job,M1,M2 / 1,B,C / 2,C,B",
        "job,M1,M2,Comment / B,1,2 / C,2,1",
        "job,Saw,Drill,Comment / B,1,2, / C,2,1,",
        "job,M1,M2,result / B,1,2,0 / C,2,1,0",
        "job,M1,M2,status / B,1,2,0 / C,2,1,0",
        "job,M1,M2,outcome / B,1,2,1 / C,2,1,1",
        "job,M1,M2,result,On time / B,1,2,0,yes / C,2,1,0,yes",
    ],
)
def test_the_reading_that_accounts_for_the_table_is_judged(verify, answer):
    done = verify(answer)
    assert done.status == 0 and "counted as late: A." in done.out


def test_a_header_that_skips_a_job_does_not_account_for_its_table(verify):
    jobs = "job,deadline / Desk,2 / Low stool,2"
    done = verify("job M1 M2 / Desk 1 2 / Low stool 2 1", jobs)
    assert done.status == 0 and "2 of 2 jobs on time" in done.out
    done = verify("job due M1 M2 / Desk 2 1 2 / Low stool 2 2 1", jobs)
    assert done.status == 0 and "2 of 2 jobs on time" in done.out


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        ("job,Assembly,Finish / B,1,2 / C,2,1", 2, "column 3: 'Finish' may or may not"),
        ("job,Saw,Finish,rank / B,1,2,1 / C,2,1,2", 2, "'Finish' may or may not"),
        ("job,Saw,Paint,slack / B,1,2,0 / C,2,1,1", 2, "not 2: Saw, Paint, slack"),
        ("job,Saw,Paint,Finish / B,1,2,2 / C,1,2,2", 1, "both on Saw in slot 1"),
        ("job Slot M1 Slot M2 late / B 1 2 0 / C 2 1 0", 2, "'Slot' may or may not"),
        ("job,M1,slack / B,1,1 / C,2,1", 1, "for 1 machine, not 2"),
        ("job,Saw,due / B,1,2 / C,2,3", 1, "for 1 machine, not 2"),
        ("job,M1,M2,result / B,1,2,late / C,2,1,on time", 1, "B is marked late"),
        ("job,M1,M2,On time / B,1,2,0 / C,2,1,1", 1, "B is marked late"),
        ("Homework 3 / job,M1,M2 / A,, / B,, / Late: all", 1, "it has 3 late jobs"),
        ("job M1 M2 / A / B / C", 1, "it has 3 late jobs"),
        ("job,machine,slot / A,1, / A,2,", 1, "it has 3 late jobs"),
    ],
)
def test_a_fault_is_found_only_in_a_table_that_was_read(
    verify, answer, status, message
):
    done = verify(answer)
    assert done.status == status and message in done.err


@pytest.mark.parametrize("instance", [ABC, "job,deadline / B,1 / C,1"])
@pytest.mark.parametrize(
    ("answer", "unread"),
    [
        ("job,machine,slot / first B then C", "'first B then C'"),
        ("job,M1,M2,plan / B,,,first / C,,,second", "'plan'"),
    ],
)
def test_unread_cells_are_no_blank_form(verify, instance, answer, unread):
    done = verify(answer, instance)
    assert done.status == 2 and f"{unread} is not understood" in done.err


def test_on_one_machine_an_empty_job_is_an_idle_slot(verify):
    done = verify("job,A,,B / slot,1,2,3", "job,deadline / A,1 / B,3", "-m 1")
    assert done.status == 0 and "M1    A  -  B" in done.err


def test_a_list_with_deadlines_needs_no_instance(verify):
    rows = "job,due,machine,slot / B,2,1,1 / A,1,, / B,2,2,2"
    assert "1 of 2 jobs on time, 1 late, on 2 machines" in verify(rows, None, "").out


def test_numbers_do_not_stand_for_jobs_that_are_numbered_otherwise(verify):
    done = verify("job,M1 / 1,1 / 2,2", "job,deadline / J2,1 / J1,2", "-m 1")
    assert done.status == 2 and "one of the jobs (J2, J1)" in done.err


@pytest.mark.parametrize("name", ["x1", "None"])
def test_a_job_may_be_named_like_an_idle_mark(verify, name):
    done = verify(f"M1: {name} B", f"job,deadline / {name},1 / B,2", "-m 1")
    assert done.status == 0 and "2 of 2 jobs on time" in done.out


def test_a_header_marks_its_sheet(cli):
    listed = by_operation("AB", [[1], [2]], ["slot"], "")
    book = workbook(jobs=turned([["job", "A", "B"], ["deadline", 1, 2]]), mine=listed)
    Path("both.xlsx").write_bytes(book)
    assert cli("verify", "both.xlsx", "--instance", "both.xlsx", "-m", 1).status == 0
