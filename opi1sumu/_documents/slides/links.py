"""Make each link lead to the slide that it names, or say that it leads nowhere."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote, urlsplit

from opi1sumu._documents.slides.markdown import is_file
from opi1sumu._documents.slides.outline import HEADINGS, Slide

_DOMAIN = re.compile(r"www\.|[\w.-]+\.([a-z]{2,}/|(com|org|net|edu|gov)$)")

_Outcome = tuple[str | None, str | None]
"""A link's address in the deck, if it stays a link, and a note, if it needs one."""


def name_places(slides: list[Slide]) -> dict[str, int]:
    """Give each heading the id that JupyterLab does; return each id's slide, from 0."""
    places: dict[str, int] = {}
    for index, slide in enumerate(slides):
        for heading in slide.html.find_all(HEADINGS):
            heading.attrs.setdefault("id", heading.get_text().replace(" ", "-"))
        for anchor in slide.html.select("a[name]"):
            anchor.attrs.setdefault("id", anchor["name"])
        for element in slide.html.find_all(id=True):
            places.setdefault(str(element["id"]), index)
    return places


def scheme_advice(address: str) -> str | None:
    """Return the way out for a dead link that looks like an address on the web."""
    advice = f"if it is on the web, write https://{address}"
    return advice if _DOMAIN.match(address) else None


@dataclass(frozen=True)
class Targets:
    """All that the links of some decks can lead to."""

    places: Mapping[str, Mapping[str, int]]
    """The ids in each deck, by the stem of its name."""
    folder: Path | None
    """Where the decks find other files. With none, they link only to each other."""

    def link_up(self, slide: Slide, own_deck: str) -> None:
        """Give each link of a slide its address, or leave only its words."""
        # `#/3` is already the address of a slide.
        for link in slide.html.select('a[href]:not([href^="#/"], [href="#"])'):
            address, note = self._follow(str(link.attrs.pop("href")), own_deck)
            if note and not link.find_parent("aside"):
                slide.notes.append(note)
            if address:
                link["href"] = address
            elif not link.attrs:
                link.unwrap()

    def _follow(self, address: str, own_deck: str) -> _Outcome:
        if not (is_file(address) or address.startswith("#")):
            return address, None
        parts = urlsplit(address)
        file = PurePosixPath(unquote(parts.path) or f"{own_deck}.ipynb")
        names_deck = file.suffix == ".ipynb" or str(file) == f"{file.stem}.html"
        if not names_deck or file.stem not in self.places:
            return self._to_file(address, file)
        page = "" if file.stem == own_deck else f"{quote(file.stem)}.html"
        if not parts.fragment:
            return page or "#/0", None
        places = self.places[file.stem]
        if name := _place_named(unquote(parts.fragment), places):
            # The other deck's slides may get new numbers, when it is exported again.
            return f"{page}#{quote(name)}" if page else f"#/{places[name]}", None
        return None, (
            f"the link to {unquote(address)} leads to no slide; "
            "correct it, or put that heading on a slide"
        )

    def _to_file(self, address: str, file: PurePosixPath) -> _Outcome:
        way_out = scheme_advice(address)
        if self.folder is None:
            return None, way_out and f"the link to {address} is left out; {way_out}"
        if file.suffix == ".ipynb":
            way_out = way_out or "export its notebook too"
            file = PurePosixPath(f"{file.stem}.html")
            address = quote(file.name) + "".join(address.partition("#")[1:])
        if os.path.lexists(target := self.folder / file):
            return address, None
        way_out = way_out or "copy the file there"
        return address, f"a link needs {target}, which is missing; {way_out}"


def _place_named(name: str, places: Mapping[str, int]) -> str | None:
    """GitHub and VS Code write an id in lower case, and without punctuation."""

    def loose(text: str) -> str:
        return re.sub(r"\W", "", text).lower()

    if name in places:
        return name
    return next((place for place in places if loose(place) == loose(name)), None)
