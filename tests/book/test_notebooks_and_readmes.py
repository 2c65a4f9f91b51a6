"""The real book: up to date, small, and with solutions and examples that run."""

import ast
import builtins
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from jupytext.config import load_jupytext_config
from jupytext.paired_paths import paired_paths
from samples import ROOT

from opi1sumu import _searching
from opi1sumu._core import limits
from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.book_build.check import REMEDY, find_faults
from opi1sumu._documents.book_build.folding import is_folded
from opi1sumu._documents.common.saved import published, tags
from opi1sumu.chapter2 import certificate, front
from opi1sumu.experiments import _brute_force, _report

NOTEBOOKS = [ROOT / "notebooks" / name for name in BOOK]
READMES = [ROOT / "README.md", ROOT / "notebooks" / "README.md"]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def python_blocks(text):
    return re.findall(r"```python\n(.*?)```", text, re.DOTALL)


def read(name):
    return nbformat.read(ROOT / "notebooks" / name, 4)


def code_cells(name):
    return [cell for cell in read(name).cells if cell.cell_type == "code"]


def test_the_book_is_up_to_date():
    if faults := find_faults(ROOT):
        pytest.fail("\n".join([*faults, REMEDY]), pytrace=False)


def test_jupyterlab_pairs_the_book_and_nothing_else():
    config = load_jupytext_config(str(NOTEBOOKS[0]))
    for name in BOOK:
        stem = Path(name).stem
        paths = paired_paths(name, "ipynb", config.default_formats(name))
        assert [Path(path) for path, _ in paths] == [
            Path(name),
            Path(f"text/{stem}.py"),
        ]
        for scratch in ("Untitled.ipynb", f"{stem}-Copy1.ipynb", f"my_{name}"):
            assert config.default_formats(scratch) is None


@pytest.mark.parametrize("name", BOOK)
def test_a_notebook_says_how_to_install_the_package(name, tmp_path):
    cells = code_cells(name)
    guards = [cell for cell in cells if "find_spec" in cell.source]
    assert guards, f"{name} lacks the find_spec cell that chapter 3 begins with"
    assert "remove-cell" in tags(guards[0]), f"{name}: tag that cell remove-cell"
    # Without its site-packages, this Python has neither opi1sumu nor NumPy.
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-"],
        input="\n".join(cell.source for cell in cells),
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    last_line = done.stderr.splitlines()[-1]
    assert 'pip install ".[notebooks]"' in last_line and "opi1sumu lab" in last_line
    assert "opi1sumu-book.zip" in last_line


@pytest.mark.parametrize("name", BOOK)
def test_a_long_folded_cell_says_what_it_holds(name):
    folded = [cell.source for cell in code_cells(name) if is_folded(cell)]
    assert folded
    assert [code for code in folded if code.count("\n") > 1 and code[0] != "#"] == []


@pytest.mark.parametrize("chapter", CHAPTERS[:3])
def test_open_code_has_no_private_name(chapter):
    code = "\n".join(cell.source for cell in code_cells(chapter) if not is_folded(cell))
    assert re.findall(r"(?<![\w.])_[A-Za-z]\w*", code) == []


