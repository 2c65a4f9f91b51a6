"""`book build` and `book check`, on a book of one tiny notebook."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from opi1sumu._book import build

TEXT, NOTEBOOK = Path("notebooks/text/01_tiny.py"), Path("notebooks/01_tiny.ipynb")
MODULE = Path("opi1sumu/tiny/sums.py")
SOURCE = """\
# ---
# jupyter:
#   opi1sumu:
#     package: tiny
#     modules: {base: The base., sums: Sums.}
# ---

# %% [markdown]
# Some prose.

# %%
import math
import os

# %% tags=["export:base"]
BASE = 40


# %% tags=["export:sums"]
def total():
    return BASE + math.isqrt(4)


# %% tags=["figure:dot"]
display({"image/png": "AAAA", "text/plain": str(total())}, raw=True)
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    for path, text in [(TEXT, SOURCE), ("opi1sumu/__init__.py", "")]:
        (folder / path).parent.mkdir(parents=True)
        (folder / path).write_text(text)
    build.build(folder)
    return folder


@pytest.fixture(autouse=True)
def book(built, cli, tmp_path):
    shutil.copytree(built, tmp_path, dirs_exist_ok=True)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def snapshot():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_a_module_has_its_cells_and_only_the_imports_it_needs():
    text = MODULE.read_text()
    assert text.startswith("# Extracted from notebooks/01_tiny.ipynb.")
    assert "import math\n" in text and "from opi1sumu.tiny.base import BASE\n" in text
    assert "import os" not in text and "prose" not in text and "%%" not in text
    assert Path("figures/01_dot.png").read_bytes() == bytes(3)


def test_a_second_build_changes_nothing(cli):
    before = snapshot()
    assert cli("book", "build").out == "Nothing changed.\n"
    assert snapshot() == before
    assert cli("book", "check").status == 0


@pytest.mark.parametrize("edited", [[TEXT], [NOTEBOOK], [TEXT, NOTEBOOK]])
def test_an_edit_on_either_side_reaches_everything(cli, edited):
    for path in edited:
        edit(path, "isqrt(4)", "isqrt(9)")
    done = cli("book", "check")
    assert done.status == 1 and "isqrt(9)" in done.out and "isqrt(4)" in done.out
    assert cli("book", "build").status == 0
    assert all("isqrt(9)" in path.read_text() for path in (TEXT, NOTEBOOK, MODULE))
    assert nbformat.read(NOTEBOOK, 4).cells[-1].outputs[0].data["text/plain"] == "43"
    assert TEXT.stat().st_mtime >= NOTEBOOK.stat().st_mtime
    assert cli("book", "check").status == 0


def test_edits_on_both_sides_stop_the_build(cli):
    edit(TEXT, "Some prose", "Text prose")
    edit(NOTEBOOK, "BASE = 40", "BASE = 41")
    before = snapshot()
    done = cli("book", "build")
    assert done.status == 1 and "both changed" in done.err
    assert snapshot() == before
    TEXT.unlink()
    assert cli("book", "build").status == 0 and "BASE = 41" in TEXT.read_text()


def test_an_edit_during_the_build_is_kept(cli, monkeypatch):
    def edit_meanwhile(root, name, notebook):
        edit(TEXT, "Some prose", "New prose")
        return notebook

    monkeypatch.setattr(build, "executed", edit_meanwhile)
    assert "edited during the build" in cli("book", "build").err
    assert "New prose" in TEXT.read_text()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda: edit(MODULE, "BASE +", "BASE -"), "-    return BASE -"),
        (MODULE.unlink, "+def total"),
        (lambda: shutil.copy(MODULE, MODULE.with_name("old.py")), "no notebook"),
        (lambda: edit(NOTEBOOK, '_count": 2', '_count": null'), "saved unexecuted"),
        (Path("figures/01_dot.png").unlink, "is not the picture"),
    ],
)
def test_check_finds_damage_and_build_mends_it(cli, damage, message):
    before = snapshot()
    damage()
    done = cli("book", "check")
    assert done.status == 1 and message in done.out
    assert cli("book", "build").status == 0
    assert snapshot() == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("BASE = 40", "# %time BASE = 40", "plain Python"),
        ("BASE +", "UNKNOWN +", "UNKNOWN"),
        ("export:sums", "export:other", "describe the module"),
        ("str(total())", "1 / 0", "ZeroDivisionError"),
    ],
)
def test_a_broken_notebook_fails_the_build(cli, old, new, message):
    edit(TEXT, old, new)
    done = cli("book", "build")
    assert done.status == 1 and message in done.err
    assert new in TEXT.read_text()


def test_the_build_imports_no_extracted_module():
    script = "import sys, opi1sumu._cli, opi1sumu._book.build; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-P", "-c", script], text=True)
    assert "opi1sumu._book.extract" in loaded and "opi1sumu.chapter" not in loaded
