"""Jupyter's Markdown as HTML, and an author's styles as JupyterLab applies them."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, Stylesheet
from markdown_it import MarkdownIt
from markdown_it.token import Token
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexer import Lexer
from pygments.lexers import TextLexer, get_lexer_by_name
from pygments.util import ClassNotFound

from opi1sumu._documents.common.formulas import only_defines_macros, replace_formulas
from opi1sumu._documents.slides.offline import make_offline

CODE = HtmlFormatter(cssclass="opi-code", classprefix="opi-")

# One word, which neither Markdown nor a highlighter takes apart.
_STAND_IN = re.compile(r"opi1sumuformula(\d+)x")
_ADDRESS = re.compile(r"https?://(?:[^\s<>()]|\(\S*?\))+(?<![.,:;!?'\"])")
_LONE_DOLLAR = re.compile(r"\\?\$")
_TASK = re.compile(r"^\[[ xX]\](?= )")
_ODD_HEADING = re.compile(r"^([ >]*#{1,6})[^\S \t]")
_TABLE_RULE = re.compile(r"^(?=.*\|)(?=.*-)[-|: \t]+$", re.MULTILINE)
_NAME_IN_A_SELECTOR = re.compile(
    r"""
      "[^"]*" | '[^']*' | /\*.*?\*/ | \[[^]]*\]
    # A class that is not JupyterLab's, or a tag of our frame, before the next brace.
    | (?P<name> \.(?!jp-|\d)(?:[\w-]|\\.)+ | \b(?:section|nav)(?![\w-]) ) (?=[^{};]*\{)
    """,
    re.DOTALL | re.VERBOSE,
)


def render(source: str, cell: NotebookNode) -> str:
    """Render a text of a cell for paper, where a link to a file is only its words."""
    html = parsed(markdown_html(source))
    make_offline(html, Path(), cell.get("attachments", {}))
    for link in html.select("a[href]"):
        if is_file(str(link["href"])):
            link.unwrap()
    return str(html)


def parsed(html: str) -> BeautifulSoup:
    """Parse a piece of HTML. Its open tags close at its end, as in JupyterLab."""
    # To a browser this is a line break. The parser would drop it.
    html = re.sub(r"(?i)</br\s*>", "<br>", html)
    # With no tag in sight, the parser warns that the text may be a file's name.
    return BeautifulSoup(html if "<" in html else f"<span>{html}</span>", "html.parser")


@cache
def markdown_html(source: str) -> str:
    """Render Markdown. The formulas are set aside meanwhile, and stay TeX."""
    formulas: list[str] = []

    def set_aside(formula: str) -> str:
        text = escape(formula)
        is_unseen = only_defines_macros(formula)
        formulas.append(f"<span hidden>{text}</span>" if is_unseen else text)
        return f"opi1sumuformula{len(formulas) - 1}x"

    text = as_commonmark(replace_formulas(source, set_aside))
    html = parsed(_Parser().render(text))
    link_addresses(html)
    # Within a tag of its own, a dollar opens no formula for MathJax.
    _mark_up(html, _LONE_DOLLAR, lambda _: "<span>$</span>")
    _mark_up(html, _TASK, lambda box: "☐" if box == "[ ]" else "☑")
    return _STAND_IN.sub(lambda found: formulas[int(found[1])], str(html))


def as_commonmark(source: str) -> str:
    """Rewrite the headings and tables that JupyterLab sees in CommonMark's prose."""
    lines = re.split(r"\r\n?|\n", source)
    for token in MarkdownIt("commonmark").disable("inline").parse(source):
        if token.type != "inline" or not token.map:
            continue
        start, end = token.map
        # Such as a no-break space after the hashes.
        lines[start:end] = (_ODD_HEADING.sub(r"\1 ", line) for line in lines[start:end])
        # A table right under a list's item belongs to it, however it is indented.
        if token.level > 1 and _TABLE_RULE.search(token.content):
            marks = lines[start].partition(token.content.partition("\n")[0])[0]
            margin = re.sub(r"[^>\t]", " ", marks)
            rows = lines[start + 1 : end]
            lines[start + 1 : end] = (margin + row.lstrip("> \t") for row in rows)
    return "\n".join(lines)


def link_addresses(html: Tag) -> None:
    """Make a link of each bare address."""
    _mark_up(html, _ADDRESS, lambda url: f'<a href="{url}" data-bare>{url}</a>')


def confine_styles(html: Tag, content: str) -> None:
    """Let the classes that a sheet names match only within the selector `content`.

    Many sheets speak of the classic Notebook's `.cell`, or of `.reveal`. They do
    nothing in JupyterLab, which has neither.
    """

    def confined(found: re.Match[str]) -> str:
        return f"{found[0]}:where({content})" if found["name"] else found[0]

    for sheet in html.find_all("style"):
        sheet.string = Stylesheet(_NAME_IN_A_SELECTOR.sub(confined, sheet.text))


def lexer_for(language: str) -> Lexer | None:
    """Return the highlighter of a language, if there is one."""
    with suppress(ClassNotFound):
        return get_lexer_by_name(language)
    return None


def code_html(code: str, language: str) -> str:
    """Return a listing, in colour if its language is known."""
    return str(highlight(code, lexer_for(language) or TextLexer(), CODE))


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
    if lexer_for(language):
        return code_html(code, language)
    mark = " data-mermaid" if language == "mermaid" else ""
    return f"<pre{mark}><code>{escape(code)}</code></pre>"


def _mark_up(html: Tag, pattern: re.Pattern[str], markup: Callable[[str], str]) -> None:
    """Replace each match in the prose by the HTML that `markup` makes of its HTML."""
    for text in html.find_all(string=pattern):
        if type(text) is NavigableString and not any(map(_is_no_prose, text.parents)):
            pieces = [escape(part) for part in re.split(f"({pattern.pattern})", text)]
            pieces[1::2] = map(markup, pieces[1::2])
            text.replace_with(parsed("".join(pieces)))


def _is_no_prose(element: Tag) -> bool:
    """The classes are those of a built page's formulas and outputs."""
    is_made = {"math", "cell_output"} & set(element.get_attribute_list("class"))
    return bool(is_made) or element.name in ("a", "code", "pre", "svg", "textarea")
