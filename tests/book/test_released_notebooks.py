"""Readers keep their copies of the released notebooks, which must go on running."""

import json

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from samples import DATA

from opi1sumu._documents.common.running import run_notebook


@pytest.mark.slow
@pytest.mark.parametrize(
    ("version", "name", "pictures"),
    [
        ("0.1.0", "01_algorithm.ipynb", 12),
        ("0.1.0", "02_existence.ipynb", 13),
        ("0.1.0", "03_complexity.ipynb", 14),
        ("0.1.0", "appendix_solver.ipynb", 2),
        ("0.2.0", "01_algorithm.ipynb", 13),
        ("0.2.0", "02_existence.ipynb", 14),
        ("0.2.0", "03_complexity.ipynb", 18),
        ("0.2.0", "04_relatives.ipynb", 7),
        ("0.2.0", "appendix_solver.ipynb", 3),
        ("0.2.0", "worksheet.ipynb", 10),
        ("0.3.0", "01_algorithm.ipynb", 13),
        ("0.3.0", "02_existence.ipynb", 16),
        ("0.3.0", "03_complexity.ipynb", 4),
        ("0.3.0", "03b_fast_solver.ipynb", 14),
        ("0.3.0", "04_relatives.ipynb", 7),
        ("0.3.0", "appendix_solver.ipynb", 3),
        ("0.3.0", "worksheet.ipynb", 10),
        ("0.4.0", "01_algorithm.ipynb", 13),
        ("0.4.0", "02_existence.ipynb", 16),
        ("0.4.0", "03_complexity.ipynb", 4),
        ("0.4.0", "03b_fast_solver.ipynb", 14),
        ("0.4.0", "04_relatives.ipynb", 8),
        ("0.4.0", "appendix_solver.ipynb", 3),
        ("0.4.0", "worksheet.ipynb", 10),
    ],
)
def test_a_released_notebook_runs(version, name, pictures, tmp_path):
    released = json.loads((DATA / f"released_notebooks_{version}.json").read_bytes())
    (tmp_path / "data").mkdir()
    for file, text in released["data"].items():
        (tmp_path / "data" / file).write_text(text, encoding="utf-8")
    notebook = new_notebook(cells=list(map(new_code_cell, released[name])))
    cells = run_notebook(notebook, name, tmp_path).cells
    outputs = [output for cell in cells for output in cell.outputs]
    # IPython reports a picture that fails to draw without failing its cell.
    assert [output for output in outputs if output.output_type == "error"] == []
    assert sum("image/png" in output.get("data", {}) for output in outputs) == pictures
