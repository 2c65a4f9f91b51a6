"""An experiment uses what the reader has edited, and names the claim that falls."""

import re

import nbformat
import pytest
from altered import ALTERED, end_of_each_sequence
from drawn import capturing
from samples import ROOT

from opi1sumu.experiments import Box, check_solver

EARLIEST = """
def nearest_room(slots, source, m):
    return min((t for t in range(1, source) if len(slots[t]) < m), default=0)
"""
NOWHERE = "def nearest_room(slots, source, m): return 0"
EARLIER = "def window(deadline, m): return range(deadline - 1, deadline - m - 1, -1)"
ANYONE = "def movers(slots, source, target): return slots[source]"
NOBODY = "def movers(slots, source, target): return []"
NO_ROOM = """
def find_certificate(deadlines, m, k, right=find_certificate):
    proof = right(deadlines, m, k)
    return proof and Certificate(proof.jobs, proof.slot, proof.forced, 0)
"""
NOT_PLACED = "def place(slots, job, deadline, m): return put_in(slots, job, deadline)"
DROPPED = "def spill_any(slots, t, m): return [take_out(slots, slots[t][0], t)]"
NO_CARRY = "def carries(placed, m): return [0] * (len(placed) + 1)"
NO_WORK = "def forced_work(deadlines, m, last): return np.zeros(last + 1, int)"
FEW = Box(3, 3, 3, any_order=True)
INSTANCE = r"m = \d, d = \[[\d, ]+\]"


def cells_of(chapter):
    cells = nbformat.read(ROOT / "notebooks" / chapter, 4).cells
    return [cell for cell in cells if cell.cell_type == "code"]


def run_after(edit, chapter, *marks):
    """Run the definitions, then the edit, and then the cells that hold the marks."""
    cells = cells_of(chapter)
    namespace = {"__name__": __name__}
    for cell in cells:
        tags = " ".join(cell.metadata.get("tags", []))
        if "export:" in tags or "plumbing" in tags:
            exec(cell.source, namespace)
    exec(edit, namespace)
    for mark in marks:
        (source,) = [c.source for c in cells if mark in c.source]
        exec(source, namespace)
    return namespace


@pytest.mark.parametrize(
    ("edit", "marks", "message"),
    [
        (EARLIEST, ["def six_runs_agree"], f"Lemma 1 fails on {INSTANCE}"),
        (EARLIER, ["def placing_is_latest"], f"Lemma 2 fails on {INSTANCE}"),
        (NOWHERE, ["def spill_units", "def has_p"], rf"3\(a\) fails on {INSTANCE}"),
        (NOWHERE, ["def sweep_gives_front"], rf"4\(a\) fails on {INSTANCE}"),
        (NOT_PLACED, ["def sweep_gives_front"], f"the heights fails on {INSTANCE}"),
        (DROPPED, ["def sweep_gives_front"], rf"4\(a\) fails on {INSTANCE}"),
        (NO_CARRY, ["def sweep_gives_front"], rf"4\(a\) fails on {INSTANCE}"),
        (ANYONE, ["def run_gives_schedule"], f"⇒ fails on {INSTANCE}"),
        (NOWHERE, ["def bin_holds"], f"Lemma 5 fails on {INSTANCE}"),
        (NOWHERE, ["compare(Box"], f"forms, fails on {INSTANCE}"),
        (NO_WORK, ["compare(Box"], f"forms, fails on {INSTANCE}"),
        (EARLIER, ["def sweep_gives_front"], f"the heights fails on {INSTANCE}"),
        (NOBODY, ["def six_runs_agree"], f"no overflow, fails on {INSTANCE}"),
        (NO_ROOM, ["def optimal_and"], f"package's slots, fails on {INSTANCE}"),
    ],
)
def test_chapter_2(edit, marks, message):
    with pytest.raises(AssertionError, match=message):
        run_after(edit, "02_existence.ipynb", *marks)


