"""Jupyter's Markdown as HTML, with links and pictures that suit a single file."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

Relink = Callable[[str], str | None]
"""Gives the address that a linked file has from the deck, or None for no link."""


def to_deck_beside(address: str) -> str:
    """Send a link to a notebook to that notebook's deck."""
    return re.sub(r"\.ipynb(#.*)?$", ".html", address)


def among(notebooks: list[Path]) -> Relink:
    """Link the decks of these notebooks to each other, and to nothing else."""
    decks = {f"{path.stem}.html" for path in notebooks}
    return lambda address: deck if (deck := to_deck_beside(address)) in decks else None


def render(source: str, cell: NotebookNode, folder: Path, relink: Relink) -> str:
    """Render the text of a cell or of its output. Pictures are found from `folder`."""
    renderer = _Renderer(
        escape=False,
        embed_images=True,
        exclude_anchor_links=True,
        path=str(folder),
        attachments={k: v for k, v in cell.get("attachments", {}).items() if v},
    )
    renderer.relink = relink
    return MarkdownWithMath(renderer=renderer).render(source)


class _Renderer(IPythonRenderer):
    relink: Relink

    def link(self, text: str, url: str, title: Any = None) -> str:
        is_file = not re.match(r"\w+:|//|#", url)
        address = self.relink(url) if is_file else url
        return text if address is None else super().link(text, address, title)

    def _embed_image_or_attachment(self, src: str) -> str:
        """Leave a missing attachment as it is, to be noted like any missing picture."""
        if not src.startswith("attachment:"):
            return super()._embed_image_or_attachment(src)
        for address in src, unquote(src):
            if address.removeprefix("attachment:") in self.attachments:
                return super()._embed_image_or_attachment(address)
        return src

    def _html_embed_images(self, html: str) -> str:
        """Parse only what has a picture: the parser would close a lone opening tag."""
        return super()._html_embed_images(html) if "<img" in html.lower() else html
