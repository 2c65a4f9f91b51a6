"""`verify` judges the tables that `solve` writes, with no instance beside them."""

import math
from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from opi1sumu import solve, write_schedule

OBJECTIVES = ["late_count", "late_weight", "max_lateness", "total_tardiness"]
AWKWARD = [
    *("", " a ", "a  b", "1", "2", "1 2", "-", "---", "...", "=1+1", "'=x", '"', "a,b"),
    *("a;b", "a|b", "a & b", "a: 3", "a\tb", "a\nb", "# x", "m = 3", "late", "on time"),
    *("Total", "job", "deadline", "M1", "weight", "$x$", "Стол", "机器", "x" * 100),
]
BEST = "job,deadline,on_time,M1,M2\nA,2,false,3,4\nB,2,true,1,2\nC,3,true,2,1\n"


def solved(objective, deadlines, m, names=None):
    weights = [(1.234, 0, 7, 1e-9, 3e20)[job % 5] for job in range(len(deadlines))]
    weights = weights if objective == "late_weight" else None
    return solve(deadlines, m, names=names, weights=weights, objective=objective)


@pytest.mark.parametrize("path", ["s.txt", "s.csv", "s.tsv", "s.xlsx"])
@pytest.mark.parametrize("objective", OBJECTIVES)
@settings(
    max_examples=5, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(AWKWARD),
            st.sampled_from([-3, 0, 2, 3, 4, 10**30, -(10**30), math.inf]),
        ),
        max_size=5,
    ),
    st.integers(1, 3),
)
def test_a_table_gets_the_verdict_of_its_json(cli, objective, path, jobs, m):
    names, deadlines = zip(("first", 2), *jobs, strict=True)
    schedule = solved(objective, deadlines, m, names)
    write_schedule(schedule, path)
    write_schedule(schedule, "s.json")
    table, stored = cli("verify", path), cli("verify", "s.json")
    assert table.status == 0, table.err
    assert set(stored.out.splitlines()) <= set(table.out.splitlines())
    assert "o schedule" in table.out or "solved again" in table.out
    # Aligned text cannot keep a space at the end of a name.
    again = cli("verify", path, "--instance", "s.json")
    assert again.out.replace(" ", "") == table.out.replace(" ", "")


@pytest.mark.parametrize("path", ["s.txt", "s.csv", "s.tsv", "s.xlsx"])
@pytest.mark.parametrize("m", [1, 45])
def test_every_awkward_name_is_a_job(cli, path, m):
    write_schedule(solve([50] * 2 * len(AWKWARD), m, names=AWKWARD * 2), path)
    done = cli("verify", path)
    assert done.status == 0 and f"of {2 * len(AWKWARD)} jobs on time" in done.out


@pytest.mark.parametrize("path", ["s.txt", "s.csv", "s.xlsx"])
def test_a_job_with_no_name_is_a_job_beside_the_instance_too(cli, path):
    schedule = solve([2, 1, 1, 1], 1, names=["first", "", "M1", "M1"])
    write_schedule(schedule, path)
    write_schedule(schedule, "s.json")
    assert cli("verify", path, "--instance", "s.json").status == 0


@pytest.mark.parametrize("path", ["s.csv", "s.tsv", "s.xlsx"])
def test_a_table_may_have_no_jobs(cli, path):
    write_schedule(solve([], 2), path)
    assert "0 of 0 jobs on time, 0 late, on 2 machines" in cli("verify", path).out


@pytest.mark.parametrize(
    ("deadlines", "m", "status"),
    [([9] * 60, 12, 0), ([9] * 61, 2, 2), ([9], 13, 2), ([9, 10**25 + 1], 2, 2)],
)
def test_the_table_on_the_screen_is_refused_if_it_is_shortened(
    cli, deadlines, m, status
):
    Path("jobs.txt").write_text("\n".join(map(str, ["deadline", *deadlines])))
    Path("shown.txt").write_text(cli("solve", "jobs.txt", "-m", m).out)
    for options in [], ["--instance", "jobs.txt"]:
        done = cli("verify", "shown.txt", *options)
        assert done.status == status
        assert ("is shortened" in done.err and "-o OUT" in done.err) == (status == 2)


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        (
            "A,2,false",
            "A,2,true",
            1,
            "(job A, on_time): job A is marked on time, but it ends in slot 4 and its",
        ),
        ("B,2,true", "B,2,FALSE", 1, "job B is marked late, but it ends in slot 2"),
        ("B,2,true", f"B,{10**19},false", 1, f"its deadline is {10**19}"),
        ("B,2,true", "B,2,", 0, "Late: A."),
        ("B,2,true", "B,2,maybe", 2, "'maybe' should be true or false"),
        ("B,2,true", "B,soon,true", 2, "row 3, column 2 (job B, deadline): the dead"),
        ("false,3,4", "false,,", 0, "counted as late: A."),
        ("false,3,4", "true,,", 1, "marked on time, but it has no slots"),
        (
            "true,2,1",
            "false,5,6",
            1,
            "it has 2 late jobs, and a schedule with 1 exists",
        ),
        ("true,2,1", "true,2,1,7", 2, "row 1, column 6 is empty, but there are cells"),
        ("true,2,1", "true,2,1.5", 2, "row 4, column 5 (job C, M2): '1.5' should be"),
        ("true,2,1", f"true,2,{2**63}", 2, "should be a slot"),
        ("false,3,4", f"false,3,{2**63 - 1}", 0, "Late: A."),
        ("on_time", "due", 2, "'deadline' is there twice"),
        ("M2", "M1", 2, "row 1, column 5: 'M1' is there twice"),
    ],
)
def test_an_edited_table(cli, old, new, status, message):
    Path("s.csv").write_text(BEST.replace(old, new))
    done = cli("verify", "s.csv")
    assert done.status == status and message in done.out + done.err


