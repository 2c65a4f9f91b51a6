"""Build the site from a lecturer's own copy of a chapter."""

import base64
import io
import re
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest
from browsing import CUT_UNSIGNED, FAULTS, PHONE, soup, visit
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from playwright.sync_api import expect

from opi1sumu._core.paths import BOOK, CHAPTERS

NOTEBOOK_PAGES = [name.replace(".ipynb", ".html") for name in BOOK]


@pytest.fixture
def small_book(tmp_path):
    """A checkout whose first chapter has these cells, and whose others are bare."""

    def make(*cells):
        for name in "opi1sumu/__init__.py", "notebooks/data/a b.csv":
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text("1")
        (tmp_path / "notebooks/README.md").write_text("# Guide")
        for name in BOOK:
            more = cells if name == CHAPTERS[0] else ()
            notebook = new_notebook(cells=[new_markdown_cell(f"# {name}"), *more])
            nbformat.write(notebook, tmp_path / "notebooks" / name)

    return make


def test_a_lecturers_additions_and_a_second_build(cli, small_book):
    dot = io.BytesIO()
    Image.new("RGB", (1, 1)).save(dot, "png")
    png = {"image/png": base64.b64encode(dot.getvalue()).decode()}
    said = "## Kuhn's $x$\n\n[data](data/a%20b.csv), [guide](README.md), [up](#Mine:-1)"
    outputs = [
        new_output("display_data", {"text/markdown": said}),
        new_output("display_data", png | {"text/plain": '"<b>\n\n$x$'}),
        new_output("display_data", {"image/svg+xml": "<svg/>", "text/plain": "Line"}),
    ]
    small_book(
        new_markdown_cell("## Mine: 1\n![a](attachment:a)", attachments={"a": png}),
        new_markdown_cell("Press it", metadata={"tags": ["live-only"]}),
        new_code_cell("secret", outputs=outputs, metadata={"tags": ["remove-input"]}),
    )
    Path("site").mkdir()
    Path("site/.nojekyll").touch()
    Path("site/opi1sumu.pdf").write_text("mine")
    done = cli("site")
    assert done.status == 0
    # The bare chapters lack the headings that the playground links to.
    notes = done.err.splitlines()
    assert notes and all(note.startswith("note: playground.html: ") for note in notes)
    page = soup(Path("site", NOTEBOOK_PAGES[0])).article
    assert "Press it" not in page.text and "secret" not in page.text
    assert page.select("h2")[1].select(".math")
    assert [image["alt"] for image in page.select("img")] == [
        "a",
        '"<b>\n\n$x$',
        "Line",
    ]
    assert Path("site", unquote(page.find("a", string="data")["href"])).is_file()

    small_book()
    assert cli("site").status == 0
    assert list(Path("site").glob("pictures/*")) == []
    assert Path("site/opi1sumu.pdf").read_text() == "mine"
    Path("site/index.html").write_text("mine")
    assert "index.html exists" in cli("site").err
    assert Path("site/index.html").read_text() == "mine"


@pytest.mark.slow
def test_a_formula_too_long_to_shrink_scrolls_from_its_start(cli, small_book, browser):
    terms = " + ".join(f"x_{{{index}}}" for index in range(30))
    lines = r"\begin{aligned} a &= b \\ c &= d \end{aligned}"
    small_book(new_markdown_cell(f"$${terms} \\tag{{1}}$$\n\n$${lines} \\tag{{2}}$$"))
    assert cli("site").status == 0
    base = Path("site").resolve().as_uri()
    with visit(browser, base, NOTEBOOK_PAGES[0], viewport=PHONE) as page:
        assert page.evaluate(FAULTS) == page.evaluate(CUT_UNSIGNED) == []
        long = page.locator("div.math mjx-container").first
        long.evaluate("e => e.scrollTo({left: 10000, behavior: 'instant'})")
        assert long.locator("svg").first.bounding_box()["x"] < -100
        expect(
            long.locator("[data-labels] path, [data-labels] use").last
        ).to_be_in_viewport()
        # The check itself must notice a start that is out of view.
        assert len(page.evaluate(CUT_UNSIGNED)) == 1


def test_a_damaged_picture_is_named(cli, small_book):
    broken = new_output("display_data", {"image/png": "AAAA", "text/plain": "Dot"})
    small_book(new_code_cell("x", outputs=[broken]))
    done = cli("site")
    assert done.status == 2 and f"{CHAPTERS[0]}: the picture 'Dot' is" in done.err


def test_the_build_fails_on_each_broken_link(cli, small_book):
    links = {
        "here": "[here](#Nowhere)",
        "heading": f"[heading]({CHAPTERS[1]}#Nowhere)",
        "notebook": "[notebook](gone.ipynb)",
        "file": "[file](data/gone.csv)",
        "picture": "![picture](gone.png)",
        "raw": '<a href="gone.html">raw</a>',
        "web": "![web](https://example.invalid/a.png)",
    }
    small_book(*map(new_markdown_cell, links.values()))
    done = cli("site")
    assert done.status == 1 and not Path("site").exists()
    assert re.findall(rf"{NOTEBOOK_PAGES[0]}: '(\w+)'", done.err) == list(links)
