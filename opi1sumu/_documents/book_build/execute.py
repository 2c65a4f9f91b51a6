"""Run a notebook so that the same source always gives the same file."""

import hashlib
import re
from collections import Counter
from pathlib import Path

from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from opi1sumu._documents.common.running import run_notebook
from opi1sumu._errors import CheckError

_COLOURS = re.compile(r"\x1b\[[\d;]*m")
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def executed(root: Path, name: str, notebook: NotebookNode) -> NotebookNode:
    """Return a copy with fresh outputs, made with the package of this checkout."""
    try:
        notebook = run_notebook(
            notebook, f"{name}.ipynb", root / "notebooks", import_from=root
        )
    except CheckError as error:
        if not isinstance(error.__cause__, CellExecutionError):
            raise
        # An author needs the traceback too.
        trace = _COLOURS.sub("", error.__cause__.traceback).rstrip()
        raise CheckError(f"{error}\n{trace}") from None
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
