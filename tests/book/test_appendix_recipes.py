"""The appendix's recipes: a reader's own program, homework, a hosted notebook."""

import runpy
import subprocess
import sys

import nbformat
import numpy as np
import pytest

from opi1sumu import max_on_time, solve
from opi1sumu._core.paths import APPENDIX
from opi1sumu.chapter1.brute_force import fits_by_search
from opi1sumu.chapter1.slots import add_job, empty_slots

# Right for one job.
ONE_JOB = "n, m, v, d = map(int, open(0).read().split()); print(v * (d < m)); "
RIGHT = ONE_JOB + "print(*range(1, m + 1))"


def recipe_with(root, text):
    cells = nbformat.read(root / "notebooks" / APPENDIX, 4).cells
    (recipe,) = (cell.source for cell in cells if text in cell.source)
    return recipe


@pytest.mark.parametrize(
    ("program", "smallest"),
    [
        (RIGHT + "; assert d >= m", (1, [0])),
        (RIGHT + "; assert (m, d) != (2, 1)", (2, [1])),
        (ONE_JOB + "print(*range(m))", (1, [0])),
        (ONE_JOB + "print(*[m] * m)", (2, [0])),
        (ONE_JOB + "print('no')", (1, [0])),
        ("print(1); print(9)", (1, [1])),
        (RIGHT, (1, [0, 0])),
    ],
)
def test_the_smallest_failing_input_is_found(root, capsys, program, smallest):
    recipe = recipe_with(root, "def answers_rightly")
    recipe = recipe.replace('"data/one_by_one.py"', f'"-S", "-c", {program!r}')
    exec(recipe, {"sys": sys, "subprocess": subprocess, "max_on_time": max_on_time})
    assert "m = {}, d = {}".format(*smallest) in capsys.readouterr().out


@pytest.fixture
def homework(root):
    names = {"np": np, "solve": solve}
    exec(recipe_with(root, "def homework"), names)
    return names["homework"]


@pytest.mark.parametrize(("n", "m"), [(3, 1), (4, 2), (5, 3), (6, 2), (7, 3)])
def test_each_variant_has_a_spill_a_late_job_and_the_right_key(homework, n, m):
    variants = set()
    for seed in range(8):
        key = homework(n, m, seed)
        deadlines, k = key.deadlines.tolist(), n - key.late_count
        assert (len(deadlines), key.machines) == (n, m)
        assert homework(n, m, seed).deadlines.tolist() == deadlines
        latest = sorted(deadlines, reverse=True)
        assert k < n and fits_by_search(latest[:k], m)
        assert not fits_by_search(latest[: k + 1], m)
        slots = empty_slots(latest[0])
        assert any(add_job(slots, job, latest[job], m) for job in range(k))
        variants.add(tuple(deadlines))
    assert len(variants) > 1


def test_too_few_jobs_for_a_variant_are_refused(homework):
    with pytest.raises(ValueError, match="no variant with n = 2 and m = 1"):
        homework(2, 1, 0)


def test_the_hosted_setup_is_the_one_that_is_tested(root):
    setup = runpy.run_path(str(root / ".ci" / "hosted.py"))["SETUP"]
    assert f"```text\n{setup}```" in recipe_with(root, "## Opening the book")
