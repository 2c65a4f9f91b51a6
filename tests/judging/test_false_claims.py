"""`verify` must reject every kind of false claim."""

import json
import math
import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import DATA

from opi1sumu import (
    Certificate,
    CheckError,
    Schedule,
    read_schedule,
    solve,
    verify,
    write_schedule,
)

GOOD = solve([2, 2, 3], 2, names=["A", "B", "C"])
WORSE = {
    "slots": np.array([[3, 4], [4, 3], [1, 2]]),
    "on_time": np.array([False, False, True]),
    "late_count": 2,
}


def test_the_certificate_of_the_textbook_case():
    assert GOOD.certificate == Certificate(jobs=3, slot=2, forced=5, capacity=4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"slots": np.array([[3, 3], [1, 2], [2, 1]])},
            "A is on two machines in slot 3",
        ),
        (
            {"slots": np.array([[3, 4], [1, 2], [1, 3]])},
            "B and C are both on machine 1",
        ),
        ({"slots": np.array([[3, 4], [0, 2], [2, 1]])}, "B is on machine 1 before"),
        ({"slots": np.array([[3, 4], [1, 2]])}, r"shape \(3, 2\)"),
        ({"slots": GOOD.slots / 2}, "integers"),
        ({"on_time": np.array([True] * 3)}, "A is marked on time.*slot 4"),
        ({"on_time": np.array([False] * 3)}, "B is marked late"),
        ({"late_count": 0}, "late_count is 0"),
        ({"certificate": None}, "no certificate"),
        ({"certificate": Certificate(3, 2, 6, 4)}, "the deadlines give 5 and 4"),
        ({"certificate": Certificate(3, 1, 2, 2)}, "fit the room"),
        ({"certificate": Certificate(3, -1, 0, -2)}, "slot -1"),
        (WORSE, "must rule out 2"),
        (WORSE | {"certificate": Certificate(2, 2, 5, 4)}, "give 3 and 4"),
        (WORSE | {"certificate": None}, "optimal"),
    ],
)
def test_faults_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        verify(replace(GOOD, **changes))


def test_a_needless_certificate_is_a_false_claim():
    with pytest.raises(ValueError, match="no job is late"):
        verify(replace(solve([2], 2), certificate=GOOD.certificate))


@given(st.lists(st.integers(3, 9), min_size=1, max_size=9), st.integers(1, 3))
def test_no_certificate_can_cover_a_needlessly_late_job(deadlines, m):
    best = solve(deadlines, m)
    job = np.flatnonzero(best.on_time)[0]
    slots, on_time = best.slots.copy(), best.on_time.copy()
    slots[job] += 100
    on_time[job] = False
    worse = replace(best, slots=slots, on_time=on_time, late_count=best.late_count + 1)
    latest = sorted(deadlines)[best.late_count :]
    for t in range(-2, 12):
        forced = sum(min(m, max(0, t - d + m)) for d in latest)
        with pytest.raises(ValueError, match="certificate"):
            verify(
                replace(worse, certificate=Certificate(len(latest), t, forced, m * t))
            )


def test_certificates_are_checked_with_no_code_of_a_solver():
    called, lateness = set(), solve([2, 2, 3], 2, objective="max_lateness")
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "")))
    try:
        verify(GOOD)
        verify(lateness)
    finally:
        sys.setprofile(None)
    solvers = {
        n for n in called if n.startswith(("opi1sumu.chapter", "opi1sumu._solv"))
    }
    # Chapter 2's part is to print the certificate.
    assert solvers == {"opi1sumu.chapter1.checker", "opi1sumu.chapter2.certificate"}


def test_a_late_count_schedule_is_made_and_changed_as_in_version_0_1():
    fields = 2, np.array([2]), ["A"], np.array([[1, 2]]), np.array([True]), 0, None
    assert (Schedule(*fields).value, GOOD.bound) == (0, 1)
    relaxed = {"deadlines": np.array([9] * 3), "on_time": np.array([True] * 3)}
    verify(replace(GOOD, **relaxed, late_count=0, certificate=None))
    stored = Schedule.__new__(Schedule)
    stored.__setstate__(dict(list(vars(GOOD).items())[:7]))
    assert (stored.objective, stored.value, stored.bound) == ("late_count", 1, 1)


