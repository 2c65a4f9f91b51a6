"""Each guard of the judge on its own, from both sides of the true value."""

import json
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from opi1sumu import Certificate, CheckError, solve, verify, write_schedule
from opi1sumu._solving.weighted import Choice

GOOD = solve([2, 2, 3], 2, names=["A", "B", "C"])
LATENESS = solve([2, 2, 2, 4], 2, objective="max_lateness")
TARDINESS = solve([2, 2, 2, 4], 2, objective="total_tardiness")
WEIGHT = solve([2, 2, 3, 3], 2, weights=[3, 3, 2, 2])


@pytest.fixture
def contest(cli):
    def run(answer, fine=10):
        Path("in.txt").write_text(f"3 2 {fine}\n2 2 3\n")
        Path("out.txt").write_text(answer.replace("|", "\n"))
        return cli("verify", "out.txt", "--instance", "in.txt")

    return run


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        (
            "9|3 4|1 2|2 1",
            1,
            "given as 9, but the slots make 1 job late, which costs 10",
        ),
        ("10|3 4|1 2|2 1", 0, "Valid and optimal"),
        ("11|3 4|1 2|2 1", 1, "line 1: the fine is given as 11"),
        ("20|3 4|1 2|2 1", 1, "line 1: the fine is given as 20"),
        ("10|3 4|1 2|2 3", 0, "1 late"),
        ("10|3 4|1 2|2 5", 1, "make 2 jobs late"),
        ("20|3 4|1 2|2 5", 1, "it has 2 late jobs, and a schedule with 1 exists"),
        ("10|3 4|1|2 1", 1, "line 3: '1' should be 2 slots"),
        ("10|3 4|1 2 5|2 1", 1, "line 3: '1 2 5' should be 2 slots"),
        ("10|3 4|1 x|2 1", 1, "line 3: '1 x' should be 2 slots"),
        ("10|3 4|1 2", 1, "line 3: there are slots on 2 lines"),
        ("10|3 4|1 2|2 1|5 6", 1, "line 5: there are slots on 4 lines"),
        ("10", 1, "line 1: there are slots on 0 lines"),
    ],
)
def test_the_guards_of_a_contest_answer(contest, answer, status, message):
    done = contest(answer)
    assert done.status == status and message in done.out + done.err


@pytest.mark.parametrize(("claim", "status"), [(-1, 1), (0, 0), (1, 1)])
def test_a_fine_of_0_must_still_be_stated_truly(contest, claim, status):
    assert contest(f"{claim}|3 4|4 3|5 6", fine=0).status == status


@pytest.mark.parametrize(
    "answer",
    [
        "3 4|1 2|2 1",
        "3\t4|1\t2|2\t1",
        "10 3 4 1 2 2 1",
        "10.0|3 4|1 2|2 1",
        "Answer: 10 3 4 1 2 2 1",
        "3 4|done",
        "time 0.01|10|3 4|1 2|2 1",
        "so|far|3 4",
        "debug|reading|10|3 4|1 2|2 1",
        "10|3,4|1,2|2,1",
        "10|A 3 4|B 1 2|C 2 1",
        "10|M1 M2|3 4|1 2|2 1",
        "1 3 4|2 1 2|3 2 1",
    ],
)
def test_a_broken_contest_answer_does_not_pass_as_a_table(contest, answer):
    done = contest(answer)
    assert done.status == 1 and "out.txt: not valid: line " in done.err
    assert "should be" in done.err


@pytest.mark.parametrize("answer", ["  1|M1 2|M2 3", "2\t\t3|\t2\t\t3", "2 -|- 2|3 -"])
def test_numbers_with_labels_or_idle_cells_are_a_table(contest, answer):
    assert "should be" not in contest(answer).err


@pytest.mark.parametrize("certificate", ["kept", None])
def test_a_stored_schedule_is_told_its_late_job_too_many(cli, certificate):
    write_schedule(GOOD, "s.json")
    document = json.loads(Path("s.json").read_text())
    document["jobs"][2] |= {"slots": [7, 8], "on_time": False}
    document["late_count"] = 2
    if certificate is None:
        document["certificate"] = None
    Path("s.json").write_text(json.dumps(document))
    done = cli("verify", "s.json")
    assert done.status == 1 and "certificate" not in done.err
    assert "it has 2 late jobs, and a schedule with 1 exists" in done.err


@pytest.mark.parametrize("step", [-1, 1])
@pytest.mark.parametrize("schedule", [GOOD, LATENESS, TARDINESS, WEIGHT])
def test_a_number_that_is_off_by_one_meets_its_own_guard(schedule, step):
    def refused(message, **changes):
        with pytest.raises(CheckError, match=message):
            verify(replace(schedule, **changes))

    n, value = len(schedule.deadlines), schedule.value
    refused("^late_count is", late_count=schedule.late_count + step, value=value)
    refused("^value is", value=value + step, bound=value + step)
    refused(f"^there are {n + step} names", names=["x"] * (n + step))
    refused("^slots must be", machines=schedule.machines + step)
    refused("^on_time must be", on_time=np.ones(n + step, bool))
    if step > 0:
        refused("must be a number up to the value", bound=value + step)
    elif schedule.certificate:
        refused("it must be the value", bound=value + step)
    else:
        verify(replace(schedule, bound=value + step))
    if proof := schedule.certificate:
        refused("must rule out", certificate=replace(proof, jobs=proof.jobs + step))
        for field in "slot", "forced", "capacity":
            forged = replace(proof, **{field: getattr(proof, field) + step})
            refused("but the deadlines give", certificate=forged)


