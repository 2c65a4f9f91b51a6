"""Export each notebook as a single file, with every script and style inlined."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from opi1sumu._documents.common.assets import mathjax_script, rendered, reveal_folder
from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.guard import OwnFile
from opi1sumu._documents.slides.crowding import estimated_crowding, measured_crowding
from opi1sumu._documents.slides.links import Targets, name_places
from opi1sumu._documents.slides.markdown import CODE, confine_styles
from opi1sumu._documents.slides.outline import Slide, arrange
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
    estimates: list[str]
    """Which slides seem too full. Printing gives the facts."""


def export_decks(
    notebooks: Mapping[Path, NotebookNode], folder: Path | None, on_site: bool = False
) -> dict[Path, Deck]:
    """Turn saved cells and outputs into decks that lie side by side. Nothing is run.

    A path names its notebook in messages, and its pictures are found from there.
    With no `folder` for other files, the decks link only to each other.
    """
    arranged = {path: arrange(notebooks[path], path.parent) for path in notebooks}
    places = {path.stem: name_places(slides) for path, slides in arranged.items()}
    targets, decks = Targets(places, folder), {}
    for path, slides in arranged.items():
        if not slides:
            raise InputError(f"{path}: no cell would show on a slide")
        for slide in slides:
            targets.link_up(slide, path.stem)
            confine_styles(slide.html, ".jp-RenderedHTMLCommon *")
        decks[path] = Deck(
            html=_page(slides, path.stem, on_site),
            slides=len(slides),
            notes=_numbered(slides, lambda slide: slide.notes),
            print_notes=_numbered(slides, _unprintable),
            estimates=_numbered(slides, estimated_crowding),
        )
    return decks


def save_deck(deck: Deck, target: OwnFile, browser: str | None = None) -> list[str]:
    """Write a deck, or with a browser its PDF. Return what printing has shown."""
    if not browser:
        target.write(deck.html.encode())
        return []
    with scratch_folder(target.path.parent) as scratch:
        page = scratch / f"{target.path.stem}.html"
        page.write_bytes(deck.html.encode())
        pdf = print_page(browser, page, least_pages=deck.slides)
    target.write(pdf)
    return deck.print_notes + measured_crowding(pdf)


def _numbered(
    slides: list[Slide], notes_on: Callable[[Slide], Iterable[str]]
) -> list[str]:
    return [
        f"slide {number}: {note}"
        for number, slide in enumerate(slides, 1)
        for note in dict.fromkeys(notes_on(slide))
    ]


def _unprintable(slide: Slide) -> Iterable[str]:
    if slide.seen('audio, video, img[src^="data:image/gif"]'):
        yield (
            "a PDF cannot play an animation, a film or a sound; "
            "show that slide from the deck"
        )


def _page(slides: list[Slide], stem: str, on_site: bool) -> str:
    """Wrap the slides in their styles and scripts."""
    reveal, own = reveal_folder(), _HERE / "deck"

    def text(path: Path) -> str:
        return path.read_text(encoding="utf-8")

    def script(path: Path) -> str:
        return text(path).replace("</script", r"<\/script").replace("<!--", r"\x3C!--")

    titles = (heading.get_text() for slide in slides for heading in slide.seen("h1"))
    # A slide may have controls or a progress bar of its own.
    frame = text(reveal / "dist" / "reveal.css")
    frame = re.sub(r"\.reveal (?=\.controls|\.progress)", ".reveal > ", frame)
    return rendered(
        own / "page.html.j2",
        title=next(titles, stem),
        body="\n".join(str(slide.html) for slide in slides),
        chapter=on_site and f"../{stem}.html",
        reveal_licence=text(reveal / "LICENSE"),
        styles=[frame, CODE.get_style_defs(".opi-code"), text(own / "deck.css")],
        scripts=[
            script(reveal / "dist" / "reveal.js"),
            script(reveal / "plugin" / "notes" / "notes.js"),
            script(own / "deck.js"),
            script(mathjax_script()),
        ],
    )
