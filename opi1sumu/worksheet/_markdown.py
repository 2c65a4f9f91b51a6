"""Sentences and tables in the Markdown that Jupyter, the site and the decks share."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from string import punctuation

from opi1sumu._core.text import printable

SLIDE_WIDTH, PAGE_WIDTH = 84, 125
"""About how many characters, padding included, a table can have across each."""


def literal(text: str) -> str:
    """Keep a text from being read as Markdown, HTML or TeX.

    Entities get it past Markdown, and `<code>` past MathJax, which reads the page.
    """
    shown = (f"&#{ord(c)};" if c in punctuation else c for c in printable(text, 400))
    return f"<code>{''.join(shown)}</code>"


def name_as_text(name: str) -> str:
    """Return a job's name, shortened and literal; nothing if it is blank."""
    shown = printable(name).strip()
    return literal(shown) if shown else ""


def joined_with_and(items: Sequence[str]) -> str:
    """Return "A", "A and B" or "A, B and C"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def agreeing(count: int, one: str, several: str) -> str:
    """Choose the words that agree with a count."""
    return one if count == 1 else several


def paragraphs(*texts: str) -> str:
    """Join the texts that are not empty."""
    return "\n\n".join(filter(None, texts))


def table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> str:
    """Return a table; `align` has an l or a c for each column."""
    rule = [{"l": ":--", "c": ":-:"}[side] for side in align]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def wide_table(rows: Mapping[str, Iterable[object]], room: int = SLIDE_WIDTH) -> str:
    """Return labelled rows, the first as the header, in pieces that fit the room."""
    columns = list(zip(*(map(str, row) for row in rows.values()), strict=True))
    width = sum(3 + max(len(cell.strip("*")) for cell in each) for each in columns)
    pieces = 1 + width // room
    size = -(-len(columns) // pieces)
    tables = []
    for start in range(0, len(columns), size):
        piece = columns[start : start + size]
        header, *body = zip(*chain([rows], piece), strict=True)
        tables.append(table(header, body, "l" + "c" * len(piece)))
    return paragraphs(*tables)
