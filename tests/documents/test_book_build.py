"""`book build` and `book check`, on a book of one tiny notebook."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from opi1sumu._documents.book_build import build, pairs
from opi1sumu._documents.book_build.extract import extract_all

pytestmark = pytest.mark.kernel

TEXT, NOTEBOOK = Path("notebooks/text/01_tiny.py"), Path("notebooks/01_tiny.ipynb")
MODULE = Path("opi1sumu/tiny/sums.py")
WIDGET = {"application/vnd.jupyter.widget-view+json": {"model_id": "gone"}}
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
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pairs, "BOOK", [NOTEBOOK.name])
        build.build(folder)
        yield folder


@pytest.fixture(autouse=True)
def book(built, cli, tmp_path):
    shutil.copytree(built, tmp_path, dirs_exist_ok=True)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def add_output(kind, **fields):
    notebook = nbformat.read(NOTEBOOK, 4)
    notebook.cells[-1].outputs.append(nbformat.v4.new_output(kind, **fields))
    nbformat.write(notebook, NOTEBOOK)


def run_pytest(root):
    """Test the tiny book as the real one is tested."""
    shutil.copy(root / "notebooks" / "conftest.py", "notebooks")
    script = (
        "import pytest, opi1sumu._core.paths as paths; "
        f"paths.BOOK = [{NOTEBOOK.name!r}]; "
        "raise SystemExit(pytest.main(['-q', '--nbval', '--nbval-current-env']))"
    )
    return subprocess.run(
        [sys.executable, "-P", "-c", script], capture_output=True, encoding="utf-8"
    )


def snapshot():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_a_module_has_its_cells_and_only_the_imports_it_needs():
    text = MODULE.read_text()
    assert text.startswith("# Extracted from notebooks/01_tiny.ipynb.")
    assert "import math\n" in text and "from opi1sumu.tiny.base import BASE\n" in text
    assert "import os" not in text and "prose" not in text and "%%" not in text
    assert Path("figures/01_dot.png").read_bytes() == bytes(3)


def test_the_tags_alone_decide_what_is_folded(cli):
    def folded():
        cells = nbformat.read(NOTEBOOK, 4).cells
        return [cell.source[:6] for cell in cells if "jupyter" in cell.metadata]

    edit(TEXT, '"export:base"', '"export:base", "plumbing"')
    assert cli("book", "build").status == 0
    assert folded() == ["BASE ="] and "source_hidden" not in TEXT.read_text()

    notebook = nbformat.read(NOTEBOOK, 4)
    notebook.cells[1].metadata.jupyter = notebook.cells[2].metadata.pop("jupyter")
    nbformat.write(notebook, NOTEBOOK)
    assert cli("book", "check").out.count("is not folded as its tags say") == 2
    assert cli("book", "build").status == 0 and folded() == ["BASE ="]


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
        (lambda: add_output("display_data", data=WIDGET), "holds live widgets"),
        (lambda: add_output("stream", name="stderr", text="!"), "or a warning"),
        (lambda: add_output("stream", text="!" * 1_500_000), "is larger than"),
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
        ("str(total())", "os._exit(1)", "01_tiny.ipynb, cell 5 (display("),
    ],
)
def test_a_broken_notebook_fails_the_build(cli, old, new, message):
    edit(TEXT, old, new)
    done = cli("book", "build")
    assert done.status == 1 and message in done.err
    assert new in TEXT.read_text()


@pytest.mark.slow
@pytest.mark.floors
def test_check_and_pytest_agree_on_a_saved_session(cli, root):
    add_output("display_data", data=WIDGET)
    checked, tested = cli("book", "check"), run_pytest(root)
    assert checked.status == tested.returncode == 1 and "1 failed in" in tested.stdout
    for said in (checked.out + checked.err, tested.stdout):
        assert "holds live widgets" in said and "run 'opi1sumu book build'" in said


@pytest.mark.slow
@pytest.mark.floors
def test_a_scratch_notebook_is_no_part_of_the_book(cli, root):
    scratch = nbformat.read(NOTEBOOK, 4)
    scratch.cells[-1].source = "1 / 0"
    nbformat.write(scratch, "notebooks/01_tiny-Copy1.ipynb")
    before = snapshot()
    assert cli("book", "check").status == cli("book", "build").status == 0
    assert snapshot() == before
    tested = run_pytest(root)
    assert tested.returncode == 0 and "5 passed" in tested.stdout


@pytest.mark.slow
@pytest.mark.floors
def test_pytest_finds_a_cell_that_cannot_be_run_again(cli, root):
    cells = [
        "pile, shade = [], 'AAAA'",
        "pile.append(1)\nlen(pile)",
        "display({'image/png': shade, 'text/plain': 'same title'}, raw=True)",
        "shade = 'BBBB'",
    ]
    TEXT.write_text(SOURCE + "".join(f"\n# %%\n{cell}\n" for cell in cells))
    assert cli("book", "build").status == 0
    said = run_pytest(root).stdout
    assert "Cell 5, run again: Cell outputs differ" in said
    assert "Cell 6, run again: It drew another picture" in said


def test_the_build_ignores_a_kernel_from_another_environment(cli, monkeypatch):
    foreign = Path("user/kernels/python3/kernel.json")
    foreign.parent.mkdir(parents=True)
    foreign.write_text(json.dumps({"argv": ["false"], "display_name": "Foreign"}))
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(Path("user").resolve()))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    edit(TEXT, "str(total())", "__import__('sys').executable")
    assert cli("book", "build").status == 0
    (output,) = nbformat.read(NOTEBOOK, 4).cells[-1].outputs
    assert output.data["text/plain"] == sys.executable


def test_a_sibling_imports_every_kind_of_binding():
    bindings = """
