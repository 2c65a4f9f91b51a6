"""`check_solver`: its findings, its pictures, and its answer to a beginner's slip."""

import re
from itertools import permutations, product

import numpy as np
import pytest
from drawn import drawing, misplaced_texts

from opi1sumu import solve
from opi1sumu.chapter1.article import append_late_jobs, solve_by_article, timetable_of
from opi1sumu.chapter1.brute_force import best_by_search
from opi1sumu.chapter1.graph import job_slot_graph
from opi1sumu.chapter1.matching import split_into_matchings
from opi1sumu.chapter1.slots import fill_slots
from opi1sumu.draw._style import RED
from opi1sumu.experiments import Box, Finding, check_solver
from opi1sumu.experiments._brute_force import BruteForce

SMALL = Box(2, 3, 3, any_order=True)


def failures(report):
    found = report.findings.items()
    return {key: (each.machines, each.deadlines) for key, each in found if each}


def no_matchings(deadlines, m):
    graph = job_slot_graph(fill_slots(deadlines, m))
    timetable = [graph.get(job, []) for job in range(len(deadlines))]
    append_late_jobs(timetable, m)
    return timetable


def no_padding(deadlines, m):
    graph = job_slot_graph(fill_slots(deadlines, m))
    timetable = timetable_of(split_into_matchings(graph, m), len(deadlines))
    append_late_jobs(timetable, m)
    return timetable


def in_turn(deadlines, m):
    return [[job * m + i + 1 for i in range(m)] for job in range(len(deadlines))]


@pytest.mark.parametrize(
    ("solver", "expected"),
    [
        (solve_by_article, {}),
        (no_matchings, {"valid": (2, [2, 2])}),
        (no_padding, {"answers": (3, [3, 3])}),
        (in_turn, {"optimal": (1, [0, 1])}),
    ],
)
def test_the_known_counterexamples_in_the_usual_box(solver, expected):
    report = check_solver(solver)
    assert list(report.findings) == ["answers", "valid", "optimal"]
    assert failures(report) == expected
    assert "answers" in expected or report.findings["answers"] == Finding(4662)


def test_the_algorithm_passes_on_five_jobs_rising_and_falling():
    cases = [(rising[::step], m) for rising, m in Box(3, 5, 6) for step in (1, -1)]
    findings = check_solver(solve_by_article, cases).findings
    assert list(findings.values()) == [Finding(4746)] * 3


def test_an_instance_counts_against_the_first_claim_that_it_breaks():
    def by_length(deadlines, m):
        return [None, [[9], [9]], [[4], [5], [6]]][len(deadlines) - 1]

    report = check_solver(by_length, [([1], 1), ([1, 1], 1), ([0, 0, 0], 1)])
    assert failures(report) == {"answers": (1, [1]), "valid": (1, [1, 1])}
    assert [found.cases for found in report.findings.values()] == [1, 1, 1]


@pytest.mark.parametrize(
    "form",
    [
        lambda schedule: schedule,
        lambda schedule: schedule.slots,
        lambda schedule: schedule.slots.astype(float),
        lambda schedule: list(schedule.slots),
        lambda schedule: tuple(map(tuple, schedule.slots)),
    ],
)
def test_any_form_of_timetable_will_do(form):
    report = check_solver(lambda deadlines, m: form(solve(deadlines, m)), SMALL)
    assert list(report.findings.values()) == [Finding(len(SMALL))] * 3


def test_the_solver_may_spoil_its_list():
    def spoiling(deadlines, m):
        timetable = in_turn(deadlines, m)
        deadlines.clear()
        return timetable

    assert failures(check_solver(spoiling, SMALL)) == {"optimal": (1, [0, 1])}


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        (None, "None. A timetable is a list of n = 2 rows"),
        ({0: [1, 2], 1: [2, 1]}, "A timetable is a list"),
        ("12", "A timetable is a list"),
        (np.array(3), "A timetable is a list"),
        ([[1, 2]], "A timetable is a list"),
        ([1, 2], "The row of A must be a list of m = 2 slots"),
        ([[1, 2], []], "The row of B must be"),
        ([{1, 2}, {1, 2}], "The row of A must be"),
        ([[1, 2], [2, 1.5]], "The row of B has 1.5, which is no slot"),
        ([[1, 2], [2, None]], "has None"),
        ([[1, 2], [2, True]], "has True"),
        ([[1, 2], [2, np.inf]], "has inf"),
        ([[1, 2], [2, np.nan]], "has nan"),
    ],
)
def test_a_wrong_shape_is_no_answer(answer, fault):
    report = check_solver(lambda deadlines, m: answer, [([2, 2], 2)])
    assert failures(report) == {"answers": (2, [2, 2])}
    assert fault in repr(report) and repr(report).count("never tried") == 2


