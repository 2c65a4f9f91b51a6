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
# The key pictures are always printed. The others follow in this order, as they fit.
_KEY_PICTURES = ("slots", "schedule")
_ALGORITHM_PICTURES = ("matchings", "padding", "stop", "windows", "graph")
_PROOF_PICTURES = ("demand", "heights", "crossings", "sweep", "runs")
_ONLY_A_PICTURE = ("demand", "crossings", "sweep", "runs")
"""These steps only say what their picture shows, so they are left out with it."""


def for_paper(worksheet: NotebookNode) -> NotebookNode:
    """Return a copy that only lists the moves, and draws one frame of the sweep."""
    copy = deepcopy(worksheet)
    copy.cells = [cell for cell in copy.cells if step_of(cell) != "spills"]
    for cell in copy.cells:
        if step_of(cell) == "sweep":
            cell.source = f"sheet._working.on_paper = True\n{cell.source}"
    return copy


def print_answer(worksheet: NotebookNode, browser: str, near: Path) -> bytes:
    """Return the PDF of a worksheet that has been run, with the pictures that fit."""
    style = _STYLE.read_text("utf-8")
    with scratch_folder(near) as scratch:

        @cache
        def printed(html: str, scale: float) -> bytes:
            page = paper_page(title(worksheet) or "", html, scratch, scale)
            return print_page(browser, page)

        def page(pictures: Collection[str], size: str) -> str:
            body = _body(worksheet, pictures)
            return f'<style>{style}</style><main class="{size}">{body}</main>'

        def fits(pictures: Collection[str], size: str) -> bool:
            pdf = io.BytesIO(printed(page(pictures, size), 1))
            return len(PdfReader(pdf).pages) <= _MOST_PAGES

        size, pictures = "usual", [*_KEY_PICTURES, *_ALGORITHM_PICTURES]
        if not fits(pictures, size):
            pictures = list(_KEY_PICTURES)
            size = "usual" if fits(pictures, "usual") else "small"
            for step in _ALGORITHM_PICTURES:
                if fits([*pictures, step], size):
                    pictures.append(step)
        # Each try is a printing, so the first of these that does not fit is the last.
        for step in _PROOF_PICTURES:
            if not fits([*pictures, step], size):
                break
            pictures.append(step)
        return print_compactly(partial(printed, page(pictures, size)))[0]


def _body(worksheet: NotebookNode, pictures: Collection[str]) -> str:
    parts: list[str] = []
    for cell in published(worksheet).cells:
        step = step_of(cell)
        if step in _ONLY_A_PICTURE and step not in pictures:
            parts.pop()  # the step's heading and rule
            continue
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            parts.append(f'<div class="rule">{render(cell.source, cell)}</div>')
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/markdown" in data:
                # A large graph cannot be read off its picture, but the matchings can.
                is_drawn = step == "matchings" and step in pictures
                table = "" if is_drawn else output.metadata.get("table", "")
                parts.append(render(f"{data['text/markdown']}\n\n{table}", cell))
            elif "image/png" in data and step in pictures:
                parts += _images(output, step)
    return "\n".join(parts)


def _images(output: NotebookNode, step: str | None) -> Iterator[str]:
    width = output.metadata["image/png"]["width"]
    pictures = [(frame.png, frame.caption) for frame in frames(output)]
    if step == "runs":
        pictures = pictures[:2]  # the text compares two
    for png, text in pictures or [(output.data["image/png"], caption(output))]:
        source, alt = f"data:image/png;base64,{png}", escape(text)
        yield f'<img class="{step}" src="{source}" width="{width}" alt="{alt}">'
