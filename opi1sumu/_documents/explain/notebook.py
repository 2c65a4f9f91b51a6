"""The book's worksheet with another instance in it, run, and fit to stand alone."""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from pprint import pformat
from textwrap import indent

import nbformat
from nbformat import NotebookNode

from opi1sumu._core.paths import WORKSHEET, book_root
from opi1sumu._documents.common.running import run_notebook

_LINK_TO_THE_BOOK = re.compile(r"\[([^][]*)\]\(\w+\.ipynb[^)]*\)")


def worked(
    deadlines: Sequence[int],
    m: int,
    names: Sequence[str] | None,
    after_cell: Callable[[int, int], object],
) -> NotebookNode:
    """Return the executed worksheet, with links to the chapters as plain words."""
    notebook = nbformat.read(book_root() / "notebooks" / WORKSHEET, as_version=4)
    # The rest would tie it to the book's twin and its build.
    notebook.metadata = {
        key: notebook.metadata[key] for key in ("kernelspec", "language_info")
    }
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _LINK_TO_THE_BOOK.sub(r"\1", cell.source)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    first.source = "\n".join(
        [f"M = {m}", _assignment("DEADLINES", deadlines), _assignment("NAMES", names)]
    )
    # In an empty folder, no file of the user's can pass for a module.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return run_notebook(
            notebook,
            WORKSHEET,
            Path(folder),
            after_cell=after_cell,
            import_from=book_root(),
        )


def _assignment(variable: str, values: Sequence[object] | None) -> str:
    """Write the values as Python literals, in lines of a readable length."""
    start = f"{variable} = "
    literal = pformat(None if values is None else list(values), width=76, compact=True)
    return start + indent(literal, " " * len(start)).lstrip()
