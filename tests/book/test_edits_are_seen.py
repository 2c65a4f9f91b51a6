"""An experiment uses what the reader has edited, and names the claim that falls."""

import nbformat
import pytest
from drawn import capturing
from samples import ROOT

EARLIEST = """
def nearest_room(slots, source, m):
    return min((t for t in range(1, source) if len(slots[t]) < m), default=0)
"""
NOWHERE = "def nearest_room(slots, source, m): return 0"
EARLIER = "def window(deadline, m): return range(deadline - 1, deadline - m - 1, -1)"
ANYONE = "def _not_in_target(slots, source, target): return slots[source]"
NOBODY = "def _not_in_target(slots, source, target): return []"
NO_ROOM = """
def find_certificate(deadlines, m, k, right=find_certificate):
    proof = right(deadlines, m, k)
    return proof and Certificate(proof.jobs, proof.slot, proof.forced, 0)
"""
NO_CARRY = "def carries(placed, m): return [0] * (len(placed) + 1)"
NO_WORK = "def forced_work(deadlines, m, last): return np.zeros(last + 1, int)"
INSTANCE = r"m = \d, d = \[[\d, ]+\]"


def run_after(edit, chapter, *marks):
    """Run the definitions, then the edit, and then the cells that hold the marks."""
    cells = nbformat.read(ROOT / "notebooks" / chapter, 4).cells
    namespace = {"__name__": __name__}
    for cell in cells:
        tags = " ".join(cell.metadata.get("tags", []))
        if "export:" in tags or "plumbing" in tags:
            exec(cell.source, namespace)
    exec(edit, namespace)
    for mark in marks:
        (source,) = [c.source for c in cells if "outputs" in c and mark in c.source]
        exec(source, namespace)


@pytest.mark.parametrize(
    ("edit", "marks", "message"),
    [
        (EARLIEST, ["def six_runs_agree"], f"Lemma 1 fails on {INSTANCE}"),
        (EARLIER, ["def placing_is_latest"], f"Lemma 2 fails on {INSTANCE}"),
        (NOWHERE, ["def spill_units", "def has_p"], rf"3\(a\) fails on {INSTANCE}"),
        (NOWHERE, ["def sweep_gives_front"], rf"4\(a\) fails on {INSTANCE}"),
        (NO_CARRY, ["def sweep_gives_front"], rf"4\(a\) fails on {INSTANCE}"),
        (ANYONE, ["def run_gives_schedule"], f"⇒ fails on {INSTANCE}"),
        (NOWHERE, ["def bin_holds"], f"Lemma 5 fails on {INSTANCE}"),
        (NOWHERE, ["def compare", "compare(Box"], f"forms, fails on {INSTANCE}"),
        (NO_WORK, ["def compare", "compare(Box"], f"forms, fails on {INSTANCE}"),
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
        run_after(edit, "02_existence.ipynb", "def compare", "compare(Box")


def test_the_harmless_rule_leaves_the_pictures_working():
    edit = "def nearest_room(slots, source, m): return source - 1"
    with capturing() as drawings:
        run_after(edit, "02_existence.ipynb", "def due", "draw.cross", "draw.sweep")
    captions = [drawn.caption for drawn in drawings.values()]
    assert captions[0].endswith("front [2, 3, 3, 3, 3, 3, 3, 1]")
    assert captions[-1].startswith("Slot 0 receives 2")


def test_the_search_of_all_runs_plays_by_an_edited_rule(capsys):
    run_after(NOWHERE, "02_existence.ipynb", "def due", "ends = all_ends")
    # Slots 4, 5 and 6 have 2, 1 and 1 too many, and all of those go to the bin.
    assert "the front (4, 1, 3, 3, 3, 3, 3, 1)" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("edit", "claim"),
    [
        (NOWHERE, "is_optimal"),
        (
            "def append_late_jobs(t, m): [r.extend([9] * m) for r in t if not r]",
            "is_valid",
        ),
        (
            "best_by_search([1], 1)\ndef after_one_slot(jobs, m): return []",
            "is_optimal",
        ),
    ],
)
def test_chapter_1(edit, claim):
    with pytest.raises(AssertionError, match=f"{claim} fails.*{INSTANCE}"):
        run_after(edit, "01_algorithm.ipynb", "def is_valid")
