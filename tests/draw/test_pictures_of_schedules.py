"""Timetables and the three forms of `Schedule.plot`, read back from their figures."""

import random
from dataclasses import replace
from string import ascii_uppercase

import pytest
from drawn import Panel, drawing, misplaced_texts
from matplotlib import pyplot
from matplotlib.figure import Figure

from opi1sumu import draw, solve
from opi1sumu._core.arguments import NO_DEADLINE, weight_array
from opi1sumu.draw._beside import brief
from opi1sumu.draw._gantt import chart_size, draw_chart, draw_schedule, fitted_view
from opi1sumu.draw._picture import canvas
from opi1sumu.draw._style import RED, colour

OBJECTIVES = ["late_count", "late_weight", "max_lateness", "total_tardiness"]
EXTREME_DEADLINES = [-(10**400), -5, NO_DEADLINE, 10**30, 3]
EXTREME_WEIGHTS = [1e-6, 1e12, 0, 0.1 + 0.2, 2.5]


def lateness(schedule):
    rows = zip(schedule.slots.tolist(), schedule.deadlines.tolist(), strict=True)
    return [max(slots) - deadline for slots, deadline in rows]


def judged(deadlines, m, objective, weights=None, names=None):
    """Return one and the same timetable under any objective, with its value there."""
    schedule = solve(deadlines, m, names=names)
    late_by = lateness(schedule)
    weights = weight_array(weights or range(10, 10 + len(deadlines)))
    value = {
        "late_count": schedule.late_count,
        "late_weight": weights[~schedule.on_time].sum().item(),
        "max_lateness": max(late_by, default=0),
        "total_tardiness": sum(max(0, late) for late in late_by),
    }[objective]
    kept = weights if objective == "late_weight" else None
    return replace(
        schedule, objective=objective, value=value, bound=value, weights=kept
    )


def plotted(schedule):
    with canvas(*chart_size(schedule)) as figure:
        return Panel(schedule.plot(figure.subplots()))


def check_operations(panel, table, deadlines, tags, *, machines=True, last=999):
    """Check that the boxes are the operations, in machines' rows and jobs' rows."""
    m, rows = len(table[0]), list(panel.rows)
    assert list(panel.rows.values())[: -len(table)] == [
        f"machine M{i + 1}" for i in range(m * machines)
    ]
    assert all(label in (f"{x:.0f}", "later") for x, label in panel.columns.items())
    expected = []
    for job, y in enumerate(rows[-len(table) :]):
        assert panel.rows[y].split(" · ")[-1] == tags[job]
        look = colour(job), max(table[job]) > deadlines[job]
        for i, slot in enumerate(table[job]):
            expected.append((slot, y, f"M{i + 1}", *look))
            if machines:
                expected.append((slot, rows[i], tags[job], *look))
    boxes = [(b.x, b.y, b.label, b.fill, b.hatched) for b in panel.boxes]
    assert sorted(box for box in boxes if box[0] <= last) == sorted(
        box for box in expected if box[0] <= last
    )


def deadline_marks(panel, n):
    return [panel.deadlines.get(y) for y in list(panel.rows)[-n:]]


def numbers(panel, n):
    """Return the columns beside the jobs' rows, with * after a bold number."""
    rows, columns = list(panel.rows)[-n:], {}
    for text in panel.ax.texts:
        if hasattr(text, "xyann"):
            star = "*" * (text.get_fontweight() == "bold")
            columns.setdefault(text.xyann, {})[text.xy[1]] = text.get_text() + star
    return {cells[min(cells)]: [cells[y] for y in rows] for cells in columns.values()}


def expected_numbers(schedule):
    late_by = lateness(schedule)
    if schedule.objective == "max_lateness":
        cells = [f"{late}{'*' * (late == max(late_by))}" for late in late_by]
        return {"lateness": [cell.replace("-", "−") for cell in cells]}
    if schedule.objective == "total_tardiness":
        return {"late by": [f"{late}*" if late > 0 else "–" for late in late_by]}
    if schedule.objective == "late_weight":
        return {
            "late by": [str(late) if late > 0 else "–" for late in late_by],
            "weight": [f"{10 + j}{'*' * (late > 0)}" for j, late in enumerate(late_by)],
        }
    return {}


def check_lateness(panel, schedule):
    n = len(schedule.deadlines)
    assert deadline_marks(panel, n) == schedule.deadlines.tolist()
    assert numbers(panel, n) == expected_numbers(schedule)
    assert panel.key == ["deadline", "late job"]
    overruns = [line.points for line in panel.lines if line.colour == RED]
    rows = list(panel.rows)[-n:], schedule.deadlines.tolist(), lateness(schedule)
    assert overruns == [
        [(d + 0.5, y), (pytest.approx(d + late + 0.5, abs=0.2), y)]
        for y, d, late in zip(*rows, strict=True)
        if late > 0 and schedule.objective != "late_count"
    ]


