"""Export one notebook as a single file, with every script and style inlined."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import jinja2
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from opi1sumu._documents.common.assets import mathjax_script, reveal_folder
from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.guard import OwnFile
from opi1sumu._documents.slides.crowding import crowding
from opi1sumu._documents.slides.links import link_within, links_to_files, name_places
from opi1sumu._documents.slides.markdown import Relink, relink_files, to_deck_beside
from opi1sumu._documents.slides.outline import arrange
from opi1sumu._errors import InputError

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Deck:
    """A finished HTML file, and what its author should know about it."""

    html: str
    slides: int
    notes: list[str]
    print_notes: list[str]
    """What its PDF lacks besides."""
    places: Collection[str]
    """The ids to which a link from another deck can lead."""
    links: list[tuple[int, str]]
    """The address of each link to a file, after its slide's number."""


def export_deck(
    notebook: NotebookNode, path: Path, relink: Relink = to_deck_beside
) -> Deck:
    """Turn a notebook's saved cells and outputs into a deck. Nothing is run.

    `path` names the notebook in messages, and its pictures are found from there.
    """
    slides = arrange(notebook, path.parent)
    if not slides:
        raise InputError(f"{path}: no cell would show on a slide")
    for slide in slides:
        relink_files(slide.html, relink)
    places = name_places(slides)
    link_within(slides, places)

    notes = [
        f"slide {number}: {note}"
        for number, slide in enumerate(slides, 1)
        for note in dict.fromkeys([*slide.notes, *crowding(slide)])
    ]
    print_notes = [
        f"slide {number}: a PDF cannot play an animation, a film or a sound; "
        "show that slide from the deck"
        for number, slide in enumerate(slides, 1)
        if slide.seen('audio, video, img[src^="data:image/gif"]')
    ]
    titles = (heading.get_text() for slide in slides for heading in slide.seen("h1"))
    page = _page(next(titles, path.stem), "\n".join(str(s.html) for s in slides))
    return Deck(page, len(slides), notes, print_notes, places, links_to_files(slides))


def save_deck(deck: Deck, target: OwnFile, browser: str | None = None) -> None:
    """Write a deck, or with a browser its PDF."""
    content = deck.html.encode()
    if browser:
        with scratch_folder(target.path.parent) as scratch:
            page = scratch / f"{target.path.stem}.html"
            page.write_bytes(content)
            content = print_page(browser, page, least_pages=deck.slides)
    target.write(content)


def _page(heading: str, body: str) -> str:
    """Wrap the slides in their styles and scripts."""
    reveal, own = reveal_folder(), _HERE / "deck"

    def text(path: Path) -> str:
        return path.read_text(encoding="utf-8")

    def script(path: Path) -> str:
        return text(path).replace("</script", r"<\/script").replace("<!--", r"\x3C!--")

    template = jinja2.Template(text(own / "page.html.j2"))
    page: str = template.render(
        title=heading,
        body=body,
        reveal_licence=text(reveal / "LICENSE"),
        styles=[
            text(reveal / "dist" / "reveal.css"),
            HtmlFormatter().get_style_defs(".highlight"),
            text(own / "deck.css"),
        ],
        scripts=[
            script(reveal / "dist" / "reveal.js"),
            script(reveal / "plugin" / "notes" / "notes.js"),
            script(own / "deck.js"),
            script(mathjax_script()),
        ],
    )
    return page
