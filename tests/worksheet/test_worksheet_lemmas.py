"""The runs, the crossings and the sweep, read back and set against a count by hand."""

import re
from collections import Counter
from types import SimpleNamespace

import pytest
from drawn import capturing, misplaced_texts
from test_worksheet import fit, numbers
from test_worksheet_pictures import no_warnings

from opi1sumu.draw._style import BLUE, colour
from opi1sumu.worksheet import Worksheet

LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWX"
INSTANCES = {
    "a spill fails": ([5, 3, 7, 4, 5, 5, 20], 3, None),
    "a window fails, and spills too": ([3, 3, 3, 2, -2], 3, ["p", "q", "J10", "Ёж", 7]),
    "no spill": ([10**9, 6, 3], 3, None),
    "all late": ([0, -3, -(10**9)], 3, None),
    "one job": ([1], 1, None),
    "two heaps": ([4] * 4 + [13] * 9, 1, None),
}
LIMITS = pytest.param(
    ([24] * 23 + [10**9], 8, [f"J{job}" for job in range(24)]),
    marks=[pytest.mark.slow, pytest.mark.floors],
)


@pytest.fixture(
    scope="module", params=[*INSTANCES.values(), LIMITS], ids=[*INSTANCES, "the limits"]
)
def sheet(request):
    """The three steps' texts and drawings, and the numbers that they should show."""
    deadlines, m, names = request.param
    n = len(deadlines)
    labels = [f"J{x}" if isinstance(x, int) else x for x in names or LETTERS[:n]]
    capped = [min(d, n + m - 1) for d in deadlines]
    order = sorted(range(n), key=lambda job: (capped[job], job), reverse=True)
    count = next((c for c in range(1, n) if not fit(sorted(capped)[-c:], m)), n)
    due = {labels[job]: capped[job] for job in order[:count]}
    slots = range(max(1, *capped) + 1)
    placed = [Counter() for _ in slots]
    for job, deadline in due.items():
        for back in range(m):
            placed[max(0, deadline - back)][job] += 1
    h = [pile.total() for pile in placed]
    # The most by which the slots from t up to some later one are overfull.
    a = [
        max(sum(h[t:end]) - m * (end - t) for end in range(t, len(h) + 1))
        for t in range(len(h) + 1)
    ]
    a[0] = 0
    f = [h[t] + a[t + 1] - a[t] for t in slots]
    found = SimpleNamespace(m=m, due=due, slots=slots, placed=placed, h=h, a=a, f=f)
    worksheet = Worksheet(deadlines, m, names)
    for step in "runs", "crossings", "sweep":
        with capturing() as drawings:
            text, _ = worksheet._parts(step)
        setattr(found, step, (text, list(drawings.values())))
    return found


def labels_in(panel, slot):
    return [box.label for box in panel.column(slot)]


def spelled_in(caption):
    return [pile.split()[1:] for pile in caption.split(" | ")]


def test_the_runs_differ_and_have_one_front(sheet):
    text, drawings = sheet.runs
    panels = [panel for drawing in drawings for panel in drawing.panels]
    layouts = [[labels_in(panel, t) for t in sheet.slots] for panel in panels]
    captions = [line for each in drawings for line in each.caption.splitlines()]
    assert list(map(spelled_in, captions)) == layouts
    assert len(set(captions)) == len(layouts) == (3 if any(sheet.a) else 1)
    for number, (panel, layout) in enumerate(zip(panels, layouts, strict=True), 1):
        assert panel.title == f"Random order {number}"
        assert list(map(len, layout)) == sheet.f
        assert Counter(box.label for box in panel.boxes) == sum(sheet.placed, Counter())
        assert all(box.hatched == (box.x == 0) for box in panel.boxes)
        for t in sheet.slots[1:]:
            assert len(set(layout[t])) == len(layout[t])
            assert all(t <= sheet.due[job] for job in layout[t])
    runs, different, fronts = numbers(text)[:3]
    assert runs >= different >= len(layouts) and fronts == 1
    assert ("No slot overflows" in text) == (not any(sheet.a))
    if any(sheet.a):
        job, slot = re.search(r"(\w+) is in slot (\d+) after order 1", text).groups()
        assert job in layouts[0][int(slot)] and job not in layouts[1][int(slot)]


