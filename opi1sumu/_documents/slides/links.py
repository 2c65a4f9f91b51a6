"""Make each link lead to the slide that it names, or say that it leads nowhere."""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote, urlsplit

from opi1sumu._documents.slides.markdown import is_file
from opi1sumu._documents.slides.outline import HEADINGS, Slide


def name_places(slides: list[Slide]) -> dict[str, int]:
    """Give each heading the id that JupyterLab does; return each id's slide, from 0."""
    places: dict[str, int] = {}
    for index, slide in enumerate(slides):
        for heading in slide.html.select(", ".join(HEADINGS)):
            heading.attrs.setdefault("id", heading.get_text().replace(" ", "-"))
        for anchor in slide.html.select("a[name]"):
            anchor.attrs.setdefault("id", anchor["name"])
        for element in slide.html.select("[id]"):
            places.setdefault(str(element["id"]), index)
    return places


def link_within(slides: list[Slide], places: Mapping[str, int]) -> None:
    """Send each link within the notebook to its slide, or leave only its words."""
    loosely = {_loose(name): index for name, index in reversed([*places.items()])}
    for slide in slides:
        seen = slide.seen("a[href]")
        # `#/3` is already the address of a slide.
        for link in slide.html.select('a[href^="#"]:not([href^="#/"], [href="#"])'):
            name = unquote(str(link["href"])[1:])
            if (index := places.get(name, loosely.get(_loose(name)))) is not None:
                link["href"] = f"#/{index}"
                continue
            if link in seen:
                slide.notes.append(_no_such_heading(f"#{name}"))
            del link["href"]


def links_to_files(slides: list[Slide]) -> list[tuple[int, str]]:
    """Return the address of each link to a file, after its slide's number."""
    return [
        (number, str(link["href"]))
        for number, slide in enumerate(slides, 1)
        for link in slide.seen("a[href]")
        if is_file(str(link["href"]))
    ]


def dead_links(
    links: list[tuple[int, str]], folder: Path, decks: Mapping[Path, Collection[str]]
) -> Iterator[str]:
    """Yield a note on each dead link of a deck in `folder`.

    `decks` has the ids in each deck that is about to be written.
    """
    for number, address in dict.fromkeys(links):
        parts = urlsplit(address)
        target, name = folder / unquote(parts.path), unquote(parts.fragment)
        if target in decks:
            if name and name not in decks[target]:
                yield f"slide {number}: {_no_such_heading(unquote(address))}"
        elif not os.path.lexists(target):
            is_deck = target.suffix == ".html"
            way_out = "export its notebook too" if is_deck else "copy the file there"
            yield f"slide {number}: a link needs {target}, which is missing; {way_out}"


def _loose(name: str) -> str:
    """Other programs write an id in lower case, and without punctuation."""
    return re.sub(r"\W", "", name).lower()


def _no_such_heading(address: str) -> str:
    return (
        f"the link to {address} leads to no slide; "
        "correct it, or put that heading on a slide"
    )
