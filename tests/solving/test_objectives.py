"""The objectives of chapter 4, against proved answers and brute force."""

import json
import math
import pickle
import random
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import compress, product

import numpy as np
import pandas
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import DATA

from opi1sumu import InputError, max_on_time, read_schedule, solve, verify
from opi1sumu._core import arguments
from opi1sumu._core import weights as exact_weights
from opi1sumu._core.objective_names import OBJECTIVES
from opi1sumu._core.weights import whole_weights
from opi1sumu._solving import weighted
from opi1sumu._solving.attempts import Task, _coarse_and_fine, by_highs, by_states
from opi1sumu.chapter1.brute_force import fits_by_search
from opi1sumu.chapter2.front import fits
from opi1sumu.chapter4.greedy import heaviest_first, keep_in_order
from opi1sumu.chapter4.states import layers
from opi1sumu.experiments import random_instances

LINES = (DATA / "relatives.jsonl").read_text().splitlines()
PROVED = list(map(json.loads, LINES))
WEIGHT_KINDS = {
    "nearly equal": lambda rng, d: 100 - d + rng.randint(0, 5),
    "huge and nearly equal": lambda rng, d: 10**17 - rng.randint(0, 5),
    "at the trusted limit": lambda rng, d: 10**9 - rng.randint(0, 5),
    "tiny and huge": lambda rng, d: rng.choice([1e-6, 1e12]) * rng.randint(1, 20),
    "with float noise": lambda rng, d: rng.randint(1, 30) * 0.1 * 1.2,
    "thirds": lambda rng, d: rng.randint(1, 9) / 3,
    "all digits": lambda rng, d: rng.random(),
}


def lateness(schedule):
    ends = schedule.slots.max(axis=1).tolist()
    return [end - d for end, d in zip(ends, schedule.deadlines.tolist(), strict=True)]


def task(due, m, whole):
    """A search in which no job is decided."""
    return Task(np.array(due), m, whole, kept=np.zeros(0, int))


def crowded(n, m, seed=0):
    """An instance on which the urgent jobs are the heavier."""
    rng = random.Random(seed)
    due = sorted(rng.randint(m, m + n // 2) for _ in range(n))
    return due, [10 * n - d + rng.randint(0, 9) for d in due]


@pytest.mark.parametrize(
    "objective", ["late_weight", "max_lateness", "total_tardiness"]
)
def test_the_proved_answers(objective):
    assert len(PROVED) == 150
    for case in PROVED:
        weights = case["weights"] if objective == "late_weight" else None
        best = solve(
            case["deadlines"], case["machines"], weights=weights, objective=objective
        )
        verify(best)
        late_by = lateness(best)
        from_slots = {
            "late_weight": sum(compress(case["weights"], [x > 0 for x in late_by])),
            "max_lateness": max(late_by),
            "total_tardiness": sum(max(0, x) for x in late_by),
        }
        assert best.value == best.bound == from_slots[objective] == case[objective]
        assert best.on_time.tolist() == [x <= 0 for x in late_by]
        assert best.objective == objective


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.integers(0, 6), st.sampled_from([0, 1e-6, 0.1, 0.3, 3, 1e12])),
        min_size=1,
        max_size=6,
    ),
    st.integers(1, 3),
)
def test_the_late_weight_is_exactly_the_least(jobs, m):
    due, weights = zip(*jobs, strict=True)
    exact = [Fraction(str(weight)) for weight in weights]
    most = max(
        sum(compress(exact, kept))
        for kept in product([0, 1], repeat=len(due))
        if fits_by_search(list(compress(due, kept)), m)
    )
    best = solve(due, m, weights=weights)
    assert sum(compress(exact, best.on_time)) == most
    assert best.value == best.bound == float(sum(exact) - most)