def test_an_edited_workbook(cli):
    write_schedule(solve([2, 2, 3], 2), "s.xlsx")
    book = openpyxl.load_workbook("s.xlsx")
    book.active["C2"] = True
    book.save("s.xlsx")
    done = cli("verify", "s.xlsx")
    assert done.status == 1 and "row 2, column 3 (job 1, on_time)" in done.err


@pytest.mark.parametrize(
    ("heading", "rows", "status", "message"),
    [
        ("lateness", "A,2,0,1,2|B,2,1,3,1|C,3,0,2,3", 0, "largest lateness is 1 slot"),
        (
            "lateness",
            "A,2,2,3,4|B,2,0,1,2|C,3,-1,2,1",
            1,
            "with 1 exists. No schedule does better than that: for a largest lateness",
        ),
        (
            "lateness",
            "A,2,0,1,2|B,2,0,3,1|C,3,0,2,3",
            1,
            "of 0, but it ends in slot 3 and its deadline is 2, which makes it 1",
        ),
        ("lateness", "A,2,0,1,2|B,2,2,3,1|C,3,0,2,3", 1, "given a lateness of 2"),
        ("lateness", "A,2,0,1,2|B,inf,0,2,1", 1, "no deadline, which makes it none"),
        ("lateness", "A,inf,,1,2", 0, "No job is late"),
        ("lateness", "A,2,0,1,2|B,2,,,", 1, "B is left out, and under the largest"),
        ("tardiness", "A,2,0,1,2|B,2,1,3,1|C,3,0,2,3", 0, "least total tardiness is 1"),
        (
            "tardiness",
            "A,2,2,3,4|B,2,0,1,2|C,3,0,2,1",
            1,
            "is 2, and a schedule with 1 exists",
        ),
        ("tardiness", "A,2,2,3,4|B,2,0,1,2|C,3,-1,2,1", 1, "a tardiness of -1"),
        ("weight", "A,2,1,3,4|B,2,5,1,2|C,3,2,2,1", 0, "The late jobs weigh 1 in all"),
        (
            "weight",
            "A,2,3,3,4|B,2,5,1,2|C,3,2,2,1",
            1,
            "is 3, and a schedule with 2 exists",
        ),
        ("weight", "A,2,-1,3,4", 2, "the weight '-1' must be at least 0"),
        ("weight,lateness", "A,2,1,0,1,2", 2, "both 'weight' and 'lateness'"),
        ("ends", "A,2,1,1,2", 1, "said to end in slot 1, but its last slot is 2"),
        ("ends", "A,2,x,1,2", 2, "'x' should be a whole number"),
        ("tardiness", "A,2,x,1,2", 2, "'x' should be a whole number"),
        ("ends", "A,2,3,1,2", 1, "said to end in slot 3"),
        ("ends", "A,2,2,1,2|B,1,9,,", 0, "counted as late: B."),
    ],
)
def test_a_column_sets_the_objective_and_is_checked(
    cli, heading, rows, status, message
):
    Path("s.csv").write_text(f"job,deadline,{heading},M1,M2|{rows}".replace("|", "\n"))
    done = cli("verify", "s.csv")
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(
    ("instance", "m", "status", "message"),
    [
        ("job,deadline|C,3|B,2|A,2", 2, 0, "Late: A."),
        ("deadline|2|2|3", 2, 0, "Late: A."),
        ("job,deadline|X,2|Y,2|Z,3", 2, 0, "Late: X."),
        ("job,deadline|A,2|B,2|C,3|D,1", 2, 0, "counted as late: D."),
        ("job,deadline|A,2|B,2|C,3|D,9", 2, 1, "a schedule with 1 exists"),
        ("job,deadline|A,2|B,2", 2, 1, "the instance has no job 'C'"),
        ("job,deadline|A,2|B,2|Z,3", 2, 1, "the instance has no job 'C'"),
        (
            "job,deadline|A,2|B,2|C,4",
            2,
            1,
            "(job C, deadline) has 3, and the instance has 4",
        ),
        (
            "job,deadline|A,1|B,2|C,3",
            2,
            1,
            "(job A, deadline) has 2, and the instance has 1",
        ),
        (f"job,deadline|A,2|B,2|C,{10**19}", 2, 1, "instance has 10,000,000,"),
        ("job,deadline|A,2|B,2|C,inf", 2, 1, "instance has none"),
        ("job,deadline|A,2|B,2|C,3", 1, 1, "for 2 machines, not 1\n"),
        ("job,deadline|A,2|B,2|C,3", 3, 1, "for 2 machines, not 3: no job visits M3"),
    ],
)
def test_a_table_must_be_for_the_instance(cli, instance, m, status, message):
    Path("s.csv").write_text(BEST)
    Path("jobs.csv").write_text(instance.replace("|", "\n"))
    done = cli("verify", "s.csv", "--instance", "jobs.csv", "-m", m)
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(("weight", "status"), [(4, 1), (5, 0), (6, 1)])
def test_its_weights_must_be_those_of_the_instance(cli, weight, status):
    write_schedule(solve([2, 2, 3], 2, weights=[1, 5, 2]), "s.csv")
    Path("jobs.csv").write_text(f"deadline,weight\n2,1\n2,{weight}\n3,2\n")
    done = cli("verify", "s.csv", "--instance", "jobs.csv", "-m", 2)
    assert done.status == status
    assert ("its weights are not those of the instance" in done.err) == (status == 1)
