"""Work out, from the standard slideshow metadata, where each cell goes."""

from nbformat import NotebookNode

from opi1sumu._documents.common.saved import frames, published, tags


def arrange(notebook: NotebookNode) -> tuple[NotebookNode, int]:
    """Return a copy with the cells that belong in the deck, and the number of slides.

    Each gets `metadata.deck`: whether it opens a further slide, whether it is a note,
    and the key press that reveals it. Subslides become slides, so one key walks all.
    """
    deck = published(notebook)
    has_roles = has_slide_types(notebook)
    kept, slides, step = [], 0, 0
    for cell in deck.cells:
        role = _role(cell)
        if not has_roles and cell.cell_type == "markdown" and cell.source[:1] == "#":
            role = "slide"
        if role == "skip":
            continue
        opens = role in ("slide", "subslide") and slides > 0
        if role in ("slide", "subslide") or (role != "notes" and slides == 0):
            slides, step = slides + 1, 0
        if role == "fragment":
            step += 1
        cell.metadata.deck = {
            "opens": opens,
            "is_note": role == "notes",
            "step": step,
            "shows_input": "remove-input" not in tags(cell),
        }
        for output in cell.get("outputs", []):
            if pictures := frames(output):
                output.metadata.first_step = step
                step += len(pictures) - 1
        kept.append(cell)
    deck.cells = kept
    return deck, slides


def has_slide_types(notebook: NotebookNode) -> bool:
    """Say whether the author has laid out slides. Skipping a cell does not do that."""
    return any(_role(cell) not in ("-", "skip") for cell in notebook.cells)


def _role(cell: NotebookNode) -> str:
    slideshow = cell.metadata.get("slideshow")
    return (isinstance(slideshow, dict) and slideshow.get("slide_type")) or "-"
