"""The book's pictures of slots, graphs and counts, read back from their figures."""

import re
from collections import Counter
from string import ascii_uppercase

import numpy as np
import pytest
from drawn import capturing, drawing, frames, misplaced_texts
from matplotlib.figure import Figure

from opi1sumu import draw
from opi1sumu.chapter2.front import carries
from opi1sumu.draw._style import BLUE, GREY, RED, colour

BICYCLES = [2, 3, 4, 4, 6, 6, 6, 7]
A, B, C, D = range(4)
# 2-regular, with a dummy job and a double edge.
GRAPH = {A: [1, 2], C: [1, 3], B: [2, 3], -1: [4, 4]}
EDGES = ["A1", "A2", "B2", "B3", "C1", "C3", "x14", "x14"]


def job_of(label):
    return -int(label[1:]) if label.startswith("x") else ascii_uppercase.index(label)


def piles(panel, m):
    """Return each slot's labels from the bottom up, having checked what piles share."""
    (capacity,) = [line for line in panel.lines if line.dashed]
    last = int(capacity.points[-1][0])
    assert capacity.points == [
        (-0.5, 0.5),
        (0.5, 0.5),
        (0.5, m + 0.5),
        (last + 0.5, m + 0.5),
    ]
    assert panel.rows == {m + 0.5: f"m = {m}"}
    assert panel.columns == {slot: str(slot) for slot in range(last + 1)}
    assert (-0.5, 0.5) in [band[:2] for band in panel.bands]
    columns = [panel.column(slot) for slot in range(last + 1)]
    assert sum(map(len, columns)) == len(panel.boxes)
    for slot, column in enumerate(columns):
        assert [box.y for box in column] == list(range(1, len(column) + 1))
        assert all(box.hatched == (slot == 0) for box in column)
    lettered = [box for box in panel.boxes if box.label.isupper()]
    assert all(box.fill == colour(job_of(box.label)) for box in lettered)
    return ["".join(box.label or "." for box in column) for column in columns]


def marked(panel):
    return {f"{box.label}{box.x:.0f}" for box in panel.boxes if box.outline > 2}


def edges(panel):
    """Return the plain, the blue and the red dashed edges, each as "A1"."""
    nodes = {(mark.x, mark.y): mark for mark in panel.marks}
    found = {(GREY, False): [], (BLUE, False): [], (RED, True): []}
    for edge in panel.edges:
        job, slot = (nodes[end] for end in edge.points)
        assert (panel.rows[job.y], panel.rows[slot.y]) == ("jobs", "slots")
        assert job.fill == colour(job_of(job.label))
        found[edge.colour, edge.dashed].append(job.label + slot.label)
    return tuple(map(sorted, found.values()))


def all_edges_but(*taken):
    return sorted((Counter(EDGES) - Counter(taken)).elements())


def demand(panel, m):
    """Return the height of each bar, having checked the line and the hatching."""
    (capacity,) = panel.lines
    slots = range(len(capacity.points))
    assert capacity.points == [(t, m * t) for t in slots]
    assert capacity.name == "capacity m·t" and "forced work F(t)" in panel.key
    assert all(box.hatched == (box.y > m * box.x) for box in panel.boxes)
    assert all(b.top <= m * b.x or b.bottom == m * b.x for b in panel.boxes)
    assert all(box.top <= panel.ax.get_ylim()[1] for box in panel.boxes)
    return [sum(box.top - box.bottom for box in panel.column(t)) for t in slots]


def job_rows(panel):
    """Map each row's label to its slots and its deadline mark."""
    rows = {}
    for y, label in panel.rows.items():
        for box in panel.row(y):
            assert (box.label, box.fill) == (label[0], colour(job_of(label[0])))
            assert box.hatched == (box.x < 1)
        rows[label] = [box.x for box in panel.row(y)], panel.deadlines[y]
    return rows


def test_a_job_has_a_colour_of_its_own():
    assert len({colour(job) for job in range(-1, 8)}) == 9


def test_slots():
    (panel,) = drawing(draw.slots, [{A}, {A, C}, set(), {B, C, D}], 2, "Title").panels
    assert piles(panel, 2) == ["A", "CA", "", "DCB"]
    assert (panel.title, marked(panel)) == ("Title", set())


