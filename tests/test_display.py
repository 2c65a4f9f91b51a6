"""Tables, charts and the notebooks' widgets."""

import io

import pytest
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from opi1sumu import draw, solve
from opi1sumu.experiments import FAMILIES


def drawn(schedule):
    figure = Figure(figsize=(9, 5))
    ax = figure.subplots()
    assert schedule.plot(ax=ax) is ax
    figure.savefig(io.BytesIO(), format="png")
    return ax


@pytest.mark.parametrize(("n", "m"), [(10_000, 2), (3, 2000)])
def test_large_schedules_are_summarised(n, m):
    schedule = solve(FAMILIES["overloaded"](n, m), m)
    lines = str(schedule).splitlines()
    assert len(lines) < 30 and max(map(len, lines)) < 200
    assert len(schedule._repr_html_()) < 6000
    assert len(drawn(schedule).get_children()) < 50


def test_the_chart_has_each_operation_twice_and_hatches_the_late_ones():
    ax = drawn(solve([2, 2, 3], 2))
    boxes = [patch for patch in ax.patches if isinstance(patch, Rectangle)]
    late_slots = sorted(round(b.get_center()[0]) for b in boxes if b.get_hatch())
    assert (len(boxes), late_slots) == (12, [3, 3, 4, 4])
    marks = [line.get_xdata()[0] for line in ax.lines if line.get_linewidth() > 3]
    assert marks == [2.5, 2.5, 3.5]


@pytest.mark.parametrize("deadlines", [[], [10**400, -5], [10**400, -5] * 40])
def test_extreme_schedules_draw(deadlines):
    assert f"of {len(deadlines)} jobs" in drawn(solve(deadlines, 2)).get_title("left")


def test_a_few_jobs_on_many_machines_keep_their_names():
    names = [f"A long name that all these jobs share, number {j}" for j in range(15)]
    ax = drawn(solve([35] * 15, 30, names=names))
    assert len({label.get_text() for label in ax.get_yticklabels()}) == 15
    with pytest.raises(TypeError, match="ax must be"):
        solve([1], 1).plot("chart.png")


def test_names_stay_text():
    schedule = solve([2, 2, 3], 2, names=["<b>x</b>", r"$\nonsense$", "\x1b[2J"])
    assert "&lt;b&gt;" in schedule._repr_html_() and "<b>" not in schedule._repr_html_()
    assert "\x1b" not in str(schedule)
    labels = [label.get_text() for label in drawn(schedule).get_yticklabels()]
    assert r"$\nonsense$ · 2" in labels


def test_the_stepper_follows_its_buttons():
    steps = draw.loads([[1, 2], [1, 3], [2, 3]], [0, 1, 2], [3, 3, 3], 2)
    controls, image = steps.widget().children
    back, forward, _ = controls.children
    for button in (back, forward, forward, forward, back):
        button.click()
    assert bytes(image.value) == steps.frames[1].png != steps.frames[0].png


def test_the_explorer_follows_its_sliders():
    controls, _, verdict = draw.explorer([2, 2, 3], 2).widget().children
    assert verdict.value.startswith("Slot 0 receives 1")
    controls.children[3].value = 4
    assert verdict.value.startswith("All jobs fit")
