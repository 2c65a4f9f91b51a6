"""The book's worksheet with another instance in it, run, and fit to stand alone."""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from pprint import pformat
from textwrap import indent

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from opi1sumu._core.instance import Instance
from opi1sumu._core.paths import WORKSHEET, book_root
from opi1sumu._documents.common.running import run_notebook
from opi1sumu.worksheet._markdown import literal

_STEP = re.compile(r'\.show\("(\w+)"\)')
_LINK_TO_THE_BOOK = re.compile(r"\[([^][]*)\]\(\w+\.ipynb[^)]*\)")


def worksheet_for(instance: Instance, m: int, source: str) -> NotebookNode:
    """Return the worksheet, not yet run, with links to the chapters as plain words.

    `source` is what the instance's notes call its file.
    """
    path = book_root() / "notebooks" / WORKSHEET
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    # The rest would tie it to the book's twin and its build.
    notebook.metadata = {
        key: notebook.metadata[key] for key in ("kernelspec", "language_info")
    }
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _LINK_TO_THE_BOOK.sub(r"\1", cell.source)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    deadlines = _assignment("DEADLINES", instance.deadlines.tolist())
    first.source = f"M = {m}\n{deadlines}\n{_assignment('NAMES', instance.names)}"
    # The document gets passed on, and the folders of its maker are nobody's business.
    heading = f"# Worked answer to {literal(Path(source).name)}"
    opening = notebook.cells[0]
    opening.source = heading + "\n" + opening.source.partition("\n")[2]
    if notes := [note.removeprefix(f"{source}: ") for note in instance.notes]:
        steps = [step_of(cell) for cell in notebook.cells]
        notebook.cells.insert(steps.index("instance") + 1, _assumptions(notes))
    return notebook


def step_of(cell: NotebookNode) -> str | None:
    """Return the name of the step that a cell of the worksheet shows."""
    found = _STEP.search(cell.source) if cell.cell_type == "code" else None
    return found[1] if found else None


def worked(
    notebook: NotebookNode, after_cell: Callable[[int, int], object]
) -> NotebookNode:
    """Return a copy of a worksheet that has been run."""
    # In an empty folder, no file of the user's can pass for a module.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return run_notebook(
            notebook,
            WORKSHEET,
            Path(folder),
            after_cell=after_cell,
            import_from=book_root(),
        )


def _assumptions(notes: Sequence[str]) -> NotebookNode:
    items = "\n".join(f"- {literal(note)}" for note in notes)
    cell: NotebookNode = new_markdown_cell(
        f"### What this answer assumes\n\nIn reading the file:\n\n{items}",
        id="assumptions",
        metadata={"slideshow": {"slide_type": "slide"}},
    )
    return cell


def _assignment(variable: str, values: Sequence[object] | None) -> str:
    """Write the values as Python literals, in lines of a readable length."""
    start = f"{variable} = "
    literal = pformat(None if values is None else list(values), width=76, compact=True)
    return start + indent(literal, " " * len(start)).lstrip()
