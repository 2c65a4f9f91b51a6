"""The pictures of chapter 3b's proofs, read back from their figures."""

import numpy as np
import pytest
from drawn import drawing, misplaced_texts

from opi1sumu import draw


def labels(boxes):
    return "".join(box.label for box in boxes)


def test_the_rank_lemma_lowers_windows_and_piles_the_later_work():
    picture = drawing(draw.rank_lemma, range(2, 8), [4, 4, 6, 6, 6, 7], 3, p=3)
    windows, piles = picture.panels
    assert windows.deadlines == dict(enumerate([3, 4, 5, 6, 6, 7]))
    assert [(box.x, box.label) for box in windows.row(2)] == [
        (t, "E") for t in (3, 4, 5)
    ]
    assert [arrow.points[0] for arrow in windows.arrows] == [(4.5, 0), (6.5, 2)]
    assert [band[:2] for band in windows.bands] == [(3.5, 6.5)]
    forced = [labels(piles.column(t)) for t in (3, 4, 5, 6)]
    assert forced == ["", "FG", "FFGGH", "FFFGGGHH"]
    assert [line.points[0][1] for line in piles.lines] == [0.5, 3.5, 6.5, 9.5]
    assert "5 ≤ 6" in {label.text for label in piles.texts}
    assert misplaced_texts(picture.figure) == []


def test_the_load_exchange_moves_two_jobs():
    contents = [[], [0, 1], [0, 1], [2, 3], [2, 3]]
    picture = drawing(draw.load_exchange, contents, 2, job=1, later=3, u=2, v=3)
    stages = [[labels(panel.column(t)) for t in (2, 3)] for panel in picture.panels]
    assert stages == [["AB", "CD"], ["A", "CBD"], ["AD", "CB"]]
    assert [panel.arrows[0].points[1][0] for panel in picture.panels[:2]] == [3, 2]
    assert contents[2] == [0, 1]


def test_blocks_shows_deadlines_roomy_jobs_and_squares():
    due, square = [2, 3, 4, 5, 5, 7], {0: [1, 2], 1: [2, 1]}
    picture = drawing(draw.blocks, range(6), due, square, 2, "Title")
    (panel,) = picture.panels
    y = {name: place for place, name in panel.rows.items()}
    assert [labels(panel.row(y[name])) for name in ("job", "M1", "M2")] == [
        "ABCDEF",
        "AB",
        "BA",
    ]
    assert [int(t.text) for t in sorted(panel.texts) if t.y == y["due"]] == due
    assert labels(box for box in panel.row(y["job"]) if box.outline > 2) == "AC"
    verdicts = [t.text for t in sorted(panel.texts) if "roomy" in t.text]
    assert verdicts == ["roomy", "roomy", "not roomy"]
    assert misplaced_texts(picture.figure) == []
    assert not any(line.dashed for line in panel.lines)


def test_blocks_marks_where_squares_were_cut_out():
    picture = drawing(draw.blocks, [0, 1, 6, 7], [2, 2, 4, 4], {0: [1, 2]}, 2, "Title")
    assert [line.points[0][0] for line in picture.panels[0].lines if line.dashed] == [
        2.5
    ]


@pytest.mark.parametrize(
    "picture",
    [
        lambda due: draw.rank_lemma(range(6), due, 3, p=3),
        lambda due: draw.blocks(range(6), due, {0: due[:3]}, 3, "Blocks"),
        lambda due: draw.tightened(range(6), due, due),
        lambda due: draw.windows(due, 3),
    ],
)
def test_an_array_gives_the_caption_of_a_list(picture):
    due = [4, 4, 6, 6, 6, 7]
    assert picture(np.array(due)).caption == picture(due).caption
