"""The margins, and the search among the jobs that they leave undecided."""

import json
import math
import random
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from itertools import compress, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import DATA
from scipy.optimize import LinearConstraint, milp

from opi1sumu import CheckError, compiling, solve, verify
from opi1sumu._solving import weighted
from opi1sumu._solving.attempts import Task, by_highs, by_states
from opi1sumu.chapter2.front import fits
from opi1sumu.chapter4 import margins as margins_module
from opi1sumu.chapter4.greedy import by_falling_weight, heaviest_first
from opi1sumu.chapter4.margins import find_margins, kept_and_late
from opi1sumu.chapter4.programme import _needed_slots, solve_programme
from opi1sumu.chapter4.states import layers
from opi1sumu.experiments import FAMILIES

DEADLINE_KINDS = {
    "overloaded": lambda rng, n: rng.randint(0, n // 2, n),
    "very overloaded": lambda rng, n: rng.randint(0, n // 4, n),
    "some safe": lambda rng, n: rng.randint(0, n // 3, n) * rng.choice([1, 1, 9], n),
    "clustered": lambda rng, n: rng.choice(rng.randint(0, 2 * n // 3, 4), n),
    "near clusters": lambda rng, n: (
        rng.choice(rng.randint(0, n // 2, 4), n) + rng.randint(0, 4, n)
    ),
}
WEIGHT_KINDS = {
    "distinct": lambda rng, n: rng.permutation(n),
    "ties and zeros": lambda rng, n: rng.randint(0, 4, n),
    "half zeros": lambda rng, n: rng.randint(-30, 30, n).clip(min=0),
    "nearly equal": lambda rng, n: rng.randint(100, 120, n),
}
KINDS = list(product(DEADLINE_KINDS.values(), WEIGHT_KINDS.values()))
# What `least_by_plain_programme` gives for each `instance`, by its seed.
OPTIMA = json.loads((DATA / "least_late_weights.json").read_bytes())


def instance(seed):
    rng, (deadlines, weights) = np.random.RandomState(seed), KINDS[seed % len(KINDS)]
    m = rng.randint(1, 5)
    n = rng.randint(30 * m, 45 * m)
    return deadlines(rng, n), m, weights(rng, n)


def least_by_plain_programme(due, m, weights):
    """Give HiGHS every job and every slot, with none of the package's code."""
    t = np.arange(due.max() + 1)
    forced = np.clip(t[:, None] - due + m, 0, m)
    on_time = milp(
        -weights,
        integrality=1,
        bounds=(0, 1),
        constraints=LinearConstraint(forced, ub=m * t),
        options={"mip_rel_gap": 0},
    )
    assert on_time.success
    return weights[on_time.x < 0.5].sum()


def test_the_saved_optima_are_those_of_the_plain_programme():
    for seed in range(0, len(OPTIMA), 49):  # a step that meets every kind
        assert OPTIMA[seed] == least_by_plain_programme(*instance(seed)), seed


def with_random_weights(n, m):
    return FAMILIES["overloaded"](n, m), np.random.RandomState(1).randint(1, n, n)


@pytest.fixture
def tasks(monkeypatch):
    """Run HiGHS in this process, and return the list of what it is asked."""
    asked = []

    def search(task, _):
        asked.append(task)
        return by_highs(task, math.inf)

    monkeypatch.setattr(weighted, "attempts_by_highs", search)
    return asked


@pytest.fixture
def climbed(monkeypatch):
    """Let a margin take a second, and all else no time. Return the jobs' deadlines."""
    deadlines, climb = [], margins_module._climb

    def slow_climb(due, *tree):
        deadlines.extend(due)
        climb(due, *tree)

    monkeypatch.setattr(margins_module, "_climb", slow_climb)
    monkeypatch.setattr(margins_module, "_BATCH", 2)
    monkeypatch.setattr(time, "monotonic", lambda: len(deadlines))
    return deadlines


@settings(max_examples=50)
@given(st.lists(st.integers(-1, 17), max_size=25), st.integers(1, 4), st.randoms())
def test_the_tree_gives_the_margins_of_the_definition(deadlines, m, rng):
    order = rng.sample(range(len(deadlines)), len(deadlines))
    expected, ahead = [-math.inf] * len(deadlines), []
    for job in order:
        if (d := deadlines[job]) >= m:
            balance = [t - sum(other <= t for other in ahead) for t in range(40)]
            expected[job] = min(balance[d:]) - min(balance[:d])
            ahead.append(d)
    assert find_margins(deadlines, m, order).tolist() == expected


def test_on_one_machine_heaviest_first_keeps_the_positive_margins():
    for due, _, weights in map(instance, range(20)):
        margins = find_margins(due, 1, by_falling_weight(due, weights))
        assert np.array_equal(margins > 0, heaviest_first(due, 1, weights))


@pytest.mark.slow
def test_the_compiled_tree_gives_the_same_margins(monkeypatch):
    due, weights = with_random_weights(5000, 7)

    def margins(compile_from):
        monkeypatch.setattr(compiling, "_compiler_is_on", False)
        monkeypatch.setattr(compiling, "COMPILE_FROM", compile_from)
        found = find_margins(due, 7, by_falling_weight(due, weights))
        assert compiling._compiler_is_on == (compile_from == 0)
        return found.tolist()

    assert margins(10**30) == margins(0)


@pytest.mark.parametrize(
    "seeds",
    [range(20), pytest.param(range(20, 2020), marks=pytest.mark.slow)],
    ids=["a few", "thousands"],
)
def test_solve_finds_the_optimum_of_a_plain_programme(monkeypatch, tasks, seeds):
    jobs = decided = guesses_beaten = 0
    for seed in seeds:
        due, m, weights = instance(seed)
        # The two programmes take turns, over all the kinds of instance.
        monkeypatch.setattr(weighted, "_QUICK_STEPS", 10**6 if seed % 3 == 0 else 0)
        best = solve(due, m, weights=weights)
        least = OPTIMA[seed]
        assert best.bound == best.value == weights[~best.on_time].sum() == least, seed
        margins = find_margins(due, m, by_falling_weight(due, weights))
        must, may = margins >= 3 * m, margins > -3 * m
        obeying = best.on_time & may  # the optimal set that the theorem promises
        assert obeying[must].all() and weights[~obeying].sum() == least, seed
        jobs += np.count_nonzero(due >= m)
        decided += np.count_nonzero(abs(margins[due >= m]) >= 3 * m)
        guess = heaviest_first(due, m, weights)
        assert guess[must].all() and may[guess].all(), seed
        guesses_beaten += least < weights[~guess].sum()
    assert decided > 0.6 * jobs
    assert min(guesses_beaten, len(tasks)) >= len(seeds) / 25


def test_both_programmes_make_room_for_the_kept_jobs():
    rng = random.Random(0)
    for _ in range(40):
        m, n = rng.randint(1, 4), rng.randint(1, 6)
        kept = [rng.randint(m, 12) for _ in range(rng.randint(0, 12))]
        while not fits(kept, m):
            kept.pop()
        due = [rng.randint(0, 14) for _ in range(n)]
        weights = [rng.randint(0, 9) for _ in due]
        cost = {
            late: sum(compress(weights, late))
            for late in product([False, True], repeat=n)
            if fits([*kept, *compress(due, np.logical_not(late))], m)
        }
        shares, bound = solve_programme(due, m, weights, kept=kept)
        assert cost[tuple(shares > 0.5)] == round(bound) == min(cost.values())
        task = Task(np.array(due), m, weights, np.array(kept, int))
        [(shares, bound)] = by_states(task, 10**6)
        assert cost[tuple(shares > 0.5)] == bound == min(cost.values())


def test_the_programme_is_small_however_many_jobs_are_kept(tasks):
    due, weights = with_random_weights(10_000, 4)
    best = solve(due, 4, weights=weights)
    (task,) = tasks
    assert best.value == best.bound
    assert len(task.due) < 200 and len(task.kept) > 4000
    assert len(_needed_slots(task.due, 4, task.kept)[0]) < 200


def test_verify_searches_the_undecided_jobs_only(tasks):
    due, weights = with_random_weights(2000, 5)
    best = solve(due, 5, weights=weights)
    verify(best)
    poor = solve(due, 5, weights=weights[::-1], time_limit=0)
    lost = int(weights[~poor.on_time].sum())
    with pytest.raises(CheckError, match=f"with {best.value:,} exists.* the optimum"):
        verify(replace(poor, weights=best.weights, value=lost, bound=lost))
    assert [len(task.due) < 200 for task in tasks] == [True] * 3


@pytest.mark.parametrize(
    "scale",
    [lambda w: w * 2**54 + w % 3, lambda w: w / 7, lambda w: 1.1 ** (w - 100)],
    ids=["huge", "sevenths", "far apart"],
)
def test_awkward_weights_stay_exact_beside_decided_jobs(monkeypatch, tasks, scale):
    monkeypatch.setattr(weighted, "_QUICK_STEPS", 0)
    due, weights = with_random_weights(150, 2)
    due, weights = np.sort(due), scale(weights.astype(np.int64))
    exact = [Fraction(repr(weight)) for weight in weights.tolist()]
    unit = math.lcm(*(weight.denominator for weight in exact))
    *_, last = layers(due.tolist(), 2, [int(weight * unit) for weight in exact])
    best = solve(due, 2, weights=weights)
    assert sum(compress(exact, ~best.on_time)) * unit == min(last.values())[0]
    assert best.value == best.bound and len(tasks[0].kept) > 0


def test_jobs_after_the_crowd_do_not_keep_the_states_from_a_proof(tasks):
    # These margins are all small, although only the first four jobs compete.
    due = [2, 2, 3, 3, *range(7, 1007)]
    best = solve(due, 2, weights=[3, 3, 2, 2, *[1] * 1000])
    assert best.value == best.bound == 3 and tasks == []


def test_past_the_time_limit_no_margins_are_sought(monkeypatch):
    monkeypatch.delattr(margins_module, "_climb")
    assert solve([2, 2, 3, 3], 2, weights=[3, 3, 2, 2], time_limit=0).bound == 3


def test_margins_that_are_cut_short_are_those_of_the_first_jobs(climbed):
    due, weights = with_random_weights(60, 2)
    due[0], order = 1, by_falling_weight(due, weights)
    line = order[due[order] >= 2]
    in_a_hurry = find_margins(due, 2, order, seconds=19)
    assert len(climbed) == 20
    expected = find_margins(due, 2, order)
    expected[line[20:]] = np.nan
    np.testing.assert_array_equal(in_a_hurry, expected)
    kept, late = kept_and_late(in_a_hurry, 2)
    assert kept.any() and late[0] and not (kept | late)[line[20:]].any()


def test_what_the_margins_decided_in_time_goes_into_the_search(monkeypatch, climbed):
    due, weights = with_random_weights(120, 2)
    asked = []

    def states(task, steps):
        asked.append(len(task.due))
        return by_states(task, steps)

    monkeypatch.setattr(weighted, "by_states", states)
    for seconds in (0, 40, 100):
        climbed.clear()
        solve(due, 2, weights=weights, time_limit=seconds)
        assert len(climbed) == seconds
    assert asked[0] > asked[1] > asked[2]


def least_by_brute_force(due, m, weights):
    """Try every set of jobs against the forced work, with no code of the package."""
    t = np.arange(due.max() + 1)
    forced = np.clip(t - due[:, None] + m, 0, m)
    sets = np.arange(2 ** len(due))[:, None] >> np.arange(len(due)) & 1
    fitting = sets[(sets @ forced <= m * t).all(axis=1)]
    return ((1 - fitting) @ weights).min()


def test_wherever_the_margins_stop_the_result_is_right(climbed):
    rng, searched_with_some_decided = np.random.RandomState(0), 0
    for _ in range(25):
        due = rng.choice([2, 2, 3, 3, 3, 4, 4, 10], 14)
        weights = 40 - 2 * due + rng.randint(0, 5, 14)
        least = least_by_brute_force(due, 2, weights)
        for seconds in range(0, 14, 2):
            climbed.clear()
            found = solve(due, 2, weights=weights, time_limit=seconds)
            assert found.bound == found.value == weights[~found.on_time].sum() == least
            if climbed:
                margin = find_margins(due, 2, by_falling_weight(due, weights), seconds)
                searched_with_some_decided += np.any(kept_and_late(margin, 2))
    assert searched_with_some_decided >= 10


@pytest.mark.parametrize(
    ("is_cached", "seconds", "starts"),
    [(False, 4, False), (False, 60, True), (True, 0.5, False), (True, 4, True)],
)
def test_the_margins_start_no_compiler_that_they_cannot_wait_for(
    monkeypatch, is_cached, seconds, starts
):
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    monkeypatch.setattr(compiling._numba, "is_cached", lambda _: is_cached)
    monkeypatch.setattr(compiling._numba, "is_usable", lambda: True)
    monkeypatch.setattr(compiling._numba, "compiled", lambda function: function)
    monkeypatch.setattr(compiling, "_compiler_is_on", False)
    monkeypatch.setattr(compiling, "_steps", 0)
    monkeypatch.setattr(weighted, "attempts_by_highs", lambda *_: ())
    # Only with the margins' steps does compiling pay, for them or for what follows.
    monkeypatch.setattr(compiling, "COMPILE_FROM", 10_000 if is_cached else 2000)
    due, weights = with_random_weights(600, 4)
    solve(due, 4, weights=weights, time_limit=seconds)
    assert compiling._compiler_is_on == starts


def test_a_classroom_instance_loads_neither_the_compiler_nor_scipy():
    script = (
        "import sys, opi1sumu\n"
        "best = opi1sumu.solve([2, 2, 3, 3], 2, weights=[3, 3, 2, 2])\n"
        "print(best.bound, {'numba', 'scipy'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output == "3 set()\n"
