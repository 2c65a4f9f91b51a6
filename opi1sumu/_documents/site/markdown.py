"""Rewrite Jupyter's Markdown where MyST, which reads the pages, would differ."""

import re
from html import escape, unescape

from bs4 import Tag
from markdown_it import MarkdownIt

from opi1sumu._documents.common.formulas import replace_formulas
from opi1sumu._documents.slides.markdown import (
    as_commonmark,
    confine_styles,
    lexer_for,
    link_addresses,
)

BAR = "\ue000"
"""Stands for a formula's bar until the page is built, as a bar would end a column."""

_COMMENT = re.compile(r"(?<!\\)%.*\n")
_CODE_OR_DOLLAR = re.compile(r"(?s:(?P<ticks>`+).*?(?P=ticks))|\\\\\$")
_DIV = re.compile(r"</div\s*>|<div\b", re.IGNORECASE)
# What is not prose within HTML: a tag, and all of an element that holds code.
_NOT_PROSE = re.compile(
    r"(<(?:code|pre|script|style|svg)\b.*?</(?:code|pre|script|style|svg)>|<[a-z/!][^<>]*>)",
    re.IGNORECASE | re.DOTALL,
)


def for_myst(source: str) -> str:
    """Return a text that MyST shows as JupyterLab shows `source`."""
    lines = as_commonmark(replace_formulas(source, _between_dollars)).split("\n")
    depth = 0

    def balanced(tag: re.Match[str]) -> str:
        """In JupyterLab a stray end tag closes nothing. Here it would end the text."""
        nonlocal depth
        step = -1 if tag[0].startswith("</") else 1
        if depth + step < 0:
            return "\n" * tag[0].count("\n")  # The lines keep their numbers.
        depth += step
        return tag[0]

    for token in MarkdownIt("commonmark").parse("\n".join(lines)):
        if token.type == "html_block" and token.map:
            start, end = token.map
            html = _DIV.sub(balanced, with_formulas("\n".join(lines[start:end])))
            lines[start:end] = html.split("\n")
        elif token.type == "fence" and token.map:
            # To MyST, any other word may be a directive, and no word means Python.
            language = token.info.strip().partition(" ")[0]
            margin = lines[token.map[0]].partition(token.markup)[0]
            known = language if lexer_for(language) else "text"
            lines[token.map[0]] = margin + token.markup + known
    text = "\n".join(lines)
    text = _CODE_OR_DOLLAR.sub(lambda found: found[0] if found[1] else r"\$", text)
    return text + "\n\n</div>" * depth


def finish_as_in_a_deck(text: Tag) -> None:
    """Do to a built page's text what MyST has no setting for."""
    link_addresses(text)
    ours = "section, .cell, .cell *, .picture, .stepper, .stepper *"
    confine_styles(text, f"article :not({ours}), .text_html *")
    text["class"] = "bd-article jp-RenderedHTMLCommon"


def with_formulas(html: str) -> str:
    """Mark the formulas in a piece of HTML, in which MyST does not look for them."""
    pieces = _NOT_PROSE.split(html)
    pieces[::2] = (replace_formulas(prose, _marked) for prose in pieces[::2])
    return "".join(pieces)


def _between_dollars(formula: str) -> str:
    """On one line, no part of it can be taken for a list or a heading."""
    tex, is_display = _bare(formula)
    dollars = "$$" if is_display else "$"
    line = _COMMENT.sub(" ", tex).replace("\n", " ").replace("|", BAR)
    return f"{dollars}{line}{dollars}"


def _marked(formula: str) -> str:
    tex, is_display = _bare(escape(unescape(formula), quote=False))
    if is_display:
        return rf'<div class="math">\[{tex}\]</div>'
    return rf'<span class="math">\({tex}\)</span>'


def _bare(formula: str) -> tuple[str, bool]:
    """Return a formula without its delimiters, and whether it stands on its own."""
    if formula.startswith("\\begin"):
        return formula, True
    if formula.startswith(("$$", "\\[", "\\(")):
        return formula[2:-2], not formula.startswith("\\(")
    return formula[1:-1], False
