"""Readers keep their copies of the notebooks of 0.1.0, which must go on running."""

import json
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from opi1sumu._documents.common.running import run_notebook

RELEASED = json.loads(
    (Path(__file__).parent / "data" / "released_notebooks.json").read_bytes()
)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "pictures"),
    [
        ("01_algorithm.ipynb", 12),
        ("02_existence.ipynb", 13),
        ("03_complexity.ipynb", 14),
        ("appendix_solver.ipynb", 2),
    ],
)
def test_a_released_notebook_runs(name, pictures, tmp_path):
    (tmp_path / "data").mkdir()
    for file, text in RELEASED["data"].items():
        (tmp_path / "data" / file).write_text(text, encoding="utf-8")
    notebook = new_notebook(cells=list(map(new_code_cell, RELEASED[name])))
    cells = run_notebook(notebook, name, tmp_path).cells
    outputs = [output for cell in cells for output in cell.outputs]
    # IPython reports a picture that fails to draw without failing its cell.
    assert [output for output in outputs if output.output_type == "error"] == []
    assert sum("image/png" in output.get("data", {}) for output in outputs) == pictures
