"""The appendix's recipe for testing a reader's own program."""

import subprocess
import sys

import nbformat
import pytest

from opi1sumu import max_on_time
from opi1sumu._core.paths import APPENDIX

# Right for one job.
ONE_JOB = "n, m, v, d = map(int, open(0).read().split()); print(v * (d < m)); "
RIGHT = ONE_JOB + "print(*range(1, m + 1))"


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
    cells = nbformat.read(root / "notebooks" / APPENDIX, 4).cells
    (recipe,) = (cell.source for cell in cells if "def answers_rightly" in cell.source)
    recipe = recipe.replace('"data/one_by_one.py"', f'"-S", "-c", {program!r}')
    exec(recipe, {"sys": sys, "subprocess": subprocess, "max_on_time": max_on_time})
    assert "m = {}, d = {}".format(*smallest) in capsys.readouterr().out
