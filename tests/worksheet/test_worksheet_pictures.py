"""Pictures of extreme instances: what they hold, and that no text is cut or covered."""

import pytest
from drawn import capturing, drawing, frames, misplaced_texts

from opi1sumu import draw
from opi1sumu.worksheet import Worksheet
from opi1sumu.worksheet._steps import STEPS

NAMES = ["$\\nonsense$", "two\nlines", "Сборка велосипеда, " * 5, "日本語", ""]
EXTREMES = [
    pytest.param(([1], 1), id="one job"),
    pytest.param(([0, -3, 2, 1, -(10**9)], 3, NAMES), id="all late"),
    pytest.param(([6, 10**9], 6), id="few jobs"),
    pytest.param(
        ([6] * 8 + [7, 8, 9, 10] * 2 + [10**9, 0, -7, 22], 6, NAMES * 4),
        id="20 on 6",
        marks=[pytest.mark.slow, pytest.mark.floors],
    ),
]


# The lowest matplotlib uses names that today's pyparsing has deprecated.
no_warnings = pytest.mark.filterwarnings(
    "error", "ignore::DeprecationWarning:matplotlib"
)


def pictures(*instance, steps=STEPS):
    """Return the last drawing of each step that has one."""
    sheet, found = Worksheet(*instance), {}
    for step in steps:
        with capturing() as drawings:
            sheet._parts(step)
        if drawings:
            *_, found[step] = drawings.values()
    return found


@no_warnings
@pytest.mark.parametrize("instance", EXTREMES)
def test_no_text_is_cut_or_covered(instance):
    found = pictures(*instance)
    assert {"windows", "heights", "demand", "schedule"} <= set(found)
    faults = {step: misplaced_texts(each.figure) for step, each in found.items()}
    assert faults == {step: [] for step in found}


def test_names_head_the_rows_and_letters_fill_the_boxes():
    found = pictures([1, 2, 3, 4, 5], 1, NAMES, steps=["windows", "schedule"])
    heads = ["$\\nonsense$ · A", "two lines · B"]
    (windows,), (chart,) = found["windows"].panels, found["schedule"].panels
    assert list(chart.rows.values())[1:3] == heads
    assert list(chart.rows.values())[4:] == ["D", "E"]
    assert windows.rows[1] == f"{heads[1]}, due 2"
    assert [box.label for box in chart.row(0)] == list("ABCDE")


def test_the_failure_is_drawn_before_its_spill_with_the_reader_s_labels():
    (panel,) = pictures([2, 2, 3], 2, ["p", "q", "J10"], steps=["stop"])["stop"].panels
    piles = [{box.label for box in panel.column(slot)} for slot in range(4)]
    assert piles == [set(), {"p", "q"}, {"p", "q", "J10"}, {"J10"}]
    assert panel.title.startswith("Slot 2 overflows")
    assert draw.letters([0, 1]) == "A B"


def test_the_slot_assignment_is_stacked_as_the_last_step_left_it():
    found = pictures([5, 3, 4, 5, 5, 4], 3, steps=["spills", "slots"])
    last_step, assignment = (each.panels[0].boxes for each in found.values())
    assert sorted(last_step) == sorted(assignment)


def test_spills_that_share_a_frame_each_have_an_arrow():
    history = {2: [], 1: [], 0: [(0, 4, 2), (1, 3, 2)]}
    *placings, last = frames(draw.spills, history, [4, 4, 4], 2, together=True)
    (panel,) = last.panels
    assert len(placings) == 3 and panel.title == "4. Placing A causes 2 spills"
    assert [round(arrow.points[1][0]) for arrow in panel.arrows] == [2, 2]
    above = {(round(x), text) for x, y, text in panel.texts if y > 3}
    assert above == {(4, "A"), (3, "B")}
    assert [box.label for box in panel.column(2)] == ["A", "B"]


def test_a_far_window_is_described_and_not_drawn():
    (panel,) = drawing(draw.windows, [2, 10**9, -9], 2).panels
    assert [(box.x, box.y) for box in panel.boxes] == [(1, 0), (2, 0)]
    assert [text for _, y, text in panel.texts if y] == [
        "slots 999,999,999–1,000,000,000 →",
        "← slots −10 to −9",
    ]
    piles, _ = drawing(draw.instance, [2, 10**9], 2).panels
    assert list(piles.columns) == [0, 1, 2, 3] and "capped" in piles.title


def test_a_negative_deadline_is_told_from_0():
    (panel,) = drawing(draw.gantt, [[1], [2]], [0, -2]).panels
    assert [text for _, _, text in panel.texts if "due" in text] == ["← due −2"]


def test_a_far_deadline_does_not_stretch_the_tightening():
    (panel,) = drawing(draw.tightened, [0, 1], [2, 10**9], [2, 3]).panels
    assert list(panel.columns) == [1, 2, 3, 4, 5]
    assert panel.rows[1] == "B, j = 2, was 1,000,000,000"


def test_wide_fronts_stand_one_under_another():
    found = drawing(draw.fronts, [[[]] + [[0]] * 25] * 3, 1)
    assert [
        panel.ax.get_subplotspec().get_geometry()[:2] for panel in found.panels
    ] == [(3, 1)] * 3


def test_a_job_stands_over_its_slots_when_jobs_are_few():
    (panel,) = drawing(draw.graph, {0: [1, 2, 3], 1: [18, 19, 20]}, "").panels
    assert {mark.label: mark.x for mark in panel.marks if mark.y} == {"A": 2, "B": 19}


def test_the_higher_of_two_demands_is_not_cut():
    high, _ = drawing(draw.demand, {"a": [9, 20], "b": [0, 1]}, 1).panels
    assert high.ax.get_ylim()[1] > 20


@no_warnings
@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (draw.windows, ([], 2)),
        (draw.slots, ([set()], 2, "")),
        (draw.spills, ({}, [], 2)),
        (draw.loads, ([], [], [], 2)),
        (draw.graph, ({}, "")),
        (draw.kuhn, ({}, [])),
        (draw.matchings, ({}, [{}])),
        (draw.halves, ({}, {}, "")),
        (draw.links, ([], [], [])),
        (draw.tightened, ([], [], [])),
        (draw.gantt, ([], [])),
        (draw.instance, ([], 2)),
        (draw.fronts, ([[[]]], 2)),
        (draw.labels_erased, ([[]], [0], 2)),
        (draw.sweep, ([[[]]], [0], [0, 0], 2)),
    ],
)
def test_no_jobs_give_an_empty_picture(function, arguments):
    with capturing() as drawings:
        function(*arguments)
    (only,) = drawings.values()
    assert not any(panel.boxes or panel.edges for panel in only.panels)
