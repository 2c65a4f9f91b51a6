"""Print the site's pages: all as one handout, and each chapter by itself."""

import io
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import Tag
from pypdf import PdfReader

from opi1sumu import __version__
from opi1sumu._documents.common.assets import rendered
from opi1sumu._documents.common.browser import print_page, scratch_folder
from opi1sumu._documents.common.paper import link_targets, paper_page, print_compactly
from opi1sumu._documents.site.build import write_tree
from opi1sumu._documents.slides.markdown import parsed

_BOOK = Path(__file__).parent / "handout.html.j2"
_ONLY_ON_SCREEN = ".headerlink, .downloads, .frames, .moved, .plumbing, .to-playground"
_SOLUTIONS = "details:has(> summary)"


def print_text(
    text: Tag, files: Mapping[str, bytes], browser: str, near: Path
) -> bytes:
    """Return the PDF of a text of the site. Scratch files go into the folder `near`."""
    heading = text.select_one(".title, h1")
    title = " ".join(heading.get_text(" ").split()) if heading else "opi1sumu"
    with scratch_folder(near) as scratch:
        write_tree(scratch, files)

        def printed(scale: float) -> bytes:
            page = paper_page(title, str(text), scratch, scale)
            least = len(text.select("article"))
            return print_page(browser, page, least_pages=least, bookmarks=True)

        # A browser cannot say on which page a link's target is, but its PDF can. The
        # numbers have boxes of a fixed width, so writing them in moves nothing.
        content, scale = print_compactly(printed)
        draft = PdfReader(io.BytesIO(content))
        numbers = {
            name: draft.get_destination_page_number(place)
            for name, place in link_targets(draft).items()
        }
        for box in text.select("[data-page-of]"):
            if (index := numbers.get(str(box["data-page-of"]))) is not None:
                box.string = box.get_text().replace("?", str(index + 1))
        return printed(scale)


def book_text(files: Mapping[str, bytes], names: list[str]) -> Tag:
    """Return the named pages as one text, with a question mark for each page number."""
    chapters = [_chapter(name, files[name], names) for name in names]
    solutions = [
        (chapter, taken)
        for chapter in chapters
        if (taken := [*_take_solutions(chapter)])
    ]
    html = rendered(_BOOK, version=__version__, chapters=chapters, solutions=solutions)
    return parsed(html)


def chapter_text(files: Mapping[str, bytes], name: str) -> Tag:
    """Return one page as a text to hand out, which has no solutions."""
    chapter = _chapter(name, files[name], [name])
    for solution in chapter.select(_SOLUTIONS):
        solution.decompose()
    origin = f"From <i>The open shop with unit times</i>, opi1sumu {__version__}"
    for heading in chapter.select("h1", limit=1):
        heading.insert_after(parsed(f'<p class="origin">{origin}</p>'))
    return parsed(str(chapter))


def _chapter(name: str, page: bytes, names: list[str]) -> Tag:
    """Return a page's text. Its ids get its name in front, since they repeat."""
    (chapter,) = parsed(page.decode()).select("article.bd-article")
    for element in chapter.select(_ONLY_ON_SCREEN):
        element.decompose()
    for element in chapter.select("[id]"):
        element["id"] = f"{name}-{element['id']}"
    # A section's empty top may stay behind on the page before its heading.
    for section in chapter.select("section[id]"):
        if heading := section.select_one("h1, h2, h3, h4, h5, h6"):
            heading["id"] = section.attrs.pop("id")
    chapter.attrs = {"id": name}
    for link in chapter.select("a[href]"):
        address = urlsplit(str(link["href"]))
        target = address.path or name
        if address.scheme:
            continue
        if target not in names:
            del link["href"]
        elif address.fragment:
            target += f"-{unquote(address.fragment)}"
            link["href"] = f"#{target}"
            link.append(parsed(_page_of(target)))
        else:
            link["href"] = f"#{target}"
    return chapter


def _take_solutions(chapter: Tag) -> Iterator[Tag]:
    """Yield each folded solution, and leave its page number in its place."""
    for count, folded in enumerate(chapter.select(_SOLUTIONS), 1):
        (summary,) = folded.select(":scope > summary")
        # An exercise opens with its number in bold.
        openings = (p.contents[0] for p in folded.find_previous_siblings("p") if len(p))
        bold = (e for e in openings if isinstance(e, Tag) and e.name == "strong")
        number = next((first.text for first in bold), f"{count}.")
        place = f"{chapter['id']}-solution-{count}"
        folded.replace_with(
            parsed(
                f'<p class="pointer"><a href="#{place}">{summary.decode_contents()}'
                f"{_page_of(place)}</a></p>"
            )
        )
        summary.name, summary["id"] = "h3", place
        summary.append(f" {number.rstrip('.')}")
        folded.name, folded.attrs = "section", {}
        yield folded


def _page_of(place: str) -> str:
    """Return the box for a page number, with the space that parts it from its words."""
    return f'<span data-page-of="{place}">&nbsp;[p. ?]</span>'