def test_what_crosses_a_border_adds_up_to_its_carry(sheet):
    text, (drawing,) = sheet.crossings
    (panel,) = drawing.panels
    y_of = {label: y for y, label in panel.rows.items()}

    def row(name):
        cells = [cell for _, y, cell in panel.texts if y == y_of[name]]
        return [int(cell.split()[-1]) for cell in cells]

    carries, leaving = sheet.a[1:-1], [max(0, h - sheet.m) for h in sheet.h[1:]]
    assert (row("height h"), row("carry a")) == (sheet.h, carries)
    assert row("front f") == sheet.f
    assert f"Heights {sheet.h}" in drawing.caption and str(carries) in drawing.caption
    assert drawing.caption.endswith(f"front {sheet.f}")
    arrows = [
        (x, y, round(tip)) for (x, y), (tip, _) in (e.points for e in panel.arrows)
    ]
    assert {target for *_, target in arrows} == {
        t for t in sheet.slots if sheet.f[t] > sheet.h[t]
    }
    above = [each for each in panel.texts if each.y < y_of["carry a"]]
    if "sum to" in text:
        crossing = [
            sum(int(count) for x, _, count in above if x == t - 0.5)
            for t in sheet.slots[1:]
        ]
        for source, y, _ in arrows:
            jobs, _, rest = panel.rows[y].partition(" +")
            assert set(jobs.split()) <= set(sheet.placed[int(source)])
            assert len(jobs.split()) + int(rest or 0) == leaving[int(source) - 1]
    else:
        crossing = [
            sum(target < t <= source for source, _, target in arrows)
            for t in sheet.slots[1:]
        ]
        tails = {(x, y): job for x, y, job in above}
        assert all(tails[x, y] in sheet.placed[int(x)] for x, y, _ in arrows)
    assert crossing == carries

    slot, *terms = numbers(panel.title)
    assert terms == [sheet.h[slot], sheet.a[slot + 1], sheet.a[slot], sheet.f[slot]]
    assert panel.bands == [(slot - 0.5, slot + 0.5, BLUE)]
    if arrows:
        assert numbers(text)[:3] == [sum(leaving), max(carries), slot]
        assert f"$a_{{{slot}}} = {sheet.a[slot]}$" in text
        assert "not the algorithm's" in text
    else:
        assert "Nothing spills" in text and [each.text for each in above] == ["none"]


def size(panel, slot):
    """Count a pile whose top box may stand for several, as "+14" does."""
    return sum(int(x) if x.startswith("+") else 1 for x in labels_in(panel, slot))


def test_the_sweep_leaves_the_front_behind_it_on_both_sides(sheet):
    text, drawings = sheet.sweep
    h, a, f = sheet.h, sheet.a, sheet.f
    busy = [t for t in reversed(sheet.slots[1:]) if a[t] + a[t + 1]]
    assert numbers(text) == ([busy[0], max(a)] if busy else [])
    for slot, drawing in zip([*busy, 0], drawings, strict=True):
        units, jobs = drawing.panels
        shown = list(map(int, units.columns))
        assert slot in shown and list(jobs.columns) == shown
        assert len(shown) == min(13, len(h))
        assert all((slot - 0.5, slot + 0.5, BLUE) in p.bands for p in drawing.panels)
        sizes = [*h[:slot], h[slot] + a[slot + 1], *f[slot + 1 :]]
        assert [size(units, t) for t in shown] == [sizes[t] for t in shown]
        whole = [x for x in labels_in(units, slot) if not x.startswith("+")]
        assert whole == ([""] * h[slot] + ["a"] * a[slot + 1])[: len(whole)]
        title, _, caption = drawing.caption.partition(". ")
        piles = spelled_in(caption)
        assert title == units.title and list(map(len, piles))[slot:] == f[slot:]
        for t in shown:
            whole = [x for x in labels_in(jobs, t) if not x.startswith("+")]
            assert size(jobs, t) == len(piles[t]) and whole == piles[t][: len(whole)]
    assert numbers(units.title) == [0, f[0]]
    assert ("not fit" in units.title) == (not fit(list(sheet.due.values()), sheet.m))


@no_warnings
def test_each_picture_is_low_enough_for_a_slide_and_no_text_is_covered(sheet):
    for _, drawings in sheet.runs, sheet.crossings, sheet.sweep:
        figure = drawings[len(drawings) // 3].figure
        assert figure.get_figheight() < 6 and misplaced_texts(figure) == []


def last_drawing(sheet, step):
    with capturing() as drawings:
        sheet._parts(step)
    return list(drawings.values())[-1]


@no_warnings
@pytest.mark.parametrize(
    ("step", "named"), [("runs", 3), ("crossings", 1), ("sweep", 3)]
)
def test_a_key_gives_the_names_of_the_jobs_that_are_drawn(step, named):
    names = ["_$\\nonsense$", "two\nlines", "poster", "日本語", "not tested"]
    drawing = last_drawing(Worksheet([2, 2, 3, 9, 0], 2, names), step)
    assert drawing.key == ["_$\\nonsense$ · A", "two lines · B", "poster · C"][:named]
    (key,) = drawing.figure.legends
    assert [
        tuple(round(255 * part) for part in patch.get_facecolor()[:3])
        for patch in key.get_patches()
    ] == [tuple(bytes.fromhex(colour(job)[1:])) for job in range(named)]
    assert misplaced_texts(drawing.figure) == []


@no_warnings
@pytest.mark.parametrize("step", ["runs", "crossings", "sweep"])
def test_a_key_of_many_wide_names_is_not_cut(step):
    names = [f"ШИРОКОЕ ИМЯ ДЛЯ ВАЖНЕЙШЕЙ ЗАДАЧИ {job}" for job in range(9)]
    drawing = last_drawing(Worksheet([9] * 9, 1, names), step)
    assert len(drawing.key) >= 8 and misplaced_texts(drawing.figure) == []