def test_slots_may_keep_the_order_of_their_piles():
    drawn = drawing(draw.slots, [[], [A, C, B]], 2, "Title", keep_order=True)
    assert piles(drawn.panels[0], 2) == ["", "ACB"]
    assert drawn.caption == "Title: 0: | 1: A C B"


def test_spills_shows_each_placing_each_move_and_the_undoing():
    history = {D: [], C: [], B: [(B, 3, 1)], A: [(A, 2, 0)]}
    shown = [frame.panels[0] for frame in frames(draw.spills, history, [2, 3, 3, 4], 2)]
    assert [(panel.title, piles(panel, 2), marked(panel)) for panel in shown] == [
        ("1. Place D in slots 3–4", ["", "", "", "D", "D"], {"D3", "D4"}),
        ("2. Place C in slots 2–3", ["", "", "C", "DC", "D"], {"C2", "C3"}),
        ("3. Place B in slots 2–3", ["", "", "CB", "DCB", "D"], {"B2", "B3"}),
        ("4. Spill B from slot 3 to slot 1", ["", "B", "CB", "DC", "D"], {"B1"}),
        ("5. Place A in slots 1–2", ["", "BA", "CBA", "DC", "D"], {"A1", "A2"}),
        ("6. Spill A from slot 2 to slot 0", ["A", "BA", "CB", "DC", "D"], {"A0"}),
        (
            "7. A does not fit: undo its moves and stop",
            ["", "B", "CB", "DC", "D"],
            set(),
        ),
    ]
    moves = {}
    for number, panel in enumerate(shown, 1):
        for arrow in panel.arrows:
            (route,) = [line for line in panel.lines if not line.dashed]
            assert route.points[-1] == arrow.points[0]
            moves[number] = route.points[0][0], arrow.points[1][0]
    assert moves == {4: (3, 1), 6: (2, 0)}
    assert all(len(panel.texts) == len(panel.boxes) for panel in shown)


def test_a_jobs_spills_together_in_one_frame():
    history = {C: [], B: [], A: [(A, 3, 1), (B, 2, 1)]}
    *_, last = frames(draw.spills, history, [3, 3, 3], 2, together=True)
    (panel,) = last.panels
    assert panel.title == "4. Placing A causes 2 spills"
    assert (piles(panel, 2), marked(panel)) == (["", "AB", "CA", "CB"], {"A1", "B1"})
    routes = [line.points for line in panel.lines if not line.dashed]
    assert all(y < panel.ax.get_ylim()[1] for route in routes for _, y in route)
    names = {y: text for _, y, text in panel.texts}
    assert [(names[end[1]], start[0], round(end[0])) for start, _, end in routes] == [
        ("A", 3, 1),
        ("B", 2, 1),
    ]


def test_the_still_picture_of_the_spills_has_the_first_spill_and_the_failure():
    def key_titles(history):
        with capturing():
            steps = draw.spills(history, [2, 3, 3, 4], 2)
        chosen = sorted({index % len(steps.frames) for index in steps.key_frames})
        return [steps.frames[index].caption[:7] for index in chosen]

    history = {D: [], C: [], B: [(B, 3, 1)], A: [(A, 2, 0)]}
    assert key_titles(history) == ["Place B", "Spill B", "Spill A", "A does "]
    assert key_titles({D: [], C: []}) == ["Place D", "Place C"]
    assert key_titles({}) == ["No job "]


def test_loads_shows_each_job_taking_its_slots():
    steps = frames(draw.loads, [[1, 2], [1, 3], [2, 3]], [C, A, B], [2, 3, 4], 2)
    shown = [frame.panels[0] for frame in steps]
    assert [(panel.title, piles(panel, 2), marked(panel)) for panel in shown] == [
        ("1. C, now due 2, takes slots 1, 2", ["", "C", "C", ""], {"C1", "C2"}),
        ("2. A, now due 3, takes slots 1, 3", ["", "CA", "C", "A"], {"A1", "A3"}),
        ("3. B, now due 4, takes slots 2, 3", ["", "CA", "CB", "AB"], {"B2", "B3"}),
    ]


def test_loads_on_one_machine_speaks_of_one_slot():
    (frame,) = frames(draw.loads, [[2]], [B], [3], 1)
    assert frame.panels[0].title == "1. B, now due 3, takes slot 2"


