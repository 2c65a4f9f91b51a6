"""Both methods against proved answers, brute force and the problem's definition."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import DATA

from opi1sumu import max_on_time, solve, verify
from opi1sumu._core.limits import check_size
from opi1sumu.chapter1.brute_force import best_by_search, fits_by_search
from opi1sumu.chapter1.matching import perfect_matching
from opi1sumu.chapter2.certificate import Certificate
from opi1sumu.chapter2.front import fits
from opi1sumu.chapter3.cutting import in_squares
from opi1sumu.chapter3.fast import latin_rectangle, put_rows, solve_fast
from opi1sumu.chapter3.selection import (
    certify,
    count_by_shortcut,
    count_on_time,
    excess_at_risk,
    sort_jobs,
    tighten,
)
from opi1sumu.experiments import FAMILIES, Box, random_instances

OPTIMA = DATA / "optima.jsonl"
PROVED = [json.loads(line) for line in OPTIMA.read_text().splitlines()]
both_methods = pytest.mark.parametrize("method", ["fast", "article"])


def late_by_definition(schedule, deadlines, m):
    rows = schedule.slots.tolist()
    assert len(rows) == len(deadlines)
    assert all(len(set(row)) == m and min(row) >= 1 for row in rows)
    assert all(len(set(column)) == len(rows) for column in zip(*rows, strict=True))
    on_time = [max(row) <= d for row, d in zip(rows, deadlines, strict=True)]
    assert schedule.on_time.tolist() == on_time
    verify(schedule)
    return on_time.count(False)


@both_methods
def test_proved_late_counts(method):
    assert len(PROVED) == 200
    for case in PROVED:
        deadlines, m = case["deadlines"], case["machines"]
        schedule = solve(deadlines, m, method=method)
        assert late_by_definition(schedule, deadlines, m) == case["late_count"]
        assert max_on_time(deadlines, m) == len(deadlines) - case["late_count"]


def test_proved_earliest_ends_and_packed_late_jobs():
    for case in PROVED:
        m, late, end = case["machines"], case["late_count"], case["on_time_end"]
        schedule = solve(case["deadlines"], m)
        assert schedule.slots[schedule.on_time].max(initial=0) == end
        if late:
            late_slots = schedule.slots[~schedule.on_time]
            assert (late_slots.min(), late_slots.max()) == (end + 1, end + max(late, m))


@both_methods
@given(deadlines=st.lists(st.integers(-2, 8), max_size=6), m=st.integers(1, 3))
def test_agrees_with_brute_force(method, deadlines, m):
    late = late_by_definition(solve(deadlines, m, method=method), deadlines, m)
    assert late == len(deadlines) - best_by_search(deadlines, m)


@given(st.lists(st.integers(0, 60), min_size=15, max_size=60), st.integers(1, 20))
def test_methods_agree(deadlines, m):
    late = late_by_definition(solve(deadlines, m), deadlines, m)
    assert late == solve(deadlines, m, method="article").late_count


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    ("n", "m"),
    [(30_000, 1), (20_000, 2), (5000, 7), (3000, 10), (400, 127), (3, 10**5)],
)
def test_large_schedules_are_valid_and_certified(family, n, m):
    deadlines = FAMILIES[family](n, m)
    late = late_by_definition(solve(deadlines, m), deadlines.tolist(), m)
    assert late == n - max_on_time(deadlines, m)


def test_the_cut_lemma_against_brute_force():
    cuts = 0
    for deadlines, m in Box(machines=3, jobs=5, deadline=7):
        due = sorted(deadlines)
        if any(d > j + m for j, d in enumerate(due)) or not fits_by_search(due, m):
            continue
        for a in range(m, len(due)):
            if due[a - m] == a and due[a] == a + m:
                assert fits_by_search([min(d, a) for d in due[:a]], m)
                assert fits_by_search([d - a for d in due[a:]], m)
                cuts += 1
    assert cuts > 40


def test_schedules_with_squares_are_optimal_and_end_earliest():
    generator, patterns = np.random.RandomState(0), set()
    for _ in range(600):
        m, n = generator.randint(2, 7), generator.randint(6, 80)
        # A lead that wanders about m, so that roomy and tight stretches alternate.
        lead = np.cumsum(generator.randint(-1, 2, n)) % (2 * m + 1)
        deadlines = generator.permutation(np.arange(n) + lead)
        schedule = solve(deadlines, m)
        k = n - late_by_definition(schedule, deadlines.tolist(), m)
        latest = np.sort(deadlines)[::-1]
        assert k == n or not fits(latest[: k + 1], m)
        if k:
            end = schedule.slots[schedule.on_time].max()
            assert not fits(np.minimum(latest[:k], end - 1), m)
            cut = in_squares(tighten(latest[:k][::-1], m), m)
            patterns.add((cut[0], cut[-1], min(np.count_nonzero(np.diff(cut)), 4)))
    first_and_last = {(first, last) for first, last, _ in patterns}
    assert len(first_and_last) == 4 and (False, False, 4) in patterns


@pytest.mark.parametrize("dtype", [np.int16, np.uint32, np.int64])
def test_counting_and_sorting_against_their_definitions(dtype):
    for deadlines, m in random_instances(300, jobs=40, machines=12, seed=1):
        jobs, due = sort_jobs(np.array(deadlines, dtype))
        assert jobs.tolist() == sorted(range(len(due)), key=deadlines.__getitem__)
        assert due.tolist() == sorted(deadlines)
        dropped = next(f for f in range(len(due) + 1) if fits(due[f:], m))
        assert count_by_shortcut(due.astype(dtype), m) == len(due) - dropped
        assert count_on_time(due, m) == len(due) - dropped


def forced_by_definition(due, m, t):
    return sum(min(m, max(0, t - d + m)) for d in due)


@given(st.lists(st.integers(-2, 9), max_size=30), st.integers(1, 6))
def test_the_range_at_risk_holds_every_slot_that_fails(leads, m):
    due = sorted(max(0, job + lead) for job, lead in enumerate(leads))
    start, excess = excess_at_risk(np.array(due, np.int32), m)
    found = dict(enumerate(excess.tolist(), start))
    for t in range(len(due) + m):
        true = forced_by_definition(due, m, t) - m * t
        assert found[t] == true if t in found else true <= 0


def test_the_certificate_is_the_first_slot_that_fails():
    for deadlines, m in random_instances(500, jobs=40, machines=7, seed=2):
        best, expected = solve(deadlines, m), None
        if best.late_count:
            latest = sorted(deadlines)[best.late_count - 1 :]
            work = (forced_by_definition(latest, m, t) for t in range(len(latest)))
            t, forced = next((t, f) for t, f in enumerate(work) if f > m * t)
            expected = Certificate(len(latest), t, forced, m * t)
        assert best.certificate == expected


@pytest.mark.parametrize("due", [[3, 3, 3], [5, 6, 7]])
def test_no_certificate_for_a_count_that_is_too_low(due):
    with pytest.raises(ValueError, match="k = 2 is not the optimum: 3 jobs fit"):
        certify(np.array(due), 2, 2)


def test_an_excess_beyond_32_bits():
    n = m = 70_000
    start, excess = excess_at_risk(np.full(3 * n, n, np.int32), m)
    assert excess[n - start] == 2 * n * m


@pytest.mark.parametrize(("count", "m"), [(0, 2), (1, 1), (1, 4), (3, 3), (7, 3)])
def test_a_latin_rectangle_is_its_formula(count, m):
    rows = [[6 + (i + j) % max(count, m) for i in range(m)] for j in range(count)]
    assert latin_rectangle(count, m, after=5).tolist() == rows


@pytest.mark.parametrize("dtype", [np.int16, np.int32, np.int64])
def test_rows_are_put_by_value(dtype):
    timetable = np.zeros((3, 2), np.int32)
    put_rows(timetable, np.array([2, 0]), np.array([[1, 2], [3, 4]], dtype))
    assert timetable.tolist() == [[3, 4], [0, 0], [1, 2]]


def test_squares_between_long_stretches_without_any():
    n, m = 6007, 40
    job = np.arange(1, n + 1)
    due = np.maximum(job + np.where(job % 5300 < 400, m, m // 2), m)
    cut = in_squares(tighten(np.sort(due), m), m)
    assert cut[:300].all() and not cut[500:5300].any() and cut[5400:5600].all()
    deadlines = np.random.RandomState(0).permutation(due)
    assert late_by_definition(solve(deadlines, m), deadlines.tolist(), m) == 0


@pytest.mark.parametrize(("n", "m"), [(70_000, 3), (2500, 500)])
def test_more_squares_than_are_written_at_once(n, m):
    due = np.random.RandomState(0).permutation(n) + m
    assert in_squares(tighten(np.sort(due), m), m).sum() * m > 200_000
    best = solve(due, m)
    verify(best)
    assert best.late_count == 0


@pytest.mark.parametrize("n", [1023, 1024, 1025])
def test_a_timetable_on_huge_pages_is_an_ordinary_array(n):
    m = 512  # 1,024 jobs fill one huge page
    deadlines = FAMILIES["overloaded"](n, m)
    slots = solve(deadlines, m).slots
    assert np.array_equal(slots, solve_fast(deadlines, m)[0])
    assert (
        slots.dtype == np.int32 and slots.flags.c_contiguous and slots.flags.writeable
    )
    assert n < 1024 or slots.ctypes.data % 2**21 == 0
    assert len(pickle.dumps(slots)) < slots.nbytes + 1000


def test_counting_needs_no_memory_for_the_machines():
    assert count_by_shortcut(np.array([-5, 10**15 - 1, 10**15, 10**15]), 10**15) == 2


def test_counts_and_indices_suit_a_32_bit_python(monkeypatch):
    # There NumPy refuses uint32 and int64 in these places, since intp is int32.
    def guard(name, position):
        function = getattr(np, name)

        def guarded(*arguments, **options):
            dtype = np.asarray(arguments[position]).dtype
            assert np.can_cast(dtype, np.int32) or isinstance(arguments[position], int)
            return function(*arguments, **options)

        monkeypatch.setattr(np, name, guarded)

    guard("bincount", 0)
    guard("repeat", 1)
    monkeypatch.setattr(np, "intp", np.int32)
    for family in FAMILIES.values():
        deadlines = family(200, 7)
        table, on_time = solve_fast(deadlines, 7)
        assert (on_time == (table.max(axis=1) <= deadlines)).all()


def test_every_degree_is_coloured():
    for m in range(1, 70):
        deadlines = FAMILIES["ragged"](3 * m, m).tolist()
        assert late_by_definition(solve(deadlines, m), deadlines, m) < 3 * m


def test_kuhn_follows_a_path_longer_than_the_recursion_limit():
    n = 3000
    chain = {job: [job + 1, job + 2] for job in range(n)} | {n: [1]}
    assert perfect_matching(chain) == {1: n} | {job + 2: job for job in range(n)}


@both_methods
def test_huge_and_negative_deadlines(method):
    deadlines = [10**9, 10**5000, -(10**30), 0, 2]
    schedule = solve(deadlines, 2, method=method)
    assert late_by_definition(schedule, deadlines, 2) == 2
    assert schedule.deadlines.tolist() == deadlines
    assert "1.000e+5000" in str(schedule)


@both_methods
def test_no_jobs(method):
    schedule = solve([], 3, method=method)
    assert schedule.slots.shape == (0, 3)
    assert (schedule.late_count, schedule.certificate) == (0, None)


@pytest.mark.parametrize(
    "deadlines",
    [
        (2, 2, 3),
        [2.0, 2, np.int8(3)],
        np.array([2, 2, 3], np.uint64),
        np.array([2, 2, 3], np.float16),
        pd.Series([2, 2, 3], index=[7, 8, 9]),
        pd.Series([2, 2, 3], dtype="Int64"),
    ],
)
def test_kinds_of_sequence(deadlines):
    schedule = solve(deadlines, np.int64(2))
    assert schedule.slots.tolist() == [[3, 4], [1, 2], [2, 1]]
    assert schedule.deadlines.dtype == np.int64


def test_the_schedule_does_not_follow_later_changes_to_the_input():
    deadlines = np.array([2, 2, 3])
    schedule = solve(deadlines, 2)
    deadlines[:] = 0
    assert schedule.deadlines.tolist() == [2, 2, 3]


def test_a_fraction_is_rounded_down_with_a_warning():
    with pytest.warns(UserWarning, match=r"deadlines\[1\] = 2.9 counts as 2"):
        assert solve([2, 2.9, 3], 2).late_count == 1


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"machines": 0}, ValueError, "machines.*0"),
        ({"machines": 2.5}, TypeError, "machines.*2.5"),
        ({"machines": True}, TypeError, "machines.*True"),
        ({"machines": 10**9}, ValueError, "machines is 1,000,000,000"),
        ({"deadlines": "223"}, TypeError, "deadlines.*'223'"),
        ({"deadlines": {2, 3}}, TypeError, "deadlines.*{2, 3}"),
        ({"deadlines": np.ones((2, 2))}, TypeError, "deadlines"),
        ({"deadlines": [2, None]}, TypeError, r"deadlines\[1\].*None"),
        ({"deadlines": np.ma.array([2, 3], mask=[0, 1])}, TypeError, r"deadlines\[1\]"),
        ({"deadlines": [2, float("nan")]}, ValueError, r"deadlines\[1\].*nan"),
        ({"deadlines": pd.Series(pd.to_datetime(["2026-03-01"]))}, TypeError, "dead"),
        ({"deadlines": range(10**12)}, ValueError, "limit"),
        ({"names": ["a"]}, ValueError, "names has 1 items for 3"),
        ({"method": "best"}, ValueError, "method.*'best'"),
        ({"method": "article", "machines": 1000}, ValueError, "use the method 'fast'"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        solve(**{"deadlines": [2, 2, 3], "machines": 2} | arguments)


def test_an_array_of_floats_is_rounded_down_and_never_wraps_round():
    with pytest.warns(UserWarning, match="2 rounded down"):
        assert solve(np.array([2.9, -0.5]), 1).deadlines.tolist() == [2, -1]
    assert solve(np.array([2.0**63, 1]), 1).deadlines.tolist() == [2**63, 1]


def test_an_array_of_integers_keeps_every_digit():
    for deadline, dtype in (2**53 + 1, np.int64), (2**64 - 1, np.uint64):
        assert solve(np.array([deadline], dtype), 1).deadlines.tolist() == [deadline]


@pytest.mark.parametrize(
    ("jobs", "machines", "method"),
    [(10**4, 10**4, "fast"), (1, 10**8, "fast"), (401, 100, "article")],
)
def test_the_limits_are_the_stated_ones(jobs, machines, method):
    check_size(jobs, machines, method)
    with pytest.raises(ValueError, match="limit"):
        check_size(jobs + 1, machines, method)