@pytest.mark.parametrize("kind", WEIGHT_KINDS)
def test_the_two_programmes_agree_and_no_bound_is_false(kind):
    rng = random.Random(kind)
    for _ in range(8):
        n, m = rng.randint(10, 40), rng.randint(2, 4)
        due = sorted(rng.randint(m, m + 2 * n // 3) for _ in range(n))
        whole, _ = whole_weights(np.array([WEIGHT_KINDS[kind](rng, d) for d in due]))
        *_, last = layers(due, m, whole)
        least, _ = min(last.values())
        # The last attempt is the dynamic programme's own.
        *attempts, _ = by_highs(task(due, m, whole), math.inf)
        assert max(bound for _, bound in attempts) == least
        late = attempts[-1][0] > 0.5
        assert fits(np.array(due)[~late], m) and sum(compress(whole, late)) == least


def test_jobs_are_admitted_just_when_they_fit():
    for deadlines, m in random_instances(200, jobs=25, machines=6):
        order, kept = np.random.RandomState(0).permutation(len(deadlines)), []
        for job in order:
            kept += [job] * fits(np.array(deadlines)[[*kept, job]], m)
        flags = keep_in_order(np.array(deadlines), m, order)
        assert np.flatnonzero(flags).tolist() == sorted(kept)


def test_highs_beats_heaviest_first_and_prints_nothing(monkeypatch, capfd):
    due, weights = crowded(40, 4)
    exact = solve(due, 4, weights=weights)
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    best = solve(due, 4, weights=weights)
    guess = heaviest_first(np.array(due), 4, np.array(weights))
    assert best.value == best.bound == exact.value < np.dot(weights, ~guess)
    assert capfd.readouterr() == ("", "")


def test_out_of_time_there_is_a_schedule_and_a_true_bound():
    due, weights = crowded(400, 4)
    hurried = solve(due, 4, weights=weights, time_limit=0)
    *_, last = layers(due, 4, weights)
    guess = heaviest_first(np.array(due), 4, np.array(weights))
    assert hurried.bound <= min(last.values())[0] <= hurried.value
    assert hurried.bound < hurried.value <= np.dot(weights, ~guess)
    assert "Not proved optimal" in repr(hurried)


def test_a_gap_too_small_for_a_float_is_no_proof():
    due, weights = crowded(400, 4)
    tiny = [weight * 1e-9 for weight in weights]
    hurried = solve([0, *due], 4, weights=[1e16, *tiny], time_limit=0)
    assert hurried.bound < hurried.value == 1e16


def test_an_unproved_bound_is_rounded_down(monkeypatch):
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    rng, too_high = random.Random(0), 0
    for scale in (1, 2.0**63, 2.0**-40) * 20:
        weights = [w * scale for w in (rng.random(), 3, 3, 2, 2)]
        # Job 1 is late anyway, and one machine would give up a light job beside it.
        least = Fraction(repr(weights[0])) + Fraction(repr(weights[-1]))
        hurried = solve([0, 2, 2, 3, 3], 2, weights=weights, time_limit=0)
        following = math.nextafter(hurried.bound, math.inf)
        assert Fraction(repr(hurried.bound)) <= least < Fraction(repr(following))
        too_high += Fraction(repr(float(least))) > least
    assert too_high >= 10


def test_a_bound_that_meets_the_optimum_does_not_pass_it():
    stored = read_schedule(DATA / "schedule_v2_bound_rounded_up.json")
    hurried = solve(stored.deadlines, 3, weights=stored.weights, time_limit=0)
    jobs = np.argsort(stored.deadlines)
    whole = [int(Fraction(repr(weight))) for weight in stored.weights[jobs].tolist()]
    *_, last = layers(stored.deadlines[jobs].tolist(), 3, whole)
    least, _ = min(last.values())
    assert Fraction(repr(hurried.bound)) <= least < Fraction(repr(stored.bound))
    assert hurried.bound == math.nextafter(stored.bound, 0)


def test_a_long_whole_bound_is_not_rounded_up_in_print(monkeypatch):
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    weights = [3, 3, 2, 2, *[9 * 10**18 - 1] * 20]
    hurried = solve([2, 2, 3, 3, *[0] * 20], 2, weights=weights, time_limit=0)
    assert "the best is at least 179,999,999,999,999,999,982." in repr(hurried)


def test_a_job_that_costs_nothing_is_still_on_time_if_it_can_be():
    assert solve([2, 2, 2, 9], 2, weights=[0, 0, 0, 0]).late_count == 1


@pytest.mark.parametrize("shift", [-(10**30), -(2**63), -7, 2**63 - 9, 10**30])
def test_lateness_and_tardiness_are_exact_for_any_deadline(shift):
    due = [d + shift for d in (2, 2, 2)]
    largest = solve(due, 2, objective="max_lateness")
    total = solve(due, 2, objective="total_tardiness")
    assert largest.value == 1 - shift
    assert total.value == max(0, 2 - 3 * shift)
    verify(largest)
    verify(total)


@pytest.mark.parametrize("shift", [-(10**30), 2**63 - 9])
def test_far_deadlines_keep_their_order(shift):
    best = solve([shift + d for d in (3, 1, 2)], 1, objective="max_lateness")
    assert (best.value, best.slots.tolist()) == (-shift, [[3], [1], [2]])


def test_infinity_is_no_deadline():
    due = [math.inf, 2, 2, np.inf, 2]
    assert solve(due, 2).on_time.tolist().count(False) == 1
    assert solve(np.array(due), 2, objective="total_tardiness").value == 2
    far = solve([math.inf, 10**30], 2, objective="max_lateness")
    assert far.value == 2 - 10**30
    verify(far)
    with pytest.raises(InputError, match="no job has a deadline"):
        solve([math.inf], 2, objective="max_lateness")


@pytest.mark.parametrize(
    "objective", ["late_weight", "max_lateness", "total_tardiness"]
)
def test_no_jobs_have_the_value_0(objective):
    weights = [] if objective == "late_weight" else None
    empty = solve([], 3, weights=weights, objective=objective)
    assert (empty.value, empty.bound, empty.slots.shape) == (0, 0, (0, 3))
    verify(empty)


def test_any_iterable_will_do():
    best = solve(map(int, "223"), 2, names=iter("ABC"), weights=(w for w in (5, 5, 1)))
    assert (best.value, best.names, best.on_time[2]) == (1, ("A", "B", "C"), False)
    assert max_on_time(map(int, "223"), 2) == 2
    with pytest.raises(InputError, match="limit"):
        solve(iter(lambda: 5, None), 10**6)


def test_a_float32_weight_means_what_it_prints():
    assert solve([0, 0], 1, weights=np.array([0.1, 0.2], np.float32)).value == 0.3


@given(
    st.lists(st.floats(0, 9e299) | st.floats(0, 10), max_size=6)
    | st.lists(st.integers(0, 2**63 - 1), max_size=6)
)
def test_weights_in_bulk_are_the_decimals_that_python_prints(weights):
    stored = arguments.checked_weights(weights, len(weights))
    assert stored.tolist() == weights
    with localcontext(prec=2):
        whole, unit = whole_weights(stored)
    assert [w * unit for w in whole] == [Fraction(repr(w)) for w in stored.tolist()]
    assert math.gcd(*whole) == int(any(weights))


@pytest.mark.parametrize(
    "form", [list, tuple, np.array, np.float32, pandas.Series, lambda w: [*np.array(w)]]
)
@pytest.mark.parametrize(
    ("weights", "value"), [([0.1, 0.2, 7, -0.0], 7.3), ([1.0, 2, 7, 0], 10)]
)
def test_weights_are_checked_in_bulk_and_converted_once(
    monkeypatch, form, weights, value
):
    conversions, convert = [], exact_weights._without_point
    monkeypatch.delattr(arguments, "_weight")
    monkeypatch.setattr(
        exact_weights, "_without_point", lambda w: conversions.append(w) or convert(w)
    )
    found = solve([0] * 4, 1, weights=form(weights))
    assert (found.value, type(found.value)) == (value, type(value))
    assert not np.signbit(found.weights).any() and len(conversions) <= 1


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"weights": [1, -1]}, InputError, r"weights\[1\] must be .* at least 0.*-1"),
        ({"weights": np.array([1, -1])}, InputError, r"weights\[1\]"),
        ({"weights": [math.nan, 1]}, InputError, r"weights\[0\] must be finite"),
        ({"weights": [1, math.inf]}, InputError, r"weights\[1\] must be finite"),
        ({"weights": np.array([0.5, -0.5])}, InputError, r"weights\[1\].*-0.5"),
        ({"weights": [0.5, 1e300]}, InputError, r"weights\[1\].*below"),
        ({"weights": [0.5, 10**400]}, InputError, r"weights\[1\].*below"),
        ({"weights": [1, None]}, TypeError, r"weights\[1\] must be a number"),
        ({"weights": [1, "2"]}, TypeError, r"weights\[1\] must be a number"),
        ({"weights": [True, 1]}, TypeError, r"weights\[0\] must be a number"),
        ({"weights": [1]}, InputError, "weights has 1 items for 2"),
        ({"weights": iter(int, 1)}, InputError, "weights has more than 2 items"),
        ({"weights": {1, 2}}, TypeError, "weights must be a sequence"),
        ({"objective": "late_weight"}, InputError, "needs weights"),
        ({"objective": "late_count", "weights": [1, 1]}, InputError, "no weights"),
        ({"objective": "makespan"}, InputError, "must be one of.*makespan"),
        ({"method": "article", "weights": [1, 1]}, InputError, "only counts late"),
        ({"method": "article", "objective": "max_lateness"}, InputError, "article"),
        ({"time_limit": -1}, InputError, "time_limit"),
        ({"time_limit": math.nan}, InputError, "time_limit"),
        ({"time_limit": "1"}, TypeError, "time_limit"),
    ],
)
def test_bad_arguments_are_named(options, error, message):
    with pytest.raises(error, match=message):
        solve([2, 3], 2, **options)