def test_fronts():
    runs = [[[], [A], [A, B], [B]], [[B], [A, B], [A], []]]
    shown = drawing(draw.fronts, runs, 2).panels
    assert [piles(p, 2) for p in shown] == [["", "A", "BA", "B"], ["B", "BA", "A", ""]]


def test_labels_erased_draws_each_side_from_its_own_data():
    left, right = drawing(draw.labels_erased, [[], [A], [A, B]], [1, 0, 5], 2).panels
    assert (piles(left, 2), piles(right, 2)) == (["", "A", "BA"], [".", "", "....."])


def test_sweep_carries_units_in_step_with_the_jobs():
    # Four jobs on two machines, due at 3, 3, 3 and 4.
    states = [
        [[], [], [A, B, C], [A, B, C, D], [D]],
        [[], [], [A, B, C], [A, B, C, D], [D]],
        [[], [A], [A, B, C, D], [B, C], [D]],
        [[], [A, B, C], [A, D], [B, C], [D]],
        [[A], [B, C], [A, D], [B, C], [D]],
    ]
    steps = frames(draw.sweep, states, [0, 0, 3, 4, 1], [0, 1, 3, 2, 0, 0], 2)
    units, jobs = zip(*(frame.panels for frame in steps), strict=True)
    assert [(panel.title, piles(panel, 2)) for panel in units] == [
        ("Slot 4: h + a = 1 + 0 ≤ 2, so carry 0", ["", "", "...", "....", "."]),
        ("Slot 3: h + a = 4 + 0 > 2, so carry 2", ["", "", "...", "....", "."]),
        ("Slot 2: h + a = 3 + 2 > 2, so carry 3", ["", "", "...aa", "..", "."]),
        ("Slot 1: h + a = 0 + 3 > 2, so carry 1", ["", "aaa", "..", "..", "."]),
        ("Slot 0 receives 1: the jobs do not fit", ["a", "..", "..", "..", "."]),
    ]
    assert [piles(panel, 2) for panel in jobs] == [
        ["", "", "CBA", "DCBA", "D"],
        ["", "A", "DCBA", "CB", "D"],
        ["", "CBA", "DA", "CB", "D"],
        ["A", "CB", "DA", "CB", "D"],
        ["A", "CB", "DA", "CB", "D"],
    ]
    for slot, frame in zip([4, 3, 2, 1, 0], steps, strict=True):
        assert all((slot - 0.5, slot + 0.5, BLUE) in p.bands for p in frame.panels)


@pytest.mark.parametrize(
    ("heights", "m"),
    [([0, 0, 2, 3, 1], 2), ([0, 1, 1], 1), ([1, 2, 0, 5, 3], 3), ([2, 0], 2)],
)
def test_each_sentence_of_the_sweep_is_true_also_at_exactly_m(heights, m):
    last = len(heights) - 1
    carry = carries(heights, m)
    states = [[[] for _ in heights]] * (last + 1)
    *steps, end = frames(draw.sweep, states, heights, carry, m)
    arriving = 0
    for slot, frame in zip(range(last, 0, -1), steps, strict=True):
        units, jobs = frame.panels
        h, total = heights[slot], heights[slot] + arriving
        sign, leaving = "≤" if total <= m else ">", max(0, total - m)
        assert units.title == (
            f"Slot {slot}: h + a = {h} + {arriving} {sign} {m}, so carry {leaving}"
        )
        assert piles(units, m)[slot] == "." * h + "a" * arriving
        assert jobs.title == f"With labels, after slot {slot} spills"
        assert frame.caption.startswith(units.title)
        arriving = leaving
    left_over = heights[0] + arriving
    verdict = "do not fit" if left_over else "fit"
    assert [panel.title for panel in end.panels] == [
        f"Slot 0 receives {left_over}: the jobs {verdict}",
        "With labels",
    ]


def test_demand_names_no_excess_where_it_only_meets_the_capacity():
    curves = {"Tight": [0, 2, 4], "At once": [1, 2, 6]}
    drawn = drawing(draw.demand, curves, 2)
    assert [panel.texts for panel in drawn.panels] == [[], [(0, 1, "1 > 0")]]
    assert drawn.caption == "Tight: F = [0, 2, 4]\nAt once: F = [1, 2, 6]"


def test_a_low_demand_does_not_cut_off_the_high_one_beside_it():
    curves = {"High": [0, 0, 30], "Low": [0, 0, 1]}
    panels = drawing(draw.demand, curves, 2).panels
    assert {panel.title: demand(panel, 2) for panel in panels} == curves