def spans(panel):
    """Map each row of an outline to the left and right of its area, and the area."""
    found = {}
    for area in panel.areas:
        for (x, y), (next_x, next_y) in zip(area.points, area.points[1:], strict=False):
            if x == next_x and y != next_y:
                found.setdefault(round(min(y, next_y) + 0.5), (area, []))[1].append(x)
    return {row: (min(xs), max(xs), area) for row, (area, xs) in found.items()}


def side_panels(panel):
    return {ax.get_xlabel(): Panel(ax) for ax in panel.ax.child_axes}


def on_scale(panel, x):
    """Read a position against the two numbers under a side panel."""
    (left, low), (right, high) = (
        (at, int(label.replace(",", "").replace("−", "-")))
        for at, label in panel.columns.items()
    )
    return round(low + (high - low) * (x - left) / (right - left))


def in_order_of_ends(schedule):
    table = schedule.slots.tolist()
    return sorted(range(len(table)), key=lambda job: max(table[job]))


def test_gantt():
    table, deadlines = [[3, 1, 2], [1, 2, 5], [2, 4, 1]], [3, 4, 7]
    (panel,) = drawing(draw.gantt, table, deadlines).panels
    check_operations(panel, table, deadlines, "ABC")
    assert deadline_marks(panel, 3) == deadlines
    assert panel.title == "2 of 3 jobs on time; late: B"
    assert panel.key == ["deadline", "late job"]


@pytest.mark.parametrize("deadlines", [[6] * 19 + [25], [0] * 20])
def test_a_long_tail_of_late_jobs_is_given_in_one_column(deadlines):
    table = solve(deadlines, 6, method="article").slots.tolist()
    with canvas(9.5, 9) as figure:
        chart = figure.subplots(), table, deadlines, ascii_uppercase[:20]
        draw_chart(*chart, 6, fitted_view(*chart))
    panel = Panel(figure.axes[0])
    (later,) = [x for x, label in panel.columns.items() if label == "later"]
    last = max(box.x for box in panel.boxes if box.x != later)
    assert max(deadlines) <= last <= 30
    check_operations(panel, table, deadlines, ascii_uppercase, last=last)
    assert deadline_marks(panel, 20) == deadlines
    assert [(panel.rows[b.y], b.label, b.hatched) for b in panel.column(later)] == [
        (ascii_uppercase[job], f"{min(slots)}–{max(slots)}", True)
        for job, slots in enumerate(table)
        if max(slots) > last
    ]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_small_schedule_shows_every_operation(objective):
    deadlines, names = [6, 2, 4, 3, 4, 9], [f"bicycle {x}" for x in "uvwxyz"]
    schedule = judged(deadlines, 3, objective, names=names)
    panel = plotted(schedule)
    check_operations(panel, schedule.slots.tolist(), deadlines, "123456")
    check_lateness(panel, schedule)
    assert [label.split(" · ")[0] for label in panel.rows.values()][3:] == names
    assert panel.title.replace("\n", " ") == str(schedule).splitlines()[0]


def test_the_jobs_rows_can_be_drawn_alone():
    schedule, ax = judged([2, 2, 3], 2, "late_weight"), Figure().subplots()
    draw_schedule(ax, schedule, "XYZ", jobs_only=True, last=9)
    panel = Panel(ax)
    check_operations(panel, schedule.slots.tolist(), [2, 2, 3], "XYZ", machines=False)
    assert numbers(panel, 3) == expected_numbers(schedule)
    assert (panel.key, max(panel.columns)) == ([], 9)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_few_jobs_on_many_machines_are_bars(objective):
    schedule = judged([45, 20, 41, 41, 3, 90], 41, objective, names=list("uvwxyz"))
    panel = plotted(schedule)
    assert [
        (panel.rows[b.y], b.left, b.right, b.fill, b.hatched) for b in panel.boxes
    ] == [
        (name, min(slots) - 0.5, max(slots) + 0.5, colour(job), name in "vy")
        for job, (name, slots) in enumerate(zip("uvwxyz", schedule.slots, strict=True))
    ]
    check_lateness(panel, schedule)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_an_outline_has_the_jobs_in_order_of_their_ends(objective):
    deadlines = random.Random(1).choices(range(1, 40), k=60)
    schedule = judged(deadlines, 4, objective)
    panel, late_by = plotted(schedule), lateness(schedule)
    jobs = dict(enumerate(in_order_of_ends(schedule), 1))
    late = sum(each > 0 for each in late_by)
    assert panel.key == [f"on time: {60 - late}", f"late: {late}", "deadline"]
    assert {
        row: (left, right, area.hatched, area.name)
        for row, (left, right, area) in spans(panel).items()
    } == {
        row: (slots.min() - 1, slots.max(), is_late, panel.key[is_late])
        for row, job in jobs.items()
        for slots, is_late in [(schedule.slots[job], late_by[job] > 0)]
    }
    assert {m.y: m.x for m in panel.marks} == {y: deadlines[j] for y, j in jobs.items()}
    sides = side_panels(panel)
    assert list(sides) == list(expected_numbers(schedule))
    if objective != "late_count":
        signed = objective == "max_lateness"
        side = sides["lateness" if signed else "late by"]
        assert {
            row: on_scale(side, left + right)
            for row, (left, right, _) in spans(side).items()
        } == {
            row: late_by[job]
            for row, job in jobs.items()
            if late_by[job] > 0 or (signed and late_by[job])
        }
    if side := sides.get("weight"):
        assert {m.y: (on_scale(side, m.x), m.shape == "x") for m in side.marks} == {
            row: (10 + job, late_by[job] > 0) for row, job in jobs.items()
        }


