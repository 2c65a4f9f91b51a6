"""Work out, from the standard slideshow metadata, where each cell goes."""

import re
from collections.abc import Iterator

from nbformat import NotebookNode

_SHOWN = ("image/", "text/html", "text/markdown", "text/latex")
_CHAPTER_LINK = re.compile(r"(\]\([^):]+)\.ipynb(#[^)]*)?\)")


def arrange(notebook: NotebookNode) -> int:
    """Keep the cells that belong in the deck, and return the number of slides.

    Each gets `metadata.deck`: whether it opens a further slide, whether it is a note,
    and the key press that reveals it. Subslides become slides, so one key walks all.
    """
    has_roles = any(_role(cell) != "-" for cell in notebook.cells)
    kept, slides, step = [], 0, 0
    for cell in notebook.cells:
        role = _role(cell)
        if not has_roles and cell.cell_type == "markdown" and cell.source[:1] == "#":
            role = "slide"
        tags = {tag.replace("_", "-") for tag in cell.metadata.get("tags", [])}
        if role == "skip" or "remove-cell" in tags or not cell.source.strip():
            continue
        opens = role in ("slide", "subslide") and slides > 0
        if role in ("slide", "subslide") or (role != "notes" and slides == 0):
            slides, step = slides + 1, 0
        step += role == "fragment"
        cell.metadata.deck = {
            "opens": opens,
            "is_note": role == "notes",
            "step": step,
            "shows_input": "remove-input" not in tags,
        }
        if cell.cell_type == "markdown":
            cell.source = _CHAPTER_LINK.sub(r"\1.html)", cell.source)
        elif cell.cell_type == "code":
            cell.outputs = [] if "remove-output" in tags else list(_outputs(cell))
            for output in cell.outputs:
                if (
                    frames := output.get("metadata", {})
                    .get("opi1sumu", {})
                    .get("frames")
                ):
                    output.metadata.first_step = step
                    step += len(frames) - 1
        kept.append(cell)
    notebook.cells = kept
    return slides


def _role(cell: NotebookNode) -> str:
    slideshow = cell.metadata.get("slideshow")
    return (isinstance(slideshow, dict) and slideshow.get("slide_type")) or "-"


def _outputs(cell: NotebookNode) -> Iterator[NotebookNode]:
    """Leave out a widget that has no picture: it would be a line of dead text."""
    for output in cell.outputs:
        kinds = output.get("data", {})
        is_widget = any("jupyter.widget" in kind for kind in kinds)
        if not is_widget or any(kind.startswith(_SHOWN) for kind in kinds):
            yield output