def test_demand_hatches_the_excess_and_names_the_first():
    curves = {"Fits": [0, 2, 3, 6], "Too much": [0, 1, 5, 9]}
    left, right = drawing(draw.demand, curves, 2).panels
    assert {panel.title: demand(panel, 2) for panel in (left, right)} == curves
    assert (left.texts, right.texts) == ([], [(2, 5, "5 > 4")])


def test_the_explorer_draws_what_its_sliders_say():
    def check(deadlines, m, verdict):
        slots = range(max(deadlines) + 1)
        placed = Counter(max(d - i, 0) for d in deadlines for i in range(m))
        front, carried = Counter(placed), Counter()
        for slot in slots[:0:-1]:
            while front[slot] > m:
                front.update({slot: -1, slot - 1: 1})
                carried[slot] += 1
        left, right = drawings[bytes(image.value)].panels
        assert (left.title, piles(left, m)) == (
            verdict,
            ["." * front[t] for t in slots],
        )
        assert {x: text for x, _, text in left.texts} == {
            t: str(carried[t]) if t else "carry" for t in slots
        }
        assert demand(right, m) == [
            sum(max(0, m - max(0, d - t)) for d in deadlines) for t in slots
        ]

    with capturing() as drawings:
        controls, image, _ = draw.explorer(BICYCLES, 3).widget().children
        check(BICYCLES, 3, "Slot 0 receives 5: no fit")
        sliders = {slider.description: slider for slider in controls.children}
        sliders["A due"].value = 9
        check([9, *BICYCLES[1:]], 3, "Slot 0 receives 2: no fit")
        sliders["machines"].value = 1
        check([9, *BICYCLES[1:]], 1, "All jobs fit")


def test_graph_tells_edges_matching_and_path_apart():
    (panel,) = drawing(draw.graph, GRAPH, "Title").panels
    assert (panel.title, edges(panel)) == ("Title", (EDGES, [], []))
    assert [mark.label for mark in sorted(panel.marks) if mark.y == 0] == list("1234")
    (panel,) = drawing(draw.graph, GRAPH, "", {1: A, 4: -1}, [(C, 1), (A, 2)]).panels
    assert edges(panel) == (["B2", "B3", "C3", "x14"], ["A1", "x14"], ["A2", "C1"])


def test_kuhn_shows_each_path_against_the_matching_before_it():
    paths = [[(A, 1)], [(C, 1), (A, 2)], [(B, 3)], [(-1, 4)]]
    expected = [
        ("1. Path A → 1", [], ["A1"]),
        ("2. Path C → 1 → A → 2", ["A1"], ["A2", "C1"]),
        ("3. Path B → 3", ["A2", "C1"], ["B3"]),
        ("4. Path x1 → 4", ["A2", "B3", "C1"], ["x14"]),
        ("5. A perfect matching", ["A2", "B3", "C1", "x14"], []),
    ]
    shown = [frame.panels[0] for frame in frames(draw.kuhn, GRAPH, paths)]
    assert [(panel.title, edges(panel)) for panel in shown] == [
        (title, (all_edges_but(*matched, *path), matched, path))
        for title, matched, path in expected
    ]


def test_each_matching_leaves_the_graph_and_becomes_a_machine():
    found = [{1: A, 2: B, 3: C, 4: -1}, {1: C, 2: A, 3: B, 4: -1}]
    one, two = ["A1", "B2", "C3", "x14"], ["A2", "B3", "C1", "x14"]
    steps = frames(draw.matchings, GRAPH, found)
    graphs, charts = zip(*(frame.panels for frame in steps), strict=True)
    assert list(map(edges, graphs)) == [(two, one, []), ([], two, [])]
    assert [
        {
            name: sorted(f"{box.label}{box.x:.0f}" for box in chart.row(y))
            for y, name in chart.rows.items()
        }
        for chart in charts
    ] == [{"M1": one, "M2": []}, {"M1": one, "M2": two}]
    assert list(map(marked, charts)) == [set(one), set(two)]
    assert [panel.title[-8:] for panel in graphs] == ["degree 2", "degree 1"]


def test_halves():
    first, second = {A: [1], B: [2], C: [3]}, {A: [2], B: [1], C: [3]}
    (panel,) = drawing(draw.halves, first, second, "Title").panels
    assert edges(panel) == ([], ["A1", "B2", "C3"], ["A2", "B1", "C3"])


