"""Keep the addresses of sections that a release had on another page."""

from collections.abc import Mapping

from bs4 import BeautifulSoup

_OLD_PAGE, _NEW_PAGE = "03_complexity.html", "03b_fast_solver.html"
# A heading has two anchors: Sphinx's own, and the one that it has in Jupyter.
_RENAMED = {
    "two-shortcuts-to-k": [
        "two-shortcuts-which-you-may-skip",
        "Two-shortcuts,-which-you-may-skip",
    ]
}


def with_signposts(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Give chapter 3 a link under each anchor of chapter 3b, which was split from it.

    A link shows only when the address names it, and `moved.js` then follows it.
    """
    old, new = (BeautifulSoup(files[n], "html.parser") for n in (_OLD_PAGE, _NEW_PAGE))
    (article,) = old.select("article.bd-article")
    taken = {element["id"] for element in old.select("[id]")}
    for element in new.select("article section[id], article section > span[id]"):
        anchor = str(element["id"])
        for former in anchor, *_RENAMED.get(anchor, []):
            if former not in taken:
                link = {"class": "moved", "id": former, "href": f"{_NEW_PAGE}#{anchor}"}
                words = "This section is in chapter 3b."
                article.append(old.new_tag("a", attrs=link, string=words))
    return {**files, _OLD_PAGE: old.encode()}
