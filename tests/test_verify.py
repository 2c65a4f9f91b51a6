"""`verify` must reject every kind of false claim."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from opi1sumu import Certificate, solve, verify

GOOD = solve([2, 2, 3], 2, names=["A", "B", "C"])
WORSE = {
    "slots": np.array([[3, 4], [4, 3], [1, 2]]),
    "on_time": np.array([False, False, True]),
    "late_count": 2,
}


def test_the_certificate_of_the_textbook_case():
    assert GOOD.certificate == Certificate(jobs=3, slot=2, forced=5, capacity=4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"slots": np.array([[3, 3], [1, 2], [2, 1]])},
            "A is on two machines in slot 3",
        ),
        (
            {"slots": np.array([[3, 4], [1, 2], [1, 3]])},
            "B and C are both on machine 1",
        ),
        ({"slots": np.array([[3, 4], [0, 2], [2, 1]])}, "B is on machine 1 before"),
        ({"slots": np.array([[3, 4], [1, 2]])}, r"shape \(3, 2\)"),
        ({"slots": GOOD.slots / 2}, "integers"),
        ({"on_time": np.array([True] * 3)}, "A is marked on time.*slot 4"),
        ({"on_time": np.array([False] * 3)}, "B is marked late"),
        ({"late_count": 0}, "late_count is 0"),
        ({"certificate": None}, "no certificate"),
        ({"certificate": Certificate(3, 2, 6, 4)}, "the deadlines give 5 and 4"),
        ({"certificate": Certificate(3, 1, 2, 2)}, "fit the room"),
        ({"certificate": Certificate(3, -1, 0, -2)}, "slot -1"),
        (WORSE, "must rule out 2"),
        (WORSE | {"certificate": Certificate(2, 2, 5, 4)}, "give 3 and 4"),
        (WORSE | {"certificate": None}, "optimal"),
    ],
)
def test_faults_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        verify(replace(GOOD, **changes))


def test_a_needless_certificate_is_a_false_claim():
    with pytest.raises(ValueError, match="no job is late"):
        verify(replace(solve([2], 2), certificate=GOOD.certificate))


@given(st.lists(st.integers(3, 9), min_size=1, max_size=9), st.integers(1, 3))
def test_no_certificate_can_cover_a_needlessly_late_job(deadlines, m):
    best = solve(deadlines, m)
    job = np.flatnonzero(best.on_time)[0]
    slots, on_time = best.slots.copy(), best.on_time.copy()
    slots[job] += 100
    on_time[job] = False
    worse = replace(best, slots=slots, on_time=on_time, late_count=best.late_count + 1)
    latest = sorted(deadlines)[best.late_count :]
    for t in range(-2, 12):
        forced = sum(min(m, max(0, t - d + m)) for d in latest)
        with pytest.raises(ValueError, match="certificate"):
            verify(
                replace(worse, certificate=Certificate(len(latest), t, forced, m * t))
            )


def test_verify_imports_nothing_of_a_solver():
    script = "import sys; from opi1sumu import verify; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    from_chapters = {name for name in loaded if name.startswith("opi1sumu.chapter")}
    assert from_chapters == {"opi1sumu.chapter1", "opi1sumu.chapter1.checker"}
