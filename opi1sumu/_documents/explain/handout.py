"""Print a worked answer on a few A4 pages."""

import io
from collections.abc import Collection, Iterator
from copy import deepcopy
from functools import cache, partial
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from pypdf import PdfReader

from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.paper import paper_page, print_compactly
from opi1sumu._documents.common.saved import caption, frames, published, title
from opi1sumu._documents.explain.notebook import step_of
from opi1sumu._documents.slides.markdown import render

_MOST_PAGES = 4
_STYLE = Path(__file__).parent / "handout.css"
_KEY_PICTURES = ("slots", "demand", "schedule")
_ALGORITHM_PICTURES = (*_KEY_PICTURES, "stop", "padding", "heights", "windows")
_LEMMA_PICTURES = ("runs", "crossings", "sweep")
"""These steps only say what their picture shows, so they are left out with it."""
# The size of the type, and the steps that show a picture. The first to fit is taken.
_LAYOUTS = (
    ("usual", (*_ALGORITHM_PICTURES, *_LEMMA_PICTURES)),
    ("usual", (*_KEY_PICTURES, "stop", "heights", *_LEMMA_PICTURES)),
    ("usual", (*_KEY_PICTURES, *_LEMMA_PICTURES)),
    ("small", (*_KEY_PICTURES, *_LEMMA_PICTURES)),
    ("usual", (*_KEY_PICTURES, "crossings")),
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
            print_at = cache(partial(printed, html))
            content = print_at(1)
            # Printing compactly saves a page at most.
            if _pages(content) <= _MOST_PAGES + 1:
                content, _ = print_compactly(print_at)
            if _pages(content) <= _MOST_PAGES:
                break
    return content


def _pages(pdf: bytes) -> int:
    return len(PdfReader(io.BytesIO(pdf)).pages)


def _parts(worksheet: NotebookNode, pictures: Collection[str]) -> Iterator[str]:
    for cell in _cells(worksheet, pictures):
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            yield f'<div class="rule">{_html(cell.source, cell)}</div>'
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/markdown" in data:
                yield _html(data["text/markdown"], cell)
            elif "image/png" in data and step_of(cell) in pictures:
                yield from _images(output, step_of(cell))


def _images(output: NotebookNode, step: str | None) -> Iterator[str]:
    width = output.metadata["image/png"]["width"]
    pictures = [(output.data["image/png"], caption(output))]
    # All of a stepper's key frames would be too small on paper.
    if first_two := [(frame.png, frame.caption) for frame in frames(output)[:2]]:
        # Two runs are compared. The sweep's second frame is its first with a carry.
        pictures = first_two[-1:] if step == "sweep" else first_two
    for png, text in pictures:
        source = f"data:image/png;base64,{png}"
        yield f'<img src="{source}" width="{width}" alt="{escape(text)}">'


def _cells(worksheet: NotebookNode, pictures: Collection[str]) -> list[NotebookNode]:
    cells: list[NotebookNode] = []
    for cell in published(worksheet).cells:
        step = step_of(cell)
        if step in _LEMMA_PICTURES and step not in pictures:
            cells.pop()  # the step's heading and rule
        else:
            cells.append(cell)
    return cells


def _html(markdown: str, cell: NotebookNode) -> str:
    return render(markdown, cell, Path())
