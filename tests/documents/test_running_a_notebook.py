"""Running a notebook, which `book build` and `explain` share."""

import os
import signal
import subprocess
import sys

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from opi1sumu import CheckError
from opi1sumu._documents.common.running import run_notebook

pytestmark = pytest.mark.kernel


def notebook_of(*sources):
    return new_notebook(cells=[new_markdown_cell("Text"), *map(new_code_cell, sources)])


def test_a_batch_run_reports_progress_and_keeps_only_pictures(tmp_path):
    given = notebook_of(
        "from opi1sumu import draw",
        "draw.loads([[1], [2]], [0, 1], [2, 2], 1)",
        "draw.explorer([1], 1)",
    )
    told = []
    done = run_notebook(given, "n", tmp_path, after_cell=lambda *c: told.append(c))
    assert told == [(1, 3), (2, 3), (3, 3)] and given.cells[2].outputs == []
    (steps,), (explorer,) = (cell.outputs for cell in done.cells[2:])
    assert set(steps.data) == set(explorer.data) == {"image/png", "text/plain"}
    assert len(steps.metadata.opi1sumu.frames) == 2


def test_a_failed_cell_is_one_line(tmp_path):
    with pytest.raises(CheckError) as raised:
        run_notebook(notebook_of("x = 1\nx / 0"), "mine.ipynb", tmp_path)
    said = "mine.ipynb, cell 2 (x = 1): ZeroDivisionError: division by zero"
    assert str(raised.value) == said


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_is_no_dead_kernel_and_leaves_none_running(tmp_path):
    cell = (
        "import os, pathlib, time; pathlib.Path('pid').write_text(str(os.getpid()))\n"
        f"os.kill(os.getppid(), {signal.SIGINT:d}); time.sleep(600)"
    )
    script = f"""
import signal
from nbformat.v4 import new_code_cell, new_notebook
from opi1sumu._documents.common.running import run_notebook
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    run_notebook(new_notebook(cells=[new_code_cell({cell!r})]), "n", ".")
except KeyboardInterrupt:
    print("interrupted")
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("interrupted\n", "")
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)
