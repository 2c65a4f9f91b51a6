"""Work out, from the standard slideshow metadata, where each cell goes."""

from dataclasses import dataclass, field
from pathlib import Path

from bs4 import Tag
from bs4.element import NavigableString
from nbformat import NotebookNode

from opi1sumu._documents.common.saved import is_removed
from opi1sumu._documents.slides.cells import Block, definitions_of, shown_cell
from opi1sumu._documents.slides.offline import WORDLESS

HEADINGS = "h1", "h2", "h3", "h4", "h5", "h6"
_WORDLESS = f"{WORDLESS}, canvas"
_LONGEST_TITLE_SLIDE = 400


@dataclass
class Slide:
    """A `section` of the deck, the notes on its losses, and its key presses."""

    # Unless it is told that this is no XML, each `select` first searches the tree.
    html: Tag = field(default_factory=lambda: Tag(name="section", is_xml=False))
    notes: list[str] = field(default_factory=list)
    steps: int = 0

    def add(self, block: Block) -> None:
        """Put a cell at the end."""
        self.html.append(block.html)
        self.notes += block.notes

    def seen(self, selector: str) -> list[Tag]:
        """Return those of the chosen elements that are not in the speaker notes."""
        return [e for e in self.html.select(selector) if not e.find_parent("aside")]


def arrange(notebook: NotebookNode, folder: Path) -> list[Slide]:
    """Return the slides. Subslides become slides, so one key walks all.

    A cell that shows nothing makes no slide or key press, but hands its type on.
    """
    language = _language(notebook)
    has_roles = has_slide_types(notebook)
    slides: list[Slide] = []
    unseen: list[Block] = []
    roles: set[str] = set()
    for cell in notebook.cells:
        role = _role(cell)
        if role == "skip" or is_removed(cell):
            unseen.append(definitions_of(cell))
            continue
        block = shown_cell(cell, folder, language)
        if role == "notes":
            block.html.name, block.html["class"] = "aside", "notes"
            (slides[-1].add if slides else unseen.append)(block)
            continue
        if not has_roles and cell.cell_type == "markdown" and _has_top_heading(block):
            role = "slide"
        roles.add(role)
        if not (block.notes or _words(block.html) or block.html.select(_WORDLESS)):
            unseen.append(block)
            continue
        if not slides or roles & {"slide", "subslide"}:
            slides.append(Slide())
        _add_unseen(slides[-1], unseen)
        _add_in_steps(slides[-1], block, is_fragment="fragment" in roles)
        unseen, roles = [], set()
    if slides:
        _add_unseen(slides[-1], unseen)
    for slide in filter(_is_title_slide, slides):
        for heading in slide.seen("h1"):
            heading["data-title"] = ""
    return slides


def has_slide_types(notebook: NotebookNode) -> bool:
    """Say whether the author has laid out slides. Skipping a cell does not do that."""
    return any(_role(cell) not in ("-", "skip") for cell in notebook.cells)


def _language(notebook: NotebookNode) -> str:
    info = notebook.metadata.get("language_info")
    name = isinstance(info, dict) and (info.get("pygments_lexer") or info.get("name"))
    return "ipython3" if not name or name == "python" else str(name)


def _role(cell: NotebookNode) -> str:
    slideshow = cell.metadata.get("slideshow")
    return str((isinstance(slideshow, dict) and slideshow.get("slide_type")) or "-")


def _add_unseen(slide: Slide, blocks: list[Block]) -> None:
    for block in blocks:
        if block.html.contents:
            slide.add(block)


def _add_in_steps(slide: Slide, block: Block, is_fragment: bool) -> None:
    """A fragment takes a key press, and so does each later frame of a stepper."""
    slide.add(block)
    if is_fragment:
        slide.steps += 1
    if slide.steps:
        block.html["class"] = f"{block.html['class']} fragment"
        block.html["data-fragment-index"] = str(slide.steps)
    for frame in block.html.select(".opi-steps > img + img"):
        slide.steps += 1
        frame["class"] = "fragment"
        frame["data-fragment-index"] = str(slide.steps)


def _words(html: Tag) -> list[NavigableString]:
    """Return the pieces of text that show: no comment, style or definition."""
    return [
        text
        for text in html.descendants
        if type(text) is NavigableString
        and text.strip()
        and not text.find_parent(_is_off_the_slide)
    ]


def _is_off_the_slide(element: Tag) -> bool:
    return element.name == "aside" or element.has_attr("hidden")


def _has_top_heading(block: Block) -> bool:
    words = _words(block.html)
    return bool(words and words[0].find_parent(HEADINGS))


def _is_title_slide(slide: Slide) -> bool:
    """A title slide has a heading of the top level, and only a few lines of prose."""
    is_short = sum(map(len, _words(slide.html))) <= _LONGEST_TITLE_SLIDE
    has_more = slide.seen("li, dl, pre, table, blockquote, .opi-picture")
    return bool(slide.seen("h1")) and is_short and not has_more
