"""Which cells JupyterLab folds. It ignores tags, so the build writes this from them."""

from nbformat import NotebookNode

from opi1sumu._documents.common.saved import tags

_NOT_THE_LESSON = {"plumbing", "remove-cell", "remove-input"}


def should_fold(cell: NotebookNode) -> bool:
    """Say whether a cell's tags hide its code."""
    return cell.cell_type == "code" and bool(tags(cell) & _NOT_THE_LESSON)


def is_folded(cell: NotebookNode) -> bool:
    """Say whether JupyterLab will show only the first line of a cell."""
    return bool(cell.metadata.get("jupyter", {}).get("source_hidden"))


def fold(notebook: NotebookNode) -> None:
    """Fold the cells whose tags ask for it, and open all others."""
    for cell in notebook.cells:
        cell.metadata.pop("jupyter", None)
        if should_fold(cell):
            cell.metadata.jupyter = {"source_hidden": True}