def test_links_points_each_job_from_its_tail_to_its_head():
    (panel,) = drawing(draw.links, [C, A, B], [1, 4, 2], [4, 2, 1]).panels
    slots = {mark.x: mark.label for mark in panel.marks if mark.y == 0}
    tips = [(mark.x, mark.y > 0, mark.shape) for mark in panel.marks]
    found = {}
    for arc in panel.lines:
        (tail, _), *_, (head, _) = arc.points
        y = max((y for _, y in arc.points), key=abs)
        middle = pytest.approx(((tail + head) / 2, y), abs=0.05)
        (job,) = [mark for mark in panel.marks if mark[:2] == middle]
        assert (head, y > 0, "v" if y > 0 else "^") in tips
        assert job.fill == colour(job_of(job.label))
        found[job.label] = (
            slots[round(tail)],
            slots[round(head)],
            "above" if y > 0 else "below",
        )
    assert found == {
        "C": ("1", "4", "above"),
        "A": ("4", "2", "below"),
        "B": ("2", "1", "below"),
    }


def test_windows_end_at_the_deadlines_and_are_hatched_before_slot_1():
    (panel,) = drawing(draw.windows, [1, 5, 3], 3).panels
    assert job_rows(panel) == {
        "A, due 1": ([-1, 0, 1], 1),
        "B, due 5": ([3, 4, 5], 5),
        "C, due 3": ([1, 2, 3], 3),
    }


def test_windows_beside_the_actual_slots():
    actual = {C: [1, 3], B: [1, 2]}
    left, right = drawing(draw.windows, [1, 5, 3], 2, actual=actual).panels
    assert job_rows(left) == {"C, due 3": ([2, 3], 3), "B, due 5": ([4, 5], 5)}
    assert job_rows(right) == {"C, due 3": ([1, 3], 3), "B, due 5": ([1, 2], 5)}


def test_tightened_points_from_the_old_deadline_to_the_new():
    (panel,) = drawing(draw.tightened, [C, A, B], [3, 6, 7], [3, 4, 5]).panels
    assert panel.rows == {0: "C, j = 1", 1: "A, j = 2", 2: "B, j = 3"}
    assert panel.deadlines == {0: 3, 1: 4, 2: 5}
    assert [(box.y, box.left, box.right, box.fill) for box in panel.boxes] == [
        (0, 0.5, 3.5, colour(C)),
        (1, 0.5, 4.5, colour(A)),
        (2, 0.5, 5.5, colour(B)),
    ]
    assert [arrow.points for arrow in panel.arrows] == [
        [(6.5, 1), (4.5, 1)],
        [(7.5, 2), (5.5, 2)],
    ]
    old = [line.points[0][0] for line in panel.lines if line.colour == GREY]
    assert old == [6.5, 7.5]


def test_instance_piles_up_the_windows_beside_an_optimal_schedule():
    left, right = drawing(draw.instance, [1, 3, 3, 3], 2).panels
    assert piles(left, 2) == ["A", "A", "DCB", "DCB"]
    rows = {label: y for y, label in right.rows.items()}
    assert [right.deadlines[rows[job]] for job in "ABCD"] == [1, 3, 3, 3]
    on_time = [job for job in "ABCD" if right.row(rows[job])[-1].x <= 3]
    assert on_time == list("BCD") and right.title.endswith(
        "3 of 4 jobs on time; late: A"
    )


def curves(panel):
    assert (panel.ax.get_xscale(), panel.ax.get_yscale()) == ("log", "log")
    named = [line for line in panel.lines if line.name]
    assert [line.name for line in named] == panel.key
    assert len({line.colour for line in named}) == len(named)
    marks = {(mark.x, mark.y) for mark in panel.marks}
    assert all(marks.issuperset(line.points) for line in named)
    return {line.name: dict(line.points) for line in named}


def test_growth_plots_the_counts_and_their_slopes():
    square, line, cube = ({x: 3 * x**power for x in (2, 4, 16)} for power in (2, 1, 3))
    in_n, in_m = {"one": square, "two": line}, {"one": cube}
    left, right = drawing(draw.growth, "steps", in_n, in_m, m=5, n=70).panels
    assert curves(left) == {"one: slope 2.00": square, "two: slope 1.00": line}
    assert curves(right) == {"one: slope 3.00": cube}
    assert [(p.title, p.ax.get_xlabel(), p.ax.get_ylabel()) for p in (left, right)] == [
        ("Growth in n, at m = 5", "n", "steps"),
        ("Growth in m, at n = 70", "m", "steps"),
    ]


