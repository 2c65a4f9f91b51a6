"""The real book: up to date, small, and with solutions and examples that run."""

import re
from pathlib import Path

import nbformat
import pytest

from opi1sumu._book.check import find_faults
from opi1sumu._core import limits
from opi1sumu._paths import CHAPTERS

ROOT = Path(__file__).parent.parent
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
READMES = [ROOT / "README.md", ROOT / "notebooks" / "README.md"]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def python_blocks(text):
    return re.findall(r"```python\n(.*?)```", text, re.DOTALL)


def test_the_book_is_up_to_date():
    assert find_faults(ROOT) == []


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_are_fit_for_github(path):
    assert path.stat().st_size < 1_500_000
    text = path.read_text(encoding="utf-8")
    assert "jupyter.widget" not in text and '"name": "stderr"' not in text


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_solutions_run(chapter):
    text = prose(ROOT / "notebooks" / chapter)
    solutions = re.findall(r"<details>(.*?)</details>", text, re.DOTALL)
    assert 3 <= len(solutions) <= 5
    for solution in solutions:
        (program,) = python_blocks(solution)
        assert "assert" in program
        exec(program, {})


def test_the_readme_example_runs(capsys):
    (program,) = python_blocks(prose(READMES[0]))
    exec(program, {})
    assert "2 of 3 jobs on time" in capsys.readouterr().out


@pytest.mark.parametrize("path", NOTEBOOKS + READMES, ids=lambda path: path.name)
def test_local_links_lead_somewhere(path):
    targets = re.findall(r'(?:\]\(|src=")([\w./]+)[#)"]', prose(path))
    assert targets
    assert [target for target in targets if not (path.parent / target).exists()] == []


def test_the_appendix_states_every_limit():
    text = prose(ROOT / "notebooks" / "appendix_solver.ipynb")
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            stated = f"{value >> 20:,} MiB" if name.endswith("BYTES") else f"{value:,}"
            assert f"| {stated} |" in text
