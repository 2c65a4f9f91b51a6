"""Chapter 2's search of all runs."""

import pytest
from altered import ALTERED, end_of_each_sequence

from opi1sumu import _searching
from opi1sumu.chapter2.runs import Rules, all_ends
from opi1sumu.experiments import Box


@pytest.mark.parametrize("name", ALTERED)
def test_the_search_finds_the_end_of_every_sequence_of_moves(name):
    instances = [*Box(2, 3, 3, any_order=True), ([4, 3, 4, 4], 1), ([2, 4], 3), ([], 2)]
    for deadlines, m in instances:
        expected = set(end_of_each_sequence(deadlines, m, **ALTERED[name]))
        assert all_ends(deadlines, m, Rules(**ALTERED[name])) == expected


def test_the_bicycles_have_many_layouts_and_one_front():
    ends = all_ends([3, 4, 4, 6, 6, 6, 7], 3)
    assert len(ends) == 32_154
    assert {tuple(map(len, slots)) for slots in ends} == {(2, 3, 3, 3, 3, 3, 3, 1)}


@pytest.mark.parametrize(
    ("deadlines", "m"), [([10**12], 2), ([3], 10**12), ([5] * 1000, 2)]
)
def test_a_huge_instance_is_refused_before_any_rule_is_asked(deadlines, m):
    with pytest.raises(ValueError, match=r"search stops at m = \d+.*the limit"):
        all_ends(deadlines, m, Rules(place=lambda deadline, m: 1 / 0))


def test_a_long_search_shows_progress_and_stops_at_its_limit(monkeypatch, capsys):
    monkeypatch.setattr(_searching, "MAX_CELLS", 1000 * (8 + 7 * 3))
    monkeypatch.setattr(_searching, "PROGRESS_FROM", 50)
    assert len(all_ends([2, 2], 2)) == 1 and capsys.readouterr().err == ""
    with pytest.raises(ValueError, match=r"6, 7\]: it has more than 1,000 states"):
        all_ends([3, 4, 4, 6, 6, 6, 7], 3)
    assert "/1000" in capsys.readouterr().err


def test_there_must_be_a_machine():
    with pytest.raises(ValueError, match="m must be at least 1, not 0"):
        all_ends([1], 0)
