"""Touch up the pages that Sphinx wrote, where Markdown cannot say what we need."""

import json
import re
from collections.abc import Mapping

from bs4 import BeautifulSoup, Tag

from opi1sumu._documents.site.markdown import BAR, finish_as_in_a_deck
from opi1sumu._documents.site.playground import PLAYGROUND
from opi1sumu._documents.slides.markdown import parsed

_BEFORE_FORMULA = re.compile(r'([(«]+)(<span class="math [^>]*>)')
_AFTER_FORMULA = re.compile(r"(?<=\\\))(</span>)([.,;:?)»]+)")
_SPLIT = re.compile(r"\\begin\{split\}([^<]*\\begin\{[^<]*)\\end\{split\}")
_TABLE_BOX = "pst-scrollable-table-container"
_GAP = re.compile(r"\S(?:  |\t)")
_SENTENCE = 60
"""From this many characters on, a cell of a table counts as prose."""
_OLD_PAGE, _NEW_PAGE = "03_complexity.html", "03b_fast_solver.html"
# A heading has two anchors: Sphinx's own, and the one that it has in Jupyter.
_RENAMED = {
    "two-shortcuts-to-k": [
        "two-shortcuts-which-you-may-skip",
        "Two-shortcuts,-which-you-may-skip",
    ]
}
_SEARCH, _TEXTS = "search.html", "_static/texts.js"


def finished(built: bytes) -> BeautifulSoup:
    """Return a page as the reader gets it, but for its pictures."""
    # Sphinx wraps a formula that has lines of its own once more, which forbids \tag.
    html = _SPLIT.sub(r"\1", built.decode().replace(BAR, "|"))
    # A line could break between a formula and its punctuation.
    for pair in _BEFORE_FORMULA, _AFTER_FORMULA:
        html = pair.sub(r"\2\1", html)
    page = parsed(html)
    for text in page.select("article.bd-article"):
        finish_as_in_a_deck(text)
    for cell in page.select(".tag_plumbing"):
        _fold(cell, page)
    for table in page.select("article table.table"):
        _mark_prose(table)
    for output in page.select(".output pre"):
        _mark_columns(output, page)
    for table in page.select("article table"):
        if not table.find_parent(class_=_TABLE_BOX):
            table.wrap(page.new_tag("div", attrs={"class": _TABLE_BOX}))
    # scrolling.js needs a parent of the same size, to bear the signs.
    for box in page.select(f".{_TABLE_BOX}, .picture, .frames"):
        box.wrap(page.new_tag("div"))
    # A heading's picture is repeated in the menus.
    for picture in page.select("nav img, footer img, .onlyprint img"):
        picture.decompose()
    for menu in page.select("ul.bd-sidenav")[-1:]:
        # Sphinx lists only the pages that it makes.
        entry = page.new_tag("li", attrs={"class": "toctree-l1"})
        entry.append(page.new_tag("a", href=PLAYGROUND, string="Playground"))
        menu.append(entry)
    return page


def with_signposts(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Keep the addresses that a release had in chapter 3, before 3b was split from it.

    Each gets a link, which shows only when the address names it. `moved.js` follows it.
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


def with_ranking(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Give the search page `ranking.js`, and the text of each page for it to read.

    So it knows phrases, where Sphinx's index has only single words.
    """
    texts = {
        name.removesuffix(".html"): _words(content)
        for name, content in files.items()
        if name.endswith(".html") and "/" not in name and name != _SEARCH
    }
    page = BeautifulSoup(files[_SEARCH], "html.parser")
    # It must set the order before Sphinx's script starts to search.
    (sphinx,) = page.select("script[src*='searchtools.js']", limit=1)
    for script in _TEXTS, "_static/ranking.js":
        sphinx.insert_before(page.new_tag("script", src=script))
    content = f"window.PAGE_TEXTS = {json.dumps(texts)};\n"
    return {**files, _SEARCH: page.encode(), _TEXTS: content.encode()}


def _fold(cell: Tag, page: BeautifulSoup) -> None:
    """Fold a cell's code away. Cells that follow one another share a fold."""
    fold = cell.find_previous_sibling()
    if fold is None or fold.get("class") != ["plumbing"]:
        fold = page.new_tag("details", attrs={"class": "plumbing"})
        fold.append(page.new_tag("summary", string="Supporting code"))
        cell.insert_before(fold)
    fold.append(cell)


def _mark_prose(table: Tag) -> None:
    """Let a table of sentences be stacked on a phone, and run over pages on paper."""
    headers = [header.get_text() for header in table.select("th")]
    longest = max((len(cell.get_text()) for cell in table.select("td")), default=0)
    if len(headers) < 3 or longest < _SENTENCE:
        return
    table["class"] = "table prose"
    for row in table.select("tbody tr"):
        for header, cell in zip(headers, row.select("td"), strict=False):
            # A style sheet shows the header, and could not typeset a formula.
            if "\\(" not in header:
                cell["data-header"] = header


def _mark_columns(output: Tag, page: BeautifulSoup) -> None:
    """Printed lines wrap, but not the rows of a table, which have several wide gaps."""
    for text in list(output.strings):
        text.replace_with(
            *(
                page.new_tag("span", attrs={"class": "aligned"}, string=line)
                if len(_GAP.findall(line)) > 2
                else line
                for line in text.splitlines(keepends=True)
            )
        )


def _words(page: bytes) -> dict[str, str | list[str]]:
    (article,) = BeautifulSoup(page, "html.parser").select("article.bd-article")
    for formula in article.select(".math"):
        formula.string = " "
    names = article.select("h1, h2, h3, h4, h5, h6, strong")
    return {"names": [name.get_text() for name in names], "text": article.get_text()}
