"""Print the whole book, and read the PDFs."""

import re
import shutil
from contextlib import closing
from unittest import mock

import pytest
from browsing import FAULTS, visit
from paper import last_page_share
from pypdf import PdfReader
from pypdfium2 import PdfDocument
from site_pages import NOTEBOOK_PAGES, bare, built_site, page_of, parsed, shown_cells

from opi1sumu._core.paths import BOOK, CHAPTERS
from opi1sumu._documents.common.paper import paper_page
from opi1sumu._documents.site.handout import book_text

pytestmark = pytest.mark.slow
PRINTED_ALONE = CHAPTERS[0]


@pytest.fixture(scope="module")
def site(tmp_path_factory, browser_path):
    with mock.patch("opi1sumu._cli.site.CHAPTERS", [PRINTED_ALONE]):
        return built_site(tmp_path_factory, "--pdf")


@pytest.fixture(scope="module")
def handout(site):
    return PdfReader(site / "opi1sumu.pdf", strict=True)


@pytest.fixture(scope="module")
def printed(site):
    """The text of each page, after its number."""
    with closing(PdfDocument(site / "opi1sumu.pdf")) as pdf:
        title, *pages = (bare(page.get_textpage().get_text_range()) for page in pdf)
    assert all(text.startswith(str(number)) for number, text in enumerate(pages, 2))
    return [title, *(text[len(str(number)) :] for number, text in enumerate(pages, 2))]


def test_a_chapter_has_its_own_pdf(site):
    for name in NOTEBOOK_PAGES:
        offered = {link.text for link in parsed(site / name).select(".downloads a")}
        assert ("PDF" in offered) == (site / name).with_suffix(".pdf").exists()
    page = parsed(site / page_of(PRINTED_ALONE)).article
    address = page.select_one(".downloads").find("a", string="PDF")["href"]
    assert address == PRINTED_ALONE.replace(".ipynb", ".pdf")
    with closing(PdfDocument(site / address)) as pdf:
        text = "".join(bare(each.get_textpage().get_text_range()) for each in pdf)
    assert text.startswith("1" + bare(page.h1.text.rstrip("#")))
    assert "Exercises" in text
    assert last_page_share(site / address) > 0.2
    assert not re.search(r"Solution|Supportingcode|\\\(|\[p\.\?]", text)


def test_a_page_number_stands_apart_from_its_words(site):
    with closing(PdfDocument(site / "opi1sumu.pdf")) as pdf:
        text = "".join(page.get_textpage().get_text_range() for page in pdf)
    assert re.search(r"Solution\s+\[p\. \d{3}]", text)
    assert re.findall(r"\S+\[p\. \d+]", text) == []
    assert "This section is in" not in text


def test_the_handout_has_contents_bookmarks_and_numbers(site, handout, printed):
    titles = [
        parsed(site / name).article.h1.text.rstrip("#") for name in NOTEBOOK_PAGES
    ]
    marks = [mark for mark in handout.outline if not isinstance(mark, list)]
    assert [mark.title for mark in marks] == ["Contents", *titles, "Solutions"]
    for mark in marks[1:]:
        index = handout.get_destination_page_number(mark)
        assert printed[index].startswith(bare(mark.title))
        assert f"{bare(mark.title)}{index + 1}" in printed[1]
    sections = [
        mark
        for chapter in handout.outline[:-1]
        if isinstance(chapter, list)
        for mark in chapter
        if not isinstance(mark, list)
    ]
    for mark in sections:
        number = handout.get_destination_page_number(mark) + 1
        assert f"{bare(mark.title)}{number}" in printed[1]
    assert sections and printed[0].startswith("Theopenshop")
    assert not re.search(r"\\\(|\\le|\[p\.\?]", "".join(printed))


def test_solutions_stand_at_the_back(root, printed):
    texts = (cell.source for name in BOOK for cell in shown_cells(root, name))
    count = "".join(texts).count("<summary>Solution")
    back = next(i for i, text in enumerate(printed) if text.startswith("Solutions"))
    pointers = re.findall(r"Solution\[p\.(\d+)]", "".join(printed[:back]))
    places = [
        number
        for number, text in enumerate(printed[back:], back + 1)
        for _ in re.findall(r"Solution\d", text)
    ]
    assert len(places) == count > 0 and list(map(int, pointers)) == places


def test_nothing_in_the_handout_is_clipped(browser, site, tmp_path, printed):
    files = {name: (site / name).read_bytes() for name in NOTEBOOK_PAGES}
    document = book_text(files, NOTEBOOK_PAGES)
    shutil.copytree(site / "pictures", tmp_path / "pictures")
    paper = paper_page("Book", str(document), tmp_path)
    with visit(browser, tmp_path.as_uri(), paper.name) as page:
        assert page.evaluate(FAULTS) == []
        too_large = page.evaluate("""() =>
          [...document.querySelectorAll("pre, img, table, svg, code")].filter((e) => {
            const box = e.getBoundingClientRect();
            return box.right > document.body.clientWidth + 1
              || (e.tagName === "IMG" && box.height > 950);
          }).map((e) => e.outerHTML.slice(0, 200))""")
    assert too_large == [], "these would be clipped on paper"
    assert len(document.select(".stepper img")) == len(document.select(".stepper")) > 0
    text = "".join(printed)
    lines = (
        line for block in document.select("pre") for line in block.text.split("\n")
    )
    assert [line for line in lines if line.isascii() and bare(line) not in text] == []