LATENESS = solve([2, 2, 2, 4], 2, objective="max_lateness")
TARDINESS = solve([2, 2, 2, 4], 2, objective="total_tardiness")
WEIGHT = solve([2, 2, 3, 3], 2, weights=[3, 3, 2, 2])
GREEDY = {
    "slots": np.array([[1, 2], [2, 1], [3, 4], [4, 3]]),
    "on_time": np.array([True, True, False, False]),
    "late_count": 2,
    "value": 4,
}


def with_slots_of(schedule, other, value, **changes):
    taken = {key: getattr(other, key) for key in ("slots", "on_time", "late_count")}
    return replace(schedule, **taken | {"value": value, "bound": value} | changes)


@pytest.mark.parametrize(
    ("schedule", "message"),
    [
        (replace(GOOD, value=0), "value is 0, but the slots give a late_count of 1"),
        (replace(GOOD, bound=0), "bound is 0"),
        (replace(GOOD, objective="makespan"), "objective is 'makespan'"),
        (replace(GOOD, weights=np.ones(3)), "takes no weights"),
        (replace(GOOD, machines=0), "machines is 0"),
        (replace(GOOD, names=["A"]), "1 names for 3 jobs"),
        (replace(GOOD, machines=3), r"shape \(3, 3\)"),
        (replace(LATENESS, value=0, bound=0), "max_lateness of 1"),
        (replace(LATENESS, certificate=None), "no certificate"),
        (replace(LATENESS, certificate=Certificate(2, 2, 4, 4)), "rule out 4"),
        (with_slots_of(LATENESS, TARDINESS, 2), "the deadlines give"),
        (replace(TARDINESS, value=1, bound=1), "total_tardiness of 2"),
        (replace(TARDINESS, certificate=GOOD.certificate), "has no certificate"),
        (with_slots_of(TARDINESS, LATENESS, 3), "not optimal.*again gives 2"),
        (replace(WEIGHT, value=2, bound=2), "late_weight of 3"),
        (replace(WEIGHT, bound=4), "bound is 4"),
        (replace(WEIGHT, bound=-np.inf), "bound is -inf"),
        (replace(WEIGHT, bound=np.nan), "bound is nan"),
        (replace(WEIGHT, weights=None), "weights must be an array"),
        (replace(WEIGHT, weights=-WEIGHT.weights), "job 1 has the weight -3"),
        (replace(WEIGHT, **GREEDY, bound=4), "not optimal.*1 less"),
        (replace(WEIGHT, **GREEDY, bound=3.5), "its bound is false"),
    ],
)
def test_false_values_and_optima_are_rejected(schedule, message):
    with pytest.raises(CheckError, match=message):
        verify(schedule)


def test_a_float_cannot_hide_a_better_schedule():
    best = solve([0, 1, 1], 1, weights=[1e12, 1e-6, 2e-6])
    worse = replace(best, slots=best.slots[[0, 2, 1]], on_time=best.on_time[[0, 2, 1]])
    with pytest.raises(CheckError, match=r"not optimal.*0\.000001 less"):
        verify(worse)


def test_a_bound_that_a_release_rounded_up_opens_and_is_called_rounded(cli):
    # Written by 0.4.0; never regenerate it. The optimum is 8,000 below its bound.
    path = DATA / "schedule_v2_bound_rounded_up.json"
    stored = read_schedule(path)
    assert (stored.value, stored.bound) == (5.072854620270129e20, 4.9806208999015816e20)
    write_schedule(stored, "again.json")
    assert Path("again.json").read_text("utf-8") == path.read_text("utf-8")
    result = cli("verify", str(path))
    said = " ".join(result.out.split())
    assert result.status == 0 and said.startswith("Valid: ")
    assert "below 4.980620899901581e+20. That confirms its bound but for the" in said
    with pytest.raises(CheckError, match="its bound is false"):
        verify(replace(stored, bound=math.nextafter(stored.bound, math.inf)))
    write_schedule(replace(stored, bound=math.nextafter(stored.bound, 0)), "down.json")
    assert "rounding" not in cli("verify", "down.json").out


