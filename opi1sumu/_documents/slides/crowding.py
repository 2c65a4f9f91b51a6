"""Estimate, with no browser, whether a slide must shrink past legibility."""

from collections.abc import Iterator
from math import ceil

from bs4 import Tag

from opi1sumu._documents.slides.outline import HEADINGS, Slide

# What a slide holds in type of 16 px, which is near the smallest that deck.js uses.
_HEIGHT_IN_EM = 41
_CHARACTERS_ACROSS = 160
_BLOCKS = ", ".join([*HEADINGS, "p", "li", "pre", "tr", ".picture"])


def crowding(slide: Slide) -> Iterator[str]:
    """Yield a note if the slide is too full, and one if a table is too wide."""
    blocks = [b for b in slide.seen(_BLOCKS) if not b.find_parent(["tr", "details"])]
    if sum(map(_height_in_em, blocks)) > _HEIGHT_IN_EM:
        yield (
            "it is so full that its type is tiny, and it may scroll; "
            "part it into more slides, or shorten its output"
        )
    if any(
        _least_width(row) > _CHARACTERS_ACROSS for row in blocks if row.name == "tr"
    ):
        yield "a table is so wide that its type is tiny; show fewer columns"


def _height_in_em(block: Tag) -> float:
    """The numbers follow deck.css."""
    text = block.get_text().strip()
    if block.name in HEADINGS:
        return 3.5
    if block.name == "pre":
        return 0.8 + 1.12 * sum(1 + len(line) // 130 for line in text.split("\n"))
    if (image := block.select_one("img")) and not text:
        return int(str(image.get("data-least-height", "240"))) / 16
    if block.name == "tr":
        return 1.8
    if block.find(["p", "li"]):  # Its parts are counted by themselves.
        return 0 if block.find("p") else 1.6
    lines = ceil(len(text) / _CHARACTERS_ACROSS) + len(block.find_all("br"))
    lines_of_formulas = text.count("$$") + text.count("\\\\")
    return 0.3 + 1.35 * (lines + lines_of_formulas)


def _least_width(row: Tag) -> int:
    """A cell is as wide as its longest word, and its padding."""
    cells = (cell.get_text().split() for cell in row.select("td, th"))
    return sum(3 + max(map(len, words), default=0) for words in cells)
