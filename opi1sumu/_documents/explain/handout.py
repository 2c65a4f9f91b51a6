"""Print a worked answer on a few A4 pages."""

import io
from collections.abc import Collection, Iterator
from copy import deepcopy
from functools import partial
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from pypdf import PdfReader

from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.paper import paper_page, print_compactly
from opi1sumu._documents.common.saved import caption, published, title
from opi1sumu._documents.explain.notebook import step_of
from opi1sumu._documents.slides.markdown import render

_MOST_PAGES = 4
_STYLE = Path(__file__).parent / "handout.css"
_KEY_PICTURES = ("slots", "demand", "schedule")
# The size of the type, and the steps that show a picture. The first to fit is taken.
_LAYOUTS = (
    ("usual", (*_KEY_PICTURES, "stop", "padding", "heights", "windows")),
    ("usual", (*_KEY_PICTURES, "stop", "padding")),
    ("usual", _KEY_PICTURES),
    ("small", _KEY_PICTURES),
)


def without_stepper(worksheet: NotebookNode) -> NotebookNode:
    """Return a copy that does not draw each move, since paper has the list of them."""
    copy = deepcopy(worksheet)
    copy.cells = [cell for cell in copy.cells if step_of(cell) != "spills"]
    return copy


def print_answer(worksheet: NotebookNode, browser: str, near: Path) -> bytes:
    """Return the PDF of a worksheet that has been run, with the pictures that fit."""
    style = _STYLE.read_text("utf-8")
    with scratch_folder(near) as scratch:

        def printed(html: str, scale: float) -> bytes:
            page = paper_page(title(worksheet) or "", html, scratch, scale)
            return print_page(browser, page)

        for size, pictures in _LAYOUTS:
            body = "\n".join(_parts(worksheet, pictures))
            html = f'<style>{style}</style><main class="{size}">{body}</main>'
            content, _ = print_compactly(partial(printed, html))
            if len(PdfReader(io.BytesIO(content)).pages) <= _MOST_PAGES:
                break
    return content


def _parts(worksheet: NotebookNode, pictures: Collection[str]) -> Iterator[str]:
    for cell in published(worksheet).cells:
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            yield f'<div class="rule">{_html(cell.source, cell)}</div>'
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/markdown" in data:
                yield _html(data["text/markdown"], cell)
            elif "image/png" in data and step_of(cell) in pictures:
                width = output.metadata["image/png"]["width"]
                yield (
                    f'<img src="data:image/png;base64,{data["image/png"]}" '
                    f'width="{width}" alt="{escape(caption(output))}">'
                )


def _html(markdown: str, cell: NotebookNode) -> str:
    return render(markdown, cell, Path(), relink=lambda _: None)