LOW, (HIGH, *REST) = 1, (2, 3)
ONE = SAME = 1
TYPED: int = 1
if (FOUND := 1):
    def chosen(): ...
for LAST in [1]: ...
with open(os.devnull) as STREAM: ...
try:
    import tomllib as toml
except ImportError:
    FALLBACK = toml = None
else:
    FALLBACK = 1
match [1]:
    case [MATCHED]: ...
[LEAKED := x for x in [1]]
async def waited(): ...
class Kind: ...
for shared in [1]: ...
"""
    names = "LOW HIGH REST ONE SAME TYPED FOUND chosen LAST STREAM toml FALLBACK"
    names = [*names.split(), "MATCHED", "LEAKED", "waited", "Kind"]
    notebook = nbformat.read(NOTEBOOK, 4)
    notebook.cells[2].source = bindings
    notebook.cells[3].source = f"for shared in [2]: ...\nALL = {', '.join(names)}"
    text = extract_all(Path.cwd(), {"01_tiny": notebook})[MODULE.resolve()]
    (imported,) = [s for s in ast.parse(text).body if isinstance(s, ast.ImportFrom)]
    assert {alias.name for alias in imported.names} == set(names)


def test_the_build_imports_no_extracted_module():
    build = "opi1sumu._documents.book_build"
    script = f"import sys, opi1sumu._cli, {build}.build; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-P", "-c", script], text=True)
    assert f"{build}.extract" in loaded and "opi1sumu.chapter" not in loaded


@pytest.mark.parametrize("shown", ["np.int64(1)", "np.float64(0.5)", "np.True_"])
@pytest.mark.parametrize("place", ["text", "caption", "frame"])
def test_check_finds_numpys_spelling_of_a_value(cli, shown, place):
    text = f"slots [{shown}]"
    if place == "text":
        add_output("stream", name="stdout", text=text)
    elif place == "caption":
        add_output("display_data", data={"text/plain": text})
    else:
        frames = [{"png": "AAAA", "caption": text}]
        add_output("display_data", metadata={"opi1sumu": {"frames": frames}})
    done = cli("book", "check")
    assert done.status == 1 and f"cell 5, shows {shown};" in done.out + done.err


def test_the_pairing_for_jupyterlab_follows_the_book(cli):
    config = Path("notebooks/jupytext.toml")
    edit(config, "01_/tiny.ipynb", "02_/other.ipynb")
    done = cli("book", "check")
    assert done.status == 1 and "jupytext.toml" in done.out + done.err
    assert cli("book", "build").status == 0
    assert "01_/tiny.ipynb,text/01_/tiny.py:percent" in config.read_text()


def test_a_file_in_the_checkout_cannot_stand_in_for_ruff(cli):
    Path("ruff.py").write_text("raise SystemExit('the wrong ruff')")
    assert cli("book", "check").status == 0
