"""Let the search page know phrases, where Sphinx's index has only single words."""

import json
from collections.abc import Mapping

from bs4 import BeautifulSoup

_PAGE, _TEXTS = "search.html", "_static/texts.js"


def with_ranking(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Give the search page `ranking.js`, and the text of each page for it to read."""
    texts = {
        name.removesuffix(".html"): _words(content)
        for name, content in files.items()
        if name.endswith(".html") and "/" not in name and name != _PAGE
    }
    page = BeautifulSoup(files[_PAGE], "html.parser")
    # It must set the order before Sphinx's script starts to search.
    (sphinx,) = page.select("script[src*='searchtools.js']", limit=1)
    for script in _TEXTS, "_static/ranking.js":
        sphinx.insert_before(page.new_tag("script", src=script))
    content = f"window.PAGE_TEXTS = {json.dumps(texts)};\n"
    return {**files, _PAGE: page.encode(), _TEXTS: content.encode()}


def _words(page: bytes) -> dict[str, str | list[str]]:
    (article,) = BeautifulSoup(page, "html.parser").select("article.bd-article")
    for formula in article.select(".math"):
        formula.string = " "
    names = article.select("h1, h2, h3, h4, h5, h6, strong")
    return {"names": [name.get_text() for name in names], "text": article.get_text()}