def test_a_crash_names_the_claim_and_the_instance():
    edit = "def carries(placed, m): return []"
    with pytest.raises(IndexError, match=f"forms, could not be tried on {INSTANCE}"):
        run_after(edit, "02_existence.ipynb", "compare(Box")


def test_the_harmless_rule_leaves_the_pictures_working():
    edit = "def nearest_room(slots, source, m): return source - 1"
    with capturing() as drawings:
        run_after(edit, "02_existence.ipynb", "draw.cross", "draw.sweep")
    captions = [drawn.caption for drawn in drawings.values()]
    assert captions[0].endswith("front [2, 3, 3, 3, 3, 3, 3, 1]")
    assert captions[-1].startswith("Slot 0 receives 2")


def test_the_search_of_all_runs_plays_by_an_edited_rule(capsys):
    run_after(NOWHERE, "02_existence.ipynb", "def next_states", "ends = final_layouts")
    # Slots 4, 5 and 6 have 2, 1 and 1 too many, and all of those go to the bin.
    assert "the front (4, 1, 3, 3, 3, 3, 3, 1)" in capsys.readouterr().out


def test_the_open_search_and_the_readers_rules_are_the_books():
    names = run_after("", "02_existence.ipynb", "def next_states")
    (yours,) = [
        c.source for c in cells_of("02_existence.ipynb") if "def my_m" in c.source
    ]
    exec(yours.rpartition("check_rules")[0], names)
    typed = names["Rules"](*(names[f"my_{r}"] for r in ("place", "target", "movers")))
    for deadlines, m in Box(2, 3, 3, any_order=True):
        expected = set(end_of_each_sequence(deadlines, m, **ALTERED["none"]))
        assert names["final_layouts"](deadlines, m) == expected
        assert names["all_ends"](deadlines, m, typed) == expected


NO_PADDING = "def pad(graph, slots, m): return graph"
GREEDY = """
def perfect_matching(graph):
    matching = {}
    for job in graph:
        for slot in graph[job]:
            if slot not in matching:
                matching[slot] = job
                break
    return matching
"""
EARLIEST_FIRST = """
def latest_first(deadlines):
    return sorted(range(len(deadlines)), key=lambda job: deadlines[job])
"""
NO_UNDOING = """
def take_back(slots, job, spills):
    for jobs in slots:
        jobs.discard(job)
"""


def your_turn(edit, capsys):
    """Run chapter 1 down to "Your turn", with one function edited in its place."""
    name = re.search(r"def (\w+)", edit)[1]
    namespace = {"__name__": __name__}
    with capturing() as drawings:
        for cell in cells_of("01_algorithm.ipynb"):
            exec(cell.source, namespace)
            if f"def {name}(" in cell.source:
                exec(edit, namespace)
            if "check_solver" in namespace:  # the later cells need no full search
                namespace["check_solver"] = lambda solver: check_solver(solver, FEW)
            if "def my_solver" in cell.source:
                break
    last_caption = list(drawings.values())[-1].caption
    return namespace["my_report"], last_caption, capsys.readouterr().err


@pytest.mark.parametrize(
    ("edit", "claim", "instance", "drawn"),
    [
        (NO_PADDING, "answers", (3, [3, 3]), "Matching 3: B is left over"),
        (NO_PADDING, "answers", (3, [3, 3]), "Not regular: slot 1 has degree 2, not 3"),
        (GREEDY, "answers", (3, [3, 3]), "Matching 2: x1 is left over"),
        (EARLIEST_FIRST, "optimal", (1, [0, 1]), ""),
        (NOWHERE, "optimal", (1, [2, 2]), ""),
        (NO_UNDOING, "valid", (1, [2, 1, 2]), ""),
    ],
)
def test_chapter_1(edit, claim, instance, drawn, capsys):
    report, caption, messages = your_turn(edit, capsys)
    found = report.findings[claim]
    assert (found.machines, found.deadlines) == instance and drawn in caption
    assert messages.count("fails on the bicycles") == messages.count('"Your turn"')
    assert messages or edit == NO_UNDOING
