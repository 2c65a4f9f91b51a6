"""The settings for Sphinx, which runs this file in a process of its own."""

import re
import unicodedata
from html import escape
from operator import methodcaller
from pathlib import Path

from docutils import nodes  # type: ignore[import-untyped]
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

project = html_title = "opi1sumu"
extensions = ["myst_nb"]
nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath", "strikethrough", "tasklist"]
# To Jupyter these are plain text. MyST would hide them.
myst_disable_syntax = [
    "front_matter",
    "myst_role",
    "myst_block_break",
    "myst_line_comment",
    "myst_target",
]
suppress_warnings = [
    "misc.highlighting_failure",
    "myst.header",
    "myst.strikethrough",
    "myst.xref_missing",  # The check of the links names these.
]
myst_dmath_double_inline = True
smartquotes = False

# Links name a heading as Jupyter does.
myst_heading_anchors = 6
myst_heading_slug_func = methodcaller("replace", " ", "-")

mathjax_path = "mathjax.js"
# The menu would fetch further parts of MathJax.
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "sphinx_book_theme"
html_theme_options = {
    "home_page_in_toc": True,
    "navbar_persistent": [],
    "toc_title": "On this page",
    "footer_content_items": [],
    # It would offer the pages' sources, which are not the notebooks.
    "use_download_button": False,
    "use_fullscreen_button": False,
}
html_context = {"default_mode": "auto"}
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [
    # The scripts share one scope, and each may use those before it.
    "typeset.js",
    "formulas.js",
    "scrolling.js",
    "enlarging.js",
    "stepper.js",
    "matching.js",
    "found.js",
    "sections.js",
    "moved.js",
    "printing.js",
]
html_favicon = "static/icon.svg"
html_copy_source = html_use_index = False
# A snippet is fetched, which a page on disk may not do, and would show raw TeX.
html_show_search_summary = False


class _WithoutAccents(SearchEnglish):
    """Index "König" as "Konig". matching.js does the same to what is searched for."""

    def split(self, input: str) -> list[str]:
        decomposed = unicodedata.normalize("NFD", input)
        return super().split(re.sub("[\u0300-\u036f]", "", decomposed))


def setup(app: Sphinx) -> None:
    """Step in before Sphinx collects the files that a page names."""
    app.connect("doctree-read", _copy_nothing_from_outside, priority=100)
    app.add_search_language(_WithoutAccents)
    # Sphinx does not see the formulas in HTML, and would leave MathJax out.
    app.set_html_assets_policy("always")


def _copy_nothing_from_outside(app: Sphinx, page: nodes.document) -> None:
    """Sphinx would copy any file on the computer that a picture or a link names."""
    for image in list(page.findall(nodes.image)):
        address, text = escape(image["uri"]), escape(image.get("alt", ""))
        tag = f'<img src="{address}" alt="{text}">'
        image.replace_self(nodes.raw("", tag, format="html"))
    for link in list(page.findall(addnodes.download_reference)):
        address = link["reftarget"]
        _, path = app.env.relfn2path(address)
        if not Path(path).resolve().is_relative_to(app.srcdir):
            # The check of the links will name it.
            link.replace_self(nodes.reference("", "", *link.children, refuri=address))