@pytest.mark.parametrize(
    ("certificate", "message"),
    [
        (Certificate(3, -1, 0, -2), "names slot -1"),
        (Certificate(3, 0, 0, 0), "0 forced operations fit the room for 0"),
        (Certificate(3, 3, 6, 6), "6 forced operations fit the room for 6"),
        (Certificate(3, 4, 6, 8), "names slot 4"),
    ],
)
def test_the_slots_that_a_certificate_may_name(certificate, message):
    with pytest.raises(CheckError, match=message):
        verify(replace(GOOD, certificate=certificate))


def test_forced_work_below_the_room_proves_nothing():
    schedule = solve([1, 9, 9], 2)
    with pytest.raises(CheckError, match="2 forced operations fit the room for 4"):
        verify(replace(schedule, certificate=Certificate(3, 2, 2, 4)))


@pytest.mark.parametrize("weight", [-1e-9, 1e300, np.inf, np.nan])
def test_a_weight_out_of_range(weight):
    with pytest.raises(CheckError, match="job 1 has the weight"):
        verify(replace(WEIGHT, weights=np.array([weight, 3, 2, 2])))


@pytest.mark.parametrize(("bound", "true"), [(1, True), (2, True), (3, False)])
def test_a_bound_on_the_tardiness(bound, true):
    slots = TARDINESS.slots.copy()
    slots[np.flatnonzero(~TARDINESS.on_time)[0]] += 10
    worse = replace(TARDINESS, slots=slots, value=12, bound=bound)
    if true:
        verify(worse)
    else:
        with pytest.raises(CheckError, match=r"bound is false.* below 3, .* gives 2"):
            verify(worse)


@pytest.mark.parametrize(
    ("lost", "proved", "seconds", "message"),
    [
        (3, 2, 0, "not be confirmed as optimal: the search reached its time limit, "),
        (3, 2, 99, "not be confirmed as optimal: the search ended early, .* least 2$"),
        (4, 2, 99, "not be confirmed as optimal"),
        (2, 1, 99, "with 2 exists. .* 1 less; the search ended early, .* least 1.$"),
        (2, 2, 99, "with 2 exists. .* 1 less, which is the optimum.$"),
    ],
)
def test_what_a_search_shows(monkeypatch, lost, proved, seconds, message):
    found = Choice(WEIGHT.on_time, lost, proved)
    monkeypatch.setattr("opi1sumu._judging.optimum.least_late_weight", lambda *_: found)
    with pytest.raises(CheckError, match=message):
        verify(WEIGHT, time_limit=seconds)


@pytest.mark.parametrize("path", ["s.json", "s.csv"])
def test_a_search_that_cannot_start_is_reported(cli, monkeypatch, path):
    due = [4 + job // 2 for job in range(400)]
    hurried = solve(due, 4, weights=[1000 - d for d in due], time_limit=0)
    write_schedule(replace(hurried, bound=hurried.value), path)
    monkeypatch.setattr(sys, "executable", "")
    done = cli("verify", path)
    assert done.status == 1 and "the search ended early" in done.err
    assert "note: the search with SciPy" in done.err


@pytest.mark.parametrize("step", [-1, 1])
def test_a_stored_schedule_must_match_the_instance(cli, step):
    write_schedule(GOOD, "s.json")
    assert "for 2 machines, not" in cli("verify", "s.json", "-m", 2 + step).err
    for deadlines in [2, 2, 3 + step], [2, 2, 3, 3][: 3 + step]:
        Path("i.json").write_text(json.dumps({"machines": 2, "deadlines": deadlines}))
        done = cli("verify", "s.json", "--instance", "i.json")
        assert done.status == 1 and "its deadlines are not those" in done.err


@pytest.mark.parametrize("deadlines", [[], [10**30] * 3, [2, 2, 2, np.inf]])
def test_a_largest_lateness_at_the_edges(caplog, deadlines):
    with caplog.at_level("INFO", "opi1sumu"):
        verify(solve(deadlines, 2, objective="max_lateness"))
    assert ("certificate was checked" in caplog.text) == bool(deadlines)


@pytest.mark.parametrize("deadline", [2, 10**30])
def test_a_stored_lateness_that_is_not_the_least(deadline):
    best = solve([deadline] * 2, 2, objective="max_lateness")
    ends, value = best.slots.max(axis=1) + 1, best.value + 1
    on_time = ends <= best.deadlines
    late = int(np.count_nonzero(~on_time))
    worse = replace(best, slots=best.slots + 1, on_time=on_time, late_count=late)
    with pytest.raises(CheckError, match="not optimal: its largest lateness is"):
        verify(replace(worse, value=value, bound=value))
