"""Keep an author's style sheets from what a document puts around the cells."""

import re

from bs4 import Tag
from bs4.element import Stylesheet

_NAME_IN_A_SELECTOR = re.compile(
    r"""
      "[^"]*" | '[^']*' | /\*.*?\*/ | \[[^]]*\]
    # A class that is not JupyterLab's, or a tag of our frame, before the next brace.
    | (?P<name> \.(?!jp-|\d)(?:[\w-]|\\.)+ | \b(?:section|nav)(?![\w-]) ) (?=[^{};]*\{)
    """,
    re.DOTALL | re.VERBOSE,
)


def confine_styles(html: Tag, content: str) -> None:
    """Let the classes that a sheet names match only within the selector `content`.

    Many sheets speak of the classic Notebook's `.cell`, or of `.reveal`. They do
    nothing in JupyterLab, which has neither.
    """

    def confined(found: re.Match[str]) -> str:
        return f"{found[0]}:where({content})" if found["name"] else found[0]

    for sheet in html.find_all("style"):
        sheet.string = Stylesheet(_NAME_IN_A_SELECTOR.sub(confined, sheet.text))