@pytest.mark.parametrize("search", ["no time", "a bound alone", "whole"])
def test_hopeless_and_safe_jobs_leave_the_bound_true(monkeypatch, search):
    def attempts(asked, _):
        for late, bound in by_highs(asked, math.inf):
            yield late * (search == "whole"), bound

    # A bound is cut down to the value, so a false one shows only beside a poor set.
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    monkeypatch.setattr(weighted, "attempts_by_highs", attempts)
    seconds = 0 if search == "no time" else 60
    rng, guesses_beaten = random.Random(0), 0
    for seed in range(40):
        m = rng.randint(2, 4)
        due, weights = crowded(rng.randint(6, 16), m, seed)
        due, weights = [0, m - 1, *due, 30], [900, 40, *weights, 70]
        *_, last = layers(due, m, weights)
        least, _ = min(last.values())
        found = solve(due[::-1], m, weights=weights[::-1], time_limit=seconds)
        assert 940 <= found.bound <= least <= found.value
        assert found.bound == least or search == "no time"
        assert found.value == least or search != "whole"
        guess = heaviest_first(np.array(due), m, np.array(weights))
        guesses_beaten += least < np.dot(weights, ~guess)
    assert guesses_beaten > 5


def test_highs_proves_what_has_too_many_states():
    due, weights = crowded(90, 14)
    best = solve(due, 14, weights=weights)
    assert best.bound == best.value == np.dot(weights, ~best.on_time)


