"""The apparatus must itself be right, or the chapters' experiments show nothing."""

from itertools import combinations_with_replacement, permutations, product

import numpy as np
import pytest

from opi1sumu.chapter1.brute_force import best_by_search, fits_by_search
from opi1sumu.experiments import Box, count_line, find_counterexample, fitted_exponent


def test_a_box_has_each_instance_once():
    box = Box(machines=2, jobs=3, deadline=4)
    expected = {
        (tuple(sorted(deadlines)), m)
        for n, m in product((1, 2, 3), (1, 2))
        for deadlines in product(range(5), repeat=n)
    }
    assert sorted((tuple(d), m) for d, m in box) == sorted(expected)
    assert len(box) == len(expected)


def test_a_box_comes_by_rising_sum_and_holds_no_list_of_itself():
    pairs = sorted(combinations_with_replacement(range(6), 3), key=sum)
    assert [tuple(d) for d, _ in Box(1, 3, 5) if len(d) == 3] == pairs
    found = find_counterexample(lambda d, m: d[0] < 3, Box(3, 2, 10**9))
    assert found.deadlines == [3]


def test_a_large_box_shows_progress(capsys):
    assert sum(1 for _ in Box(deadline=9)) == len(Box(deadline=9))
    assert "instances" in capsys.readouterr().err


def test_the_search_agrees_with_listing_every_timetable():
    for deadlines, m in Box(machines=3, jobs=3, deadline=4):
        tables = product(*(permutations(range(1, d + 1), m) for d in deadlines))
        exists = any(
            all(len(set(column)) == len(table) for column in zip(*table, strict=True))
            for table in tables
        )
        assert fits_by_search(deadlines, m) == exists


def test_the_counterexample_is_the_smallest():
    found = find_counterexample(
        lambda d, m: m * sum(d) < 25, assuming=lambda d, m: m > 1
    )
    assert (found.deadlines, found.machines) == ([5, 8], 2)


def test_a_claim_without_a_verdict_is_an_error():
    with pytest.raises(TypeError, match="True or False"):
        find_counterexample(lambda d, m: None)


def triangle(n):
    total = 0
    for i in range(n):
        for _ in range(i):
            total += 1
    return total


def test_counting_lines():
    assert count_line(triangle, "+= 1", lambda: triangle(10)) == 45
    with pytest.raises(ValueError, match="2 lines"):
        count_line(triangle, "for", lambda: None)
    assert fitted_exponent({n: 7 * n**3 for n in (2, 5, 9)}) == pytest.approx(3)


def test_a_box_in_any_order_has_each_list_once_and_the_smallest_first():
    box = Box(machines=2, jobs=4, deadline=3, any_order=True)
    expected = [
        (list(deadlines), m)
        for n, m in product((1, 2, 3, 4), (1, 2))
        for deadlines in product(range(4), repeat=n)
    ]
    assert sorted(box) == sorted(expected) and len(box) == len(expected)
    sizes = [(len(deadlines), m, sum(deadlines)) for deadlines, m in box]
    assert sizes == sorted(sizes)


def test_a_box_too_large_for_len_can_be_searched():
    box = Box(jobs=30, any_order=True)
    assert find_counterexample(lambda d, m: d == sorted(d), box).deadlines == [1, 0]


@pytest.mark.parametrize("bad", [{"jobs": 0}, {"deadline": 2.0}, {"any_order": "no"}])
def test_a_box_names_its_bad_argument(bad):
    with pytest.raises(ValueError, match=f"{next(iter(bad))} must be"):
        Box(**bad)


def late_jobs_come_first(deadlines, m):
    late = len(deadlines) - best_by_search(deadlines, m)
    return fits_by_search(deadlines[late:], m)


def test_only_another_order_breaks_a_claim_about_places_in_the_list():
    rising = find_counterexample(late_jobs_come_first, Box(2, 3, 3))
    assert not rising
    assert "Only rising deadlines" in repr(rising) and "any_order" in repr(rising)
    found = find_counterexample(
        late_jobs_come_first,
        Box(2, 3, 3, any_order=True),
        assuming=lambda d, m: min(d) >= m,
    )
    assert (found.deadlines, found.machines) == ([2, 1, 1], 1)


def test_a_finding_says_what_was_tried():
    def tried(assuming):
        box = Box(1, 2, 1, any_order=True)
        return repr(find_counterexample(lambda d, m: True, box, assuming=assuming))

    assert tried(None) == "No counterexample among 6 instances."
    assert "among 5 instances.\nOnly rising" in tried(lambda d, m: d == sorted(d))
    assert "never tried" in tried(lambda d, m: False)


@pytest.mark.parametrize(
    ("claim", "assuming", "culprit"),
    [
        (lambda d, m: d[1] > 0, None, "claim"),
        (lambda d, m: np.array([*d, m]) >= 0, None, "claim"),
        (lambda d, m: True, lambda d, m: d[1] > 0, "assumption"),
    ],
)
def test_a_crash_does_not_read_like_a_counterexample(claim, assuming, culprit):
    with pytest.raises((IndexError, ValueError)) as raised:
        find_counterexample(claim, assuming=assuming)
    (note,) = raised.value.__notes__
    assert f"{culprit} crashed on m = 1, d = [0]. This is not a counterexample" in note
    assert "lambda d, m: " in raised.value._render_traceback_()[-1]