def test_an_exception_is_one_line_with_the_readers_place():
    def careless(deadlines, m):
        return np.array([[1] * m, [1] * (m + 1)])

    report = check_solver(careless, SMALL)
    assert re.fullmatch(
        r"On m = 1, d = \[0\]: ValueError: .* \(in .*careless, line \d+: return np.*\)",
        repr(report).splitlines()[-1],
    )
    shown = report.findings["answers"]._repr_mimebundle_()
    assert shown == {"text/plain": repr(report).splitlines()[-1]}


def test_a_wrong_signature_points_to_its_definition():
    def forgetful(deadlines):
        return []

    assert "def forgetful(deadlines):" in repr(check_solver(forgetful, SMALL))
    with pytest.raises(TypeError, match=r"a function of \(deadlines, m\)"):
        check_solver([[1]])


def test_ctrl_c_names_the_instance():
    def hanging(deadlines, m):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt, match=r"working on m = 1, d = \[0\]"):
        check_solver(hanging)


def test_only_the_first_prints_are_shown(capsys):
    def chatty(deadlines, m):
        print("trying", deadlines)
        return in_turn(deadlines, m)

    check_solver(chatty, SMALL)
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "trying [0]"
    assert lines[10:] == [f"… and {len(SMALL) - 10} more printed lines."]


def test_a_search_that_is_too_large_stops():
    report = check_solver(solve, [([1], 1), ([8] * 9, 8)])
    assert report.findings["optimal"] == Finding(1)
    assert "stops at m = 8, d = [8, 8, 8, 8, 8, 8, 8, 8, 8]: brute" in repr(report)
    with pytest.raises(ValueError, match="Take a smaller box"):
        check_solver(solve, Box(10, 30, 40))


def test_the_limited_brute_force_agrees_with_the_chapters():
    judge = BruteForce()
    for deadlines, m in Box(3, 4, 5):
        k = best_by_search(deadlines, m)
        assert judge.some_fit(k, deadlines, m)
        assert not judge.some_fit(k + 1, deadlines, m)


def test_every_timetable_of_two_jobs_gets_its_right_verdict():
    for a, b in product(product(range(4), repeat=2), repeat=2):
        rows = set(permutations((1, 2, 3), 2))
        valid = {a, b} <= rows and a[0] != b[0] and a[1] != b[1]
        expected = [] if valid and max(a) <= 2 else ["optimal" if valid else "valid"]
        report = check_solver(lambda deadlines, m, t=(a, b): t, [([2, 3], 2)])
        assert list(failures(report)) == expected


def cells(panel):
    return {(panel.rows[box.y], box.x): box.label for box in panel.boxes}


def in_red(panel):
    texts = (text for text in panel.ax.texts if text.get_color() == RED)
    return sorted(text.get_text() for text in texts)


@pytest.mark.parametrize(
    ("table", "place", "red"),
    [
        ([[1, 2], [1, 3]], ("machine M1", 1), ["A+B"]),
        ([[1, 1], [2, 3]], ("A", 1), ["M1+M2"]),
        ([[0, 1], [2, 3]], ("machine M1", 0), ["A", "M1"]),
    ],
)
def test_a_clash_is_drawn_in_the_readers_timetable(table, place, red):
    found = check_solver(lambda deadlines, m: table, [([2, 3], 2)]).findings["valid"]
    drawn = drawing(found.picture)
    yours, best = drawn.panels
    assert cells(yours)[place] == red[0] and in_red(yours) == red
    assert cells(yours)["B", 3] == "M2"
    assert "not valid" in yours.title and in_red(best) == []
    assert best.title == "At best: 2 of 2 jobs on time"
    assert misplaced_texts(drawn.figure) == []


def test_the_late_jobs_are_hatched_beside_a_best_schedule():
    drawn = drawing(check_solver(in_turn, SMALL).findings["optimal"].picture)
    yours, best = drawn.panels
    assert cells(yours)["machine M1", 1] == "A" and cells(best)["machine M1", 1] == "B"
    assert all(box.hatched for box in yours.boxes)
    assert {box.label for box in best.boxes if box.hatched} == {"A", "M1"}
    assert yours.title == "Yours: 0 of 2 jobs on time; late: A B"
    assert misplaced_texts(drawn.figure) == []


@pytest.mark.parametrize("far", [10**9, 10**30, -(10**30)])
def test_a_far_slot_can_be_drawn(far):
    report = check_solver(lambda deadlines, m: [[far]], [([1], 1)])
    (found,) = filter(None, report.findings.values())
    assert str(far) in drawing(found.picture).caption
