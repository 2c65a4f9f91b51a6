"""Run a notebook so that the same source always gives the same file."""

import copy
import hashlib
import os
from collections import Counter
from pathlib import Path

from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from opi1sumu._errors import CheckError

_WIDGET = "application/vnd.jupyter.widget-view+json"
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def executed(root: Path, name: str, notebook: NotebookNode) -> NotebookNode:
    """Return a copy with fresh outputs, made with the package of this checkout."""
    notebook = copy.deepcopy(notebook)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
    )
    search_path = os.pathsep.join(filter(None, [str(root), os.getenv("PYTHONPATH")]))
    try:
        client.execute(
            cwd=str(root / "notebooks"), env={**os.environ, "PYTHONPATH": search_path}
        )
    except CellExecutionError as error:
        raise CheckError(f"{name}.ipynb failed: {error}") from error
    _drop_what_varies(notebook)
    return notebook


def _drop_what_varies(notebook: NotebookNode) -> None:
    notebook.metadata.kernelspec = _KERNEL
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    notebook.metadata.pop("widgets", None)
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        key = f"{seen[cell.source]} {cell.source}"
        cell.id = hashlib.sha256(key.encode()).hexdigest()[:8]
        cell.metadata.pop("execution", None)
        cell.metadata.pop("lines_to_next_cell", None)
        for output in cell.get("outputs", []):
            # A widget dies with its kernel; the picture beside it stays.
            output.get("data", {}).pop(_WIDGET, None)
