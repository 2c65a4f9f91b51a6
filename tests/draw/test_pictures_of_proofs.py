"""The pictures of the proofs in chapters 1 and 2, read back."""

import pytest
from drawn import drawing, misplaced_texts

from opi1sumu import draw
from opi1sumu.draw._style import BLUE, RED, colour


def test_the_newcomer_takes_the_slots_and_machines():
    drawn = drawing(draw.handover, {0: [3, 1], 1: [2, 5]}, [3, 5, 4], a=0, b=2)
    before, after = drawn.panels

    def rows(panel):
        return [[(box.x, box.label) for box in panel.row(y)] for y in range(3)]

    moved, kept = [(1, "M2"), (3, "M1")], [(2, "M1"), (5, "M2")]
    assert list(before.rows.values()) == ["A, due 3", "C, due 4", "B, due 5"]
    assert rows(before) == [moved, [], kept] and rows(after) == [[], moved, kept]
    assert {box.fill for box in after.row(1)} == {colour(2)}
    assert before.deadlines == after.deadlines == {0: 3, 1: 4, 2: 5}
    assert [arrow.points for arrow in before.arrows] == [
        [(x, 0), (x, 1)] for x in (3, 1)
    ]
    assert drawn.caption == "C, due 4, takes the slots [3, 1] of A, due 3"
    assert misplaced_texts(drawn.figure) == []


@pytest.mark.parametrize(
    ("contents", "target", "states"),
    [
        ([[], [0, 1], [0, 1], [2], [], [], [2]], 4, {1: "full", 2: "full", 3: "has C"}),
        ([[], [2], [0], [0, 1], [1], [], [2]], 2, {1: "has C", 3: "full", 4: "room"}),
    ],
)
def test_a_far_operation_moves_to_a_slot_with_room_under_the_cap(
    contents, target, states
):
    drawn = drawing(draw.capping, contents, 2)
    (panel,) = drawn.panels
    assert [len(panel.column(t)) for t in range(7)] == list(map(len, contents))
    assert [(box.x, box.label) for box in panel.boxes if box.outline > 2] == [(6, "C")]
    assert (0.5, 4.5, BLUE) in panel.bands
    assert {x: text for x, y, text in panel.texts if y == 3} == states
    assert [arrow.points[1][0] for arrow in panel.arrows] == [target]
    assert panel.title == f"C moves from slot 6 to slot {target}"
    assert misplaced_texts(drawn.figure) == []


@pytest.mark.parametrize(
    ("slot", "title"),
    [
        (1, "Slot 1: 0 placed + 3 carried in − 1 carried out = 2"),
        (2, "Slot 2: 3 placed + 2 carried in − 3 carried out = 2"),
        (4, "Slot 4: 1 placed + 0 carried in − 0 carried out = 1"),
    ],
)
def test_each_carry_counts_the_arrows_across_its_border(slot, title):
    # Four jobs on two machines, due at 3, 3, 3 and 4.
    heights, spills = [0, 0, 3, 4, 1], [(1, 3, 1), (0, 3, 1), (2, 2, 0)]
    drawn = drawing(draw.crossings, heights, spills, slot)
    (panel,) = drawn.panels

    def row(name):
        return {x: text for x, y, text in panel.texts if panel.rows.get(y) == name}

    arrows = [arrow.points for arrow in panel.arrows]
    assert arrows == [[(3, 1), (1, 1)], [(3, 2), (1, 2)], [(2, 3), (0, 3)]]
    assert [(mark.x, mark.y, mark.label, mark.fill) for mark in panel.marks] == [
        (3, 1, "B", colour(1)),
        (3, 2, "A", colour(0)),
        (2, 3, "C", colour(2)),
    ]
    borders = [line.points[0][0] for line in panel.lines if line.dashed]
    assert borders == list(row("carry a")) == [0.5, 1.5, 2.5, 3.5]
    assert list(row("carry a").values()) == ["a₁ = 1", "a₂ = 3", "a₃ = 2", "a₄ = 0"]
    assert row("height h") == dict(enumerate("00341"))
    assert row("front f") == dict(enumerate("12221"))
    assert (panel.title, panel.bands) == (title, [(slot - 0.5, slot + 0.5, BLUE)])
    assert drawn.caption == (
        f"{title}. Heights {heights}; carries out of slots 1, 2, … [1, 3, 2, 0]; "
        "front [1, 2, 2, 2, 1]"
    )
    assert misplaced_texts(drawn.figure) == []


def test_a_failed_search_rings_what_it_reaches():
    edges, matching = {0: [1, 3], 1: [2, 3, 4], 2: [1, 3], 3: [3]}, {1: 0, 2: 1, 3: 2}
    drawn = drawing(draw.failed_search, edges, matching, 3)
    (panel,) = drawn.panels

    def edges_in(ink):
        return {
            (e.points[0][0], e.points[1][0]) for e in panel.edges if e.colour == ink
        }

    ringed = {mark.label for mark in panel.marks if mark.fill == "#FFE9A8"}
    assert ringed == {"A", "C", "D", "1", "3"}
    assert edges_in(BLUE) == {(1, 1), (2, 2), (3, 3)}
    assert edges_in(RED) == {(4, 3), (3, 1), (1, 3)}
    assert drawn.caption.endswith("3 jobs and only 2 slots: A C D; [1, 3]")
    assert misplaced_texts(drawn.figure) == []
    with pytest.raises(ValueError, match="slot 4 is free"):
        draw.failed_search(edges | {3: [2]}, matching, 3)


def test_a_move_that_no_proof_makes_is_refused():
    with pytest.raises(ValueError, match="due no earlier"):
        draw.handover({1: [2]}, [1, 2], a=1, b=0)
    with pytest.raises(ValueError, match="after slot 2"):
        draw.capping([[], [0], [1]], 1)
    with pytest.raises(ValueError, match="must hold a job"):
        draw.capping([[], [0], [], []], 1)
    for a, b in (0, 2), (1, 1):
        with pytest.raises(ValueError, match="in the timetable, and b left out"):
            draw.handover({1: [2]}, [1, 2, 3], a, b)
    for slot in (0, 2):
        with pytest.raises(ValueError, match=f"from 1 to 1, not {slot}"):
            draw.crossings([0, 1], [], slot)


def test_jobs_with_equal_deadlines_may_be_exchanged():
    before, after = drawing(draw.handover, {0: [2]}, [2, 2], a=0, b=1).panels
    assert before.title == "A is on time, and B is left out"
    assert after.title == "B takes its place"
    assert [box.outline > 2 for box in before.boxes + after.boxes] == [False, True]
