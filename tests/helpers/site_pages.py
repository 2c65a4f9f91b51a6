"""Read the built site's pages, and the notebooks that they come from."""

import re
import unicodedata
from functools import cache

import nbformat
from browsing import soup

from opi1sumu._core.paths import BOOK

NOTEBOOK_PAGES = [name.replace(".ipynb", ".html") for name in BOOK]


@cache
def parsed(path):
    """Parse each page once. No test may change it."""
    return soup(path)


def bare(text):
    """Drop spaces and hyphens, which a line break in a PDF adds or hides."""
    return re.sub(r"[\s\x02\ufffe-]", "", unicodedata.normalize("NFKC", text))


def page_of(notebook):
    return notebook.replace(".ipynb", ".html")


def shown_cells(root, name):
    cells = nbformat.read(root / "notebooks" / name, 4).cells
    hidden = {"live-only", "remove-cell"}
    return [cell for cell in cells if not hidden & set(cell.metadata.get("tags", []))]