@pytest.mark.parametrize("chapter", CHAPTERS[:3])
def test_a_chapter_opens_with_a_picture_and_a_synopsis(chapter):
    shown = [
        cell for cell in read(chapter).cells if "outputs" not in cell or cell.outputs
    ]
    _, result, picture, synopsis = shown[:4]
    assert result.source.startswith("## The result")
    assert "image/png" in picture.outputs[0].data
    assert synopsis.source.startswith("## Synopsis")
    rows = re.findall(r"^ *(?:\d\.|-|\| \[).*", synopsis.source, re.MULTILINE)
    assert rows and all("](#" in row for row in rows)


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("change", ["M = 2", "DEADLINES = [2, 2, 3]"])
def test_a_changed_example_is_sent_to_the_worksheet(chapter, change):
    line = re.compile(f"^{change.split()[0]} = .*", re.MULTILINE)
    sources = [cell.source for cell in code_cells(chapter)]
    found = [i for i, source in enumerate(sources) if line.search(source)]
    assert len(found) == 1, (
        f"{chapter} lacks the cell of M and DEADLINES: see chapter 3"
    )
    (index,) = found
    namespace = {}
    exec("\n".join(sources[:index]), namespace)
    with pytest.raises(ValueError, match=r"fixed\.\n.*\n.*worksheet\.ipynb") as raised:
        exec(line.sub(change, sources[index]), namespace)
    assert raised.value._render_traceback_() == [f"ValueError: {raised.value}"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_slide_calls_only_what_the_audience_has_met(chapter):
    """A function is met when a slide's code defines it or a slide's text names it."""
    met, strangers = set(dir(builtins)), []
    for name in CHAPTERS[: CHAPTERS.index(chapter) + 1]:
        for cell in published(read(name)).cells:
            role = cell.metadata.get("slideshow", {}).get("slide_type")
            if role in ("skip", "notes") or "remove-input" in tags(cell):
                continue
            if cell.cell_type == "markdown":
                met.update(re.findall(r"`(?:\w+\.)*(\w+)", cell.source))
                continue
            nodes = list(ast.walk(ast.parse(cell.source)))
            met.update(
                n.name for n in nodes if isinstance(n, ast.FunctionDef | ast.ClassDef)
            )
            called = {
                getattr(n.func, "id", None) for n in nodes if isinstance(n, ast.Call)
            }
            if name == chapter:
                strangers += sorted(called - met - {None})
    assert not strangers, f"{chapter}: no slide has shown or named {strangers}"


def test_the_front_needs_no_64_bit_python(monkeypatch):
    narrow = {
        "intp": np.int32,
        "arange": lambda *span, dtype=np.int32: np.arange(*span, dtype=dtype),
        "bincount": lambda values, minlength: np.bincount(
            values.astype(np.int32, casting="safe"), minlength=minlength
        ).astype(np.int32),
    }
    for module in (front, certificate):
        monkeypatch.setattr(module, "np", SimpleNamespace(**vars(np) | narrow))
    assert front.heights(np.array([2, 2, 3, 10**12]), 2, 3).tolist() == [0, 2, 3, 1]
    n = 50_000  # n² is beyond 32 bits
    assert front.fits(np.full(n, n), n)
    with pytest.raises(ValueError, match="jobs fit"):
        certificate.find_certificate(np.full(n, n), n, n - 1)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_solutions_run(chapter):
    text = prose(ROOT / "notebooks" / chapter)
    solutions = re.findall(r"<details>(.*?)</details>", text, re.DOTALL)
    assert len(solutions) >= 3, f"{chapter} lacks three exercises with solutions"
    for solution in solutions:
        programs = python_blocks(solution)
        lack = (
            f"{chapter}: this solution lacks one Python block that asserts: {solution}"
        )
        assert len(programs) == 1 and "assert" in programs[0], lack
        exec(programs[0], {})


def test_the_readme_example_runs(capsys):
    (program,) = python_blocks(prose(READMES[0]))
    exec(program, {})
    assert "2 of 3 jobs on time" in capsys.readouterr().out


@pytest.mark.parametrize("path", NOTEBOOKS + READMES, ids=lambda path: path.name)
def test_local_links_lead_somewhere(path):
    targets = re.findall(r'(?:\]\(|src=")([\w./]+)[#)"]', prose(path))
    assert targets, f"{path.name} lacks a link to the rest of the book"
    broken = [target for target in targets if not (path.parent / target).exists()]
    assert not broken, f"{path.name} links to {broken}, which do not exist"


@pytest.mark.parametrize("path", READMES, ids=["README", "guide"])
def test_the_contents_name_every_notebook(path):
    missing = [name for name in BOOK if f"{name})" not in prose(path)]
    assert not missing, f"{path.relative_to(ROOT)} lacks a link to {missing}"


def test_the_appendix_states_every_limit():
    text = prose(ROOT / "notebooks" / "appendix_solver.ipynb")
    for name, value in (
        vars(limits) | vars(_searching) | vars(_report) | vars(_brute_force)
    ).items():
        if name.startswith("MAX_"):
            stated = f"{value >> 20:,} MiB" if name.endswith("BYTES") else f"{value:,}"
            assert f"| {stated} |" in text
