"""Jupyter's Markdown as HTML, and the addresses that its links have from a deck."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import unquote

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString
from markdown_it import MarkdownIt
from markdown_it.token import Token
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from opi1sumu._documents.common.formulas import only_defines_macros, replace_formulas
from opi1sumu._documents.slides.offline import make_offline

Relink = Callable[[str], str | None]
"""Gives the address that a linked file has from the deck, or None for no link."""

# One word, which neither Markdown nor a highlighter takes apart.
_STAND_IN = re.compile(r"opi1sumuformula(\d+)x")
_IN_PROSE = re.compile(
    r"(?P<dollar>\\?\$)"
    r"|(?P<address>https?://(?:[^\s<>()]|\(\S*?\))+(?<![.,:;!?'\"]))"
    r"|^\[(?P<task>[ xX])\](?= )"
)


def to_deck_beside(address: str) -> str:
    """Send a link to a notebook to that notebook's deck, and keep its heading."""
    return re.sub(r"^(?:[^#]*/)?([^#/]*)\.ipynb(?=#|$)", r"\1.html", address)


def among(notebooks: list[Path]) -> Relink:
    """Link the decks of these notebooks to each other, and to nothing else."""
    decks = {f"{path.stem}.html" for path in notebooks}

    def relink(address: str) -> str | None:
        deck = to_deck_beside(address)
        return deck if unquote(deck.partition("#")[0]) in decks else None

    return relink


def render(source: str, cell: NotebookNode, folder: Path, relink: Relink) -> str:
    """Render a text of a cell for a page of its own, with pictures from `folder`."""
    html = parsed(markdown_html(source))
    make_offline(html, folder, cell.get("attachments", {}))
    relink_files(html, relink)
    return str(html)


def parsed(html: str) -> BeautifulSoup:
    """Parse a piece of HTML. Its open tags close at its end, as in JupyterLab."""
    # With no tag in sight, the parser warns that the text may be a file's name.
    return BeautifulSoup(html if "<" in html else f"<span>{html}</span>", "html.parser")


def markdown_html(source: str) -> str:
    """Render Markdown. The formulas are set aside meanwhile, and stay TeX."""
    formulas: list[str] = []

    def set_aside(formula: str) -> str:
        text = escape(formula)
        is_unseen = only_defines_macros(formula)
        formulas.append(f"<span hidden>{text}</span>" if is_unseen else text)
        return f"opi1sumuformula{len(formulas) - 1}x"

    html = parsed(_Parser().render(replace_formulas(source, set_aside)))
    for text in html.find_all(string=_IN_PROSE):
        is_prose = not text.find_parent(["a", "code", "pre", "svg", "textarea"])
        if is_prose and type(text) is NavigableString:
            text.replace_with(parsed(_marked_up(text)))
    return _STAND_IN.sub(lambda found: formulas[int(found[1])], str(html))


def relink_files(html: Tag, relink: Relink) -> None:
    """Give each link to a file its new address, or leave only its words."""
    for link in html.select("a[href]"):
        if is_file(address := str(link["href"])):
            if moved := relink(address):
                link["href"] = moved
            else:
                link.unwrap()


def is_file(address: str) -> bool:
    """Say whether a link leads to a file, and not to the web or within the page."""
    return not re.match(r"\s*([\w+.-]+:|//|#|$)", address)


class _Parser(MarkdownIt):
    """MyST's parser reads tables and lists as JupyterLab does; nbconvert's does not."""

    def __init__(self) -> None:
        super().__init__("commonmark")
        self.enable(["table", "strikethrough"])
        self.add_render_rule("fence", _fence)

    def validateLink(self, url: str) -> bool:
        """Keep the `data:` address of an SVG, which is dropped by default."""
        return not url.lower().startswith("javascript:")


def _fence(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    code, words = tokens[index].content, tokens[index].info.split()
    language = words[0] if words else ""
    if language == "mermaid":
        return f'<pre class="mermaid">{escape(code)}</pre>'
    with suppress(ClassNotFound):
        return str(highlight(code, get_lexer_by_name(language), HtmlFormatter()))
    return f"<pre><code>{escape(code)}</code></pre>"


def _marked_up(text: str) -> str:
    """Link bare addresses, draw task boxes, and keep lone dollars from MathJax."""
    pieces, done = [], 0
    for found in _IN_PROSE.finditer(text):
        if found["dollar"]:
            html = "<span>$</span>"
        elif found["address"]:
            html = f'<a href="{escape(found[0])}">{escape(found[0])}</a>'
        else:
            html = "☐" if found["task"] == " " else "☑"
        pieces += [escape(text[done : found.start()]), html]
        done = found.end()
    return "".join(pieces) + escape(text[done:])
