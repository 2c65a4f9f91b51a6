"""Build the site, and read its pages and the notebooks that they come from."""

import io
import os
import re
import unicodedata
from contextlib import redirect_stderr
from functools import cache
from pathlib import Path

import nbformat
from browsing import PHONE, soup
from contrast import LINKS, faint

from opi1sumu._cli import main
from opi1sumu._core.paths import BOOK

NOTEBOOK_PAGES = [name.replace(".ipynb", ".html") for name in BOOK]
PAGES = ["index.html", *NOTEBOOK_PAGES, "README.html", "search.html"]
FINGER = {"viewport": PHONE, "has_touch": True, "is_mobile": True}


def built_site(tmp_path_factory, *flags):
    # CI points this at a site that it has built, so that the tests' files share one.
    if ready := os.environ.get("OPI1SUMU_TEST_SITE"):
        return Path(ready)
    folder = tmp_path_factory.mktemp("host") / "my course" / "книга"
    with redirect_stderr(io.StringIO()) as notes:
        status = main(["site", "-o", str(folder), *flags])
    assert (status, notes.getvalue()) == (0, "")
    return folder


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


def faint_in_either_theme(page, selector=LINKS):
    page.add_style_tag(content="* { transition: none !important }")
    found = []
    for theme in "light", "dark":
        page.evaluate("(name) => document.documentElement.dataset.theme = name", theme)
        found += faint(page, selector)
    return found
