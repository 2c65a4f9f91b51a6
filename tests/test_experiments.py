"""The apparatus must itself be right, or the chapters' experiments show nothing."""

from itertools import permutations, product

import pytest

from opi1sumu.chapter1.brute_force import fits_by_search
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
