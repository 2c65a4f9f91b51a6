"""Weights and missing deadlines in files, and our own tables as instances."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import read, workbook

from opi1sumu import InputError, read_instance, solve, write_schedule
from opi1sumu._core.arguments import NO_DEADLINE, weight_array


@pytest.mark.parametrize(
    "content",
    [
        "job,deadline,weight\nA,3,2\nB,inf,0.5",
        "Работа;A;B\nШтраф, руб;2;0,5\nСрок;3;∞",
        "d = (3, Infinity)\nw = (2, 0.5)",
        '{"deadlines": [3, Infinity], "weights": [2, 0.5]}',
        '[{"deadline": 3, "weight": 2}, {"deadline": "inf", "weight": 5e-1}]',
        workbook(S=[["w_j", "d_j"], [2, 3], [0.5, "inf"]]),
    ],
    ids=lambda content: ascii(content)[:20],
)
def test_weights_count_only_when_asked_for(content):
    weighted, plain = read(content, objective="late_weight"), read(content)
    assert (weighted.weights.tolist(), weighted.notes) == ([2, 0.5], ())
    assert plain.weights is None and "--objective late-weight" in plain.notes[0]
    assert weighted.deadlines.tolist() == plain.deadlines.tolist() == [3, NO_DEADLINE]


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("job,d,w,Price\nA,3,1,10\nB,4,1,20", "price"),
        ("A,3,10\nB,4,20", 3),
        ('{"deadlines": [3, 4], "prices": [10, 20]}', "prices"),
    ],
)
def test_a_chosen_column_of_weights(content, column):
    instance = read(content, weight_column=column)
    assert (instance.deadlines.tolist(), instance.weights.dtype) == ([3, 4], "int64")
    assert instance.weights.tolist() == [10, 20]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("d,w\n3,1\n4,-2", "row 3: the weight '-2' must be at least 0"),
        ("d,w\n3,1\n4,", "row 3: the weight is empty"),
        ("d,w\n3,high", "row 2: the weight 'high' is not a finite number"),
        ("d,w\n3,inf", "row 2: the weight 'inf' is not a finite number"),
        ("d,w\n3,1e999", "row 2: .* too large or too small"),
        ("d = [3, 4]\nw = [1]", "line 2, column 3: the weight is empty"),
        ("job,d,priority\nA,3,1", r"3 \('priority'\) is headed.*--weight-column"),
        ("d,w,penalty\n3,1,2", "more than one.*--weight-column"),
        ("3 4 5 6", "it has no weights"),
        ('{"deadlines": [3]}', "it has no weights"),
        ('{"deadlines": [3, 4], "weights": [1]}', "weights: 1 for 2 deadlines"),
        ('{"deadlines": [3], "weights": [NaN]}', r"weights\[0\]: .* not a finite"),
        ('{"deadlines": [3], "weights": [true]}', r"weights\[0\]: .* not a finite"),
        ('[{"d": 3, "w": 1}, {"d": 4}]', r"jobs\[1\]: the weight is empty"),
    ],
)
def test_bad_weights(content, message):
    with pytest.raises(InputError, match=message):
        read(content, objective="late_weight")


def test_a_misspelt_objective_is_refused():
    with pytest.raises(InputError, match="objective must be one of"):
        read("3", objective="late-weight")


PARTS = [*"'-=+@ \t\r\n,;\"#1dЖ", "Total", "deadline", "m = 3", "_x000D_", "-5 mm bolt"]
JOBS = st.tuples(
    st.lists(st.sampled_from(PARTS), max_size=3).map("".join),
    st.integers(-5, 50) | st.sampled_from([NO_DEADLINE, 10**20]),
    st.sampled_from([0, 7, 1.234, 0.1 + 0.2]),
)


@settings(max_examples=120)
@given(
    st.lists(JOBS, min_size=1, max_size=4, unique_by=lambda job: job[0]),
    st.sampled_from(["csv", "tsv", "xlsx", "json"]),
    st.sampled_from(["late_count", "late_weight", "max_lateness"]),
)
def test_our_own_output_reads_back_with_no_note(
    tmp_path_factory, jobs, ending, objective
):
    path = tmp_path_factory.getbasetemp() / f"ours.{ending}"
    names, deadlines, weights = map(list, zip(*jobs, strict=True))
    weights = weights if objective == "late_weight" else None
    # Any schedule will do, and this one needs no integer programme.
    schedule = solve(deadlines, 2, names=names)
    stored = weights and weight_array(weights)
    write_schedule(replace(schedule, objective=objective, weights=stored), path)
    again = read_instance(path, objective=objective)
    assert (again.names, again.deadlines.tolist()) == (names, deadlines)
    assert (weights and again.weights.tolist(), again.notes) == (weights, ())
