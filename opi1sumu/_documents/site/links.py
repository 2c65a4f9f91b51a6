"""Check the finished pages: every link leads somewhere, and nothing is fetched."""

import posixpath
from collections.abc import Collection, Iterator, Mapping
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup

from opi1sumu._documents.site.playground import PLAYGROUND
from opi1sumu._documents.slides.links import scheme_advice
from opi1sumu._errors import CheckError


def check_links(
    files: Mapping[str, bytes], promised: Collection[str] = ()
) -> list[str]:
    """Name every broken link. The `promised` files are yet to be made.

    The playground's are only returned, as notes: whoever renames a heading in their
    copy of a chapter cannot edit that page.
    """
    pages = {
        name: BeautifulSoup(content, "html.parser")
        for name, content in files.items()
        if name.endswith(".html") and "/" not in name
    }
    places = {*files, *promised} | {
        f"{name}#{element['id']}"
        for name, page in pages.items()
        for element in page.select("[id]")
    }
    faults = {
        name: list(dict.fromkeys(_faults(name, page, places)))
        for name, page in pages.items()
    }
    notes = faults.pop(PLAYGROUND, [])
    if lines := "\n".join(f"  {fault}" for each in faults.values() for fault in each):
        raise CheckError(f"the site was not written, as links are broken:\n{lines}")
    return notes


def _faults(name: str, page: BeautifulSoup, places: set[str]) -> Iterator[str]:
    for element in page.select("[href], [src]"):
        address = str(element.get("href") or element.get("src", ""))
        parts = urlsplit(address)
        words = element.get_text().strip() or element.get("alt") or element.name
        if parts.scheme or parts.netloc:
            if element.name != "a" and parts.scheme != "data":
                yield f"{name}: '{words}' needs {address}, which is outside the site"
            continue
        place = posixpath.normpath(unquote(parts.path) or name)
        if parts.fragment:
            place += f"#{unquote(parts.fragment)}"
        if place not in places:
            fault = f"'{words}' leads to {unquote(address)}, which does not exist"
            advice = scheme_advice(address.removeprefix("#"))
            yield f"{name}: {fault}; {advice}" if advice else f"{name}: {fault}"
