"""Export one notebook through nbconvert, with every script and style inlined."""

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import jinja2
from nbconvert import SlidesExporter
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter
from traitlets.config import Config

from opi1sumu._documents.common.assets import mathjax_script, reveal_folder
from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.guard import OwnFile
from opi1sumu._documents.common.saved import caption, frames, title
from opi1sumu._documents.slides.markdown import Relink, render, to_deck_beside
from opi1sumu._documents.slides.outline import arrange
from opi1sumu._errors import InputError

_HERE = Path(__file__).parent
_OUTSIDE = re.compile(
    r"""<(?:img|script|iframe|video|audio|link)\b[^<>]*?\b(?:src|href)=["']"""
    r"""(?!data:)([^"']+)"""
)
_PRIORITY = [
    "image/svg+xml",
    "image/png",
    "image/jpeg",
    "text/html",
    "text/markdown",
    "text/latex",
    "text/plain",
]


@dataclass(frozen=True)
class Deck:
    """A finished HTML file, and what its author should know about it."""

    html: str
    slides: int
    notes: list[str]


def export_deck(
    notebook: NotebookNode, path: Path, relink: Relink = to_deck_beside
) -> Deck:
    """Turn a notebook's saved cells and outputs into a deck. Nothing is run.

    `path` names the notebook in messages, and its pictures are found from there.
    """
    shown, slides = arrange(notebook)
    if not slides:
        raise InputError(f"{path}: no cell would show on a slide")
    exporter = SlidesExporter(
        template_name="deck",
        extra_template_basedirs=[str(_HERE)],
        filters={
            "markdown": partial(render, folder=path.parent, relink=relink),
            "frames": frames,
            "caption": caption,
        },
        embed_images=True,
        config=Config({"NbConvertBase": {"display_data_priority": _PRIORITY}}),
    )
    resources = {"metadata": {"name": path.stem, "path": str(path.parent)}}
    body, _ = exporter.from_notebook_node(shown, resources)

    notes = [
        f"{address} is not in the notebook, so the deck will not show it"
        for address in dict.fromkeys(_OUTSIDE.findall(body))
    ]
    code = [cell for cell in shown.cells if cell.cell_type == "code"]
    if any(cell.execution_count is None and not cell.outputs for cell in code):
        notes.append("some cells were saved without being run, and show no output")
    return Deck(_page(title(shown) or path.stem, body), slides, notes)


def save_deck(deck: Deck, target: OwnFile, browser: str | None = None) -> None:
    """Write a deck, or with a browser its PDF."""
    content = deck.html.encode()
    if browser:
        with scratch_folder(target.path.parent) as scratch:
            page = scratch / f"{target.path.stem}.html"
            page.write_bytes(content)
            content = print_page(browser, page, least_pages=deck.slides)
    target.write(content)


def _page(heading: str, body: str) -> str:
    """Wrap the slides. The scripts go in last, past nbconvert's HTML parser."""
    reveal, own = reveal_folder(), _HERE / "deck"

    def text(path: Path) -> str:
        return path.read_text(encoding="utf-8")

    def script(path: Path) -> str:
        return text(path).replace("</script", r"<\/script").replace("<!--", r"\x3C!--")

    template = jinja2.Template(text(own / "page.html.j2"))
    page: str = template.render(
        title=heading,
        body=body,
        reveal_licence=text(reveal / "LICENSE"),
        styles=[
            text(reveal / "dist" / "reveal.css"),
            HtmlFormatter().get_style_defs(".highlight"),
            text(own / "deck.css"),
        ],
        scripts=[
            script(reveal / "dist" / "reveal.js"),
            script(reveal / "plugin" / "notes" / "notes.js"),
            script(own / "deck.js"),
            script(mathjax_script()),
        ],
    )
    return page
