"""The appendix's recipes: a reader's program, homework, a lecture, a hosted book."""

import re
import runpy
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from pypdf import PdfReader

from opi1sumu import solve
from opi1sumu._core.paths import APPENDIX
from opi1sumu._documents.common.running import run_notebook
from opi1sumu.chapter1.brute_force import fits_by_search
from opi1sumu.chapter1.slots import add_job, empty_slots
from opi1sumu.experiments import Box, check_solver
from opi1sumu.worksheet._steps import STEPS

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
    recipe = recipe_with(root, "def run_program")
    recipe = recipe.replace('"data/one_by_one.py"', f'"-S", "-c", {program!r}')
    names = {"sys": sys, "subprocess": subprocess}
    exec(recipe, names | {"Box": Box, "check_solver": check_solver})
    assert "FAILS on m = {}, d = {}\n".format(*smallest) in capsys.readouterr().out


@pytest.fixture(scope="module")
def recipes(root):
    names = {"np": np, "solve": solve}
    exec(recipe_with(root, "def homework"), names)
    exec(recipe_with(root, "def hand_out"), names)
    return names


@pytest.fixture
def homework(recipes):
    return recipes["homework"]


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


def test_no_two_students_get_the_same_variant(recipes):
    assert len({tuple(sorted(key.deadlines)) for key in recipes["keys"]}) == 30
    # With deadlines of 1 or 2, only (1, 2, 2) and (2, 2, 2) need a spill.
    with pytest.raises(ValueError, match="only 2 variants; take more jobs"):
        recipes["whole_class"](3, 1, students=3)


def test_a_filled_form_is_judged(root, recipes, cli):
    keys = recipes["keys"]
    recipes["hand_out"](keys, "homework")
    with pytest.raises(FileExistsError):
        recipes["hand_out"](keys, "homework")
    assert len(list(Path("homework").iterdir())) == 30
    header, *rows = Path("homework/variant_1.csv").read_text().splitlines()
    assert header == "job,deadline,M1,M2,M3"
    text = recipe_with(root, "## Your own lecture")
    student, teacher = map(str.split, re.findall(r"`opi1sumu (verify .*?)`", text))

    def verdicts(jobs, rows=rows):
        filled = list(rows)
        for job in jobs:
            filled[job] = rows[job][:-2] + ",".join(map(str, keys[0].slots[job]))
        Path("answer.csv").write_text("\n".join([header, *filled]))
        return cli(*student).status, cli(*teacher).status

    on_time = np.flatnonzero(keys[0].on_time)
    assert verdicts(range(7)) == verdicts(on_time) == (0, 0)
    assert verdicts(on_time[1:]) == (1, 1)
    late = np.flatnonzero(~keys[0].on_time)
    eased = [re.sub(r",\d+", ",99", r) if j in late else r for j, r in enumerate(rows)]
    assert verdicts(range(7), eased) == (0, 1)


def test_the_hosted_setup_is_the_one_that_is_tested(root):
    setup = runpy.run_path(str(root / ".ci" / "hosted.py"))["SETUP"]
    assert f"```text\n{setup}```" in recipe_with(root, "## Opening the book")


@pytest.mark.kernel
def test_the_lecture_makes_its_slides(root, cli, browser_path):
    text = recipe_with(root, "## Your own lecture")
    rows = re.findall(r"^\| (Code|Markdown) \| `(.*)` \| (?:`(.*)` )?\|$", text, re.M)
    new_cell = {"Code": new_code_cell, "Markdown": new_markdown_cell}
    cells = [
        new_cell[kind](source, metadata={"tags": tag.split()})
        for kind, source, tag in rows
    ]
    lecture = run_notebook(new_notebook(cells=cells), "lecture", Path())
    nbformat.write(lecture, "lecture.ipynb")
    done = cli(*re.search(r"`opi1sumu (slides lecture.*?)`", text)[1].split())
    assert (done.status, done.err) == (0, "") and "4 slides" in done.out
    pages = PdfReader("slides/lecture.pdf").pages
    assert all(page.images for page in pages[2:]) and len(pages) > 4
    assert not any("sheet" in page.extract_text() for page in pages)


def test_every_step_is_listed(root):
    text = recipe_with(root, "## Your own lecture")
    table = text.partition("| Part | Steps |")[2].partition("\n\n")[0]
    assert re.findall(r"`(\w+)`", table) == list(STEPS)
