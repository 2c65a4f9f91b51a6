"""Readers keep their copies of the released notebooks, which must go on running."""

import json

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from samples import DATA

from opi1sumu._documents.common.running import run_notebook

RELEASES = {
    path.stem.removeprefix("released_notebooks_"): json.loads(path.read_bytes())
    for path in sorted(DATA.glob("released_notebooks_*.json"))
}
# How many pictures a notebook shows, in each release that changed its code.
PICTURES = {
    "01_algorithm.ipynb": {"0.1.0": 12, "0.2.0": 13, "0.3.0": 13, "0.5.0": 13},
    "02_existence.ipynb": {"0.1.0": 13, "0.2.0": 14, "0.3.0": 16, "0.5.0": 18},
    "03_complexity.ipynb": {"0.1.0": 14, "0.2.0": 18, "0.3.0": 4},
    "03b_fast_solver.ipynb": {"0.3.0": 14},
    "04_relatives.ipynb": {"0.2.0": 7, "0.3.0": 7, "0.4.0": 8, "0.5.0": 9},
    "appendix_solver.ipynb": {
        "0.1.0": 2,
        "0.2.0": 3,
        "0.3.0": 3,
        "0.4.0": 3,
        "0.5.0": 3,
    },
    "worksheet.ipynb": {"0.2.0": 10, "0.5.0": 13},
}
DISTINCT = [(name, version) for name in PICTURES for version in PICTURES[name]]


def what_runs(name, version):
    return *RELEASES[version][name], *RELEASES[version]["data"].items()


def test_the_code_of_every_released_notebook_is_run_once():
    tested = [what_runs(name, version) for name, version in DISTINCT]
    for version, release in RELEASES.items():
        for name in release.keys() - {"data"}:
            assert tested.count(what_runs(name, version)) == 1, (name, version)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "version"), DISTINCT)
def test_a_released_notebook_runs(name, version, tmp_path):
    release = RELEASES[version]
    (tmp_path / "data").mkdir()
    for file, text in release["data"].items():
        (tmp_path / "data" / file).write_text(text, encoding="utf-8")
    notebook = new_notebook(cells=list(map(new_code_cell, release[name])))
    cells = run_notebook(notebook, name, tmp_path).cells
    outputs = [output for cell in cells for output in cell.outputs]
    # IPython reports a picture that fails to draw without failing its cell.
    assert [output for output in outputs if output.output_type == "error"] == []
    pictures = sum("image/png" in output.get("data", {}) for output in outputs)
    assert pictures == PICTURES[name][version]
