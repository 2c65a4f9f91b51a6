"""Say which slides shrink past legibility: as printed, or else by an estimate."""

import re
from collections.abc import Iterator
from math import ceil

from bs4 import Tag

from opi1sumu._documents.slides.outline import HEADINGS, Slide

# What a slide holds in type of 16 px, which is near the smallest that deck.js uses.
_HEIGHT_IN_EM = 41
_CHARACTERS_ACROSS = 160
_BLOCKS = ", ".join([*HEADINGS, "p", "li", "pre", "tr", ".opi-picture"])
_MATRIX = re.compile(r"\\begin\{\w?matrix\}.*?\\end", re.DOTALL)
_PART_IT = "part it into more slides, or shorten its output"
# By the names that deck.js gives them.
_FAULTS = {
    "scrolls": f"it is so full that it scrolls, and runs on in the PDF; {_PART_IT}",
    "tiny": f"it is so full that its type is tiny; {_PART_IT}",
    "wide": "a table or formula is so wide that its type is tiny; make it narrower",
}


def measured_crowding(pdf: bytes) -> list[str]:
    """Return a note on each fault that deck.js has marked in a deck's PDF."""
    marks = re.findall(rb"/opi-crowded-(\d+)-(scrolls|tiny|wide)\b", pdf)
    faults = sorted({(int(number), fault.decode()) for number, fault in marks})
    return [f"slide {number}: {_FAULTS[fault]}" for number, fault in faults]


def estimated_crowding(slide: Slide) -> Iterator[str]:
    """Yield a note if the slide seems too full, and one if a table seems too wide."""
    guess = "by an estimate, which 'slides --pdf' checks,"
    blocks = [b for b in slide.seen(_BLOCKS) if not b.find_parent(["tr", "details"])]
    if sum(map(_height_in_em, blocks)) > _HEIGHT_IN_EM:
        yield f"{guess} {_FAULTS['tiny']}"
    if any(
        _least_width(row) > _CHARACTERS_ACROSS for row in blocks if row.name == "tr"
    ):
        yield f"{guess} {_FAULTS['wide']}"


def _height_in_em(block: Tag) -> float:
    """The numbers follow deck.css."""
    text = block.get_text().strip()
    if block.name in HEADINGS:
        return 3.5
    if block.name == "pre":
        return 0.8 + 1.12 * sum(1 + len(line) // 130 for line in text.split("\n"))
    if block.img and not text:
        return int(str(block.img.get("data-least-height", "240"))) / 16
    if block.name == "tr":
        return 1.8
    if block.find(["p", "li"]):  # Its parts are counted by themselves.
        return 0 if block.find("p") else 1.6
    # Matrices stand side by side, so only the tallest counts.
    rows = max((matrix.count("\\\\") for matrix in _MATRIX.findall(text)), default=0)
    text = _MATRIX.sub("", text)
    rows += text.count("$$") + text.count("\\\\")
    is_tall = "\\displaystyle" in text or "\\dfrac" in text
    lines = ceil(len(text) / _CHARACTERS_ACROSS) + len(block.find_all("br"))
    return 0.3 + 1.35 * (lines + rows + is_tall)


def _least_width(row: Tag) -> int:
    """A cell is as wide as its longest word, and its padding."""
    cells = (cell.get_text().split() for cell in row.find_all(["td", "th"]))
    return sum(3 + max(map(len, words), default=0) for words in cells)
