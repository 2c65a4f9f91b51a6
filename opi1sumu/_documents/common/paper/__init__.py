"""The A4 page on which the book, a chapter and a worked answer are printed."""

import io
from collections.abc import Callable
from pathlib import Path
from urllib.parse import unquote

from pygments.formatters import HtmlFormatter
from pypdf import PdfReader
from pypdf.generic import Destination

from opi1sumu._documents.common.assets import mathjax_script, rendered

_PAGE = Path(__file__).with_name("page.html.j2")
_SMALLER_SCALES = 0.97, 0.94, 0.91, 0.88
_NEARLY_EMPTY = 0.2
"""The share of a last page's height below which it is not worth its paper."""


def paper_page(title: str, body: str, folder: Path, scale: float = 1) -> Path:
    """Write some HTML into a scratch folder as a page to print, and return its path."""
    styles = [
        HtmlFormatter().get_style_defs(".highlight"),
        _PAGE.with_name("paper.css").read_text("utf-8"),
    ]
    # A sandboxed browser may be unable to read the package's own copy.
    (folder / "mathjax.js").write_bytes(mathjax_script().read_bytes())
    page = folder / "handout.html"
    html = rendered(_PAGE, title=title, styles=styles, body=body, scale=scale)
    page.write_text(html, "utf-8")
    return page


def print_compactly(print_at: Callable[[float], bytes]) -> tuple[bytes, float]:
    """Return a paper page's PDF, and the scale at which `print_at` made it.

    If the last few lines would stand alone on a page, all is printed a little smaller.
    """
    usual = print_at(1)
    if _ends_in_a_stub(usual):
        for scale in _SMALLER_SCALES:
            if not _ends_in_a_stub(smaller := print_at(scale)):
                return smaller, scale
    return usual, 1


def link_targets(pdf: PdfReader) -> dict[str, Destination]:
    """Return the place of each element that the page links to, by its id."""
    places = pdf.named_destinations.items()
    return {unquote(name).lstrip("/"): place for name, place in places}


def _ends_in_a_stub(content: bytes) -> bool:
    pdf = PdfReader(io.BytesIO(content))
    end = link_targets(pdf).get("the-end")
    if len(pdf.pages) == 1 or end is None or end.top is None:
        return False
    return 1 - float(end.top) / float(pdf.pages[-1].mediabox.height) < _NEARLY_EMPTY