def test_an_optimum_that_cannot_be_confirmed_is_not_accepted(caplog):
    due = [4 + job // 2 for job in range(400)]
    hurried = solve(due, 4, weights=[1000 - d for d in due], time_limit=0)
    verify(hurried, time_limit=0)
    assert "Valid: " in caplog.text and "Not proved optimal" in caplog.text
    verify(replace(hurried, bound=hurried.value - 1), time_limit=0)
    assert "bound was not confirmed" in caplog.text
    with pytest.raises(CheckError, match="could not be confirmed"):
        verify(replace(hurried, bound=hurried.value), time_limit=0)


@pytest.mark.parametrize(
    ("schedule", "grounds"),
    [
        (LATENESS, "certificate was checked"),
        (TARDINESS, "solved again: the least total tardiness is 2"),
        (WEIGHT, "solved again: no schedule has a late weight below 3"),
    ],
)
def test_the_command_says_what_it_checked(cli, schedule, grounds):
    write_schedule(schedule, "s.json")
    result = cli("verify", "s.json")
    assert result.status == 0
    assert result.out.startswith("Valid and optimal: The ") and grounds in result.out


def test_the_schedule_must_be_for_the_instance(cli, tmp_path):
    write_schedule(WEIGHT, "s.json")
    result = cli("verify", "s.json", "-m", 3)
    assert result.status == 1 and "for 2 machines, not 3" in result.err
    for weights, status in (([3, 3, 2, 2], 0), ([3, 3, 2, 1], 1)):
        instance = {"machines": 2, "deadlines": [2, 2, 3, 3], "weights": weights}
        (tmp_path / "i.json").write_text(json.dumps(instance))
        result = cli("verify", "s.json", "--instance", "i.json")
        assert result.status == status
    assert "its weights are not those of the instance" in result.err


@pytest.mark.parametrize(
    ("fine", "answer", "status", "message"),
    [
        (10, "10|2 3|0 1|1 0", 1, "from 0, not from 1. Read that way.* and optimal"),
        (10, "20|2 3|3 2|0 1", 1, "counted from 0.* but not optimal"),
        (
            10,
            "10|3 1 2|4 2 1",
            1,
            "transposed, with a line for each machine, not each job. ",
        ),
        (10, "10|2 0 1|3 1 0", 1, "transposed.*counted from 0.* and optimal"),
        (10, "10|0 0|0 1|1 0", 1, "before slot 1$"),
        (0, "0|3 4|4 3|5 6", 0, "fine of 0, every valid answer is optimal"),
        (0, "0|3 4|3 5|5 6", 1, "not valid: line 3"),
    ],
)
def test_contest_answers_in_other_conventions(
    cli, tmp_path, fine, answer, status, message
):
    (tmp_path / "in.txt").write_text(f"3 2 {fine}\n2 2 3\n")
    (tmp_path / "out.txt").write_text(answer.replace("|", "\n"))
    result = cli("verify", "out.txt", "--instance", "in.txt")
    assert result.status == status
    assert re.search(message, result.out + result.err)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("1|3 4|1 2 5|2 1", "line 3: '1 2 5' should be 2 slots"),
        ("1|3 4|1 2|1 3", "line 4: jobs B and C are both on machine 1"),
        ("1|3 4|1 2|2 1|5 6|7 8", "line 5: there are slots on 5 lines"),
        ("1|3 4|1 2", "line 3: there are slots on 2 lines"),
    ],
)
def test_a_wrong_answer_is_told_its_line_and_its_jobs(cli, tmp_path, answer, message):
    (tmp_path / "in.csv").write_text("job,deadline\nA,2\nB,2\nC,3\n")
    (tmp_path / "out.txt").write_text(answer.replace("|", "\n"))
    result = cli("verify", "out.txt", "--instance", "in.csv", "-m", 2)
    assert result.status == 1 and message in result.err


@pytest.mark.parametrize("weights", [[0, 0, 0], [0, 5, 5], [0.5, 0, 2**63]])
def test_a_late_job_may_weigh_nothing(caplog, weights):
    with caplog.at_level("INFO", "opi1sumu"):
        verify(solve([2, 2, 2], 2, weights=weights))
    assert "Valid and optimal: The late jobs weigh 0 in all. 2 of 3" in caplog.text


@pytest.mark.parametrize(
    ("deadlines", "lateness", "reason"),
    [
        (
            [2, 2, 2],
            0,
            "(3 operations .* by slot 1, .* 2|6 operations .* by slot 2, .* 4)",
        ),
        ([7], -6, "1 operation must be done before slot 1, .* room for 0"),
    ],
)
def test_the_proof_of_a_largest_lateness_has_true_numbers(deadlines, lateness, reason):
    shown = str(solve(deadlines, 2, objective="max_lateness"))
    assert re.search(f"for a largest lateness of {lateness}, {reason}", shown)
