"""Chapter 4's pictures, read back from their figures."""

import math
from collections import Counter

import pytest
from drawn import drawing, frames, misplaced_texts

from opi1sumu import draw
from opi1sumu.chapter4.margins import find_margins
from opi1sumu.draw._style import BLUE, PALE


def test_compared_schedules_show_their_own_slots_and_values():
    tables = [[1, 2], [2, 1], [3, 4]], [[1, 2], [3, 1], [2, 3]]
    picture = drawing(
        draw.compared,
        [("W", "late_weight", tables[0]), ("T", "total_tardiness", tables[1])],
        [2, 2, 2],
        [5, 6, 7],
    )
    assert [panel.title for panel in picture.panels] == ["W: 7", "T: 2"]
    for panel, table in zip(picture.panels, tables, strict=True):
        for job, slots in enumerate(table):
            boxes = {(box.label, round(box.x), box.hatched) for box in panel.row(job)}
            late = max(slots) > 2
            assert boxes == {("M1", slots[0], late), ("M2", slots[1], late)}
    assert picture.caption == (
        "W: 7. Ends [2, 2, 4]; late: C\nT: 2. Ends [2, 3, 3]; late: B C"
    )
    assert misplaced_texts(picture.figure) == []


def test_each_state_is_a_staircase_under_its_weight():
    first = {(0, 0): (9, 1), (2, 0): (0, 0)}
    second = {(0, 0): (14, 3), (2, 0): (5, 2), (3, 1): (0, 0)}
    _, last = frames(draw.states, [first, second], 2)
    (panel,) = last.panels
    assert panel.title == "After B: 3 states. The cheapest has lost 0 (dropped: none)"
    drawn = {}
    for text in (text for text in panel.texts if text.text != "empty"):
        units = Counter(int(box.y) for box in panel.boxes if abs(box.x - text.x) < 2)
        drawn[units[0], units[1]] = int(text.text), panel.columns[text.x]
    assert drawn == {(0, 0): (14, "0"), (2, 0): (5, "1"), (3, 1): (0, "2")}


def test_the_cheapest_state_is_named_and_stands_out():
    layers = [{(0, 0): (4, 1)}, {(0, 0): (9, 3), (2, 0): (5, 2), (3, 1): (7, 1)}]
    first, last = (frame.panels[0] for frame in frames(draw.states, layers, 2))
    assert first.title == "After A: 1 state. The cheapest has lost 4 (dropped: A)"
    assert last.title == "After B: 3 states. The cheapest has lost 5 (dropped: B)"
    (cheapest,) = [text for text in last.texts if text.text == "5"]
    assert all((b.fill != PALE) == (abs(b.x - cheapest.x) < 2) for b in last.boxes)
    assert [last.columns[x] for x, _, text in last.texts if text == "empty"] == ["0"]
    inks = {text.get_text(): text.get_color() for text in last.ax.texts}
    assert [label for label, ink in inks.items() if ink == BLUE] == ["5"]


def test_the_inequalities_hold_each_jobs_forced_work():
    picture = drawing(draw.inequalities, [2, 2, 3], 2, [4, 5, 6], [1, 2], [0, 2], [2])
    (panel,) = picture.panels
    rows = [[(round(b.x), b.label, b.hatched) for b in panel.row(y)] for y in (0, 1)]
    assert rows[0] == [(0, "1", False), (1, "1", False)]
    assert rows[1] == [(0, "2", False), (1, "2", False), (2, "1", True)]
    assert [text.text for text in panel.texts if text.x > 2.5] == ["0 ≥ 0", "1 < 2"]
    assert panel.rows == {0: "t = 1", 1: "t = 2"}
    assert list(panel.columns.values())[:3] == ["A\n4", "B\n5", "C\n6"]
    assert picture.caption.splitlines() == [
        "Jobs and weights. Dropping C costs 6",
        "t = 1: [1, 1, 0], 0 ≥ 0",
        "t = 2: [2, 2, 1], 1 < 2",
    ]


def test_forced_work_in_the_inequalities_is_from_0_to_m():
    picture = drawing(draw.inequalities, [1, 9], 2, [4, 5], [3], [1], [0, 1])
    assert picture.caption.endswith("costs 9\nt = 3: [2, 0], 2 + 0 ≥ 1")


@pytest.mark.parametrize(
    ("ahead", "deadline", "b", "u", "x"),
    [
        ([2, 2, 2, 7, 7], 6, [0, 1, -1, 0, 1, 2, 3, 2, 3, 4], 2, 7),
        ([3] * 6, 3, [0, 1, 2, -3, -2, -1], 0, 3),
        ([], 1, [0, 1, 2, 3], 0, 1),
    ],
)
def test_the_balance_shows_its_low_points_and_the_margin(ahead, deadline, b, u, x):
    picture = drawing(draw.balance, ahead, deadline)
    curve, jobs = picture.panels
    assert curve.lines[0].points == list(enumerate(b))
    low_points = [(mark.x, mark.y) for mark in curve.marks if mark.fill == BLUE]
    assert low_points == [(u, b[u]), (x, b[x])]
    names = {text[0]: t for t, _, text in curve.texts}
    assert (names["u"], names["x"]) == (u, x)
    assert curve.bands[0][0] == deadline - 0.5
    assert sorted(box.x for box in jobs.boxes) == ahead
    margin = find_margins([*ahead, deadline], 1, range(len(ahead) + 1))[-1]
    (_, tail), (_, head) = curve.arrows[0].points
    assert head - tail == margin
    assert picture.caption.endswith(f"u = {u}, x = {x}; the margin is {margin:.0f}")
    assert misplaced_texts(picture.figure) == []


def test_a_job_due_at_0_has_no_balance_to_draw():
    with pytest.raises(ValueError, match="1 or later, not at 0"):
        draw.balance([2, 3], 0)


def test_each_job_is_marked_by_what_its_margin_decides():
    deadlines, weights = [2, 3, 4, 5, 1], [50, 40, 30, 20, 10]
    panels = [
        ("Mixed", deadlines, weights, [6, 5, -5, -6, -math.inf]),
        ("Close", deadlines, weights, [0] * 5),
    ]
    picture = drawing(draw.decided, panels, 2)
    mixed, close = picture.panels
    assert sorted((mark.x, mark.y, mark.shape) for mark in mixed.marks) == [
        (1, 10, "x"),
        (2, 50, "o"),
        (3, 40, "D"),
        (4, 30, "D"),
        (5, 20, "x"),
    ]
    assert len({mark.fill for mark in mixed.marks}) == 3
    assert [mark.shape for mark in close.marks] == ["D"] * 5
    assert mixed.title == "Mixed, m = 2"
    assert mixed.key == ["1 kept", "2 undecided", "2 late"]
    for panel in picture.panels:
        shapes = [line.get_marker() for line in panel.ax.get_legend().get_lines()]
        assert shapes == ["o", "D", "x"]
    assert picture.caption.splitlines() == [
        "Mixed, m = 2: 1 kept, 2 undecided, 2 late",
        "Close, m = 2: 0 kept, 5 undecided, 0 late",
    ]
    assert misplaced_texts(picture.figure) == []
