"""A job is a job whatever it is called, as in the last release."""

import csv
import io

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from samples import jobs_of, read, workbook

ODD_NAMES = [
    *"Ddmnp#|&",
    *("due", "Срок", "deadline", "New deadline", "job", "jobs", "Machines", "weight"),
    *("#bolt", "# 7", "% done", "// x", "a:b", "Room: 4", "x=1", "m = 3", "d = (1)"),
    *("a|b", "A & B", "2 jobs", "Oak desk 2", "Total recall", "Средний вал"),
    *("Infinity", "1. Desk", "---"),
]
JOBS = st.dictionaries(st.sampled_from(ODD_NAMES), st.integers(0, 9), min_size=1)
MARKS = st.sampled_from([",", ";", "\t", "workbook"])


def saved(rows, mark):
    if mark == "workbook":
        return workbook(S=rows)
    stream = io.StringIO()
    csv.writer(stream, delimiter=mark).writerows(rows)
    return stream.getvalue()


@settings(max_examples=150)
@example({"|": 0, "&": 0}, "deadline", ["qty"], "\t")
@given(
    JOBS,
    st.sampled_from(["deadline", "d", "Срок"]),
    st.sampled_from([[], ["qty"], ["colour"], ["% done", "Machines"]]),
    MARKS,
)
def test_all_below_a_proper_header_are_jobs(jobs, label, others, mark):
    rows = [
        ["job", label, *others],
        *([*job, *[1] * len(others)] for job in jobs.items()),
    ]
    assert jobs_of(read(saved(rows, mark))) == (list(jobs), list(jobs.values()))


@settings(max_examples=150)
@given(JOBS, MARKS)
def test_rows_of_a_name_and_a_number_are_jobs(jobs, mark):
    jobs |= {"Desk": 3}
    instance = read(saved(list(jobs.items()), mark))
    assert jobs_of(instance) == (list(jobs), list(jobs.values()))
    assert instance.machines is None


@pytest.mark.parametrize(
    ("content", "options", "names", "deadlines"),
    [
        ("Срок,3", {}, ["Срок"], [3]),
        ("Room: 4,2", {}, ["Room: 4"], [2]),
        ("y = 2;11\nLot: 7;1", {}, ["y = 2", "Lot: 7"], [11, 1]),
        ("inf,3\nDesk,4", {}, ["inf", "Desk"], [3, 4]),
        ("A,1\nNew deadline,2\n12,4", {}, ["A", "New deadline", "12"], [1, 2, 4]),
        ("job,D\ndue,7\nLot,8", {}, ["due", "Lot"], [7, 8]),
        ("job,D,qty\ndue,7,2", {}, ["due"], [7]),
        ("job,D,colour\nDesk,6,3\ndue,5,3", {}, ["Desk", "due"], [6, 5]),
        ("Name;D;B\nD;9;3", {}, ["D"], [9]),
        ("inf,3", {}, ["inf"], [3]),
        ("due;12;9", {"deadline_column": 2, "name_column": 1}, ["due"], [12]),
        ("D,qty\n10,3", {}, None, [10]),
        ("No,d\n8,3\n8,4", {}, None, [3, 4]),
        (",d\nsee 3,11", {}, None, [11]),
        ("% done,job,d\n5,A,3", {}, ["A"], [3]),
        ("note,job,d\n# x,A,3\nok,B,4", {}, ["A", "B"], [3, 4]),
        (workbook(S=[["job", "d"], ["# x", 3]]), {}, ["# x"], [3]),
        ("job,d\nA,3\nB,5\nСредний вал,4", {}, ["A", "B", "Средний вал"], [3, 5, 4]),
        ("job,Ready,x\nA,2,2\nd,5,9", {"deadline_column": 2}, ["A", "d"], [2, 5]),
        ("due,3,5\nA,4,6", {"deadline_column": 2}, ["due", "A"], [3, 4]),
        ("job;Ready\nd = (1);1\nB;2", {"deadline_column": 2}, ["d = (1)", "B"], [1, 2]),
        ("0, 1\n1, 1\n2, 4\n15, 9", {}, None, [0, 1, 1, 1, 2, 4, 15, 9]),
        ("1\n4 27", {}, None, [1, 4, 27]),
        ('{"m": 0, "deadlines": [3]}', {}, None, [3]),
        (
            '[3, {"id": 7, "d": 4}, {"name": "C", "id": 8, "due": 5}]',
            {},
            [*"17C"],
            [3, 4, 5],
        ),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_what_was_read_rightly_still_is(content, options, names, deadlines):
    assert jobs_of(read(content, **options)) == (names, deadlines)


@pytest.mark.parametrize(
    ("content", "deadlines", "note"),
    [
        ("job,p,d\np,1,2\nd,3,4", [2, 4], "give --deadline-column 'row 3'"),
        ("job,1\ndeadline,3", [1, 3], "to 'deadline' (deadline 3)"),
        ("Machines;2\nA;3", [2, 3], "a setting is written like 'm = 3'"),
        ("jobs;2\nA;3", [2, 3], "a setting is written like 'm = 3'"),
        ("p = (2, 3)", [2, 3], "'p' is no label of deadlines"),
    ],
)
def test_the_reading_that_lost_is_named(content, deadlines, note):
    instance = read(content)
    assert instance.deadlines.tolist() == deadlines
    assert any(note in text for text in instance.notes)


def test_the_other_direction_can_be_chosen():
    instance = read("job,p,d\np,1,2\nd,3,4", deadline_column="row 3")
    assert jobs_of(instance) == (["p", "d"], [3, 4])
