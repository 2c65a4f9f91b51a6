"""Each picture of the worksheet, read back and set against its instance and tables."""

import re
from collections import Counter
from types import SimpleNamespace

import pytest
from drawn import capturing
from test_worksheet import numbers, outcome, rows, wide

from opi1sumu.worksheet import Worksheet
from opi1sumu.worksheet._steps import STEPS

INSTANCES = {
    "a spill fails, and two deadlines are capped": ([3, 3, 20, 3, 4, 9, 3], 2),
    "a window fails": ([4, 1, 4, 3, -2], 3),
    "none is late": ([2, 3, 3], 2),
}


@pytest.fixture(scope="module", params=INSTANCES)
def sheet(request):
    """The text of each step, and the drawings of those that have any."""
    deadlines, m = INSTANCES[request.param]
    worksheet, text, drawn = Worksheet(deadlines, m), {}, {}
    for step in STEPS:
        with capturing() as drawings:
            text[step], *_ = worksheet._parts(step)
        drawn[step] = list(drawings.values())
    due = dict(zip("ABCDEFG", deadlines, strict=False))
    capped, k = outcome(due, m, text)
    table = {
        row[0]: list(map(int, row[1 : m + 1])) for row in rows(text["timetable"])[1:]
    }
    on_time = Counter((job, slot) for job in list(capped)[:k] for slot in table[job])
    return SimpleNamespace(
        due=due,
        m=m,
        capped=capped,
        k=k,
        table=table,
        on_time=on_time,
        text=text,
        drawn=drawn,
    )


def only_panel(sheet, step):
    (drawing,) = sheet.drawn[step]
    (panel,) = drawing.panels
    return panel


def boxes(panel):
    return Counter((box.label, box.x) for box in panel.boxes)


def piles(panel, m):
    assert list(panel.rows.values()) == [f"m = {m}"]
    return boxes(panel)


def edges(panel):
    jobs = {mark.x: mark.label for mark in panel.marks if mark.y}
    return Counter((jobs[e.points[0][0]], e.points[1][0]) for e in panel.edges)


def windows(sheet, jobs):
    return [(job, sheet.capped[job] - i) for job in jobs for i in range(sheet.m)]


def test_the_windows_end_at_the_capped_deadlines(sheet):
    panel = only_panel(sheet, "windows")
    drawn = [job for job in sheet.due if sheet.due[job] >= 0]
    assert boxes(panel) == Counter(windows(sheet, drawn))
    assert numbers(" ".join(panel.rows.values())) == [
        sheet.capped[j] for j in sheet.due
    ]
    assert ("with the cap" in panel.title) == (sheet.capped != sheet.due)


def test_the_stepper_and_the_failure_follow_the_written_moves(sheet):
    states = [Counter()]
    for job, _, moves in rows(sheet.text["moves"])[1:]:
        states.append(states[-1] + Counter(windows(sheet, job)))
        for moved, source, target in re.findall(r"(\w) from (\d+) to (\d+)", moves):
            left, entered = (Counter([(moved, int(t))]) for t in (source, target))
            states.append(states[-1] - left + entered)
    if any(slot == 0 for _, slot in states[-1]):
        panel = only_panel(sheet, "stop")
        assert piles(panel, sheet.m) == states[-2]
        assert numbers(panel.title) == [int(source)]
        states.append(sheet.on_time)
    else:
        assert sheet.drawn["stop"] == []
    frames = [piles(frame.panels[0], sheet.m) for frame in sheet.drawn["spills"]]
    assert frames == states[1:]


def test_the_slot_assignment_is_that_of_the_timetable(sheet):
    panel = only_panel(sheet, "slots")
    assert piles(panel, sheet.m) == sheet.on_time and numbers(panel.title) == [sheet.k]


def test_the_heights_hold_the_windows_of_one_job_more(sheet):
    placed = windows(sheet, list(sheet.capped)[: sheet.k + 1])
    expected = Counter((job, max(0, slot)) for job, slot in placed)
    assert piles(only_panel(sheet, "heights"), sheet.m) == expected


def test_the_bars_are_the_forced_work_and_the_line_is_the_room(sheet):
    (drawing,) = sheet.drawn["demand"]
    slots = list(map(int, wide(sheet.text["forced"])[0]))
    counts = sorted({sheet.k, min(sheet.k + 1, len(sheet.due))})
    for panel, count in zip(drawing.panels, counts, strict=True):
        placed = windows(sheet, list(sheet.capped)[:count])
        forced = [sum(slot <= t for _, slot in placed) for t in slots]
        tops = [max((box.top for box in panel.column(t)), default=0) for t in slots]
        assert tops == forced
        assert panel.lines[0].points == [(t, sheet.m * t) for t in slots]
        assert numbers(panel.title) == [count]
        assert ("not fit" in panel.title) == (count > sheet.k)


def test_the_graph_is_padded_until_it_is_regular(sheet):
    assert edges(only_panel(sheet, "graph")) == sheet.on_time
    if "no padding" in sheet.text["padding"]:
        assert sheet.drawn["padding"] == []
        return
    panel = only_panel(sheet, "padding")
    padded = edges(panel)
    degrees = Counter(end for edge in padded.elements() for end in edge)
    assert set(degrees.values()) == {sheet.m} == set(numbers(panel.title))
    dummies = padded - sheet.on_time
    assert padded >= sheet.on_time and {job[0] for job, _ in dummies} == {"x"}
    said = re.search(
        r"dummy (x\d+) has (\d+) edges to slot (\d+)", sheet.text["padding"]
    )
    assert bool(said) == (max(dummies.values()) > 1)
    if said:
        assert dummies[said[1], int(said[3])] == int(said[2])


def test_each_matching_becomes_its_machine_of_the_timetable(sheet):
    *_, last = sheet.drawn["matchings"]
    _, chart = last.panels
    assert len(sheet.drawn["matchings"]) == sheet.m
    assert {(b.label, b.y, b.x) for b in chart.boxes if b.label in sheet.due} == {
        (job, sheet.table[job].index(slot), slot) for job, slot in sheet.on_time
    }


def test_the_chart_has_the_timetable_and_the_deadlines_without_the_cap(sheet):
    panel = only_panel(sheet, "schedule")
    row_of = {label: y for y, label in panel.rows.items()}
    notes = {y: text for _, y, text in panel.texts if "due" in text}
    for job, deadline in sheet.due.items():
        row = row_of[job]
        slots = {f"M{i}": slot for i, slot in enumerate(sheet.table[job], 1)}
        assert {box.label: box.x for box in panel.row(row)} == slots
        assert {box.hatched for box in panel.row(row)} == {
            max(slots.values()) > deadline
        }
        shown = numbers(notes[row])[0] if row in notes else panel.deadlines[row]
        assert shown == deadline
