"""The pictures of the cells tagged `figure:NAME`, as files."""

import base64
from pathlib import Path

from nbformat import NotebookNode

from opi1sumu._documents.book_build.extract import tag_values


def figures_of(root: Path, name: str, notebook: NotebookNode) -> dict[Path, bytes]:
    """Return the PNG of each tagged cell that has one, by path."""
    chapter = name.partition("_")[0]
    return {
        root / "figures" / f"{chapter}_{figure}.png": base64.b64decode(png)
        for cell in notebook.cells
        for figure in tag_values(cell, "figure")
        for output in cell.get("outputs", [])
        if (png := output.get("data", {}).get("image/png"))
    }
