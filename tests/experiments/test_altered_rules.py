"""`check_rules`: its findings, its pictures, and its answer to a bad rule."""

import itertools
import re

import numpy as np
import pytest
from altered import ALTERED, earliest, end_of_each_sequence, to_and_fro
from drawn import drawing, misplaced_texts

from opi1sumu import _searching
from opi1sumu.chapter2.front import fits
from opi1sumu.chapter2.runs import Rules, all_ends
from opi1sumu.draw._style import RED, colour
from opi1sumu.experiments import Box, Finding, _rules, check_rules


def failures(report):
    found = report.findings.items()
    return {key: (each.machines, each.deadlines) for key, each in found if each}


KNOWN = {
    "none": {},
    "earliest": {"one_front": (1, [1, 3, 3]), "necessary": (1, [1, 3, 3])},
    "emptiest": {"one_front": (2, [2, 4, 5, 5]), "necessary": (2, [2, 2, 4, 5, 5])},
    "one to the left": {},
    "anyone": {"sufficient": (2, [2, 3, 3])},
    "earlier": {"necessary": (1, [1])},
    "later": {"sufficient": (1, [1])},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", KNOWN)
def test_the_known_counterexamples_in_the_usual_box(name):
    report = check_rules(Rules(**ALTERED[name]))
    assert failures(report) == KNOWN[name]
    assert list(report.findings) == ["ends", "one_front", "necessary", "sufficient"]
    assert report.findings["ends"] == Finding(837)
    assert repr(report).count("holds on 837 instances") == 4 - len(KNOWN[name])


@pytest.mark.parametrize("name", ALTERED)
def test_each_finding_is_the_first_that_the_sequences_of_moves_give(name):
    box, expected = Box(2, 3, 3), {}
    instances = [(deadlines, m) for deadlines, m in box if min(deadlines) >= m]
    for deadlines, m in instances:
        ends = set(end_of_each_sequence(deadlines, m, **ALTERED[name]))
        holds = {
            "ends": all(len(jobs) <= m for end in ends for jobs in end[1:]),
            "one_front": len({tuple(map(len, end)) for end in ends}) == 1,
            "necessary": not (any(end[0] for end in ends) and fits(deadlines, m)),
            "sufficient": all(
                len({j for j in jobs if t <= deadlines[j]}) == len(jobs) <= m
                for end in ends
                if not end[0]
                for t, jobs in enumerate(end)
            ),
        }
        for key in holds:
            if not holds[key]:
                expected.setdefault(key, (m, deadlines))
    report = check_rules(Rules(**ALTERED[name]), box)
    assert failures(report) == expected
    for key, found in report.findings.items():
        assert isinstance(found, Finding)
        assert key in expected or found.cases == len(instances)


def rows_of(panel):
    """Read each row of a run back as its label and the letters in each slot."""
    for y, label in panel.rows.items():
        borders = [line.get_xdata()[0] for line in panel.ax.lines]
        slots = [""] * len(panel.columns)
        for box in panel.row(y):
            slots[sum(border < box.x for border in borders)] += box.label or "."
            assert not box.label or box.fill == colour("ABCDE".index(box.label))
        yield label, "|".join(slots)


def test_two_fronts_are_drawn_with_their_moves():
    found = check_rules(Rules(target=earliest), Box(1, 3, 3)).findings["one_front"]
    drawn = drawing(found.picture)
    left, right = drawn.panels
    assert list(rows_of(left))[-1] == ("4. Spill B, 3 to 2", "|A|B|C")
    assert list(rows_of(right)) == [
        ("1. Place B", "|.|.|B"),
        ("2. Place C", "|.|.|BC"),
        ("3. Spill B, 3 to 1\n(slot 2 has room)", "|B|.|C"),
        ("4. Place A", "|AB|.|C"),
        ("5. Spill A, 1 to 0", "A|B|.|C"),
    ]
    red = [label.get_color() == RED for label in right.ax.get_yticklabels()]
    assert red == [False, False, True, False, False]
    assert [box.label for box in right.boxes if box.hatched] == ["A"]
    for arrow, job in zip(right.arrows, "BA", strict=True):
        for x, y in arrow.points:
            near = [box for box in right.column(x) if abs(box.y - y) < 0.5]
            assert [box.label for box in near] == [job]
    assert left.title.endswith("0, 1, 1, 1") and right.title.endswith("1, 1, 0, 1")
    assert drawn.caption.startswith("m = 1, d = (1, 3, 3). Two runs stop with diff")
    assert misplaced_texts(drawn.figure) == []


@pytest.mark.parametrize(
    ("name", "key", "reason", "last_row"),
    [
        (
            "anyone",
            "sufficient",
            "A is in slot 1 more than once",
            ("4. Spill A, 2 to 1\n(slot 1 has A)", "|AA|BC|BC"),
        ),
        (
            "earlier",
            "necessary",
            "the jobs fit",
            ("1. Place A\n(window: slot 1)", "A|."),
        ),
        (
            "later",
            "sufficient",
            "A, due 1, is in slot 2",
            ("1. Place A\n(window: slot 1)", "|.|A"),
        ),
    ],
)
def test_a_failing_run_is_drawn_beside_a_best_schedule(name, key, reason, last_row):
    found = check_rules(Rules(**ALTERED[name]), Box(2, 3, 3)).findings[key]
    drawn = drawing(found.picture)
    run, schedule = drawn.panels
    assert list(rows_of(run))[-1] == last_row
    assert drawn.figure.get_suptitle().endswith(f"yet {reason}")
    assert len(schedule.boxes) == 2 * len(found.deadlines) * found.machines
    assert not any(box.hatched for box in schedule.boxes)
    assert misplaced_texts(drawn.figure) == []


@pytest.mark.parametrize(
    ("rules", "target"),
    [(ALTERED["nobody"], 0), ({"target": lambda slots, source, m: source}, 1)],
)
@pytest.mark.parametrize("key", ["ends", "sufficient"])
def test_a_stuck_run_is_drawn_with_what_the_rules_answered(rules, target, key):
    report = check_rules(Rules(**rules), Box(2, 3, 3))
    drawn = drawing(report.findings[key].picture)
    (run,) = drawn.panels
    assert list(rows_of(run))[-1] == ("2. Place B", "|AB")
    answers = f"Its target is slot {target}, and the rule for movers gives no job"
    assert drawn.figure.get_suptitle().endswith(f"yet slot 1 overflows.\n{answers}")
    assert answers in repr(report) and misplaced_texts(drawn.figure) == []


def test_runs_that_never_stop_are_a_finding():
    report = check_rules(Rules(target=to_and_fro), Box(1, 3, 2))
    assert failures(report)["ends"] == (1, [1, 1, 2])
    assert "not one that goes on for ever" in repr(report)
    drawn = drawing(report.findings["ends"].picture)
    said = re.search(r"After move (\d) all is as after move (\d)", drawn.caption)
    layouts = [slots for _, slots in rows_of(drawn.panels[0])]
    assert "(not to the left)" in drawn.caption and "(slot 1 is full)" in drawn.caption
    last, again = map(int, said.groups())
    assert again < last == len(layouts) and layouts[again - 1] == layouts[-1]


def test_a_spill_that_goes_nowhere_never_stops():
    rules = Rules(target=lambda slots, source, m: source, **ALTERED["anyone"])
    assert "never stops" in check_rules(rules, Box(1, 2, 1)).findings["ends"].fault[0]
    assert all_ends([1, 1], 1, rules) == set()


def test_a_rule_that_crashes_is_named_with_its_instance():
    def careless(slots, source, m):
        return max(t for t in range(1, source) if len(slots[t]) < m)

    with pytest.raises(ValueError, match="empty") as raised:
        check_rules(Rules(target=careless))
    (note,) = raised.value.__notes__
    assert note.startswith("On m = 1, d = [1, 1], the rule for target, called as ")
    assert "careless(((), (0, 1)), 1, 1), crashed" in note
    assert "not a counterexample" in note


COUNTER = itertools.count()


@pytest.mark.parametrize(
    ("field", "rule", "fault"),
    [
        ("target", lambda slots, source, m: source - 2, "-1. It must .* slots 0 to 1"),
        ("target", lambda slots, source, m: source + 1, "gave 2. It must"),
        ("target", lambda slots, source, m: None, "gave None"),
        ("target", lambda slots, source, m: 0.0, "gave 0.0"),
        ("target", lambda slots, source, m: False, "gave False"),
        ("target", lambda slots, source, m: next(COUNTER) % 2, "always give the same"),
        ("movers", lambda slots, source, target: [7], r"\[7\]. It must .* \(0, 1\)"),
        ("movers", lambda slots, source, target: 0, "gave 0. It must give a list"),
        ("movers", lambda slots, source, target: "A", "gave 'A'"),
        ("movers", lambda slots, source, target: itertools.repeat(0), r"gave \[0, 0"),
        ("movers", lambda slots, source, target: (1 / 0 for _ in "x"), "crashed"),
        ("place", lambda deadline, m: deadline, "gave 1. It must give a list of m = 1"),
        ("place", lambda deadline, m: [], r"gave \[\]"),
        ("place", lambda deadline, m: [10**9], "more than 20 after the deadline"),
        ("place", lambda deadline: [1], "crashed"),
        ("place", 3, "crashed"),
    ],
)
@pytest.mark.parametrize("search", [check_rules, lambda r: all_ends([1, 1], 1, r)])
def test_a_bad_answer_is_no_counterexample(field, rule, fault, search):
    message = rf"On m = 1, d = \[1.*rule for {field}.*{fault}.*\nThis is not a counter"
    with pytest.raises((ValueError, TypeError, ZeroDivisionError), match=message) as e:
        search(Rules(**{field: rule}))
    shown = "\n".join(e.value._render_traceback_())
    assert re.search(message, shown) and len(shown.splitlines()) <= 4
    assert not callable(rule) or f'("{field}", lambda' in shown.splitlines()[-1]


def test_a_rule_may_answer_in_numpy_or_with_a_generator():
    rules = Rules(
        place=lambda deadline, m: np.arange(deadline - m, deadline) + 1,
        target=lambda *question: np.int64(Rules().target(*question)),
        movers=lambda *question: (job for job in Rules().movers(*question)),
    )
    assert all_ends([2, 3, 3, 3], 2, rules) == all_ends([2, 3, 3, 3], 2)


@pytest.mark.parametrize("wrong", [earliest, Rules, None])
def test_a_bare_function_is_not_the_rules(wrong):
    with pytest.raises(TypeError, match=r"such as Rules\(target=my_rule\)"):
        check_rules(wrong)


def test_a_search_that_is_too_large_keeps_its_findings(monkeypatch, capsys):
    monkeypatch.setattr(_searching, "MAX_CELLS", 1000)
    monkeypatch.setattr(_rules, "PROGRESS_FROM", 100)
    report = check_rules(Rules(target=earliest), Box(1, 7, 3))
    assert failures(report) == KNOWN["earliest"]
    assert re.search(
        r"search stops at m = 1, d = .* more than \d+ states", repr(report)
    )
    assert 0 < report.findings["ends"].cases < 119
    assert "instances" in capsys.readouterr().err


def test_a_claim_that_met_no_instance_does_not_hold():
    report = check_rules(Rules(), [([1, 5], 2)])
    assert repr(report).count("was never tried") == 4


@pytest.mark.parametrize("box", [Box(10, 30, 40), Box(3, 2, 10**9)])
def test_a_huge_box_is_refused(box):
    with pytest.raises(ValueError, match="more than 100,000,000 instances"):
        check_rules(Rules(), box)


def test_the_brute_force_has_a_limit_too():
    report = check_rules(Rules(**ALTERED["earlier"]), [([8] * 6, 8)])
    assert re.search(r"stops at m = 8.*brute force.*its limit", repr(report))


@pytest.mark.parametrize(
    "search",
    [lambda r: check_rules(r, Box(1, 3, 3)), lambda r: all_ends([2] * 4, 1, r)],
)
def test_only_the_first_prints_of_a_rule_are_shown(search, capsys):
    asked = []

    def chatty(slots, source, m):
        asked.append(source)
        print("from", source)
        return 0

    search(Rules(target=chatty))
    *first, last = capsys.readouterr().out.splitlines()
    assert first == [f"from {source}" for source in asked[:10]]
    assert last == f"… and {len(asked) - 10:,} more printed lines."
