"""Tables, charts and the notebooks' widgets."""

import io
import math
import sys
from dataclasses import replace
from typing import get_type_hints
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from samples import DATA

import opi1sumu
from opi1sumu import draw, read_schedule, solve, write_schedule
from opi1sumu.experiments import FAMILIES


def stored(version):
    return read_schedule(DATA / f"schedule_{version}.json")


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


def test_the_table_of_the_late_count():
    assert str(stored("v1")).splitlines()[3:-1] == [
        "",
        "job   deadline  ends   status  M1  M2",
        "Стол         2     4     late   3   4",
        "=1+1         2     2  on time   1   2",
        "3            3     2  on time   2   1",
        "",
    ]
    assert (
        "<td>Стол</td><td>2</td><td>4</td><td>late</td>" in stored("v1")._repr_html_()
    )


@pytest.mark.parametrize(
    ("objective", "lead", "column"),
    [
        ("late_weight", "The late jobs weigh 0.1", "weight 2.5 0.1 1000000000000"),
        ("max_lateness", "The largest lateness is 1", "lateness 1 1 -1"),
        ("total_tardiness", "The total tardiness is 1", "tardiness 0 1 0"),
    ],
)
def test_the_table_shows_what_the_objective_counts(objective, lead, column):
    schedule = stored(f"v2_{objective}")
    summary, table, _ = str(schedule).split("\n\n")
    assert summary.startswith(lead)
    assert [row.split()[-3] for row in table.splitlines()] == column.split()
    assert f"<th>{column.split()[0]}</th>" in schedule._repr_html_()


def test_extreme_deadlines_have_a_true_lateness_or_none():
    schedule = replace(
        stored("v2_max_lateness"), deadlines=np.array([2**63 - 1, -(2**63), 9])
    )
    rows = [row.split() for row in str(schedule).splitlines()[-5:-2]]
    assert [row[1] for row in rows] == ["none", str(-(2**63)), "9"]
    assert [row[-3] for row in rows] == ["none", str(2**63 + 3), "-7"]
    frame = schedule.to_frame()
    assert frame["deadline"].tolist() == [math.inf, -(2**63), 9]
    assert frame["lateness"].tolist() == [-math.inf, 2**63 + 3, -7]


def test_wide_and_combining_letters_keep_the_columns_straight():
    names = {"椅子": 4, "e\u0301": 1, "ที่": 1, "Стол": 4}
    rows = str(solve([9] * 4, 1, names=list(names))).splitlines()[-6:-2]
    pairs = zip(rows, names.items(), strict=True)
    assert len({len(row) - len(name) + columns for row, (name, columns) in pairs}) == 1


@pytest.mark.parametrize("version", ["v1", "v2_late_weight", "v2_total_tardiness"])
def test_the_frame_is_the_csv(tmp_path, version):
    pandas = pytest.importorskip("pandas")
    schedule = replace(stored(version), names=["a", "b", "c"])
    write_schedule(schedule, tmp_path / "r.csv")
    frame = schedule.to_frame()
    pandas.testing.assert_frame_equal(frame, pandas.read_csv(tmp_path / "r.csv"))
    frame.loc[0, ["deadline", "M1"]] = 77
    assert 77 not in schedule.deadlines and 77 not in schedule.slots
    assert list(solve([], 1).to_frame()) == ["job", "deadline", "on_time", "M1"]


def test_a_frame_without_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ModuleNotFoundError, match="pip install pandas"):
        solve([1], 1).to_frame()


def test_the_hints_of_public_names_resolve():
    public = [getattr(opi1sumu, name) for name in opi1sumu.__all__]
    public += [opi1sumu.Schedule.plot, opi1sumu.Schedule.to_frame]
    hints = {item.__name__: get_type_hints(item) for item in public}
    assert hints["Schedule"]["machines"] is int


def test_a_shortened_table_has_both_ends_and_counts_the_rest():
    schedule = solve(range(-20, 15), 30)
    summary, table, legend = str(schedule).split("\n\n")
    head, *rows = (line.split() for line in table.splitlines())
    jobs, machines = [*range(10), *range(25, 35)], [*range(6), *range(24, 30)]
    assert head[4:10] + head[11:] == [f"M{i + 1}" for i in machines]
    assert set(rows.pop(10)) == {"..."}
    assert [int(row[0]) - 1 for row in rows] == jobs
    shown = [list(map(int, row[4:10] + row[11:])) for row in rows]
    assert shown == schedule.slots[np.ix_(jobs, machines)].tolist()
    assert "Late: 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 25 more." in summary
    assert "shortened" in legend


def test_a_table_that_just_fits_is_whole():
    shown = str(solve([0] * 20, 12))
    assert ", 19, 20.\n" in shown and "..." not in shown and "shortened" not in shown


def test_a_tiny_weight_is_given_with_every_digit():
    assert "weigh 1.234567e-09 in all" in str(solve([0], 1, weights=[1.234567e-9]))


def test_late_names_can_be_told_apart():
    names = ["Desk, oak", "A chair with a very long name, number 17"]
    late = str(solve([0, 0], 1, names=names)).splitlines()[1]
    assert late == "Late: Desk, oak; A chair with a very l...umber 17."


def test_the_html_is_well_formed_and_says_what_the_text_does():
    schedule = stored("v1")
    page = ElementTree.fromstring(schedule._repr_html_())
    assert [part.tag for part in page] == ["p", "p", "p", "table", "p"]
    assert " ".join(page.itertext()).split() == str(schedule).split()


@pytest.mark.parametrize(("deadline", "dtype"), [(2**53, float), (2**53 + 1, object)])
def test_a_frame_has_floats_only_where_they_are_exact(deadline, dtype):
    column = solve([deadline, math.inf], 1).to_frame()["deadline"]
    assert (column.tolist(), column.dtype) == ([deadline, math.inf], dtype)