def test_scaling_plots_each_solver():
    times = {"fast": {10**3: 0.001, 10**6: 0.25}, "article": {10: 0.5, 100: 40}}
    rows = {
        name: [{"jobs": n, "seconds": seconds} for n, seconds in points.items()]
        for name, points in times.items()
    }
    assert curves(*drawing(draw.scaling, {"scaling": rows}).panels) == times


def test_per_operation_puts_each_time_over_its_shape():
    times = {
        (1000, 2, "uniform"): 11,
        (1000, 2, "common"): 7,
        (50, 10, "uniform"): 20,
        (50, 10, "common"): 95,
    }
    fields = "jobs", "machines", "family", "nanoseconds"
    rows = [dict(zip(fields, (*k, v), strict=True)) for k, v in times.items()]
    floors = [rows[2] | {"nanoseconds": 3}, rows[0] | {"nanoseconds": 2}]
    results = {"per_operation": rows, "floor_per_operation": floors}
    picture = drawing(draw.per_operation, results)
    (panel,), (key,) = picture.panels, picture.figure.legends
    families = {
        handle.get_marker(): family
        for handle, family in zip(key.legend_handles, picture.key, strict=True)
    }
    found = {}
    for mark in panel.marks:
        m, n = re.findall(r"\d+", panel.columns[round(mark.x)].replace(",", ""))
        found[int(n), int(m), families[mark.shape]] = mark.y
    assert found == times
    assert {
        (panel.columns[round(x)], y) for line in panel.lines for x, y in line.points
    } == {("m = 2\nn = 1,000", 2), ("m = 10\nn = 50", 3)}


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (draw.labels_erased, ([[], [A]], np.array([0, 1]), 1)),
        (draw.demand, ({"Title": np.array([0, 3])}, 2)),
        (draw.crossings, (np.array([0, 2]), np.array([[A, 1, 0]]), 1)),
        (draw.handover, ({A: np.array([1])}, np.array([1, 2]), A, B)),
        (draw.failed_search, ({A: np.array([1]), B: np.array([1])}, {1: A}, B)),
        (draw.inequalities, (np.array([2]), 2, np.array([5]), np.array([1]), [0], [A])),
    ],
)
def test_a_caption_writes_numpys_numbers_plainly(function, arguments):
    assert "np." not in drawing(function, *arguments).caption


def test_misplaced_texts_are_noticed():
    figure = Figure()
    for x, y, text in [(0.5, 0.5, "one"), (0.51, 0.5, "two"), (0.99, 0.1, "three")]:
        figure.text(x, y, text)
    assert misplaced_texts(figure) == ["three", ("one", "two")]


def test_matchings_that_leave_a_job_over():
    edges = {0: [1, 2, 3], 1: [1, 2, 3], -1: [1, 2, 3]}
    taken = [{1: 0, 2: 1, 3: -1}, {2: 0, 1: 1}]
    drawn = drawing(draw.left_over, edges, taken, -1, "Greedy")
    first, last = drawn.panels

    def joined(panel, ink):
        ends = (edge.points for edge in panel.edges if edge.colour == ink)
        return {(job, slot) for (job, _), (slot, _) in ends}

    assert joined(first, BLUE) == {(1, 1), (2, 2), (3, 3)} and not joined(first, RED)
    assert joined(last, BLUE) == {(1, 2), (2, 1)}
    assert joined(last, RED) == {(3, 1), (3, 2)} and len(last.edges) == 6
    assert last.title == "Matching 2: x1 is left over"
    assert misplaced_texts(drawn.figure) == []


def test_each_matching_is_drawn_over_all_the_slots_with_slot_0_if_it_is_used():
    drawn = drawing(draw.left_over, {0: [0, 2], 1: [1]}, [{2: 0, 1: 1}, {0: 0}], 1, "")
    for ax in drawn.figure.axes:
        assert [text.get_text() for text in ax.texts] == ["A", "B", "0", "1", "2"]
        assert ax.get_xlim() == (-0.5, 2.5)
