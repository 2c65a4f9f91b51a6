"""The A4 page on which the book, a chapter and a worked answer are printed."""

from pathlib import Path

import jinja2
from pygments.formatters import HtmlFormatter

from opi1sumu._documents.common.assets import mathjax_script

_HERE = Path(__file__).parent


def paper_page(title: str, body: str, folder: Path) -> Path:
    """Write some HTML into a scratch folder as a page to print, and return its path."""
    template = jinja2.Template((_HERE / "page.html.j2").read_text("utf-8"))
    styles = [
        HtmlFormatter().get_style_defs(".highlight"),
        (_HERE / "paper.css").read_text("utf-8"),
    ]
    # A sandboxed browser may be unable to read the package's own copy.
    (folder / "mathjax.js").write_bytes(mathjax_script().read_bytes())
    page = folder / "handout.html"
    page.write_text(template.render(title=title, styles=styles, body=body), "utf-8")
    return page