def test_the_states_give_up_after_their_steps():
    due, weights = crowded(40, 4)
    assert not list(by_states(task(due, 4, weights), steps=100))


def test_highs_out_of_time_leaves_it_to_the_states(monkeypatch):
    def gives_up(due, m, weights, seconds, **_):
        assert seconds == 0
        return None, 0

    monkeypatch.setattr("opi1sumu.chapter4.programme.solve_programme", gives_up)
    due, weights = crowded(40, 4)
    [(late, bound)] = by_highs(task(due, 4, weights), stop=0)
    assert fits(np.array(due)[late == 0], 4) and np.dot(weights, late) == bound


@pytest.mark.parametrize(
    ("error", "proved"), [(-0.7, 0), (-1e-6, 0), (1e-6, 0), (0.24, 0), (0.26, 1)]
)
def test_a_bound_from_highs_is_trusted_to_a_quarter(monkeypatch, error, proved):
    due, weights = crowded(12, 2)
    *_, last = layers(due, 2, weights)
    least, _ = min(last.values())
    monkeypatch.setattr(
        "opi1sumu.chapter4.programme.solve_programme",
        lambda *_, **__: (np.ones(12), least + error),
    )
    _, bound = next(by_highs(task(due, 2, weights), math.inf))
    assert bound == least + proved


def test_noise_in_a_bound_does_not_prove_a_set_that_is_1_too_heavy(monkeypatch):
    def first_attempt(asked, _):
        yield next(by_highs(asked, math.inf))

    # Heaviest first loses 2 + 2, and the optimum 3.
    monkeypatch.setattr(
        "opi1sumu.chapter4.programme.solve_programme",
        lambda *_, **__: (np.array([0, 0, 1, 1]), 3 + 1e-9),
    )
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    monkeypatch.setattr(weighted, "attempts_by_highs", first_attempt)
    found = solve([2, 2, 3, 3], 2, weights=[3, 3, 2, 2])
    assert (found.bound, found.value) == (3, 4)
    assert "Not proved optimal" in repr(found)


def test_weights_are_not_split_if_their_rests_can_outweigh_a_unit():
    unit = 2000
    top = 999_983 * unit
    assert _coarse_and_fine([top, top - unit, *[top - 900] * 2])
    assert not _coarse_and_fine([top, top - unit, *[top - 900] * 3])


@pytest.mark.parametrize(
    ("weights", "value"),
    [
        ([2**53 + 1, 2.0], 2**53 + 3),
        ([Fraction(2**53 + 1), Decimal(2)], 2**53 + 3),
        (np.array([2**62, 2**62 + 1]), 2**63 + 1),
        ([2**63, 0], 2.0**63),
    ],
)
def test_whole_weights_add_up_exactly_while_each_fits_int64(weights, value):
    found = solve([0, 0], 1, weights=weights).value
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    ("release", "values"), [("0.1.0", [1]), ("0.2.0", [1, 0.1, 1, 1])]
)
def test_the_pickles_of_a_release_open_whole(release, values):
    # Never regenerate these files: each holds schedules, and how they were shown.
    path = DATA / f"schedules_{release}.pickle"
    stored = pickle.loads(path.read_bytes())
    claims = [(schedule.objective, schedule.value) for schedule, _ in stored]
    assert claims == list(zip(OBJECTIVES, values, strict=False))
    for schedule, shown in stored:
        verify(schedule)
        assert repr(schedule) == shown