def test_a_sampled_outline_counts_every_job_and_misses_no_peak():
    deadlines = [1000] * 1998 + [-(2**63), 0]
    schedule = judged(deadlines, 1, "total_tardiness")
    panel, jobs = plotted(schedule), in_order_of_ends(schedule)
    rows = spans(panel)
    assert panel.key[:2] == ["on time: 1,000", "late: 1,000"]
    assert f"({len(rows)} drawn)" in panel.ax.get_ylabel()
    assert jobs.index(1998) + 1 not in rows
    for row, (_, right, area) in rows.items():
        assert (right, area.hatched) == (schedule.slots[jobs[row - 1], 0], row > 1000)
    assert list(side_panels(panel)["late by"].columns.values()) == ["0", "≈9.22e18"]


def test_weights_far_apart_get_a_logarithmic_scale():
    weights = [1e-6, 1e3, 1e12, 0] * 15
    schedule = judged([30] * 60, 1, "late_weight", weights)
    side = side_panels(plotted(schedule))["weight (log scale)"]
    assert side.columns == {0: "0.000001", 1: "1e12"}
    places = {1e-6: 0, 1e3: 0.5, 1e12: 1, 0: -0.1}
    assert {mark.y: mark.x for mark in side.marks} == {
        row: places[weights[job]]
        for row, job in enumerate(in_order_of_ends(schedule), 1)
    }


def test_an_outline_of_early_jobs_leaves_out_those_without_a_deadline():
    deadlines = [500] * 50 + [NO_DEADLINE] * 5 + [10**40]
    schedule = judged(deadlines, 1, "max_lateness")
    side = side_panels(plotted(schedule))["lateness"]
    found = {row: on_scale(side, left) for row, (left, _, _) in spans(side).items()}
    ends = schedule.slots[:, 0].tolist()
    assert found.pop(ends[-1]) == on_scale(side, min(side.columns))
    assert found == {end: end - 500 for end in ends[:50]}


@pytest.mark.parametrize("m", [1, 45])
def test_deadlines_off_the_chart_are_written_out(m):
    deadlines = [*EXTREME_DEADLINES[:4], 999]
    panel = plotted(judged(deadlines, m, "late_count"))
    assert deadline_marks(panel, 5) == [0, 0, None, None, None]
    notes = [text for x, _, text in panel.texts if x > panel.ax.get_xlim()[1]]
    assert notes == [
        "← due far earlier",
        "← due −5",
        "no deadline",
        "due far later →",
        "due 999 →",
    ]
    schedule = judged(deadlines, m, "late_weight", EXTREME_WEIGHTS)
    assert numbers(plotted(schedule), 5) == {
        "due": ["−1e400", "−5", "none", "1e30", "999"],
        "late by": ["≈1e400", str(schedule.slots[1].max() + 5), "–", "–", "–"],
        "weight": ["0.000001*", "1e12*", "0", "≈0.3", "2.5"],
    }
    columns = numbers(plotted(judged(deadlines, m, "max_lateness")), 5)
    assert [columns["lateness"][job] for job in (0, 2, 3)] == ["≈1e400*", "–", "≈−1e30"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (-1200, "−1,200"),
        (9_999_999, "9,999,999"),
        (12_345_678, "≈1.23e7"),
        (1234.56, "1,234.56"),
        (1 / 3, "≈0.333"),
        (5e-324, "5e−324"),
        pytest.param(10**5000, "1e5000", id="too long for str"),
    ],
)
def test_numbers_are_brief_and_say_when_they_are_rounded(value, text):
    assert brief(value) == text


@pytest.mark.parametrize("own_figure", [True, False])
@pytest.mark.parametrize(("copies", "m"), [(1, 1), (2, 45), (12, 2)])
def test_no_text_is_cut_or_covered(copies, m, own_figure):
    names = [f"WHEELS AND MUDGUARDS, order number {j}" for j in range(5 * copies)]
    weights = EXTREME_WEIGHTS * copies
    schedule = judged(EXTREME_DEADLINES * copies, m, "late_weight", weights, names)
    schedule = replace(schedule, value=1234567890123.25, bound=1234567890000.75)
    ax = schedule.plot(None if own_figure else Figure((8, 5)).subplots())
    pyplot.close(ax.figure)
    assert "Not proved optimal" in ax.get_title("left")
    assert misplaced_texts(ax.figure) == []


def test_a_title_too_wide_for_the_figure_wraps():
    figure = Figure((3.5, 4), layout="constrained")
    judged([1, 1], 1, "total_tardiness").plot(figure.subplots())
    assert misplaced_texts(figure) == []


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_no_jobs_give_an_empty_chart(objective):
    panel = plotted(judged([], 2, objective))
    assert panel.boxes == [] and "0 of 0 jobs" in panel.title
